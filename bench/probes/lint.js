// Lints the project in the current folder, `with` or `without` the plugin, and prints the time and the problems.
import { builtUrl } from '../paths.js';

const start = performance.now();
const { ESLint } = await import('eslint');
const { default: typescript } = await import('typescript-eslint');
const plugin = process.argv[2] === 'with' && (await import(builtUrl('node_modules/modelith/dist/eslint.js'))).default;

const overrideConfig = [
  ...typescript.configs.recommendedTypeChecked,
  { languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: process.cwd() } } },
  ...(plugin ? [plugin.configs.recommended] : []),
];
const results = await new ESLint({ overrideConfigFile: true, overrideConfig }).lintFiles('*.ts');
const seconds = (performance.now() - start) / 1000;
console.log(JSON.stringify({ seconds, problems: results.flatMap(({ messages }) => messages) }));
