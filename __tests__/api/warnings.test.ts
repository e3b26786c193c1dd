import * as m from 'modelith';
import { Dto, DtoBase } from 'modelith/model';
import { errorsOf } from '../support/models';
import { warningsOf } from '../support/warnings';

class User {
  @m.property({ name: 'full_name' }) name!: string;
}
const data = { full_name: 'Ada' };

describe('a misspelt option', () => {
  test.each<[string, string, (options: any) => unknown]>([
    ['unknwon', 'unknown', (options) => m.load(User, data, options)],
    ['coerse', 'coerce', (options) => m.tryLoad(User, data, options)],
    ['group', 'groups', (options) => m.parse(User, JSON.stringify(data), options)],
    ['maxErors', 'maxErrors', (options) => m.loaderOf(User, options)],
    ['contxt', 'context', (options) => m.validationErrors(new User(), options)],
    ['max_depth', 'maxDepth', (options) => m.encode(User, { name: '' }, options)],
    ['loosekeys', 'looseKeys', (options) => m.schemaOf(User, options)],
  ])('%s draws one warning, which suggests %s', (name, meant, call) => {
    expect(warningsOf(() => [call({ [name]: 1 }), call({ [name]: 1 })])).toEqual([
      `modelith: there is no option "${name}", so it is ignored. Did you mean "${meant}"?`,
    ]);
  });

  test('is not an option of another call, or an index that map passes', () => {
    expect(
      warningsOf(() => [m.load(User, data, { space: 2, nothing: undefined } as any), m.load(User, data, 1 as any)]),
    ).toEqual([]);
  });
});

test("the engine's own options are not obeyed", () => {
  class Signup {
    @m.valid.checkAsync(async () => false) name: string = '';
    @m.property({ readOnly: true }) id: number = 0;
    @m.asDate() at?: Date = new Date(0);
  }
  const own: any = { keys: 'property', source: 'instance', zone: 'utc', jsonParts: true, isMade: true, awaits: true };
  const warnings = warningsOf(() => {
    expect(errorsOf(User, { name: 'Ada' }, own)).toEqual(['full_name is required']);
    expect(m.load(Signup, { id: 1 }, { ...own, async: 'skip' }).id).toBe(0);
    expect(errorsOf(Signup, { at: '2027-01-01T10:00' }, { ...own, async: 'skip' })).toEqual([
      expect.stringContaining('no offset'),
    ]);
    expect(() => m.load(Signup, {}, { ...own, async: 'run' })).toThrow('has an async rule');
    expect(m.jsonSchemaOf(User, own).required).toEqual(['full_name']);
  });
  expect(warnings).toHaveLength(6);
});

describe('a mapped type that drops an invariant', () => {
  const rangeNamed = (name: string) => {
    @m.invariant((self) => self.from <= self.to)
    class Range {
      @m.asNumber() id!: number;
      @m.asNumber() from!: number;
      @m.asNumber() to!: number;
    }
    return Object.defineProperty(Range, 'name', { value: name });
  };
  const backwards = { from: 2, to: 1 };

  describe.each<[string, (source: any, options?: m.MappedOptions) => any]>([
    ['omitOf', (source, options) => m.omitOf<any, any>(source, ['id'], options)],
    ['pickOf', (source, options) => m.pickOf<any, any>(source, ['from', 'to'], options)],
    ['partialOf', (source, options) => m.partialOf(source, options)],
  ])('%s', (call, map) => {
    test('warns once, also of one that its source has borrowed', () => {
      expect(warningsOf(() => m.load(map(rangeNamed('A')), backwards))).toEqual([
        expect.stringMatching(`^modelith: ${call}\\(A\\) drops .*\\{ invariants: 'keep' \\}`),
      ]);
      expect(warningsOf(() => m.load(map(m.mergeOf(rangeNamed('B'), m.partialOf(User))), backwards))).toHaveLength(1);
    });

    test('is silent once it is told what is meant', () => {
      const warnings = warningsOf(() => {
        expect(m.tryLoad(map(rangeNamed('C'), { invariants: 'drop' }), backwards).ok).toBe(true);
        expect(m.tryLoad(map(rangeNamed('C'), { invariants: 'keep' }), backwards).ok).toBe(false);
      });
      expect(warnings).toEqual([]);
    });
  });
});

describe('what released programs rely on', () => {
  class Animal {
    @m.asString() name!: string;
  }
  class Dog extends Animal {
    @m.asString() breed!: string;
  }

  test('dump with an undefined type', () => {
    expect(warningsOf(() => m.dump({ a: 1 }, { as: undefined }))).toEqual([
      expect.stringContaining('{ as: undefined }'),
    ]);
  });

  test('a subclass that is stored as its parent', () => {
    const dog = m.load(Dog, { name: 'Rex', breed: 'pug' });
    expect(warningsOf(() => m.encode(Animal, dog))).toEqual([
      expect.stringMatching(/a Dog is stored as a Animal.*asUnion/),
    ]);
    class Cat extends Animal {
      @m.asNumber() lives = 9;
    }
    expect(warningsOf(() => m.asClass(Animal).toLiteral(m.load(Cat, { name: 'Tom' })))).toHaveLength(1);
  });

  test('a list of parents before a list of children', () => {
    expect(warningsOf(() => m.load(m.asUnion([[Dog], [Animal]]), []))).toEqual([]);
    expect(warningsOf(() => m.load(m.asUnion([[Animal], [Dog]]), []))).toEqual([
      expect.stringContaining('asArray(asUnion('),
    ]);
  });

  test('a child that fails, and loads as its parent', () => {
    const pet = m.asUnion([Animal, Dog]);
    expect(warningsOf(() => [m.load(pet, { name: 'Tom' }), m.load(pet, { name: 'Rex', breed: 'pug' })])).toEqual([]);
    expect(warningsOf(() => m.load(pet, { name: 'Rex', breed: 1 }))).toEqual([
      expect.stringContaining("match: 'best'"),
    ]);
  });

  test("a Dto's accessor that keeps a hidden value inside another field", () => {
    @Dto
    class Account extends DtoBase<Account> {
      data: Record<string, string> = {};
      @m.property({ type: String, writeOnly: true })
      set password(value: string) {
        this.data.password = value;
      }
    }
    expect(warningsOf(() => new Account({}))).toEqual([
      expect.stringContaining('Account.password keeps its value in "data"'),
    ]);
  });
});
