import { builtByEsbuild, builtByTsc, realmWith } from '../../support/build';

const MODELS = `
  import { asNullable, asString, partialOf, property, valid } from 'modelith';
  export class Line {
    @property({ label: 'SKU', type: String, valid: valid.length(3) }) sku!: string;
    @property('Quantity', valid.min(1)) quantity: number = 1;
    @property() isGift = false;
  }
  export class Order {
    @property({ type: Date }) placedAt!: Date;
    @property({ label: 'Lines', type: [Line] }) lines!: Line[];
    @asNullable(() => Order) replaces!: unknown;
    @property({ type: String, optional: true }) note?: string;
  }
  export class Base {
    @property({ type: Number }) rank: number = 5;
  }
  export class Redeclared extends Base {
    @property({ valid: valid.max(9) }) rank!: number;
  }
  export class Picture {
    @asString() readonly url: string;
    constructor(url: string) { this.url = url; }
  }
  export class Patch extends partialOf(Line) {}
  export class Inferred {
    @property() name!: string;
  }`;

const COMPILERS = { esbuild: builtByEsbuild, tsc: builtByTsc };

const setups = (['esbuild', 'tsc'] as const).flatMap((compiler) =>
  [true, false].flatMap((useDefineForClassFields) =>
    [true, false].map((compile) => ({ compiler, useDefineForClassFields, compile })),
  ),
);

describe.each(setups)('$compiler, useDefineForClassFields: $useDefineForClassFields, compile: $compile', (setup) => {
  const { compiler, useDefineForClassFields, compile } = setup;
  const options = { experimentalDecorators: true, emitDecoratorMetadata: true, useDefineForClassFields };
  const program = COMPILERS[compiler](MODELS, options);
  const realm = realmWith();
  const { configure, load, tryLoad, loadData, validationErrors } = realm.library;
  configure({ compile });
  const { Line, Order, Redeclared, Picture, Patch, Inferred } = realm.run(program);

  test('is built as the set-up says', () => {
    expect(program.includes('design:type')).toBe(compiler === 'tsc');
    expect('note' in new Order()).toBe(useDefineForClassFields);
    load(Line, { sku: 'abc' });
    expect(realm.attempts() > 0).toBe(compile);
  });

  test('stated types, rules and initial values are enough', () => {
    const order = load(Order, { placedAt: '1970-01-01', lines: [{ sku: 'abc' }], replaces: null });
    expect(order).toEqual({
      placedAt: new Date(0),
      lines: [{ sku: 'abc', quantity: 1, isGift: false }],
      replaces: null,
    });
    expect(order.lines[0]).toBeInstanceOf(Line);
    expect(validationErrors(order)).toEqual([]);
    expect(tryLoad(Order, { lines: [{ sku: 1, quantity: '1', isGift: 0 }], replaces: null })).toMatchObject({
      errors: [
        'placedAt is required',
        'Lines[0].SKU should be a string',
        'Lines[0].Quantity should be a number',
        'Lines[0].isGift should be a boolean',
      ],
    });
  });

  test('a field that holds undefined has no initial value', () => {
    expect(validationErrors(new Line())).toEqual(['SKU is required']);
    expect(tryLoad(Picture, {})).toMatchObject({ errors: ['url is required'] });
  });

  test('a redeclared field has the initial value that the language gives it', () => {
    const expected = useDefineForClassFields ? { errors: ['rank is required'] } : { value: { rank: 5 } };
    expect(tryLoad(Redeclared, {})).toMatchObject(expected);
    expect(tryLoad(Redeclared, { rank: 10 })).toMatchObject({ errors: ['rank should be at most 9'] });
  });

  test('a partial class holds only what was sent', () => {
    expect(Object.keys(load(Patch, { isGift: true }))).toEqual(['isGift']);
    expect(tryLoad(Patch, { isGift: 1 }).ok).toBe(false);
  });

  test('a type that only design:type gives is never passed unchecked', () => {
    const attempt = () => load(Inferred, { name: 1 });
    expect(attempt).toThrow(compiler === 'tsc' ? 'name should be a string' : /Inferred\.name.*@property\(\{ type/);
    expect(loadData(new Inferred(), { name: 1 })).toBe(true);
  });
});
