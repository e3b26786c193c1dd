// What a fix does to a file's imports and layout, and how it finds its names.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import modelith from 'modelith/eslint';
import { Linter } from 'eslint';
import ts from 'typescript';
import { parser as typeScriptParser } from 'typescript-eslint';
import { testRule, type Wrong } from './support/cases';
import { compilerErrorsIn, fixed, programOf, type Setup } from './support/project';

const ITEMS = `import { asString } from 'modelith';
export class Item { @asString() name!: string; }
export enum Level { Low, High }
export type Items = Item[];
class Secret extends Item {}
export type Secrets = Secret[];
export default class Main extends Item {}`;

const files = { 'items.ts': ITEMS };

/** A case in which `[-this-]` is taken out by the fix, and `[+this+]` is added. */
function change(text: string, setup: Setup = { files }, id = 'unknown'): Wrong {
  const code = text.replace(/\[\+[^]*?\+\]/g, '').replace(/\[-([^]*?)-\]/g, '$1');
  const output = text.replace(/\[-[^]*?-\]/g, '').replace(/\[\+([^]*?)\+\]/g, '$1');
  return { code, id, output, ...setup };
}

function suggested(text: string, setup: Setup): Wrong {
  const { output, ...wrong } = change(text, setup);
  return { ...wrong, suggestions: { doubtful: output! } };
}

const HEAD = "import { asArray, asClass, property } from 'modelith';\n";

const lineFile = (body: string) => ({
  'line.ts': `import { asClass, property } from 'modelith'; import { Order } from './main'; export class ${body}`,
});

const packages = mkdtempSync(join(tmpdir(), 'modelith-packages-'));
afterAll(() => rmSync(packages, { recursive: true }));

/** Writes a compiled package, and gives the path to import it by. */
function compiled(name: string, dependencies: object): string {
  mkdirSync(join(packages, name, 'dist'), { recursive: true });
  writeFileSync(join(packages, name, 'package.json'), JSON.stringify({ name, dependencies }));
  writeFileSync(
    join(packages, name, 'dist/index.d.ts'),
    `export declare class Row { tags: string[]; note?: string }
    export declare const Tags: () => import('modelith').FieldDecorator;
    declare class Hidden { id: number }
    export type Rows = Hidden[];
    export {};`,
  );
  return JSON.stringify(join(packages, name, 'dist'));
}

const MODELS = compiled('models', { modelith: '*' });
const OTHERS = compiled('others', {});

testRule(
  'declare-type',
  [
    { code: `${HEAD}import { Item } from './items'; class A { @property() x!: Item; }`, files },
    { code: `${HEAD}import * as all from './items'; class A { @property() x!: all.Item; }`, files },
    {
      code: `${HEAD}import { Row, Tags } from ${MODELS};
        class A extends Row { @property() row!: Row; @property() declare tags: string[]; @Tags() @property() more!: string[]; }`,
    },
    {
      code: `${HEAD}import { Line } from './line'; export class Order { @property() x!: Line; }`,
      files: {
        'line.ts': `${HEAD}import { type Order } from './main'; export class Line { @property() id = 1; order?: Order; }`,
      },
    },
  ],
  [
    change(
      "import { [+asArray, asString, +]property as field } from 'modelith';\nclass A { @field() [+@asArray(asString()) +]x!: string[]; }",
    ),
    change(
      "import { asArray as list, asDate as day, property } from 'modelith';\nclass A { @property() [+@list(day()) +]x!: Date[]; }",
    ),
    change(
      "import * as m from 'modelith';\nclass A { [+@m.asSet(m.asNumber()) +]@m.valid.length(1) x!: Set<number>; }",
    ),
    change("import { valid, property[+, asAny+] } from 'modelith';\nclass A { @property() [+@asAny() +]x!: unknown; }"),
    change("import { [+asAny, +]property } from 'modelith/mini';\nclass A { @property() [+@asAny() +]x!: unknown; }"),
    change(
      "import * as valid from 'modelith/valid';[+\nimport { asAny } from 'modelith/mini';+]\nclass A { [+@asAny() +]@valid.required() x!: unknown; }",
      { files: { 'other.ts': "export * from 'modelith/mini';" } },
    ),
    change(
      "import { length } from 'modelith/valid' // rules[+\nimport { asArray, asString } from 'modelith'+]\nclass A { [+@asArray(asString()) +]@length(1) x!: string[] }",
    ),
    change(
      "import { field, asAny } from './library';[+\nimport { asArray } from 'modelith';+]\nclass A { @field() [+@asArray(asAny()) +]x!: unknown[]; }",
      { files: { 'library.ts': "export * from 'modelith'; export { property as field } from 'modelith';" } },
    ),
    change(
      "import { [+asAny as asAny2, +]property } from 'modelith';\nconst asAny = 1;\nclass A { @property() [+@asAny2() +]x!: unknown; }",
    ),
    change(
      "import { asAny, [+asAny as asAny2, +]property } from 'modelith';\n(asAny: number) => { class A { @property() [+@asAny2() +]x!: unknown; } };",
    ),
    change(
      'import { [+asLiteral, +]property } from "modelith";\nclass A { @property() [+@asLiteral("it\'s", 1) +]x!: "it\'s" | 1; }',
    ),
    change(
      `import {
  [+asArray,
  +]asBytes, // for files[+
  asString,+]
} from 'modelith';
import * as valid from 'modelith/valid';

class A {
  /** The tags. */
  [+@asArray(asString())
  +]@valid.length(1) // at least one
  // They are public.
  x!: string[];
}`.replaceAll('\n', '\r\n'),
    ),

    change(
      "[+import { asAny } from 'modelith';\n+]import m = require('modelith');\nclass A { @m.property() [+@asAny() +]x!: unknown; }",
    ),

    change(`${HEAD}import [-type -]{ Item } from './items';\nclass A { @property() [+@asClass(Item) +]x!: Item; }`),
    change(
      `${HEAD}import { [-type -]Item as Row } from './items';\nclass A { @property() [+@asArray(Row) +]x!: Row[]; }`,
    ),
    change(
      `${HEAD}import [-type -]{ Item, [+type +]Items } from './items';\nclass A { @property() [+@asArray(Item) +]x!: Items; }`,
    ),
    change(
      `${HEAD}import [-type -]* as all from './items';\nclass A { @property() [+@asClass(all.Item) +]x!: all.Item; }`,
    ),
    change(`${HEAD}import [-type -]Row from './items';\nclass A { @property() [+@asArray(Row) +]x!: Row[]; }`),
    change(
      `${HEAD}import { [+Item, +]type Items } from './items';\nclass A { @property() [+@asArray(Item) +]x!: Items; }`,
    ),
    ...['', '.js'].map((ending) =>
      change(
        `${HEAD}import type { Items } from './types${ending}';[+\nimport { Item } from './items${ending}';+]\nclass A { @property() [+@asArray(Item) +]x!: Items; }`,
        { files: { ...files, 'types.ts': "export type { Items, Item } from './items';" } },
      ),
    ),
    change(
      `${HEAD}import type { Items } from './types.ts';[+\nimport { Item } from './items.ts';+]\nclass A { @property() [+@asArray(Item) +]x!: Items; }`,
      {
        files: { ...files, 'types.ts': "export type { Items } from './items';" },
        compiler: { allowImportingTsExtensions: true },
      },
    ),
    {
      code: `${HEAD}import type { Secrets } from './items'; class A { @property() x!: Secrets; }`,
      files,
      id: 'unsayable',
    },
    change(
      `import { IsString } from 'class-validator';
import { [+asArray, +]property } from 'modelith';[+
import { asValidated } from 'modelith/class-validator';+]
class Legacy { @IsString() name!: string; }
class A { @property() [+@asArray(asValidated(Legacy)) +]x!: Legacy[]; }`,
    ),
    change(
      `import { IsString } from 'class-validator';
import { property } from 'modelith';
import { asValidated } from 'modelith/class-validator';
class Legacy { @IsString() name!: string; }
class A { @property() [+@asValidated(Legacy) +]x!: Legacy; }`,
    ),

    // A class of a compiled package may be a model only if that package uses modelith.
    suggested(`${HEAD}import { Row } from ${MODELS};\nclass A { @property() [+@asArray(Row) +]x!: Row[]; }`, {}),
    {
      code: `${HEAD}import { Rows } from ${MODELS}; class A { @property() x!: Rows; }`,

      id: 'unsayable',
    },
    {
      code: `${HEAD}import { Row } from ${OTHERS}; class A { @property() x!: Row; }`,

      id: 'unsayable',
    },

    // Import cycles.
    change(
      `${HEAD}import { Line } from './line';\nexport class Order { @property() [+@asArray(() => Line) +]x!: Line[]; }`,
      {
        files: lineFile('Line { @property() order!: Order; static of(): Order { return new Order(); } }'),
      },
    ),
    change(
      `${HEAD}import { Line } from './line';\nexport class Order { @property() [+@asClass(() => Line) +]x!: Line; }`,
      {
        files: lineFile('Line { @asClass(() => Order) order!: Order; }'),
      },
    ),
    ...[
      { files: lineFile('Line extends Order {}') },
      { files: lineFile('Line { @asClass(Order) order!: Order; }') },
      { files: lineFile('Line { @property() order!: Order; }'), compiler: { module: ts.ModuleKind.ESNext } },
    ].map((setup) =>
      suggested(
        `${HEAD}import { Line } from './line';\nexport class Order { @property() [+@asArray(() => Line) +]x!: Line[]; }`,
        setup,
      ),
    ),
  ],
);

describe('eslint --fix', () => {
  const types = ['Date[]', 'Set<string>', 'Map<number, bigint>', '[RegExp]', 'Record<string, boolean>', 'Uint8Array'];
  const more = ['File', 'unknown', "'a' | 1", 'Level', '(Item | null)[]', 'Item', 'string | number'];
  const fields = [...types, ...more].map((type, index) => `  @property() f${index}?: ${type};\n`);
  const fileOf = (lines: string[]) =>
    `import { property } from 'modelith';\nimport type { Item, Level } from './items';\nclass A {\n${lines.join('')}}\n`;

  test('mends in one run a file that needs more imports than ESLint makes passes', () => {
    const { output, messages } = fixed(fileOf(fields), { files });
    expect(messages).toEqual([]);
    expect(compilerErrorsIn(programOf(output, { files }))).toEqual([]);
  });

  test('leaves a field alone for which the rule is turned off', () => {
    const excused = '  // eslint-disable-next-line modelith/declare-type\n  @property() excused!: Uint8Array;\n';
    const { output, messages } = fixed(fileOf([...fields.slice(0, 3), excused]), { files });
    expect(messages).toEqual([]);
    expect(output).toContain(excused);
    expect(output).not.toContain('asBytes');
  });

  test('gives two classes of one name two names', () => {
    const code = fileOf(['  @property() a!: Items;\n', '  @property() b!: Others;\n', fields[0]]).replace(
      "Item, Level } from './items';",
      "Items } from './items';\nimport type { Items as Others } from './others';",
    );
    const setup = { files: { ...files, 'others.ts': ITEMS } };
    const { output, messages } = fixed(code, setup);
    expect(messages).toEqual([]);
    expect(output).toContain("import { Item as Item2 } from './others';");
    expect(compilerErrorsIn(programOf(output, setup))).toEqual([]);
  });
});

describe('the set-up', () => {
  const code = "import { property } from 'modelith'; class A { @property() x!: string; }";
  const lintWithoutTypes = (text: string, name: string) =>
    new Linter().verify(text, [modelith.configs.recommended, { languageOptions: { parser: typeScriptParser } }], name);

  test.each([{ metadata: 'no' }, { metdata: false }, false])('refuses the setting %j', (setting) => {
    expect(() => fixed(code, {}, { modelith: setting })).toThrow('settings.modelith takes { metadata: true or false }');
  });

  test('says that type information is missing', () => {
    expect(() => lintWithoutTypes(code, 'a.ts')).toThrow('requires type information');
  });

  test('needs none for a file without decorators, or for JavaScript', () => {
    expect(lintWithoutTypes('export class A { x = 1; static {} }', 'a.ts')).toEqual([]);
    expect(lintWithoutTypes(code, 'a.js')).toEqual([]);
  });

  test('takes the word of the setting that a build has metadata', () => {
    const setup = { compiler: { emitDecoratorMetadata: false } };
    expect(fixed(code, setup, { modelith: { metadata: true } })).toMatchObject({ fixed: false, messages: [] });
  });
});
