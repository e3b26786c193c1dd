import type { Node } from 'typescript';
import type { Converted } from '../classes/convert';
import { loadedWith, type Model, type Source, writtenWith } from '../classes/model';
import type { Survey } from '../classes/survey';
import { attempt, Doubt, type Note } from '../problems';
import type { Edit } from '../source/edits';
import type { Reader } from '../source/reader';

/** A place where classes are validated or transformed: a call, a pipe or an interceptor. */
export interface Site {
  node: Node;
  classes: Model[];
  /** Why it cannot be converted, which keeps its classes as they are. */
  doubt?: Doubt;
  /** It can serve classes of both kinds, so they need not move together. */
  isShared?: boolean;
  /** Throws a doubt if the converted classes would not behave as they did here. */
  check?(converted: (model: Model) => Converted | undefined): void;
  /** What changes here once its classes move. */
  edits?(moves: (model: Model) => boolean): Edit[];
  notes?: Note[];
}

/** What the search for sites works with. */
export interface Scene extends Survey {
  reader: Reader;
  sites: Site[];
}

/** How data is validated. */
export interface Mode {
  isImplicit: boolean;
  rejectsUnknown: boolean;
}

/** Adds a site for these classes. A doubt during the work keeps them as they are. */
export function addSite(scene: Scene, node: Node, classes: Model[], work: () => Partial<Site>): void {
  const result = attempt(work);
  const outcome = result instanceof Doubt ? { doubt: result } : result;
  scene.sites.push({ node, classes: classes.filter((model) => scene.candidates.has(model)), ...outcome });
}

/** Keeps classes as they are. */
export const keep = (scene: Scene, node: Node, classes: Model[], reason: string): void =>
  addSite(scene, node, classes, () => ({ doubt: new Doubt(node, reason) }));

/** Notes that data is loaded into these classes. */
export function markLoaded(classes: Model[], source: Source, mode: Mode | undefined): void {
  for (const { usage } of loadedWith(classes)) {
    usage.sources.add(source);
    if (mode) {
      usage.implicit.add(mode.isImplicit);
      usage.rejectsUnknown ||= mode.rejectsUnknown;
    }
  }
}

/** Notes that values of these classes are written. */
export function markWritten(classes: Model[], isSerialized: boolean): void {
  for (const { usage } of writtenWith(classes)) {
    usage.isWritten = true;
    usage.isSerialized ||= isSerialized;
  }
}

/** Those of these classes that class-transformer would write differently without their decorators. */
export const shapingIn = (classes: Iterable<Model>): Model[] => [...classes].filter((model) => model.shapesOutput);
