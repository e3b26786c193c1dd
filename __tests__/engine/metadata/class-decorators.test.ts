import * as m from 'modelith';
import { dump, invariant, load, modelOptions, property, valid } from 'modelith';
import { definitionErrorOf, errorsOf, faultsIn, faultsOf, instanceOf, issuesOf } from '../../support/models';

describe('naming', () => {
  function wireName(key: string, naming: m.NamingStyle) {
    @modelOptions({ naming })
    class Named {}
    m.asString()(Named.prototype, key);
    const [{ name }] = m.fieldsOf(Named);
    expect(load(Named, { [name]: 'a' })).toEqual({ [key]: 'a' });
    return name;
  }

  test.each([
    ['LOWER_CAMEL', 'firstName'],
    ['UPPER_CAMEL', 'FirstName'],
    ['LOWER_UNDERSCORE', 'first_name'],
    ['UPPER_UNDERSCORE', 'FIRST_NAME'],
    ['LOWER_HYPHEN', 'first-name'],
  ] as const)('%s gives %s', (naming, name) => {
    for (const key of ['firstName', 'first_name', 'FirstName']) {
      expect(wireName(key, naming)).toBe(name);
    }
  });

  test.each([
    ['userID', 'user_id'],
    ['htmlURLText', 'html_url_text'],
    ['sha256Sum', 'sha256_sum'],
    ['line1', 'line1'],
    ['_id', '_id'],
    ['größeÄnderung', 'größe_änderung'],
  ])('%s gives %s', (key, name) => expect(wireName(key, 'LOWER_UNDERSCORE')).toBe(name));

  test('a stated name is left as it is', () => {
    @modelOptions({ naming: 'UPPER_UNDERSCORE' })
    class Named {
      @property({ name: 'keepMe' }) value!: number;
    }
    expect(load(Named, { keepMe: 1 }, { naming: 'LOWER_HYPHEN' }).value).toBe(1);
  });
});

test.each<any>([{ naming: 'snake' }, { unknown: 'drop' }])('modelOptions refuses %j', (options) => {
  expect(() => {
    @modelOptions(options)
    class Wrong {
      @property() userId!: number;
    }
    load(Wrong, { userId: 1 });
  }).toThrow(m.DefinitionError);
});

describe('invariant', () => {
  const isOrdered = jest.fn((self: Range) => self.from <= self.endsAt);
  @invariant(isOrdered, { at: 'endsAt', message: 'End should follow the start' })
  class Range {
    @property('Start', valid.min(0)) from!: number;
    @property({ label: 'End', name: 'to' }) endsAt!: number;
  }
  beforeEach(() => isOrdered.mockClear());

  test('gets the instance and the context, once', () => {
    const range = load(Range, { from: 1, to: 2 }, { context: 'given' });
    expect(isOrdered.mock.calls).toEqual([[range, 'given']]);
    expect(isOrdered.mock.calls[0][0]).toBe(range);
  });

  test('belongs to the field that `at` names', () => {
    expect(issuesOf(Range, { from: 2, to: 1 })).toMatchObject([
      { path: ['to'], code: 'custom', message: 'End should follow the start' },
    ]);
    expect(faultsIn(instanceOf(Range, { from: 2, endsAt: 1 }))).toEqual(['endsAt:custom']);
  });

  test("waits until that object's fields are valid, and not for its siblings", () => {
    const ranges = [{ from: -1, to: -2 }, { from: 1 }, { from: 2, to: 1 }];
    expect(faultsOf([Range], ranges)).toEqual(['0.from:min', '1.to:required', '2.to:custom']);
    expect(faultsIn(instanceOf(Range, { from: 'x', endsAt: 1 }))).toEqual(['from:type']);
    expect(isOrdered).toHaveBeenCalledTimes(1);
  });

  test('may return messages, which get the path in front when nested', () => {
    @invariant(() => ['first', 'second'])
    @invariant(() => [])
    @invariant(() => false)
    class Inner {}
    class Outer {
      @property('Part') inner!: Inner;
    }
    expect(faultsOf(Inner, {})).toEqual([':custom', ':custom', ':custom']);
    expect(errorsOf(Inner, {}).slice(0, 2)).toEqual(['first', 'second']);
    expect(errorsOf(Outer, { inner: {} })[0]).toMatch(/^Part\W+first$/);
  });

  test('lets what it throws propagate', () => {
    @invariant(() => JSON.parse('{'))
    class Buggy {}
    expect(() => m.tryLoad(Buggy, {})).toThrow(SyntaxError);
  });

  test('may not be async, since a promise would always pass', () => {
    @invariant((async () => false) as never)
    class Late {}
    expect(() => load(Late, {})).toThrow(m.DefinitionError);
  });

  test('may not name a field that is not there', () => {
    @invariant(() => true, { at: 'typo' })
    class Wrong {}
    expect(definitionErrorOf(() => load(Wrong, {})).message).toMatch(/Wrong.*typo/);
  });
});

test('a class decorator on a field is refused', () => {
  class Wrong {}
  expect(definitionErrorOf(() => (modelOptions({}) as any)(Wrong.prototype, 'name')).message).toMatch(/class.*name/);
});

test('an acronym keeps its plural in a wire name', () => {
  class Lists {
    @property() userIDs: string = '';
    @property() imageURLsSeen: string = '';
    @property() XMLAsset: string = '';
  }
  const names = Object.keys(dump(new Lists(), { naming: 'LOWER_UNDERSCORE' }));
  expect(names).toEqual(['user_ids', 'image_urls_seen', 'xml_asset']);
});
