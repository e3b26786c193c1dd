import { existsSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import type { CompilerOptions, Diagnostic } from 'typescript';
import { Refusal } from '../problems';
import { ts } from './compiler';
import { foldersUpFrom, normalized } from './files';

const NO_INPUTS = [18002, 18003];

/** What a tsconfig.json says. */
export interface Settings {
  options: CompilerOptions;
  fileNames: string[];
}

/** A diagnostic's text on one line. */
export const textOf = ({ messageText }: Diagnostic): string =>
  ts.flattenDiagnosticMessageText(messageText, '\n').split('\n')[0];

/** The tsconfig.json that `--project` names, or else the nearest one. */
export function findSettings(folder: string, named: string | undefined): string {
  if (named !== undefined) {
    const path = normalized(folder, named);
    const file = existsSync(path) && statSync(path).isDirectory() ? join(path, 'tsconfig.json') : path;
    if (!existsSync(file)) {
      throw new Refusal(`There is no ${relative(folder, file)}. --project takes a tsconfig.json, or its folder.`);
    }
    return normalized(realpathSync(file));
  }
  const found = foldersUpFrom(folder)
    .map((each) => normalized(each, 'tsconfig.json'))
    .find(existsSync);
  if (!found) {
    const other = readdirSync(folder).find((name) => /^tsconfig\..+\.json$/.test(name));
    throw new Refusal(`There is no tsconfig.json in ${folder} or above it. Name one: --project ${other ?? '<file>'}`);
  }
  return found;
}

/** Reads a tsconfig.json. One that only lists references stands for the projects that it lists. */
export function readSettings(path: string, seen: string[] = []): Settings {
  const { config, error } = ts.readConfigFile(path, ts.sys.readFile);
  const parsed = ts.parseJsonConfigFileContent(config ?? {}, ts.sys, dirname(path), undefined, path);
  const mistake = error ?? parsed.errors.find(({ code }) => !NO_INPUTS.includes(code));
  if (mistake) {
    throw new Refusal(`${path} cannot be read: ${textOf(mistake)}`);
  }
  const references = (parsed.projectReferences ?? [])
    .map((reference) => ts.resolveProjectReferencePath(reference))
    .filter((each) => existsSync(each) && !seen.includes(each));
  if (parsed.fileNames.length || !references.length) {
    return parsed;
  }
  const parts = references.map((each) => readSettings(each, [...seen, path]));
  return { options: parts[0].options, fileNames: parts.flatMap((part) => part.fileNames) };
}
