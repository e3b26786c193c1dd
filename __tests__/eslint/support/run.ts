import * as library from 'modelith';
import * as formats from 'modelith/formats';
import type ts from 'typescript';
import { MAIN } from './project';

const MODULES: Record<string, unknown> = { modelith: library, 'modelith/formats': formats };

/** Compiles the main file as tsc does, runs it, and gives its exports. */
export function exportsOf(program: ts.Program): Record<string, any> {
  const exports = {};
  program.emit(program.getSourceFile(MAIN), (_path, code) =>
    new Function('exports', 'require', code)(exports, (name: string) => MODULES[name]),
  );
  return exports;
}
