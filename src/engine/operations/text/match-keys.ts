import { type Dictionary, isObject, lazy, looseForm, show } from '../../../support';
import { failType, locate } from '../../run/faults';
import { isTextSource } from '../../run/not-data';
import { FAILED, type Fault, type Step } from '../../run/run';
import { worded } from '../../run/wording';
import { ANY, isLeaf } from '../../schema/nodes';
import type { Plan, Shape } from '../../schema/schema';
import type { Assembly } from '../fields/assembly';
import { isOrdinaryRow } from '../fields/collections';
import { knownNamesOf, unknownKeysOf } from '../fields/unknown-keys';
import { failTwoKeys } from '../load/aliases';
import { fromForm, isCaseless } from './form-input';
import { isIndexed, levelsOf, newBranch, putAtPath } from './key-paths';

// Finds the field for a key that is not exactly its wire name.

/** Gives the wire name that a key of this input stands for, if any. */
export type MatchKey = (key: string, input: object) => string | undefined;

/** Maps each name's form to it. A form that two names share gives neither. */
function byForm(names: Set<string>, formOf: (name: string) => string): Map<string, string | undefined> {
  const forms = new Map<string, string | undefined>();
  for (const name of names) {
    forms.set(formOf(name), forms.has(formOf(name)) ? undefined : name);
  }
  return forms;
}

/** Builds the function that matches a key, or the first level of a path, to one of a class's wire names. */
export function keyMatcher(shape: Shape, plan: Plan): MatchKey {
  const names = knownNamesOf(shape, plan);
  const byLooseForm = plan.options.looseKeys ? byForm(names, looseForm) : undefined;
  const byLowerCase = lazy(() => byForm(names, (name) => name.toLowerCase()));
  return (key, input) => {
    if (names.has(key)) {
      return key;
    }
    // `trim` takes a byte-order mark off too.
    if (plan.coerce && names.has(key.trim())) {
      return key.trim();
    }
    return byLooseForm?.get(looseForm(key)) ?? (isCaseless(input) ? byLowerCase().get(key) : undefined);
  };
}

/** Builds the step that gives an object whose keys are exact wire names, with paths as nested data. */
function exactKeysStep({ model, plan, fields }: Assembly, match: MatchKey): Step {
  const keepsUnknown = unknownKeysOf(model.shape(), plan) === 'keep';
  const segments = new Map(fields.map(({ bound }) => [bound.name, bound]));

  /** Undefined for a key that stays as it is. */
  function pathOf(key: string, input: object): string[] | undefined {
    const name = match(key, input);
    if (name !== undefined) {
      return name === key ? undefined : [name];
    }
    if (!plan.coerce || !key.includes('[')) {
      return undefined;
    }
    const [first, ...rest] = levelsOf(key.trim());
    const head = match(first, input) ?? (keepsUnknown && rest.length ? first : undefined);
    // Beside `weight`, a column `weight[lb]` is another one.
    const isOtherColumn = head !== undefined && head in input && isLeaf(segments.get(head)?.field.type ?? ANY);
    return head === undefined || isOtherColumn ? undefined : [head, ...rest];
  }

  return (input, run, depth) => {
    const keys = Object.keys(input);
    if (!keys.some((key) => pathOf(key, input))) {
      return input;
    }
    const mark = run.count;
    const exact = newBranch(input);
    const moved = keys.map((key) => ({ key, path: pathOf(key, input)! })).filter(({ path }) => path);
    const sentAs = new Map<string, string>();
    for (const { key } of moved) {
      delete exact[key];
    }
    // Whole values come first, so that a path can add to them.
    for (const { key, path } of moved.sort((first, second) => +(first.path.length > 1) - +(second.path.length > 1))) {
      const [name] = path;
      if (path.length === 1 && exact[name] !== undefined) {
        failTwoKeys(run, sentAs.get(name) ?? name, key);
      } else {
        putAtPath(exact, path, input[key], run, depth);
      }
      if (run.count !== mark) {
        locate(run, mark, segments.get(name) ?? name);
        return FAILED;
      }
      sentAs.set(name, key);
    }
    return exact;
  };
}

/** Adds to each "is required" of this object the key that `looseKeys` would have taken for the field. */
function hintAtLooseKeys(input: Dictionary, match: MatchKey, faults: Fault[]): void {
  for (const fault of faults) {
    const { code, path, writtenFor } = fault;
    if (code !== 'required' || writtenFor !== undefined || path?.next || typeof path?.at !== 'object') {
      continue;
    }
    const form = looseForm(path.at.key);
    const near = Object.keys(input).find((key) => looseForm(key) === form && match(key, input) === undefined);
    if (near !== undefined) {
      fault.text += `, and the key ${show(near)} would match it only with looseKeys: true`;
      fault.wording = worded('required.nearKey', fault.text, { key: near });
    }
  }
}

/** A class's loader that also reads the keys of a text source: with spaces, in another case, or as paths. */
export function withTextKeys(load: Step, assembly: Assembly): Step {
  const { model, plan } = assembly;
  if (!plan.coerce && !plan.options.looseKeys) {
    return load;
  }
  const match = keyMatcher(model.shape(), plan);
  const dropsLists = plan.coerce && unknownKeysOf(model.shape(), plan) === 'strip';
  const toExactKeys = exactKeysStep(assembly, match);
  return (given, run, depth, target) => {
    if (!isObject(given)) {
      return load(given, run, depth, target);
    }
    const isOrdinary = given.constructor === Object || isOrdinaryRow(given);
    if (!isOrdinary && !(plan.coerce && isTextSource(given))) {
      return load(given, run, depth, target);
    }
    const input = toExactKeys(isOrdinary ? given : fromForm(given), run, depth);
    if (input === FAILED) {
      return FAILED;
    }
    // `price[0][min]` spells a list, all of which would be dropped as unknown keys.
    if (depth > 0 && dropsLists && isIndexed(input) && Object.keys(input).every((key) => !match(key, input))) {
      return failType(run, 'an object');
    }
    const mark = run.count;
    const value = load(input, run, depth, target);
    if (value === FAILED && !plan.options.looseKeys) {
      hintAtLooseKeys(input, match, run.faults.slice(mark));
    }
    return value;
  };
}
