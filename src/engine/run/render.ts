import type { Dictionary } from '../../support';
import { state } from '../config/state';
import type { Issue } from '../errors/model-error';
import type { Fault, FieldSegment, Path, Run, Segment } from './run';

/** The label of a value that is no field. */
export const ROOT_LABEL = 'Value';

// Writing a number as text shows in the time of a load with errors.
const INDEXES = /* @__PURE__ */ Array.from({ length: 100 }, (_, index) => `[${index}]`);

const LONGEST_KEY = 64;
const LONGEST_LABEL = 240;

function translated(run: Run, key: string, params: Dictionary): string | undefined {
  const text = (run.options.translate ?? state.config.translate)?.(key, params);
  return text === key ? undefined : text;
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

function builtInMessage({ code, text, params }: Fault, fullLabel: string, run: Run): string {
  let label = fullLabel || ROOT_LABEL;
  if (label.length > LONGEST_LABEL) {
    label = `${label.slice(0, 100)}...${label.slice(-100)}`;
  }
  const translates = run.options.translate ?? state.config.translate;
  return (translates && translated(run, `modelith.${code}`, { ...params, label })) || `${label} ${text}`;
}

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
  const { code, text, writtenFor, params = {} } = fault;
  let label = '';
  for (let level = named.path; level; level = level.next) {
    label = extendLabel(label, level.at, run);
  }
  const message = writtenFor === undefined ? builtInMessage(fault, label, run) : withLabel(text, writtenFor, label);
  return { path: keysOf(fault.path), code, message, params };
}

/** The faults of a finished run that are reported: at most `maxErrors`, then one that says more were left out. */
export function reportedFaults({ faults, options }: Run): Fault[] {
  const maxErrors = options.maxErrors ?? state.config.maxErrors;
  if (faults.length <= maxErrors) {
    return faults;
  }
  const text = `has more than ${maxErrors} errors; the rest were left out`;
  return [...faults.slice(0, maxErrors), { code: 'limit', text, params: { maxErrors } } as unknown as Fault];
}

/** The issues of a finished run. */
export const issuesOf = (run: Run): Issue[] => reportedFaults(run).map((fault) => issueOf(fault, run));
