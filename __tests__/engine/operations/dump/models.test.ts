import * as m from 'modelith';
import { dump, property, stringify } from 'modelith';
import { instanceOf, nested } from '../../../support/models';
import { thrownFaultsOf, thrownIssueOf, thrownIssuesOf } from '../../../support/thrown';

class User {
  @property({ readOnly: true }) id!: number;
  @property({ label: 'Name', name: 'full_name' }) name!: string;
  @property({ writeOnly: true }) passwordHash!: string;
  @property({ optional: true }) nickName?: string;
}
class Admin extends User {
  @property() key: string = 'k';
}
class Link {
  @m.asNullable(() => Link) next: unknown = null;
}

const ROW = { id: 1, name: 'Ann', passwordHash: 'secret' };
const WIRE = { id: 1, full_name: 'Ann' };
const ann = () => instanceOf(User, ROW);

describe.each<[string, (value: unknown, options?: m.DumpOptions) => any]>([
  ['dump', dump],
  ['stringify', (value, options) => JSON.parse(stringify(value, options))],
])('%s of a model', (_name, write) => {
  test('gives a plain object of declared fields, by wire name and in order', () => {
    const output = write(Object.assign(ann(), { extra: 1 }));
    expect(output).toStrictEqual(WIRE);
    expect(Object.keys(output)).toEqual(['id', 'full_name']);
  });

  test('gives what load reads back as output', () => {
    expect(m.load(User, write(ann()), { io: 'output' })).toStrictEqual(instanceOf(User, { id: 1, name: 'Ann' }));
  });

  test('leaves the hidden field out of a spread copy that is dumped as the model', () => {
    expect(write({ ...ann(), internal: true }, { as: User })).toStrictEqual(WIRE);
    expect(write([ROW], { as: [User] })).toStrictEqual([WIRE]);
  });

  test('never writes a writeOnly field, wherever the model is', () => {
    class Envelope {
      user = ann();
    }
    class Loose {
      @m.asAny() any = ann();
      @property() unknown: object = ann();
      @m.asRecord(m.asAny()) record: Record<string, User> = { a: ann() };
    }
    const places = [[ann()], new Set([ann()]), new Map([['a', ann()]]), new Map([[ann(), 1]]), { a: { b: ann() } }];
    for (const place of [...places, new Envelope(), new Loose(), { toJSON: ann }, { toJSON: () => [ann()] }]) {
      const text = JSON.stringify(write(place));
      expect(text).toContain('"full_name":"Ann"');
      expect(text).not.toContain('secret');
    }
  });

  test('keeps a field hidden in subclasses and mapped types', () => {
    class Plain extends User {}
    class Renamed extends User {
      @property({ name: 'hash' }) override passwordHash = '';
    }
    for (const type of [Plain, Renamed, m.partialOf(User), m.omitOf(User, ['nickName'])]) {
      expect(write(Object.assign(new type(), ROW))).toStrictEqual(WIRE);
    }
  });

  test('keeps a field hidden that only the subclass of the declared type marks writeOnly', () => {
    class Shy extends User {
      @property({ writeOnly: true }) override nickName?: string = 'secret';
    }
    expect(write([instanceOf(Shy, ROW)], { as: [User] })).toStrictEqual([WIRE]);
  });

  test('does not let a toJSON of the model leak a hidden field', () => {
    class Chatty extends User {
      toJSON() {
        return { ...this };
      }
    }
    expect(write({ user: instanceOf(Chatty, ROW) })).toStrictEqual({ user: WIRE });
  });

  test('can be called from the toJSON of the model', () => {
    class Tidy extends User {
      toJSON() {
        return write(this);
      }
    }
    expect(JSON.stringify(instanceOf(Tidy, ROW))).toBe('{"id":1,"full_name":"Ann"}');
  });

  test('writes a field by its declared type, and a subclass only through a union', () => {
    class Team {
      @property() lead: User = instanceOf(Admin, ROW);
      @m.asUnion([User, Admin]) deputy: User = instanceOf(Admin, ROW);
    }
    expect(write(new Team())).toStrictEqual({ lead: WIRE, deputy: { ...WIRE, key: 'k' } });
    expect(write(instanceOf(Admin, ROW), { as: User })).toStrictEqual(WIRE);
  });

  test('writes decorated getters, and reads each once', () => {
    let reads = 0;
    class Square {
      @property() side: number = 3;
      @property() get area(): number {
        reads++;
        return this.side ** 2;
      }
      get hidden() {
        return 1;
      }
    }
    expect(write(new Square())).toStrictEqual({ side: 3, area: 9 });
    expect(reads).toBe(1);
  });

  test('leaves out undefined fields, required ones too', () => {
    expect(write(new User())).toStrictEqual({});
    expect(write(instanceOf(User, { nickName: 'A' }))).toStrictEqual({ nickName: 'A' });
    expect(write(instanceOf(User, { name: 'Ann', nickName: 'A' }))).toStrictEqual({ full_name: 'Ann', nickName: 'A' });
  });

  test('writes null only where it is allowed', () => {
    class Nulls {
      @property({ type: String, nullable: true }) stated: unknown = null;
      @property({ type: Date }) initial: unknown = null;
      @property({ type: User, valid: m.valid.maybe(m.valid.any()) }) byRule: unknown;
    }
    expect(write(instanceOf(Nulls, { byRule: null }))).toStrictEqual({ stated: null, initial: null, byRule: null });
    expect(thrownIssueOf(() => write(instanceOf(User, { nickName: null }))).path).toEqual(['nickName']);
  });

  test('runs no rule, invariant, maker or normalizer', () => {
    const spy = jest.fn();
    @m.invariant(spy)
    class Guarded {
      @property({ type: String, valid: [spy, m.valid.length(9), m.valid.async(spy)], make: spy, normalize: spy })
      text = ' a ';
    }
    expect(write(new Guarded())).toStrictEqual({ text: ' a ' });
    expect(spy).not.toHaveBeenCalled();
  });

  test('takes the naming style of the call, then of the class, then of the process', () => {
    @m.modelOptions({ naming: 'LOWER_HYPHEN' })
    class Styled {
      @property() userID: number = 1;
      @property({ name: 'fixedName' }) other: number = 2;
      @m.asRecord(Number) dataKeys: Record<string, number> = { someKey: 3 };
    }
    expect(write(new Styled())).toStrictEqual({ 'user-id': 1, fixedName: 2, 'data-keys': { someKey: 3 } });
    expect(write({ outerKey: new Styled() }, { naming: 'UPPER_UNDERSCORE' })).toStrictEqual({
      outerKey: { USER_ID: 1, fixedName: 2, DATA_KEYS: { someKey: 3 } },
    });
    m.configure({ naming: 'UPPER_CAMEL' });
    try {
      expect(write(instanceOf(User, { nickName: 'A' }))).toStrictEqual({ NickName: 'A' });
      expect(write(new Styled())).toHaveProperty('user-id');
    } finally {
      m.configure({ naming: undefined });
    }
  });

  test('does not write keys that load kept', () => {
    const user = m.load(User, { full_name: 'Ann', passwordHash: 'x', extra: 1 }, { unknown: 'keep' });
    expect(write(user)).toStrictEqual({ full_name: 'Ann' });
  });

  test('does not take an inherited member of a plain row for a field', () => {
    class Odd {
      @property({ type: String, optional: true }) toString: any;
      @property({ type: String, optional: true }) valueOf: any;
    }
    expect(JSON.stringify(write({ valueOf: 'v' }, { as: Odd }))).toBe('{"valueOf":"v"}');
  });

  test('reports every wrong value, by property name and without showing it', () => {
    const users = [ann(), instanceOf(User, { id: NaN, name: 12345 }), 'x', [], null];
    const issues = thrownIssuesOf(() => write(users, { as: [User] }));
    expect(issues.map((issue) => issue.path)).toEqual([[1, 'id'], [1, 'name'], [2], [3], [4]]);
    expect(issues[1]).toMatchObject({ code: 'type', message: '[1].Name should be a string' });
  });

  test('does not look at a writeOnly field of the wrong type', () => {
    expect(write({ ...ROW, passwordHash: 5 }, { as: User })).toStrictEqual(WIRE);
  });

  test('translates its messages', () => {
    const translate = (key: string, { label }: any) => (key === 'modelith.type' ? `${label}: falscher Typ` : undefined);
    expect(() => write(instanceOf(User, { name: 1 }), { translate })).toThrow('Name: falscher Typ');
  });

  test('refuses a cycle with its path, and takes an object that appears twice', () => {
    const first = new Link();
    first.next = instanceOf(Link, { next: first });
    expect(thrownFaultsOf(() => write(first))).toEqual(['cycle at next.next']);
    const user = ann();
    expect(write([user, user])).toStrictEqual([WIRE, WIRE]);
  });

  test('refuses a cycle that branches, without walking each way round', () => {
    class Node {
      @m.asArray(() => Node) links: Node[] = [];
    }
    const nodes = Array.from({ length: 12 }, () => new Node());
    for (const node of nodes) {
      node.links = nodes;
    }
    expect(thrownIssuesOf(() => write(nodes[0]))[0]).toMatchObject({ code: 'cycle', path: ['links', 0] });
  });

  test('refuses a cycle that branches also where maxErrors is unbounded', () => {
    let reads = 0;
    const node = {
      get links(): unknown {
        if (++reads > 100_000) {
          throw new Error('Each way round is being walked');
        }
        return [node, node];
      },
    };
    expect(thrownIssuesOf(() => write(node, { maxErrors: Infinity }))[0].code).toBe('cycle');
  });

  test('stops at maxDepth and maxErrors', () => {
    const chain = (length: number) => nested(length, (next) => instanceOf(Link, { next }));
    expect(write(chain(256))).toHaveProperty('next');
    expect(thrownIssueOf(() => write(chain(257))).code).toBe('limit');
    expect(thrownIssueOf(() => write(chain(20_000))).code).toBe('limit');
    expect(thrownFaultsOf(() => write(chain(3), { maxDepth: 2 }))).toEqual(['limit at next.next']);
    expect(thrownFaultsOf(() => write([1, 2, 3], { as: [String], maxErrors: 1 }))).toEqual(['type at 0', 'limit']);
  });

  test('lets an error of a getter through', () => {
    class Broken {
      @property() get value(): number {
        throw new RangeError('mine');
      }
    }
    expect(() => write(new Broken())).toThrow(new RangeError('mine'));
  });
});

test.each([
  [['b', '2', 'a', '1']],
  [['__proto__', 'constructor', 'toJSON']],
  [['a"b', 'c\\d', 'e\nf', '\u2028', '${x}`', '\ud800', '']],
])('the wire names %j are written as JSON.stringify writes them', (names) => {
  for (const optional of [false, true]) {
    class Named {}
    names.forEach((name, index) => property({ name, type: Number, optional })(Named.prototype, `field${index}`));
    const value = Object.assign(new Named(), Object.fromEntries(names.map((_, index) => [`field${index}`, index])));
    const expected = JSON.stringify(Object.fromEntries(names.map((name, index) => [name, index])));
    expect(JSON.stringify(dump(value))).toBe(expected);
    expect(stringify(value)).toBe(expected);
  }
});
