import { asBytes, asCustom, asMap, asSet, DefinitionError, load, make, property, valid } from 'modelith';
import { Store, Validator } from 'modelith/app';
import { Dto, DtoBase, Factory, Model, NonEmpty, Validatable } from 'modelith/model';

const { IsDefined, Property, Regexp, Type, Validator: Check } = Validator.Decorators;

class Step {
  @Property() @IsDefined('Say what to do') text?: string;
}
class Recipe {
  @Property() @IsDefined('Name it') name?: string;
  @Property() @Check((serves) => serves > 0, 'Serve someone') serves?: number;
  @Property() @Check((steps = []) => steps.length < 3, 'Too long') @Type(Step) steps?: Step[];
}

it('validates from the form or its data, and leaves the entered values alone', () => {
  const form = new Store.Form({ name: 'Soup' }, Recipe);
  const listener = jest.fn();
  form.data.subscribe('serves', listener);
  form.data.set('serves', '4');
  const validated = { name: 'Soup', serves: 4 };
  for (const result of [form.validate(), form.data.validate()]) {
    expect(result).toStrictEqual({ data: validated, validated, error: undefined, errorPathsWithoutSubscriptions: [] });
    expect(result.data).toBe(result.validated);
  }
  expect(form.data).toBeInstanceOf(Store.Common);
  expect(form.data.getByPath('serves')).toBe('4');
  expect(listener.mock.calls).toEqual([['4']]);
});

it('replaces the errors on each run, and tells only those whose messages changed', () => {
  const form = new Store.Form(undefined, Recipe);
  const [name, serves, all] = [jest.fn(), jest.fn(), jest.fn()];
  form.error.set('fromServer', ['Taken']);
  form.error.subscribe('name', name);
  form.error.subscribe('serves', serves);
  form.error.subscribe('', all);
  form.validate().error!.name.push('changed by the caller');
  form.validate();
  expect(form.error.get()).toEqual({ name: ['Name it'], serves: ['Serve someone'] });
  form.data.set('name', 'Soup');
  form.validate();
  expect(name.mock.calls).toEqual([[['Name it']], [undefined]]);
  expect(serves.mock.calls).toEqual([[['Serve someone']]]);
  expect(all).toHaveBeenCalledTimes(2);
});

describe('nested errors', () => {
  const formWith = (...steps: object[]) => new Store.Form({ name: 'Soup', serves: 1, steps }, Recipe);

  it("keep a list's messages and its items' apart", () => {
    const form = formWith({}, { text: 'Stir' }, {});
    const [list, first] = [jest.fn(), jest.fn()];
    form.error.subscribe('steps', list);
    form.error.link('steps[0]').subscribe('text', first);
    form.validate();
    expect([list.mock.calls, first.mock.calls]).toEqual([[[['Too long']]], [[['Say what to do']]]]);

    form.error.delete('steps.0');
    form.error.set('steps.1.text', ['Too vague']);
    expect(form.error.get(['steps', 'steps.0', { second: 'steps.1.text' }, { third: 'steps.2.text' }])).toEqual({
      steps: ['Too long'],
      second: ['Too vague'],
      third: ['Say what to do'],
    });

    form.data.set('steps', Array(3).fill({ text: 'Stir' }));
    form.validate();
    expect(form.error.getByPath('steps.2.text')).toBeUndefined();
  });

  it.each([
    [1, [], ['steps.0.text']],
    [1, ['name', 'steps.1.text', 'steps.0.text.length'], ['steps.0.text']],
    [1, ['steps[0].text'], []],
    [1, ['steps'], []],
    [1, [''], []],
    [3, ['steps', 'steps.1'], ['steps.0.text', 'steps.2.text']],
  ])('with %d bad steps and subscribers %j, nobody sees %j', (count, paths, unseen) => {
    const form = formWith(...Array(count).fill({}));
    form.error.subscribe('steps.0.text', () => {})();
    for (const path of paths) {
      form.error.subscribe(path, () => {});
    }
    expect(form.validate().errorPathsWithoutSubscriptions).toEqual(unseen);
  });
});

it('edits a loaded model of any types by property name, without changing it', () => {
  class Price {
    constructor(readonly cents: number) {}
  }
  const asPrice = asCustom(Number, { is: (v) => v instanceof Price, load: (n) => new Price(n), dump: (p) => p.cents });
  class Part {
    @property({ name: 'part_no' }) partNo!: bigint;
  }
  class Product {
    @property({ name: 'made_on' }) madeOn!: Date;
    @property({ type: [Part] }) parts!: Part[];
    @property({ make: make.model(() => new Part()) }) main!: Part;
    @property({ type: asPrice }) price!: Price;
    @asSet(String) tags!: Set<string>;
    @asMap(String, Number) stock!: Map<string, number>;
    @asBytes() photo!: Uint8Array;
  }
  const part = { part_no: '1' };
  const wire = {
    made_on: '2030-01-01',
    parts: [part],
    main: part,
    price: 5,
    tags: ['a'],
    stock: { a: 1 },
    photo: 'AQ==',
  };
  const product = load(Product, wire);
  const form = new Store.Form(product, Product);
  form.data.set('parts[0].partNo', '2');
  const { validated, error } = form.validate();
  expect(error).toBeUndefined();
  expect(validated).toStrictEqual(load(Product, { ...wire, parts: [{ part_no: '2' }] }));
  expect(product).toStrictEqual(load(Product, wire));
});

it('takes @Model and @Dto classes', () => {
  @Model
  class Cook {
    @Validatable @NonEmpty name: string = '';
    years = 0;
  }
  @Dto
  class Pan {
    size = 20;
  }
  const form = new Store.Form(new Cook(), Cook);
  expect(Object.keys(form.validate().error!)).toEqual(['name']);
  form.data.set('name', 'Ann');
  form.data.set('years', '3');
  expect(form.validate().validated).toStrictEqual(Object.assign(new Cook(), { name: 'Ann', years: 3 }));
  const { validated } = new Store.Form({ size: '24' }, Pan).validate();
  expect([validated instanceof Pan, validated.size]).toEqual([true, 24]);
});

it('holds errors of fields with the names of built-in members', () => {
  class Odd {}
  for (const key of ['__proto__', 'constructor', 'toString']) {
    IsDefined('Missing')(Odd.prototype, key);
  }
  const form = new Store.Form({}, Odd);
  const { error } = form.validate();
  expect(Object.keys(error!)).toEqual(['__proto__', 'constructor', 'toString']);
  for (const key of Object.keys(error!)) {
    expect(form.error.getByPath(key)).toEqual(['Missing']);
  }
});

describe('async rules', () => {
  const isFree = valid.async(async (_name, label, login, { context }) =>
    (await context.isTaken(login)) ? [`${label} is taken`] : [],
  );
  class Account {
    @property('Login', [valid.length(2), isFree]) login!: string;
  }

  it('run in validateAsync, and make validate refuse', async () => {
    const form = new Store.Form({ login: 'ann' }, Account);
    const context = { isTaken: (login: string) => login === 'ann' };
    expect(() => form.validate()).toThrow(DefinitionError);
    expect(() => form.validate()).toThrow('Account.login has an async rule: use validateAsync()');
    expect((await form.validateAsync({ context })).error).toEqual({ login: ['Login is taken'] });
    expect(form.error.getByPath('login')).toEqual(['Login is taken']);
    form.data.set('login', 'bob');
    expect((await form.data.validateAsync({ context })).data).toEqual({ login: 'bob' });
    expect(form.error.get()).toEqual({});
  });

  it('do not bring back the errors of an overtaken run', async () => {
    const form = new Store.Form({ login: 'ann' }, Account);
    let answer!: (taken: boolean) => void;
    const slow = form.validateAsync({ context: { isTaken: () => new Promise((resolve) => (answer = resolve)) } });
    form.data.set('login', 'bob');
    await form.validateAsync({ context: { isTaken: () => false } });
    answer(true);
    expect((await slow).error).toEqual({ login: ['Login is taken'] });
    expect(form.error.get()).toEqual({});
  });
});

it('needs a model class', () => {
  expect(() => new Store.Form({}, undefined as any)).toThrow('then the class that validates it');
});

test('a form does not give a value to the factory that made it', () => {
  @Dto
  class Tag extends DtoBase {
    @Regexp(/^\w+$/, 'One word') text: string = '';
  }
  @Dto
  class Post extends DtoBase {
    @Factory((text) => new Tag({ text })) tags: Tag[] = [];
    @Factory((cents) => cents / 100) price: number = 0;
  }
  const post = new Post({ tags: ['news'], price: 500 });
  const form = new Store.Form(post, Post);
  form.data.set('tags[1]', 'sport');
  const { validated } = form.validate();
  expect(validated).toStrictEqual(new Post({ tags: ['news', 'sport'], price: 500 }));
  expect(validated.tags![0]).not.toBe(post.tags[0]);

  form.data.set('tags[0].text', 'two words');
  expect(form.validate().error).toEqual({ 'tags.0.text': ['One word'] });
});
