import { relative } from 'node:path';
import type { Node, SourceFile } from 'typescript';
import { convertClass, type Converted } from './classes/convert';
import { hasRules, type Model } from './classes/model';
import { survey } from './classes/survey';
import { type Groups, groupsOf } from './groups';
import { attempt, Doubt, type Note } from './problems';
import type { Edit } from './source/edits';
import { namesOf } from './source/names';
import { openProject, type Request } from './source/project';
import { rewrite } from './source/rewrite';
import type { Change } from './source/write';
import { findCalls } from './uses/calls';
import { findEscapes } from './uses/escapes';
import { findNest } from './uses/nest';
import type { Scene, Site } from './uses/site';
import { type NewError, verifierOf } from './verify';

/** Shows how far a step has come. */
export type Progress = (step: string, done?: number, total?: number) => void;

/** A class that stays as it is. */
export interface Left {
  name: string;
  place: string;
  reason: string;
  /** Where the reason is. */
  reasonPlace: string;
  /** The class that it must move with, if the reason is that one's. */
  cause?: string;
}

/** What a migration would do. */
export interface Outcome {
  changes: Change[];
  /** The names of the decorated classes that move. */
  converted: string[];
  left: Left[];
  notes: { place: string; text: string }[];
  needsManualSwap: boolean;
  hasModelith: boolean;
}

function convertAll(scene: Scene, groups: Groups): Map<Model, Converted> {
  const converted = new Map<Model, Converted>();
  const tried = new Set<Model>();
  const responses = new Map<Model[], boolean>();

  function convert(model: Model): void {
    if (tried.has(model)) {
      return;
    }
    tried.add(model);
    model.parents.forEach(convert);
    if (!model.parents.every((parent) => converted.has(parent)) && !model.doubt) {
      return;
    }
    const group = groups.of(model);
    const isResponse = responses.get(group) ?? group.every((each) => !hasRules(each) && !each.usage.sources.size);
    responses.set(group, isResponse);
    const setting = { ...scene, model, isResponse, notes: [] };
    const result = attempt(() => convertClass(setting, (parent) => converted.get(parent)!.fields));
    if (result instanceof Doubt) {
      groups.leave(model, result);
    } else {
      converted.set(model, result);
    }
  }

  scene.candidates.forEach(convert);
  return converted;
}

function byFile(edits: Edit[]): Map<SourceFile, Edit[]> {
  const files = new Map<SourceFile, Edit[]>();
  for (const edit of edits) {
    files.set(edit.file, [...(files.get(edit.file) ?? []), edit]);
  }
  return files;
}

/** Edits and type-checks until no new error is left. An error first costs a field its short form, then its class. */
function settle(
  scene: Scene,
  groups: Groups,
  converted: Map<Model, Converted>,
  progress: Progress,
): Map<SourceFile, string> {
  const { reader, candidates, models, sites } = scene;
  const verify = verifierOf(reader, (done, total) => progress('Checking types', done, total));
  const moves = (model: Model): boolean => candidates.has(model) && !groups.stayOf(model);
  const long = new Set<Node>();
  // A mapped class has a slightly different type now, which its users may notice.
  const usersOf = ({ base, node }: Model): SourceFile[] =>
    base && base.kind !== 'class' ? reader.usesOf(node).map((use) => use.getSourceFile()) : [];

  for (;;) {
    const moving = [...candidates].filter(moves);
    const active = new Map<Site, Edit[]>(
      sites.filter(({ classes }) => classes.some(moves)).map((site) => [site, site.edits?.(moves) ?? []]),
    );
    const edits = [...moving.flatMap((model) => converted.get(model)!.edits(long)), ...[...active.values()].flat()];
    const texts = new Map([...byFile(edits)].map(([file, own]) => [file, rewrite(file, own)]));

    const blamed = ({ file, owner }: NewError): Model[] => {
      const model = owner && models.get(owner);
      const served = [...active].flatMap(([site, own]) => (own.some((edit) => edit.file === file) ? [site] : []));
      const near = moving.filter((each) => each.node.getSourceFile() === file || usersOf(each).includes(file));
      const tied = served.filter((site) => !site.isShared);
      const suspects = [...near, ...tied.flatMap(({ classes }) => classes)];
      if (model && moving.includes(model)) {
        return [model];
      }
      return suspects.length ? suspects : served.flatMap(({ classes }) => classes);
    };

    const errors = verify(texts, moving.flatMap(usersOf));
    if (!errors.length) {
      return texts;
    }
    const isRetried = ({ owner, member }: NewError): boolean =>
      !!member && !long.has(member) && moving.includes(models.get(owner!)!);
    const retried = errors.filter(isRetried);
    for (const error of errors.filter((each) => !isRetried(each))) {
      const doubt = new Doubt(error.member ?? error.file, `the result would not compile: ${error.text}`);
      blamed(error).forEach((model) => groups.leave(model, doubt));
    }
    retried.forEach(({ member }) => long.add(member!));
  }
}

/** Works out a project's migration, and changes nothing. */
export function migrate(request: Request, progress: Progress = () => {}): Outcome {
  progress('Reading the project');
  const project = openProject(request);
  const reader = { ...project, ...namesOf(project) };
  const scene: Scene = {
    reader,
    ...survey(reader, (done, total) => progress('Finding classes', done, total)),
    sites: [],
  };
  progress('Finding calls and pipes');
  findEscapes(scene);
  const { routed, needsManualSwap } = findNest(scene);
  findCalls(scene, routed);

  const groups = groupsOf(scene);
  const converted = convertAll(scene, groups);
  for (const { classes, doubt, check } of scene.sites) {
    const failure = doubt ?? attempt(() => check?.((model) => converted.get(model)));
    if (failure instanceof Doubt) {
      classes.forEach((model) => groups.leave(model, failure));
    }
  }
  const isChosen = ({ node }: Model): boolean => reader.isChosen(node.getSourceFile());
  for (const model of [...scene.candidates].filter((each) => !isChosen(each))) {
    groups.leave(model, new Doubt(model.node, 'it is outside the files that were chosen'));
  }
  const texts = settle(scene, groups, converted, progress);

  const counted = [...scene.candidates].filter((model) => isChosen(model) && isCounted(model));
  const moves = (model: Model): boolean => !groups.stayOf(model);
  const notes: Note[] = [
    ...[...scene.candidates].filter(moves).flatMap((model) => converted.get(model)!.notes),
    ...scene.sites.flatMap(({ classes, notes = [] }) => (classes.some(moves) ? notes : [])),
  ];
  return {
    changes: [...texts]
      .filter(([file, text]) => text !== file.text)
      .map(([{ fileName: path, text }, after]) => ({ path, name: relative(request.folder, path), before: text, after }))
      .sort((a, b) => a.name.localeCompare(b.name, 'en')),
    converted: counted.filter(moves).map(({ name }) => name),
    left: counted.flatMap((model) => {
      const { doubt, cause } = groups.stayOf(model) ?? {};
      const place = reader.placeOf(model.node.name ?? model.node);
      const other = cause === model ? undefined : cause?.name;
      return doubt
        ? { name: model.name, place, reason: doubt.message, reasonPlace: reader.placeOf(doubt.node), cause: other }
        : [];
    }),
    notes: notes.map(({ node, text }) => ({ place: reader.placeOf(node), text })),
    needsManualSwap,
    hasModelith: project.hasModelith,
  };
}

/** Whether a class has decorators of the two libraries, of its own or from a class that it is derived from. */
const isCounted = (model: Model): boolean => model.isDecorated || model.parents.some(isCounted);
