import * as m from 'modelith';
import { asLiteral, asUnion, jsonSchemaOf, modelOptions, property, valid } from 'modelith';
import { Class, Enum, EnumBase, enumerator } from 'modelith/model';
import { compile, expectAgreement, fieldSchema } from '../../../support/json-schema';
import { classOf } from '../../../support/models';

class User {
  @property({ readOnly: true }) id!: number;
  @property({ label: 'Name', description: 'As shown', example: 'Ann' }) fullName!: string;
  @property({ writeOnly: true }) password: string = 'secret';
  @property() role: string = 'guest';
  @property({ optional: true }) age?: number;
  @property({ valid: valid.length(5) }) get initials(): string {
    return 'A';
  }
}
const fullName = { type: 'string', title: 'Name', description: 'As shown', examples: ['Ann'] };

describe('fields', () => {
  test('input has what load reads', () => {
    expect(jsonSchemaOf(User)).toEqual({
      $schema: 'https://json-schema.org/draft/2020-12/schema',
      type: 'object',
      properties: {
        fullName,
        password: { type: 'string', writeOnly: true },
        role: { type: 'string', default: 'guest' },
        age: { type: 'number' },
      },
      required: ['fullName'],
    });
  });

  test('output has what dump writes', () => {
    expect(jsonSchemaOf(User, { io: 'output', target: 'draft-07' })).toEqual({
      $schema: 'http://json-schema.org/draft-07/schema#',
      type: 'object',
      properties: {
        id: { type: 'number', readOnly: true },
        fullName,
        role: { type: 'string' },
        age: { type: 'number' },
        initials: { type: 'string', readOnly: true },
      },
      required: ['id', 'fullName', 'role', 'initials'],
    });
  });

  test('naming and unknown keys follow the call, the class, then the process', () => {
    const options = { naming: 'LOWER_UNDERSCORE', unknown: 'reject' } as const;
    @modelOptions(options)
    class Strict extends User {}
    const good = [{ full_name: 'a' }, { full_name: 'a', id: 'ignored', initials: 1 }];
    expectAgreement(Strict, good, [{ fullName: 'a' }, { full_name: 'a', other: 1 }]);
    expect(jsonSchemaOf(User, options)).toEqual(jsonSchemaOf(Strict));
    expect(jsonSchemaOf(Strict, { naming: 'LOWER_CAMEL', unknown: 'keep' })).toEqual(jsonSchemaOf(User));
    expect(jsonSchemaOf(Strict, { io: 'output' }).properties).not.toHaveProperty('password');
    m.configure(options);
    const configured = jsonSchemaOf(User);
    m.configure({ naming: undefined, unknown: undefined });
    expect(configured).toEqual(jsonSchemaOf(Strict));
  });

  test('a partial class requires nothing and has no defaults', () => {
    const schema = jsonSchemaOf(m.partialOf(User));
    expect([schema.required, schema.properties.role]).toEqual([undefined, { type: 'string' }]);
  });

  test('only a stable initial value is a default, in its wire form', () => {
    class Job {
      @property() since: Date = new Date(0);
      @property() limit: bigint = 5n;
      @m.asNullable(String) owner: string | null = null;
      @property() createdAt: Date = new Date();
      @property() stamp: number = Date.now();
      @property() id: string = crypto.randomUUID();
    }
    const { properties, required } = jsonSchemaOf(Job);
    const defaults = Object.values<any>(properties).map((schema) => schema.default);
    expect(defaults).toEqual(['1970-01-01T00:00:00.000Z', '5', null, undefined, undefined, undefined]);
    expect(required).toBeUndefined();
  });

  test('a field whose initial value is invalid has to be sent', () => {
    class Address {
      @property({ valid: valid.length(1) }) city: string = '';
    }
    class Customer {
      @property() address: Address = new Address();
    }
    expectAgreement(Customer, [{ address: { city: 'Oslo' } }], [{}, { address: {} }]);
    expect(jsonSchemaOf(Address).properties.city).not.toHaveProperty('default');
  });

  test('an example is written as JSON', () => {
    expect(fieldSchema({ type: BigInt, example: 5n }, { target: 'openapi-3.0' }).example).toBe('5');
    expect(fieldSchema({ type: m.asAny(), example: null })).toEqual({ examples: [null] });
    expect(() => fieldSchema({ type: Number, example: NaN })).toThrow(/Sample.value has an example that JSON cannot/);
  });

  test('two fields that read one key both count', () => {
    const type = classOf({ raw: { type: String, name: 'n' }, parsed: { make: m.make.float(), name: 'n' } });
    expectAgreement(type, [{ n: '1' }], [{ n: 1 }, { n: 'a' }]);
  });

  test('__proto__ is a key like any other', () => {
    const { properties } = jsonSchemaOf(classOf({ value: { type: String, name: '__proto__' } }));
    expect(JSON.stringify(properties)).toBe('{"__proto__":{"type":"string"}}');
  });

  test('an enumeration lists its values, and @Class may be dumped as a list', () => {
    @Enum
    class Size extends EnumBase {
      static readonly S = enumerator<Size>('Small');
      static readonly L = enumerator<Size>('Large');
    }
    class Box {
      @Class(() => Size) size: any;
    }
    expect(jsonSchemaOf(Box).properties.size).toEqual({ type: 'string', enum: ['S', 'L'] });
    const accepts = compile(jsonSchemaOf(Box, { io: 'output' }), 'draft-2020-12');
    expect([{ size: 'S' }, { size: ['L'] }, { size: 'M' }].map(accepts)).toEqual([true, true, false]);
  });

  test('each result is new', () => {
    const type = classOf({ tags: { type: [String] } }, () => ({ tags: ['a'] }));
    jsonSchemaOf(type).properties.tags.default.push('b');
    expect(jsonSchemaOf(type).properties.tags.default).toEqual(['a']);
  });
});

describe('references', () => {
  const named = (name: string, type: m.Type = String) => classOf({ value: { type } }, undefined, name);

  test('a recursive root is inline, and defined as well', () => {
    class Tree {
      @property({ type: () => [Tree] }) children!: Tree[];
    }
    const { $defs, properties } = jsonSchemaOf(Tree);
    expect(properties.children.items).toEqual({ $ref: '#/$defs/Tree' });
    expect($defs.Tree.properties).toEqual(properties);
    expectAgreement(Tree, [{ children: [{ children: [] }] }], [{ children: [{ children: [{}] }] }]);
  });

  test('two classes with one name stay apart, and one class is defined once', () => {
    const first = named('Row');
    const type = m.asTuple([first, named('Row', Number), named('Row2', Boolean), first]);
    expect(Object.keys(jsonSchemaOf(type).$defs)).toEqual(['Row', 'Row2', 'Row22']);
    const rows = (...values: unknown[]) => values.map((value) => ({ value }));
    expectAgreement(type, [rows('a', 1, true, 'b')], [rows('a', 'a', true, 'b')]);
  });

  test.each(['a/b~1', 'Page<User> 100%', 'Größe#"', '', '\ud800', 'constructor'])('the name %j resolves', (name) => {
    const type = [named(name)];
    expectAgreement(type, [[{ value: 'a' }]], [[{ value: 1 }]]);
    expect(Object.keys(jsonSchemaOf(type, { target: 'openapi-3.0' }).definitions)).toEqual([
      expect.stringMatching(/^[\w.-]+$/),
    ]);
  });

  test('a stated name is used, and older dialects have nothing beside a reference', () => {
    const type = named('Minified');
    modelOptions({ name: 'a/b' })(type);
    const $ref = '#/definitions/a~1b';
    expect(fieldSchema({ type, label: 'A' }, { target: 'draft-07' })).toEqual({ title: 'A', allOf: [{ $ref }] });
    expect(jsonSchemaOf(asUnion([type]), { target: 'draft-07' }).allOf).toEqual([{ $ref }]);
  });
});

describe('tagged unions', () => {
  const member = (name: string, kind: m.PropertyOptions, initial?: unknown) =>
    classOf({ kind }, () => ({ kind: initial }), name);
  const union = (...members: m.Type[]) => asUnion(members, { tag: 'kind' });
  const Cat = member('Cat', { type: asLiteral('cat', 'lion') }, 'cat');

  test('OpenAPI gets a discriminator', () => {
    const type = union(Cat, m.asNever(), member('Dog', { valid: valid.strictEqual('dog') }));
    expect(jsonSchemaOf(type, { target: 'openapi-3.0' })).toMatchObject({
      oneOf: [{ $ref: '#/definitions/Cat' }, { $ref: '#/definitions/Dog' }],
      discriminator: { propertyName: 'kind', mapping: { cat: 'Cat', lion: 'Cat', dog: 'Dog' } },
    });
    expectAgreement(type, [{ kind: 'lion' }, { kind: 'dog' }], [{}, { kind: 'fox' }, null]);
  });

  test.each<[string, m.PropertyOptions]>([
    ['an initial value', { type: String }],
    ['readOnly', { type: asLiteral('dog'), readOnly: true }],
    ['nullable', { type: asLiteral('dog'), nullable: true }],
  ])('a tag that is %s still picks one member', (_name, kind) => {
    expectAgreement(union(Cat, member('Dog', kind, 'dog')), [{ kind: 'cat' }, { kind: 'dog' }], [{}, { kind: null }]);
  });

  test('tags that are no strings, are spelled differently or are never written have no discriminator', () => {
    const spelled = union(Cat, member('Dog', { type: asLiteral('dog'), name: 'type' }));
    expectAgreement(spelled, [{ kind: 'cat' }, { type: 'dog' }], [{}, { kind: 'dog' }]);
    const hidden = union(Cat, member('Dog', { type: asLiteral('dog'), writeOnly: true }));
    for (const type of [spelled, hidden, union(member('One', { type: asLiteral(1) }))]) {
      expect(jsonSchemaOf(type, { target: 'openapi-3.0', io: 'output' })).not.toHaveProperty('discriminator');
    }
    const accepts = compile(jsonSchemaOf(hidden, { io: 'output' }), 'draft-2020-12');
    expect(accepts(m.dump(m.load(hidden, { kind: 'dog' })))).toBe(true);
  });
});
