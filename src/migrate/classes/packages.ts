import { isBuiltin } from 'node:module';
import { join } from 'node:path';
import type { Node } from 'typescript';
import { foldersUpFrom, manifestIn } from '../source/files';

/** The two packages that a project moves away from. */
export const LIBRARIES = ['class-validator', 'class-transformer'];

// Some of these name the two libraries as peers, but their decorators and functions apply no rule.
const BYSTANDERS =
  /^(@nestjs\/(?!class-)|@angular\/|@mikro-orm\/|@typegoose\/|@automapper\/|(typeorm|sequelize-typescript|mobx|modelith)$)/;

const known = new Map<string, boolean>();

/** Whether a package other than Nest's may call class-validator or class-transformer. One that is not installed may. */
export function mayUseLibraries(name: string, importer: Node): boolean {
  if (BYSTANDERS.test(name) || isBuiltin(name)) {
    return false;
  }
  const { fileName } = importer.getSourceFile();
  const key = `${name} ${fileName}`;
  if (!known.has(key)) {
    const manifest = foldersUpFrom(fileName)
      .map((folder) => manifestIn(join(folder, 'node_modules', name)))
      .find(Boolean);
    // Any mention counts: some packages name the libraries only in their exports, or among their development tools.
    const text = JSON.stringify(manifest ?? LIBRARIES);
    known.set(
      key,
      LIBRARIES.some((library) => text.includes(library)),
    );
  }
  return known.get(key)!;
}

/** Whether a package is one of the two. */
export const isLibrary = (name: string | undefined): boolean => LIBRARIES.includes(name!);
