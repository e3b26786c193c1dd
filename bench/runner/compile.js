// Compiles contenders with the TypeScript compiler, as their users would: esbuild emits no decorator metadata, and
// cannot run typia's plugin.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import ts from 'typescript';
import { transform as typiaTransform } from 'typia/lib/transform';
import { otherModelsSource } from '../data/other-models.js';
import { benchPath, builtPath, otherModelsFile } from '../paths.js';

const { config } = ts.readConfigFile(benchPath('tsconfig.json'), ts.sys.readFile);
const { options } = ts.parseJsonConfigFileContent(config, ts.sys, benchPath('.'));

/** Compiles these modules of contenders/ and what they import. Returns the errors of those that fail, by module. */
export function compileModules(modules) {
  const pathOf = (module) => benchPath(`contenders/${module}.ts`);
  const program = ts.createProgram(modules.map(pathOf), options);
  const files = program.getSourceFiles().filter((file) => !file.isDeclarationFile);
  const diagnostics = files.flatMap((file) => ts.getPreEmitDiagnostics(program, file));
  // `numeric` makes typia reject NaN, as every other contender does.
  const typia = typiaTransform(program, { numeric: true }, { addDiagnostic: (found) => diagnostics.push(found) });
  program.emit(undefined, undefined, undefined, false, { before: [typia] });

  const host = ts.createCompilerHost(options);
  const errors = {};
  for (const module of modules) {
    // A fault in a shared file counts against every module.
    const others = modules.filter((other) => other !== module).map(pathOf);
    const faults = diagnostics.filter(({ file }) => !file || !others.includes(resolve(file.fileName)));
    if (faults.length === 0) {
      continue;
    }
    errors[module] = ts.formatDiagnostics(faults, host);
    rmSync(builtPath(`contenders/${module}.js`), { force: true });
  }
  return errors;
}

/** Writes a contender's other models as ESM, and as CommonJS for the start-up workload. */
export function compileOtherModels(entry) {
  // With Date unknown, as it is in a lone file, the compiler would guard each use of it; a whole build does not.
  const source = `declare class Date {}\n${otherModelsSource(entry.dialect)}`;
  mkdirSync(builtPath('models'), { recursive: true });
  for (const [extension, module] of Object.entries({ cjs: ts.ModuleKind.CommonJS, js: ts.ModuleKind.ES2022 })) {
    const { outputText } = ts.transpileModule(source, { compilerOptions: { ...options, module } });
    writeFileSync(builtPath(otherModelsFile(entry, extension)), outputText);
  }
}
