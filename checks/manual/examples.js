import { readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import ts from 'typescript';
import { statedResults, withoutLayout } from '../support/results.js';
import { forEachInParallel, node, writeFiles } from '../support/system.js';
import { check, expectNone } from '../support/tally.js';

const RECORDER = new URL('record-results.js', import.meta.url).href;

/** The options of a strict project on Node, which the examples and the package's declarations are read under. */
export const COMPILER_OPTIONS = {
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.NodeNext,
  strict: true,
  experimentalDecorators: true,
  emitDecoratorMetadata: true,
  skipLibCheck: true,
};

const fileOf = ({ path, line }) => `${path.replace(/\W/g, '-')}-${line}`;

/** The program with each statement that states a result rewritten to record it. Every line keeps its number. */
const instrumented = (code) =>
  statedResults(code).reduceRight(
    (text, { start, line }) => `${text.slice(0, start)}logAt(${line})${text.slice(start + 'console.log'.length)}`,
    code,
  );

function typeErrorsOf(program, source, block) {
  return [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)].map((diagnostic) => {
    const line = block.line + 1 + source.getLineAndCharacterOfPosition(diagnostic.start ?? 0).line;
    return `line ${line}: ${ts.flattenDiagnosticMessageText(diagnostic.messageText, '\n')}`;
  });
}

async function wrongResultsOf(block, folder) {
  const script = join(folder, `${fileOf(block)}.js`);
  await node(['--import', RECORDER, relative(folder, script)], folder, 60_000);
  const printed = JSON.parse(readFileSync(`${script}.json`, 'utf8'));
  return statedResults(block.code).flatMap(({ line, expected }) => {
    const actual = printed[line]?.join('\n');
    if (actual !== undefined && withoutLayout(actual) === withoutLayout(expected)) {
      return [];
    }
    const outcome = actual === undefined ? 'but the statement never ran' : `printed: ${actual}`;
    return [`line ${block.line + line}\n  stated:  ${expected}\n  ${outcome}`];
  });
}

/** Writes the blocks and these other files into the folder, and reads them as one program. */
export function compileExamples(blocks, folder, otherFiles) {
  const files = {
    ...Object.fromEntries(blocks.map((block) => [`${fileOf(block)}.ts`, instrumented(block.code)])),
    'log-at.d.ts': 'declare function logAt(line: number): (...values: unknown[]) => void;',
    ...otherFiles,
  };
  writeFiles(folder, files);
  const paths = Object.keys(files).map((name) => join(folder, name));
  const host = { ...ts.createCompilerHost(COMPILER_OPTIONS), getCurrentDirectory: () => folder };
  const program = ts.createProgram(paths, { ...COMPILER_OPTIONS, types: ['node'] }, host);
  const sourceOf = (block) => program.getSourceFile(join(folder, `${fileOf(block)}.ts`));
  return { program, sourceOf, folder };
}

/** Type-checks each block, runs it in a process of its own, and compares what it prints with what it states. */
export async function checkExamples(blocks, { program, sourceOf, folder }) {
  await forEachInParallel(blocks, (block) =>
    check(`the example at ${block.path}:${block.line}`, async () => {
      expectNone(typeErrorsOf(program, sourceOf(block), block));
      program.emit(sourceOf(block));
      expectNone(await wrongResultsOf(block, folder));
    }),
  );
}
