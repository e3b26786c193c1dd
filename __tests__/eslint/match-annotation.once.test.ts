import { model, testRule, type Wrong } from './support/cases';

const LOOSE = { compiler: { strictNullChecks: false, strictPropertyInitialization: false } };

function wrong(id: string, field: string, suggested: Record<string, string> = {}, before = ''): Wrong {
  const suggestions = Object.entries(suggested).map(([name, result]) => [name, model(result, before)]);
  return { code: model(field, before), id, suggestions: Object.fromEntries(suggestions) };
}

/** A field whose stated type and annotation differ, and what each would be if the other were right. */
const differing = ([type, annotation]: string[], [rightType, rightAnnotation]: string[], before = ''): Wrong =>
  wrong(
    'otherType',
    `@property({ type: ${type} }) x!: ${annotation};`,
    {
      ...(rightType && { changeDeclaration: `@property({ type: ${rightType} }) x!: ${annotation};` }),
      ...(rightAnnotation && { changeAnnotation: `@property({ type: ${type} }) x!: ${rightAnnotation};` }),
    },
    before,
  );

testRule(
  'match-annotation',
  [
    model('@asString() a!: string; @asArray(Item) b!: readonly Item[]; @asEnum(Level) c!: Level; @asDate() d!: Date;'),
    model('@property({ type: BigInt }) a!: bigint; @property({ type: () => [Boolean] }) b!: boolean[];'),
    model('@asMap(String, [Item]) a!: Map<string, Item[]>; @asTuple([String, Number]) b!: [string, number];'),
    model("@asUnion([Cat, Dog], { tag: 'kind' }) a!: Cat | Dog; @asRecord(asAny()) b!: Record<string, unknown>;"),
    model('@asRecord(Number, { keys: asEnum(Level) }) a!: Partial<Record<Level, number>>;'),
    model(
      '@asEnum(Level, { fallback: Level.Low }) a!: Level; @property({ aliases: ["c"] }) @valid.min(() => 1) b!: number;',
    ),
    // A declaration may narrow its annotation.
    model(
      "@asLiteral('a') a!: string; @asLiteral(Level.Low) b!: Level; @asEnum(Level) c!: string; @asString() d!: unknown;",
    ),
    model('@asClass(Sub) a!: Item; @asClass(Item) b!: Shape; @asClass(Item) c!: Plain;', 'class Sub extends Item {}'),
    model("@asTuple([Number, Number]) a!: number[]; @asLiteral(true) b!: boolean; @valid.oneOf(['a']) c!: 'a' | 'b';"),
    model('@asUuidString<Id>() a!: Id; @property({ type: String }) b!: Id;', "type Id = string & { is: 'id' };"),
    model('@asDecimal() a!: string; @link b!: URL;', 'const link = asCustom<URL>(String, null as never);'),
    model('@asAny() a!: Shape; @asAny() b!: unknown; @asAny() @valid.objInstance(Date) c!: Date;'),
    model("@property({ type: String }) @valid.oneOf(['a', 'b']) a!: 'a' | 'b';"),
    model("@property({ type: [String] }) @valid.check(() => true) a!: ('a' | 'b')[];"),
    model("@property({ type: String }) @valid.oneOf(names) a!: 'a' | 'b';", 'declare const names: string[];'),
    model('@property({ type }) a!: Item;', "declare const type: import('modelith').Type;"),
    model('@property({ type }) a!: Item;', 'declare const type: any;'),
    model('@property({ type: loop }) a!: Item;', 'type Loop = () => Loop; declare const loop: Loop;'),
    model('@optional() a: number = 5; @optional() b?: string; @optional() @asString() c!: string | undefined;'),
    model('@optional() @nullable() @valid.defined() a!: string; @optional() @nullable() @asAny() b!: any;'),
    model('', 'class Box<T> { @property({ type: Item }) a!: T; }'),
    { code: model('@optional() @nullable() a: string;'), ...LOOSE },
    `import { IsString } from 'class-validator'; import { asArray } from 'modelith';
     import { asValidated } from 'modelith/class-validator';
     class Legacy { @IsString() name!: string; }
     class Model { @asValidated(Legacy) a!: Legacy; @asArray(asValidated(() => Legacy)) b!: Legacy[]; }`,
  ],
  [
    {
      ...differing(['String', 'number'], ['asNumber()', 'string']),
      message: 'x is annotated as number, but its declaration loads string. Change one of them.',
    },
    differing(['String', 'Level'], ['asEnum(Level)', 'string']),
    differing(['Item', 'Item[]'], ['[Item]', 'Item']),
    differing(['[Cat]', 'Dog[]'], ['[Dog]', 'Cat[]']),
    differing(['Twin', 'Item'], ['Item', 'Twin'], 'class Twin { @asString() name!: string; }'),
    differing(['Item', 'Sub'], ['Sub', 'Item'], 'class Sub extends Item {}'),
    differing(['asSet(Date)', 'Date[]'], ['asArray(asDate())', 'Set<Date>']),
    differing(['asMap(Number, Item)', 'Map<string, Item>'], ['asMap(asString(), Item)', 'Map<number, Item>']),
    differing(['asRecord(Number)', 'Record<string, string>'], ['asRecord(asString())', 'Record<string, number>']),
    differing(
      ['asRecord(Number)', 'Partial<Record<Level, number>>'],
      ['asRecord(asNumber(), { keys: asEnum(Level) })', 'Record<string, number>'],
    ),
    differing(
      ['asRecord(Date, { keys: asEnum(Level) })', 'Record<string, string>'],
      ['asRecord(asString())', 'Partial<Record<Level, Date>>'],
    ),
    differing(['asTuple([String, Number])', '[string]'], ['asTuple([asString()])', '[string, number]']),
    differing(['asArray(asNullable(String))', 'string[]'], ['asArray(asString())', '(null | string)[]']),
    differing(['asLiteral(Level.Low, Level.Mid)', 'Level.Low'], ['asLiteral(Level.Low)', 'Level.Low | Level.Mid']),
    differing(['asAny()', 'string'], ['asString()', 'unknown']),
    differing(['String', 'Shape'], ['', 'string']),
    differing(['asCustom<URL>(String, null as never)', 'string'], ['asString()', '']),
    // A declaration may not leave a member out.
    differing(['asLiteral(1)', "'a' | 1 | 'b'"], ["asLiteral('a', 1, 'b')", '1']),
    differing(['[String]', '(string | null)[]'], ['asArray(asNullable(asString()))', 'string[]']),
    wrong('otherType', '@asClass(Cat) x!: Cat | Dog;', {
      changeDeclaration: "@asUnion([Cat, Dog], { tag: 'kind' }) x!: Cat | Dog;",
      changeAnnotation: '@asClass(Cat) x!: Cat;',
    }),
    wrong('otherType', '@optional() @asNullable(String) x!: string | number | null | undefined;', {
      changeDeclaration:
        '@optional() @asNullable(asUnion([asString(), asNumber()])) x!: string | number | null | undefined;',
      changeAnnotation: '@optional() @asNullable(String) x!: string | null | undefined;',
    }),
    wrong('otherType', "@valid.oneOf(['a', 'c']) x!: 'a' | 'b';", {
      changeAnnotation: "@valid.oneOf(['a', 'c']) x!: 'a' | 'c';",
    }),
    wrong('otherType', '@property({ type: String }) x = 5;', {
      changeDeclaration: '@property({ type: asNumber() }) x = 5;',
    }),
    wrong(
      'otherType',
      '@property({ type }) x!: number;',
      {
        changeDeclaration: '@property({ type: asNumber() }) x!: number;',
        changeAnnotation: '@property({ type }) x!: string;',
      },
      'const type = String;',
    ),
    // What others share is not changed.
    wrong(
      'otherType',
      '@Text() x!: number;',
      { changeAnnotation: '@Text() x!: string;' },
      'const Text = () => property({ type: String });',
    ),

    wrong('missing', '@optional() @asString() x!: string;', {
      addQuestionMark: '@optional() @asString() x?: string;',
      removeDecorator: '@asString() x!: string;',
    }),
    // Without its only decorator, the field would not be loaded at all.
    wrong('missing', '@optional() x: string;', { addQuestionMark: '@optional() x?: string;' }),
    wrong('missing', '@property({ optional: true }) accessor x!: string;'),
    wrong('null', '@nullable() @asString() x!: string;', {
      addNull: '@nullable() @asString() x!: string | null;',
      removeDecorator: '@asString() x!: string;',
    }),
    wrong('null', '@valid.maybe(valid.email()) x?: string;', {
      addNull: '@valid.maybe(valid.email()) x?: string | null;',
    }),
    wrong('null', "@property({ nullable: true }) x = '';"),
    {
      code: model(
        '',
        'class A { @nullable() @asString() x!: string | null; } class B extends A { @valid.email() declare x: string; }',
      ),
      id: 'null',
      suggestions: {
        addNull: model(
          '',
          'class A { @nullable() @asString() x!: string | null; } class B extends A { @valid.email() declare x: string | null; }',
        ),
      },
    },
  ],
);
