import { state } from '../support/state';
import type { Dictionary } from '../support/values';
import type { Issue } from './model-error';
import type { Fault, Place, Run, Segment } from './run';

/** The label of a value that is no field. */
export const ROOT_LABEL = 'Value';

const INDEXES = /* @__PURE__ */ Array.from({ length: 100 }, (_, index) => `[${index}]`);

function translated(run: Run, key: string, params: Dictionary): string | undefined {
  const text = (run.options.translate ?? state.config.translate)?.(key, params);
  return text === key ? undefined : text;
}

/** A field's label in the call's language. */
export const labelOf = (place: Place, run: Run): string =>
  (place.i18n && translated(run, place.i18n, { label: place.label })) || place.label;

/** The label of something inside a labelled value: `Lines[2]`, `Prices.eur`, `Prices["two words"]`. */
export function extendLabel(label: string, at: Segment, run: Run): string {
  if (typeof at === 'number') {
    return label + (INDEXES[at] ?? `[${at}]`);
  }
  // A key comes from the data, so it is cut short and cannot bring a line break into a log.
  if (typeof at === 'string' && !/^[\w$-]{1,64}$/.test(at)) {
    return `${label}[${JSON.stringify(at.slice(0, 64))}]`;
  }
  return (label && label + '.') + (typeof at === 'string' ? at : labelOf(at, run));
}

function withPath(message: string, writtenFor: string, label: string): string {
  if (!label || label === writtenFor) {
    return message;
  }
  const startsWithLabel = writtenFor && label.endsWith(writtenFor) && message.startsWith(writtenFor + ' ');
  return startsWithLabel ? label + message.slice(writtenFor.length) : `${label}: ${message}`;
}

function render(fault: Fault, run: Run): Issue {
  const { code, text, writtenFor } = fault;
  let length = 0;
  for (let level = fault.path; level; level = level.next) {
    length++;
  }
  const path: Issue['path'] = new Array(length);
  let label = '';
  for (let level = fault.path, index = 0; level; level = level.next) {
    path[index++] = typeof level.at === 'object' ? level.at.key : level.at;
    label = extendLabel(label, level.at, run);
  }
  const params = fault.params ?? {};
  if (writtenFor !== undefined) {
    return { path, code, message: withPath(text, writtenFor, label), params };
  }
  label = label.length > 240 ? `${label.slice(0, 100)}...${label.slice(-100)}` : label || ROOT_LABEL;
  const translates = run.options.translate ?? state.config.translate;
  const message = (translates && translated(run, `modelith.${code}`, { ...params, label })) || `${label} ${text}`;
  return { path, code, message, params };
}

/** The issues of a finished run: at most `maxErrors`, then one that says more were left out. */
export function issuesOf(run: Run): Issue[] {
  const maxErrors = run.options.maxErrors ?? state.config.maxErrors;
  let { faults } = run;
  if (faults.length > maxErrors) {
    const text = `has more than ${maxErrors} errors; the rest were left out`;
    faults = [...faults.slice(0, maxErrors), { code: 'limit', text, params: { maxErrors } } as unknown as Fault];
  }
  return faults.map((fault) => render(fault, run));
}
