import {
  asAny,
  asCustom,
  asLiteral,
  asMap,
  asNullable,
  asRecord,
  asSet,
  asUnion,
  DefinitionError,
  dump,
  invariant,
  load,
  loadData,
  make,
  parse,
  property,
  tryLoad,
  tryLoadAsync,
  valid,
  validationErrors,
} from 'modelith';

class Size {
  @property('N', valid.min(1)) n: number = 1;
}

function holder(options, initial?) {
  class Holder {
    value = initial;
  }
  property(options)(Holder.prototype, 'value');
  return Holder;
}

const errorsOf = (type, data, options?) => {
  const result = tryLoad(type, data, options);
  return result.ok ? [] : result.errors;
};

describe('a rule never leaves a field unchecked', () => {
  test('inside when', () => {
    const Holder = holder({ valid: valid.when(() => false, valid.isUndefined()) }, '');
    expect(errorsOf(Holder, { value: { x: 1 } })).toEqual(['value should be a string']);
  });

  test('on a field whose initial value is a model', () => {
    const Holder = holder({ valid: valid.objHasKeys(['n']) }, new Size());
    expect(errorsOf(Holder, { value: { n: 'x' } })).toEqual(['value.N should be a number']);
  });
});

describe('rules', () => {
  test.each([valid.filterFn, valid.lambda])('the array that match returns is a yes, not a message', (rule) => {
    const Holder = holder({ type: String, valid: rule((text) => text.match(/^h/)) });
    expect(errorsOf(Holder, { value: 'hunter2' })).toEqual([]);
    expect(errorsOf(Holder, { value: 'x' })).toEqual(['value is not valid']);
  });

  test("a user's check does not run beside a type rule that fails", () => {
    const text = valid.and([valid.string(), valid.lambda((value) => value.includes('@'))]);
    const Holder = holder({ type: asAny(), valid: valid.or([text, valid.number()]) });
    expect(errorsOf(Holder, { value: 5 })).toEqual([]);
  });

  test.each([valid.required, valid.defined])('message rewords a missing required field', (rule) => {
    const Holder = holder({ type: String, valid: valid.message(rule(), 'Enter a name') });
    expect(errorsOf(Holder, {})).toEqual(['Enter a name']);
    expect(validationErrors(new Holder())).toEqual(['Enter a name']);
  });

  test('objValidModel looks into an asAny field, once', () => {
    const Holder = holder({ type: asAny(), valid: valid.objValidModel() }, Object.assign(new Size(), { n: 0 }));
    expect(validationErrors(new Holder())).toEqual(['value.N should be at least 1']);
  });

  test('async faults come in field order, however many are queued', async () => {
    const refuses = valid.async((_name, label, value) => (value === 'bad' ? [`${label} is bad`] : []));
    class Item {
      @property('Id', refuses) id: string;
    }
    class Batch {
      @property({ type: [String], valid: valid.arrayOf(refuses) }) tags;
      @property({ type: [Item] }) items;
    }
    const tags = [...new Array(500).fill('good'), 'bad'];
    expect(await tryLoadAsync(Batch, { tags, items: tags.map((id) => ({ id })) })).toMatchObject({
      errors: ['tags[500] is bad', 'items[500].Id is bad'],
    });
  });

  test('an invariant at a field that the direction skips does not run', () => {
    @invariant((self) => self.password.length > 3, { at: 'password' })
    class Login {
      @property({ writeOnly: true }) password: string;
    }
    expect(errorsOf(Login, {}, { io: 'output' })).toEqual([]);
    expect(errorsOf(Login, { password: 'a' })).toEqual(['password is not valid']);
  });
});

describe('what a maker or normalizer returns', () => {
  test('a model is kept and validated, though the field has no type', () => {
    const made = [];
    const Holder = holder({ make: (data) => made[made.push(Object.assign(new Size(), data)) - 1] });
    expect(load(Holder, { value: { n: 2 } }).value).toBe(made[0]);
    expect(errorsOf(Holder, { value: { n: 0 } })).toEqual(['value.N should be at least 1']);
  });

  test('a list of models becomes the stated Set', () => {
    const Holder = holder({ type: asSet(Size), make: make.modelsArray(() => new Size()) });
    expect(load(Holder, { value: [{ n: 2 }] }).value).toEqual(new Set([{ n: 2 }]));
  });

  test('a bare make.arrayOf shares no instance with the input', () => {
    const size = new Size();
    expect(load(holder({ type: [Size], make: make.arrayOf() }), { value: size }).value[0]).not.toBe(size);
  });

  test("it goes through a custom type's load, unless only the loaded form fits", () => {
    const cents = asCustom(Number, { is: Number.isFinite, load: (n) => n * 100, dump: (n) => n / 100 });
    expect(load(holder({ type: cents, make: make.float() }), { value: '2' }).value).toBe(200);
    const digits = asCustom(String, { is: Number.isFinite, load: Number, dump: String });
    expect(load(holder({ type: digits, make: make.float() }), { value: '2' }).value).toBe(2);
  });

  test('a normalizer cannot change the type', () => {
    const normalize = (text) => text.trim() || null;
    expect(errorsOf(holder({ type: String, normalize }), { value: ' ' })).toEqual(['value should be a string']);
    expect(load(holder({ type: asNullable(String), normalize }), { value: ' ' }).value).toBeNull();
    expect(errorsOf(holder({ type: Number, normalize: () => NaN }), { value: 1 })).toEqual([
      'value should be a number',
    ]);
  });

  test("a normalizer gets the items of a union's list", () => {
    const Holder = holder({ type: asUnion([String, [String]]), normalize: (text) => text.trim() });
    expect(load(Holder, { value: [' a'] }).value).toEqual(['a']);
  });

  test('parse gives a maker a number where that is exact, and a bigint otherwise', () => {
    const Holder = holder({ make: (value) => typeof value });
    expect(parse(Holder, '{"value":10000000000000000}').value).toBe('number');
    expect(parse(Holder, '{"value":9007199254740993}').value).toBe('bigint');
  });

  test('makers that load in turn count towards maxDepth', () => {
    class Chain {
      @property({ optional: true, make: (data) => load(Chain, data) }) next;
    }
    const data = Array.from({ length: 20_000 }).reduce((next) => ({ next }), {});
    expect(tryLoad(Chain, data)).toMatchObject({ issues: [{ code: 'limit' }] });
  });
});

describe('unions', () => {
  test('one that recurses through make.model makes each model once for each member', () => {
    let made = 0;
    const member = (key) => {
      class Member {
        @property({ make: make.model(() => (made++, new Wrapper())) }) wrapper;
      }
      property({ type: String })(Member.prototype, key);
      return Member;
    };
    class Wrapper {
      @property({ type: asUnion([member('a'), member('b')]), optional: true }) inner;
    }
    load(
      Wrapper,
      Array.from({ length: 20 }).reduce((wrapper) => ({ inner: { wrapper, b: '' } }), {}),
    );
    expect(made).toBeLessThan(100);
  });

  test('coercion does not wrap a value in a list that can hold itself', () => {
    const Json = asUnion([Number, String, [() => Json], asRecord(() => Json)]);
    expect(load(Json, { a: '1' }, { coerce: true })).toEqual({ a: 1 });
  });

  test("a subclass narrows its parent's tags", () => {
    class Base {
      @property({ valid: valid.oneOf(['a', 'b']) }) kind: string;
    }
    const [A, B] = ['a', 'b'].map((kind) => {
      class Child extends Base {}
      property({ valid: valid.strictEqual(kind) })(Child.prototype, 'kind');
      return Child;
    });
    expect(load(asUnion([A, B], { tag: 'kind' }), { kind: 'b' })).toBeInstanceOf(B);
  });

  test('a map whose keys are a union of strings is an object in JSON', () => {
    const type = asMap(asUnion([asLiteral('a'), asLiteral('b')]), Number);
    expect(dump(new Map([['a', 1]]), { as: type })).toEqual({ a: 1 });
  });
});

test('two spellings of one map key are an error', () => {
  expect(errorsOf(asMap(Number, String), { 1: 'a', '01': 'b' })).toEqual(['Value has the same key twice']);
});

test('asAny passes an object with private state by reference', () => {
  class Money {
    #cents = 5;
    get cents() {
      return this.#cents;
    }
  }
  expect(load(asAny(), { price: new Money() }).price.cents).toBe(5);
});

test('a subclass can take back an inherited asNullable', () => {
  class Strict extends holder({ type: asNullable(String) }) {}
  property({ nullable: false })(Strict.prototype, 'value');
  expect(errorsOf(Strict, { value: null })).toEqual(['value should be a string']);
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

describe('loadData', () => {
  test('gives false and restores the instance if a setter throws on the data', () => {
    class Gauge {
      @property() name: string = 'old';
      text = '0.0';
      @property({ type: Number })
      get level() {
        return Number(this.text);
      }
      set level(value) {
        this.text = value.toFixed(1);
      }
    }
    const gauge = new Gauge();
    expect(loadData(gauge, { name: 'new', level: 'x' })).toBe(false);
    expect(gauge).toEqual(new Gauge());
    expect(loadData(gauge, { level: 2 })).toBe(true);
    expect(gauge.text).toBe('2.0');
  });

  test('refuses to pour data into a class that declares no fields', () => {
    class Point {
      x = 0;
    }
    expect(() => loadData(new (holder({ type: Point }))(), { value: { x: 2 } })).toThrow(DefinitionError);
  });
});
