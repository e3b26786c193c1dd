import type { Dictionary } from '../../support';
import { translateOf, translationOf } from '../config/defaults';
import { state } from '../config/state';
import type { Issue } from '../errors/model-error';
import { contextOf, type Fault, type FieldSegment, type Path, type Run, type Segment } from './run';
import { counted, worded } from './wording';

/** The label of a value that is no field. */
export const ROOT_LABEL = 'Value';

// Writing a number as text shows in the time of a load with errors.
const INDEXES = /* @__PURE__ */ Array.from({ length: 100 }, (_, index) => `[${index}]`);

const LONGEST_KEY = 64;
const LONGEST_LABEL = 240;

function translated(run: Run, key: string, params: Dictionary): string | undefined {
  return translationOf(key, params, run.options, contextOf(run));
}

/** A field's label in the call's language. */
export const labelOf = ({ label, i18n }: FieldSegment, run: Run): string =>
  (i18n && translated(run, i18n, { label })) || label;

/** The label of something inside a labelled value: `Lines[2]`, `Prices.eur`, `Prices["two words"]`. */
export function extendLabel(label: string, at: Segment, run: Run): string {
  if (typeof at === 'number') {
    return label + (INDEXES[at] ?? `[${at}]`);
  }
  const prefix = label && `${label}.`;
  if (typeof at === 'object') {
    return prefix + labelOf(at, run);
  }
  // A key comes from the data, so it is cut short and cannot bring a line break into a log.
  const isWord = at.length <= LONGEST_KEY && /^[\w$-]+$/.test(at);
  return isWord ? prefix + at : `${label}[${JSON.stringify(at.slice(0, LONGEST_KEY))}]`;
}

/** A user's whole message, made to say where its value is. */
function withLabel(message: string, writtenFor: string, label: string): string {
  if (!label || label === writtenFor) {
    return message;
  }
  const startsWithLabel = writtenFor && label.endsWith(writtenFor) && message.startsWith(`${writtenFor} `);
  return startsWithLabel ? label + message.slice(writtenFor.length) : `${label}: ${message}`;
}

/** What `translate` has under the first of these keys that it knows. */
function firstTranslation(keys: string[], { params, wording }: Fault, label: string, run: Run): string | undefined {
  for (const key of keys) {
    const text = translated(run, key, { ...params, ...wording?.values, label });
    if (text) {
      return text;
    }
  }
  return undefined;
}

/** The commonest fault has no wording made for it, since most are never translated. */
const keysOfType = ({ code, params }: Fault): string[] =>
  code === 'type' && params ? [`modelith.type.${params.expected}`] : [];

const shortened = (label: string): string =>
  label.length > LONGEST_LABEL ? `${label.slice(0, 100)}...${label.slice(-100)}` : label;

function builtInMessage(fault: Fault, fullLabel: string, run: Run): string {
  const label = shortened(fullLabel);
  if (translateOf(run.options)) {
    const { keys = keysOfType(fault), isComplete } = fault.wording ?? {};
    const ownLabel = label || translated(run, 'modelith.rootLabel', { label: ROOT_LABEL }) || ROOT_LABEL;
    const text = firstTranslation(isComplete ? keys : [...keys, `modelith.${fault.code}`], fault, ownLabel, run);
    if (text) {
      return text;
    }
  }
  return `${label || ROOT_LABEL} ${fault.text}`;
}

/** A message that the user wrote, in the call's language if it has a key. */
export const ownMessageOf = (fault: Fault, run: Run): string =>
  firstTranslation(fault.wording?.keys ?? [], fault, fault.writtenFor ?? '', run) ?? fault.text;

/** A path as an issue has it. */
export function keysOf(path: Path | undefined): Issue['path'] {
  // Counted first, since an array that grows reserves room for 17 items.
  let length = 0;
  for (let level = path; level; level = level.next) {
    length++;
  }
  const keys: Issue['path'] = new Array(length);
  let index = 0;
  for (let level = path; level; level = level.next) {
    keys[index++] = typeof level.at === 'object' ? level.at.key : level.at;
  }
  return keys;
}

/** A fault as an issue. Its message names the levels of `named`, by default the whole path. */
export function issueOf(fault: Fault, run: Run, named: Pick<Fault, 'path'> = fault): Issue {
  const { code, writtenFor, params = {} } = fault;
  let label = '';
  for (let level = named.path; level; level = level.next) {
    label = extendLabel(label, level.at, run);
  }
  const message =
    writtenFor === undefined
      ? builtInMessage(fault, label, run)
      : withLabel(ownMessageOf(fault, run), writtenFor, label);
  return { path: keysOf(fault.path), code, message, params };
}

/** The faults of a finished run that are reported: at most `maxErrors`, then one that says more were left out. */
export function reportedFaults({ faults, options }: Run): Fault[] {
  const maxErrors = options.maxErrors ?? state.config.maxErrors;
  if (faults.length <= maxErrors) {
    return faults;
  }
  const wording = worded('limit.errors', `has more than ${counted(maxErrors, 'error')}; the rest were left out`);
  return [
    ...faults.slice(0, maxErrors),
    { code: 'limit', text: wording.text, wording, params: { maxErrors } } as unknown as Fault,
  ];
}

/** The issues of a finished run. */
export const issuesOf = (run: Run): Issue[] => reportedFaults(run).map((fault) => issueOf(fault, run));
