// Code that the compiler does not see may hand a class to the two libraries too.
import { existsSync, readdirSync, readFileSync, realpathSync } from 'node:fs';
import { join, relative } from 'node:path';
import { LIBRARIES } from '../classes/packages';
import type { Remark } from '../migrate';
import { foldersUpFrom, installedFolderOf, manifestIn, sourcesUnder, workspaceOf } from '../source/files';
import type { Reader } from '../source/reader';

/** These call the libraries only through names that the project has to import, such as `ValidationPipe`. */
const KNOWN = /^(@nestjs\/(common|swagger|mapped-types|graphql)|modelith|class-validator|class-transformer)$/;

const SCRIPTS = /\.([cm]?[jt]sx?|vue|svelte|astro)$/;

const LOADS_LIBRARY = /(from|import|require)\s*\(?\s*['"]class-(validator|transformer)(\/[^'"]*)?['"]/;

type Manifest = Record<string, any>;

const needsOf = ({ dependencies, peerDependencies, optionalDependencies }: Manifest): string[] =>
  Object.keys({ ...dependencies, ...peerDependencies, ...optionalDependencies });

/** The folders of the packages in a node_modules. */
function packagesIn(folder: string): string[] {
  const names = existsSync(folder) ? readdirSync(folder).filter((name) => !name.startsWith('.')) : [];
  return names.flatMap((name) => (name.startsWith('@') ? packagesIn(join(folder, name)) : join(folder, name)));
}

/** The installed packages, at any depth, that depend on one of the libraries. */
export function dependentsOf({ root }: Reader): Remark[] {
  const listed = foldersUpFrom(root).flatMap((folder) => packagesIn(join(folder, 'node_modules')));
  const folders = new Set(listed.filter((folder) => existsSync(folder)).map((folder) => realpathSync(folder)));
  const names = new Set<string>();
  for (const folder of folders) {
    const manifest = manifestIn(folder) ?? {};
    const needs = needsOf(manifest);
    if (folder !== root && !KNOWN.test(manifest.name) && needs.some((name) => LIBRARIES.includes(name))) {
      names.add(manifest.name ?? folder);
    }
    needs.flatMap((name) => installedFolderOf(name, folder) ?? []).forEach((each) => folders.add(realpathSync(each)));
  }
  return [...names].map((place) => ({ place, text: 'an installed package depends on one of the two libraries' }));
}

/** The packages that the project lists and has not installed, of which nothing can be told. */
export function missingPackagesOf({ root }: Reader): Remark[] {
  const names = Object.keys(manifestIn(root)?.dependencies ?? {});
  const missing = names.filter((name) => !KNOWN.test(name) && !installedFolderOf(name, root));
  return missing.map((place) => ({ place, text: 'a dependency is not installed, so what it uses cannot be told' }));
}

/** The files that load one of the libraries or make a pipe, among the scripts and in the workspace's other packages. */
export function unseenUsesOf({ root, files }: Reader, folder: string): Remark[] {
  const seen = new Set(files.map(({ fileName }) => fileName));
  const isUser = (text: string): boolean =>
    LOADS_LIBRARY.test(text) || /\b(ValidationPipe|ClassSerializerInterceptor)\b/.test(text);
  return sourcesUnder(workspaceOf(root) ?? root, SCRIPTS)
    .filter((path) => !seen.has(path) && isUser(readFileSync(path, 'utf8')))
    .map((path) => ({
      place: relative(folder, path),
      text: 'a file outside the TypeScript project uses the two libraries',
    }));
}
