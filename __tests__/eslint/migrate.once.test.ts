// Whatever the plugin reports in the output of `modelith migrate` must be a difference that the command lists.
import fc from 'fast-check';
import { Linter } from 'eslint';
import modelith from 'modelith/eslint';
import { parser } from 'typescript-eslint';
import { compilerOptions, type Files, migrated } from '../migrate/support/project';
import { randomFile } from '../migrate/support/random-classes';
import { SHARED } from '../migrate/support/random-fields';
import { Random, seeded } from '../support/random/choices';
import { MAIN, programOf } from './support/project';

const PIPES = [{ whitelist: true }, {}, { whitelist: true, transformOptions: { enableImplicitConversion: true } }];

function projectOf(options: object, seed: number): Files {
  const draws = fc.sample(fc.gen(), { ...seeded(20), seed });
  const files = draws.map((draw, index) => [`${index}.ts`, randomFile(new Random(draw), `F${index}`).text]);
  return {
    'tsconfig.json': JSON.stringify({ compilerOptions }),
    'shared.ts': SHARED,
    'pipes.ts': `import { ValidationPipe } from '@nestjs/common';\nnew ValidationPipe(${JSON.stringify(options)});`,
    ...Object.fromEntries(files),
  };
}

/** Each problem with its field, as `Class.field`. */
function problemsIn(files: Files): { field: string; text: string }[] {
  const own = { languageOptions: { parser, parserOptions: { programs: [programOf('', { files })] } } };
  return Object.entries(files).flatMap(([path, code]) => {
    const lines = code.split('\n');
    const config = [modelith.configs.recommended, own];
    const messages = path.endsWith('.ts') ? new Linter().verify(code, config, MAIN.replace(/main\.ts$/, path)) : [];
    return messages.map(({ line, message }) => {
      const owner = [
        ...lines
          .slice(0, line)
          .join('\n')
          .matchAll(/class (\w+)/g),
      ].at(-1)?.[1];
      return { field: `${owner}.${message.split(' ')[0]}`, text: `${lines[line - 1].trim()} // ${message}` };
    });
  });
}

test.each(PIPES.map((options, seed) => [options, seed] as const))(
  'the command lists each field that the lint reports, under a ValidationPipe with %j',
  (options, seed) => {
    const { after, report } = migrated(projectOf(options, seed));
    const problems = problemsIn(after);
    expect(problems.length).toBeGreaterThan(0);
    expect(problems.filter(({ field }) => !report.includes(`  ${field}: `)).map(({ text }) => text)).toEqual([]);
  },
  600_000,
);
