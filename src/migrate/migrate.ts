import { relative } from 'node:path';
import type { SourceFile } from 'typescript';
import { ONLY_INHERITS } from './classes/convert';
import { type Model, withAncestors } from './classes/model';
import { type Survey, survey } from './classes/survey';
import { decide, type Decision } from './decide';
import { prospectOf, type Swap } from './nest/swap';
import type { Doubt, Note } from './problems';
import { openProject, type Request } from './source/project';
import { type Reader, readerOf } from './source/reader';
import { memberNameOf } from './source/syntax';
import type { Change } from './source/write';
import { type Verifier, verifierOf } from './verify';

/** Shows how far a step has come. */
export type Progress = (step: string, done?: number, total?: number) => void;

/** Something that the report says about a place. Those with the same text are counted together. */
export interface Remark {
  text: string;
  place: string;
  /** The class or field that it is about. */
  subject?: string;
  /** What is true of this one alone. */
  detail?: string;
}

/** What a migration would do. */
export interface Outcome {
  changes: Change[];
  /** How many of the decorated classes convert, and how many of those still need the two libraries for some field. */
  converted: number;
  partly: number;
  left: Remark[];
  /** How many classes need no change, since all that they inherit is converted. They are not counted as either. */
  derived: number;
  notes: Remark[];
  /** Where `ModelithModule` is installed, or why it is not. Undefined where there is nothing for it to do. */
  module?: { isInstalled: boolean } & Remark;
  hasModelith: boolean;
}

/** Whether a class has decorators of the two libraries, of its own or from a class that it is derived from. */
const isCounted = (model: Model): boolean => withAncestors(model).some((each) => each.isDecorated || each.isDone);

/** The changes that give files these texts. */
export function changesOf({ program }: Reader, folder: string, texts: Map<string, string>): Change[] {
  return [...texts]
    .map(([path, after]) => ({ path, name: relative(folder, path), before: program.getSourceFile(path)!.text, after }))
    .filter(({ before, after }) => before !== after)
    .sort((a, b) => a.name.localeCompare(b.name, 'en'));
}

/** Texts by the paths of their files. */
export const byPath = (texts: Map<SourceFile, string>): Map<string, string> =>
  new Map([...texts].map(([file, text]) => [file.fileName, text]));

/** Converts the classes, and installs the module where that is plain. */
function convert(found: Survey, verify: Verifier, keepsNull: boolean): Decision & { swap?: Swap } {
  const prospect = prospectOf(found);
  const decision = decide(found, verify, { keepsNull, hasModule: prospect.isExpected });
  const swap = prospect.swap(byPath(decision.texts));
  // Some of what was written counted on the module.
  const isLetDown = prospect.isExpected && swap?.texts.size === 0;
  return { ...(isLetDown ? decide(found, verify, { keepsNull, hasModule: false }) : decision), swap };
}

/** Works out a project's migration, and changes nothing. */
export function migrate(request: Request & { keepsNull: boolean }, progress: Progress): Outcome {
  progress('Reading the project');
  const reader = readerOf(openProject(request));
  const found = survey(reader, (done, total) => progress('Finding classes', done, total));
  const verify = verifierOf(reader, (done, total) => progress('Checking types', done, total));
  const { converted, left, texts, swap } = convert(found, verify, request.keepsNull);

  const isShown = (model: Model): boolean => isCounted(model) && reader.isChosen(model.node.getSourceFile());
  const hasOldRules = (model: Model): boolean => model.isDecorated && !model.isDone && !converted.has(model);
  const needsNoChange = ([model, { message }]: [Model, Doubt]): boolean =>
    message === ONLY_INHERITS && !withAncestors(model).some(hasOldRules);
  const moved = [...converted].filter(([model]) => isShown(model));
  const staying = [...left].filter(([model]) => isShown(model));
  const remarkOn = ({ node, text }: Note): Remark => ({
    text,
    place: reader.placeOf(node),
    subject: memberNameOf(node),
  });
  const reasonFor = ([{ name }, { node, message, detail }]: [Model, Doubt]): Remark => ({
    text: message,
    place: reader.placeOf(node),
    subject: name,
    detail,
  });
  return {
    changes: changesOf(reader, request.folder, new Map([...byPath(texts), ...(swap?.texts ?? [])])),
    converted: moved.length,
    partly: moved.filter(([, { isWhole }]) => !isWhole).length,
    left: staying.filter((each) => !needsNoChange(each)).map(reasonFor),
    derived: staying.filter(needsNoChange).length,
    notes: [...converted.values()].flatMap(({ notes }) => notes).map(remarkOn),
    module: swap && { isInstalled: swap.texts.size > 0, text: swap.text, place: swap.place },
    hasModelith: reader.hasModelith,
  };
}
