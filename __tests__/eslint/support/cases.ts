import { RuleTester } from 'eslint';
import modelith from 'modelith/eslint';
import { compilerErrorsIn, MAIN, parser, type Setup, sharedProgramOf } from './project';

/** What most cases start with, so that each shows only its own lines. */
export const IMPORTS = `import { asAny, asArray, asBigInt, asBoolean, asBytes, asClass, asCustom, asDate, asDecimal, asEnum,
  asFile, asLiteral, asMap, asNullable, asNumber, asRecord, asRegExp, asSet, asString, asTuple, asUnion, asUuidString,
  make, modelOptions, nullable, omitOf, optional, partialOf, property, valid } from 'modelith';
enum Level { Low = 'low', Mid = 'mid', High = 'high' }
class Item { @asString() name!: string; }
class Cat { @asLiteral('cat') kind!: 'cat'; }
class Dog { @asLiteral('dog') kind!: 'dog'; }
class Plain { name = ''; }
interface Shape { name: string }
`;

/** A file whose last class has these members. */
export const model = (members: string, before = ''): string => `${IMPORTS}${before}\nclass Model { ${members} }`;

interface Case extends Setup {
  code: string;
  settings?: Record<string, unknown>;
}

/** Code that a rule reports once. */
export interface Wrong extends Case {
  id?: string;
  message?: string;
  /** What `--fix` makes of it. Without this, there must be no fix. */
  output?: string;
  /** What each suggestion makes of it, by its id. */
  suggestions?: Record<string, string>;
}

function testOf({ code, files, compiler, settings = {} }: Case): RuleTester.ValidTestCase {
  const name = [code.replace(/^[^]*\n(?=class (Model|Routes))/, ''), compiler, files && Object.keys(files)]
    .map((part) => (typeof part === 'object' ? JSON.stringify(part) : part))
    .join(' ');
  return { name, code, filename: MAIN, settings, languageOptions: { parserOptions: { setup: { files, compiler } } } };
}

function expectToCompile(code: string, { files, compiler }: Setup): void {
  expect(compilerErrorsIn(sharedProgramOf(code, { files, compiler }))).toEqual([]);
}

/** Tests a rule. The right code must also compile, and so must whatever a fix or a suggestion writes. */
export function testRule(name: keyof typeof modelith.rules, right: (string | Case)[], wrong: Wrong[]): void {
  const valid = right
    .map((each) => (typeof each === 'string' ? { code: each } : each))
    .map((each) => ({ ...testOf(each), after: () => expectToCompile(each.code, each) }));
  const invalid = wrong.map((each) => {
    const { id, message, output, suggestions = {} } = each;
    const offered = Object.entries(suggestions).map(([messageId, result]) => ({ messageId, output: result }));
    const results = [...Object.values(suggestions), ...(output ? [output] : [])];
    return {
      ...testOf(each),
      errors: [{ ...(message ? { message } : { messageId: id }), suggestions: offered }],
      output: output ?? null,
      after: () => results.reverse().forEach((result) => expectToCompile(result, each)),
    };
  });
  new RuleTester({ languageOptions: { parser } }).run(name, modelith.rules[name], { valid, invalid });
}
