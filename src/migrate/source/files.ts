import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';

const GENERATED = new Set(['node_modules', 'dist', 'build', 'out', 'coverage']);
const SOURCE = /(?<!\.d)\.[cm]?tsx?$/;

/** An absolute path as the compiler writes it. */
export const normalized = (...parts: string[]): string => resolve(...parts).replaceAll('\\', '/');

/** Whether a path is this file, or lies in this folder. */
export const isWithin = (path: string, place: string): boolean =>
  path === place || path.startsWith(place.endsWith('/') ? place : `${place}/`);

/** A folder and those above it, nearest first. */
export function foldersUpFrom(folder: string): string[] {
  const parent = dirname(folder);
  return parent === folder ? [folder] : [folder, ...foldersUpFrom(parent)];
}

/** The package.json of a folder, if it has a readable one. */
export function manifestIn(folder: string): Record<string, any> | undefined {
  try {
    return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8').replace(/^\uFEFF/, ''));
  } catch {
    return undefined;
  }
}

/** The folder of the nearest package.json. */
export const packageFolderOf = (folder: string): string | undefined =>
  foldersUpFrom(folder).find((each) => existsSync(join(each, 'package.json')));

/** The folder in which a package is installed, as seen from another folder. */
export const installedFolderOf = (name: string, from: string): string | undefined =>
  foldersUpFrom(from)
    .map((folder) => join(folder, 'node_modules', name))
    .find((folder) => existsSync(join(folder, 'package.json')));

/** The top of the workspace that a package belongs to, if there is one. */
export const workspaceOf = (folder: string): string | undefined =>
  foldersUpFrom(folder).find((each) => existsSync(join(each, 'pnpm-workspace.yaml')) || manifestIn(each)?.workspaces);

/** The TypeScript files under a folder, or those of a pattern, without installed, built and hidden ones. */
export function sourcesUnder(folder: string, pattern = SOURCE): string[] {
  const isPackage = existsSync(join(folder, 'package.json'));
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = normalized(folder, entry.name);
    // Deeper down, "build" or "coverage" may be the name of a feature.
    const isGenerated = entry.name === 'node_modules' || (isPackage && GENERATED.has(entry.name));
    if (entry.name.startsWith('.') || isGenerated) {
      return [];
    }
    if (entry.isDirectory()) {
      return sourcesUnder(path, pattern);
    }
    return entry.isFile() && pattern.test(entry.name) ? [path] : [];
  });
}
