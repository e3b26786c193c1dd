import { model, testRule, type Wrong } from './support/cases';
import { STANDARD } from './support/project';

const NO_METADATA = { settings: { modelith: { metadata: false } } };
const LOOSE = { compiler: { strictNullChecks: false, strictPropertyInitialization: false } };

/** A field that gets this decorator after its `@property()`. */
const stated = (field: string, decorator: string, before = '', id = 'unknown'): Wrong => ({
  code: model(`@property() ${field};`, before),
  id,
  output: model(`@property() ${decorator} ${field};`, before),
});

const inexact = (field: string, decorator: string, before = ''): Wrong => stated(field, decorator, before, 'inexact');

const unsayable = (type: string, before = ''): Wrong => ({
  code: model(`@property() x!: ${type};`, before),
  id: 'unsayable',
});

testRule(
  'declare-type',
  [
    model('@property() a!: string; @property() b?: number; @property() c!: boolean; @property() d!: bigint;'),
    model('@property() a!: Date; @property() b!: Item; @property() c?: Model;'),
    model('isAdmin!: Level[]; @Other() tags!: string[]; static all: Item[];', 'declare const Other: () => any;'),
    model('@asArray(Item) a!: Item[]; @property({ type: [() => Item] }) b!: Item[]; @asEnum(Level) c!: Level;'),
    model("@property() a = 5; @property() readonly b = 'b'; @property() c = ['c']; @property() d = new Item();"),
    model('@property() id!: Id; @property() brand!: Brand;', "type Id = string; type Brand = string & { is: 'id' };"),
    model('@property() a!: Page<Item>;', 'class Page<T> { @asNumber() total!: number; items!: T[]; }'),
    model("@valid.oneOf(['a', 'b']) a!: 'a' | 'b'; @valid.arrayOf(valid.oneOf(Object.values(Level))) b!: Level[];"),
    model("@property('Tags', valid.arrayOf(valid.string())) a!: string[]; @valid.any() b!: Shape;"),
    model('@valid.or([valid.string(), valid.number()]) a!: string | number; @valid.objProps({}) b!: Shape;'),
    model(
      '@property({ make: make.modelsArray(() => new Item()) }) a!: Item[]; @property(null, null, JSON.parse) b!: Shape;',
    ),
    model('@property() get tags(): string[] { return []; }'),
    model('@Tags() a!: string[]; @list b!: Item[];', 'const Tags = () => asArray(String); const list = asArray(Item);'),
    model('@Tags() a!: string[];', 'function Tags(): PropertyDecorator { const type = asArray(String); return type; }'),
    model(
      '@property({ ...shared }) a!: string[]; @property(shared) b!: string[];',
      'const shared = { type: [String] };',
    ),
    model('@property() @rules.tags a!: string[];', 'const rules = { tags: valid.arrayOf(valid.email()) };'),
    model('', 'abstract class Page<T> { @property() items!: T[]; }'),
    model('', 'class A { @asArray(Item) x!: Item[]; } class B extends A { @valid.length(1) declare x: Item[]; }'),
    model(
      '',
      "class A { @asEnum(Level) x!: Level; y = 1 } class B extends omitOf(A, ['y']) { @property() declare x: Level; }",
    ),
    { code: model('@valid.email() a!: string; @valid.min(1) b!: number; @property() c = false;'), ...NO_METADATA },
    { code: model('@property() a!: string | null; @property() b!: Item | null;'), ...LOOSE },
    'const property = (): any => () => {}; export class Model { @property() tags!: string[]; }',
    `import { valid } from 'modelith'; import { Model as Older, ModelBase } from 'modelith/model';
     @Older class Base extends ModelBase {} class Model extends Base { @valid.length(1) tags: string[] = []; }`,
    `import { property } from 'modelith'; import { Transform } from 'modelith/app'; const { Type } = Transform.Decorators;
     class Model { @property() @Type(String) tags!: string[]; }`,
    `import { property } from 'modelith';
     // @ts-expect-error
     import type { Missing } from './missing';
     class Model { @property() x!: Missing; }`,
  ],
  [
    {
      ...stated('items!: Item[]', '@asArray(Item)'),
      message: 'items is Item[], which modelith cannot see at run time. State its type.',
    },
    {
      ...stated('level!: Level', '@asEnum(Level)'),
      message: 'level is Level, but at run time modelith sees string. State its type.',
    },
    inexact("x!: 'a' | 'b'", "@asLiteral('a', 'b')"),
    inexact("x!: 'z' | 'dog' | 'cat'", "@asLiteral('z', 'dog', 'cat')"),
    inexact('x!: true', '@asLiteral(true)'),
    inexact('x = Level.Low', '@asEnum(Level)'),
    inexact("x = 'a' as const", "@asLiteral('a')"),
    inexact('x: string | number = 5', '@asUnion([asString(), asNumber()])'),
    inexact('x: (string | null)[] = ["a"]', '@asArray(asNullable(asString()))'),
    inexact('x!: Level.Low | Level.High', '@asLiteral(Level.Low, Level.High)'),
    inexact('x!: Side', "@asLiteral(Side.Left, Side['far right'])", "const enum Side { Left, 'far right' }"),
    inexact('x!: One', '@asEnum(One)', 'enum One { Only }'),
    inexact('x!: One', '@asLiteral(One.Only)', 'const enum One { Only }'),
    stated('x!: Mixed', '@asEnum(Mixed)', "enum Mixed { A = 1, B = 'b' }"),
    stated('x!: string | null', '@asString()'),
    stated('x!: Item | undefined', '@asClass(Item)'),
    stated('x!: null', '@asLiteral(null)'),
    stated('x!: unknown', '@asAny()'),
    stated('x!: readonly Item[]', '@asArray(Item)'),
    stated('x!: ReadonlyArray<readonly Date[]>', '@asArray(asArray(asDate()))'),
    stated('x: string[] = []', '@asArray(asString())'),
    stated("x: (string | number)[] = ['a', 1]", '@asArray(asUnion([asString(), asNumber()]))'),
    stated('x!: ReadonlySet<bigint>', '@asSet(asBigInt())'),
    stated('x = new Set<Level>()', '@asSet(asEnum(Level))'),
    stated('x!: Map<number, RegExp>', '@asMap(asNumber(), asRegExp())'),
    stated('x!: Record<string, any>', '@asRecord(asAny())'),
    stated('x!: { [key: string]: boolean }', '@asRecord(asBoolean())'),
    stated('x!: Partial<Record<string, Item>>', '@asRecord(Item)'),
    stated('x!: Partial<Record<Level, number>>', '@asRecord(asNumber(), { keys: asEnum(Level) })'),
    stated('x!: readonly [Uint8Array, File]', '@asTuple([asBytes(), asFile()])'),
    stated("x!: 'auto' | boolean", "@asUnion([asLiteral('auto'), asBoolean()])"),
    stated('x!: Cat | Dog', "@asUnion([Cat, Dog], { tag: 'kind' })"),
    stated('x!: Item | Cat', "@asUnion([Item, Cat], { match: 'best' })"),
    stated('x!: Cat | Dog | string', "@asUnion([asString(), Cat, Dog], { match: 'best' })"),
    stated('x!: Item | Item[]', '@asUnion([Item, asArray(Item)])'),
    stated('x!: List<Maybe<Item>>', '@asArray(asNullable(Item))', 'type List<T> = T[]; type Maybe<T> = T | null;'),
    stated('x!: Ref<Item>', '@asClass(Item)', 'type Ref<T> = T;'),
    stated("x!: Holder['items']", '@asArray(Item)', 'interface Holder { items: Item[] }'),
    stated('x!: Sub[]', '@asArray(Sub)', 'class Sub extends Item {}'),
    stated('x!: Patch[]', '@asArray(Patch)', 'class Patch extends partialOf(Item) {}'),
    stated('x!: Api.Row[]', '@asArray(Api.Row)', 'namespace Api { export class Row extends Item {} }'),
    stated('x!: Model[]', '@asArray(() => Model)'),
    stated('x!: Model | null', '@asClass(() => Model)'),
    { ...stated('accessor x: Item[] = []', '@asArray(Item)'), compiler: STANDARD },
    stated('get x(): Item[] { return []; } set x(items) {}', '@asArray(Item)'),
    stated('set x(items: Item[]) {}', '@asArray(Item)'),
    { ...stated('x!: string', '@asString()'), ...NO_METADATA },
    { ...stated('x!: Item', '@asClass(Item)'), compiler: { emitDecoratorMetadata: false } },
    { ...stated('x!: number', '@asNumber()'), compiler: STANDARD },
    { ...stated('x!: Model[]', '@asArray(() => Model)'), compiler: STANDARD },
    { ...stated('x!: Item[] | null', '@asArray(Item)'), ...LOOSE },
    {
      code: `${model('@property() x!: Later;')} enum Later { A }`,
      id: 'inexact',
      output: `${model('@property() @property({ type: () => asEnum(Later) }) x!: Later;')} enum Later { A }`,
    },
    {
      code: model('@optional() @valid.length(1) @valid.unique() x?: string[];'),
      id: 'unknown',
      output: model('@optional() @asArray(asString()) @valid.length(1) @valid.unique() x?: string[];'),
    },
    {
      code: model('@valid.check((level) => !!level) @property({ valid: [() => []] }) x!: Level;'),
      id: 'inexact',
      output: model('@asEnum(Level) @valid.check((level) => !!level) @property({ valid: [() => []] }) x!: Level;'),
    },
    {
      code: model('@valid.integer() x!: bigint;'),
      ...NO_METADATA,
      id: 'inexact',
      output: model('@asBigInt() @valid.integer() x!: bigint;'),
    },
    {
      code: model('@property({ type: Array }) x!: Item[];'),
      id: 'unknown',
      output: model('@property({ type: [Item] }) x!: Item[];'),
    },
    {
      code: model(
        '',
        'class Page<T> { items!: T[]; } class Items extends Page<Item> { @property() declare items: Item[]; }',
      ),
      id: 'unknown',
      output: model(
        '',
        'class Page<T> { items!: T[]; } class Items extends Page<Item> { @property() @asArray(Item) declare items: Item[]; }',
      ),
    },

    unsayable('Shape'),
    unsayable('{ name: string }[]'),
    unsayable('Plain'),
    unsayable('URL'),
    unsayable('Base[]', 'abstract class Base extends Item {}'),
    unsayable('Page<Item>[]', 'class Page<T> { @asNumber() total!: number; items!: T[]; }'),
    unsayable('Brand[]', "type Brand = string & { is: 'id' };"),
    unsayable('`id-${string}`[]'),
    unsayable('Record<Level, number>'),
    unsayable('Record<number, string>'),
    unsayable('Partial<Record<1 | 2, string>>'),
    unsayable('[string, number?]'),
    unsayable('[string, ...number[]]'),
    unsayable('(string | undefined)[]'),
    unsayable('string | Date'),
    unsayable('Item[] | Cat[]'),
    unsayable('Item | Record<string, string>'),
    unsayable('Json', 'type Json = string | Json[] | { [key: string]: Json };'),
    unsayable('Deep<string>', 'type Deep<T> = Deep<T[]>[];'),
    unsayable('Own.Set<string>', 'namespace Own { export interface Set<T> { item: T } }'),
    unsayable('() => void'),
    { ...unsayable('(string | null)[]'), ...LOOSE },
    { ...unsayable('Maybe[]', 'type Maybe = Item | null;'), ...LOOSE },
    { code: model('@property() x;'), id: 'unsayable' },
    { code: model('@property() x = [];'), id: 'unsayable' },
    { code: model('', 'class Page<T> { @property() items!: T[]; }'), id: 'unsayable' },
  ],
);
