import { type Field, type Finding, type Issue, type Schema, state, translationOf } from '../engine';
import type { FormModel, FormOptions } from './form-model';
import { routeOf, type RouteStep } from './route';

// The engine and the server word an issue for a programmer, who needs its path. Beside an input it needs less.

/** An issue for the person at a form. Its path has property names, and its message no more than its own label. */
export interface FormIssue extends Issue {
  /** The message with its path, for when it cannot be shown beside its input. */
  fullMessage: string;
  /** The label of its input. */
  label: string;
}

/** The words after a label, and the key under which `translate` is asked for them before it is for the code's. */
interface Words {
  text: string;
  key?: string;
}

const VALID_DATE: Words = { text: 'should be a valid date', key: 'form.date' };

/** What to ask for in place of the types whose messages speak of text formats and declarations. */
const PLAIN_WORDS = new Map<unknown, Words>([
  ['date', VALID_DATE],
  ['day', VALID_DATE],
  ['decimal', { text: 'should be a number', key: 'form.number' }],
  ['bigint', { text: 'should be a whole number', key: 'form.integer' }],
]);

function translated(key: string, params: Issue['params'], options: FormOptions): string | undefined {
  const { context = state.config.context } = options;
  return translationOf(key, params, options, context);
}

/** The label of what is no field. */
function placeLabelOf(what: 'form' | 'entry', options: FormOptions): string {
  const label = `The ${what}`;
  return translated(`modelith.label.${what}`, { label }, options) || label;
}

function labelOf({ field }: RouteStep, name: string, options: FormOptions | undefined): string {
  const label = field?.label ?? name;
  return (options && field?.i18n && translated(field.i18n, { label }, options)) || label;
}

/** A route as messages name it: "Lines[2].Quantity". Without options its labels are not translated. */
function pathLabelOf(route: RouteStep[], name: 'key' | 'given', options?: FormOptions): string {
  const parts = route.map((step) => {
    const at = step[name];
    return typeof at === 'number' ? `[${at}]` : `.${labelOf(step, at, options)}`;
  });
  return parts.join('').replace(/^\./, '');
}

function ownLabelOf(route: RouteStep[], options: FormOptions): string {
  const lastField = route.map(({ field }) => !!field).lastIndexOf(true);
  return pathLabelOf(route.slice(Math.max(lastField, 0)), 'key', options) || placeLabelOf('form', options);
}

function reworded(issue: FormIssue, { text, key }: Words, options: FormOptions): FormIssue {
  const { code, params, label } = issue;
  const under = (name: string): string | undefined => translated(`modelith.${name}`, { ...params, label }, options);
  const message = (key && under(key)) || under(code) || `${label} ${text}`;
  return { ...issue, message };
}

function withoutAdvice(issue: FormIssue, options: FormOptions): FormIssue {
  // Too many decimals are a fault of type too, but that message says just what to change.
  const isWrongKind = issue.code === 'type' && issue.params.scale === undefined;
  const words = isWrongKind && PLAIN_WORDS.get(issue.params.expected);
  return words ? reworded(issue, words, options) : issue;
}

/** A whole message of the user's own follows its path after a colon. */
function withoutPrefix(message: string, label: string): string {
  return message.startsWith(`${label}: `) ? message.slice(label.length + 2) : message;
}

/** What a form's own load found. */
export function issueOfFinding(finding: Finding, { model, options }: FormModel): FormIssue {
  const issue = finding.localIssue();
  const label = ownLabelOf(routeOf(issue.path, model, 'property', options), options);
  const isAtItem = typeof issue.path.at(-1) === 'number';
  const message = isAtItem ? withoutPrefix(issue.message, label) : issue.message;
  return withoutAdvice({ ...issue, message, fullMessage: finding.issue().message, label }, options);
}

/** What a server or a `ModelError` reported, with wire names or property names. The type lies `depth` levels in. */
export function issueOfReport(issue: Issue, type: Schema, options: FormOptions, depth = 0): FormIssue {
  const around: RouteStep[] = issue.path.slice(0, depth).map((key) => ({ key, given: key }));
  const route = [...around, ...routeOf(issue.path.slice(depth), type, 'wire', options)];
  const label = ownLabelOf(route, options);
  // The server may or may not have translated its labels.
  const pathLabels = [pathLabelOf(route, 'given', options), pathLabelOf(route, 'given')];
  const pathLabel = pathLabels.find((each) => issue.message.includes(each));
  const message = pathLabel ? withoutPrefix(issue.message, pathLabel).replace(pathLabel, () => label) : issue.message;
  const path = route.map(({ key }) => key);
  return withoutAdvice({ ...issue, path, message, fullMessage: issue.message, label }, options);
}

/** A form's own issues, and those from outside that say something else. */
export function withApplied(own: Issue[], applied: Issue[]): Issue[] {
  return [...own, ...applied.filter(({ message }) => own.every((issue) => issue.message !== message))];
}

/** The same place, reported as missing. */
export function asRequired(issue: FormIssue, options: FormOptions): FormIssue {
  return reworded({ ...issue, code: 'required', params: {} }, { text: 'is required' }, options);
}

/** Says that the text in a field's input is no date. */
export function unreadDateIssue(field: Field | undefined, { options }: FormModel): FormIssue {
  const key = String(field?.key);
  const label = field ? labelOf({ key, given: key, field }, key, options) : placeLabelOf('entry', options);
  const blank = { path: [], code: 'type', params: { expected: 'date' }, message: '', fullMessage: '', label };
  return reworded(blank, VALID_DATE, options);
}

/** Says that the rule at a path threw, so that nothing is known about the value. */
export function uncheckedIssue(path: Issue['path'], cause: unknown, { model, options }: FormModel): FormIssue {
  const label = ownLabelOf(routeOf(path, model, 'property', options), options);
  const blank = { path, code: 'unchecked', params: { cause }, message: '', fullMessage: '', label };
  const issue = reworded(blank, { text: 'could not be checked' }, options);
  return { ...issue, fullMessage: issue.message };
}

/** Runs async rules. One that throws, as a look-up does when the network is down, gives an issue too. */
export async function settleAll(pending: Finding[], form: FormModel): Promise<FormIssue[]> {
  const settle = async (finding: Finding): Promise<FormIssue[]> => {
    try {
      const found = await finding.settle();
      return found.map((each) => issueOfFinding(each, form));
    } catch (cause) {
      return [uncheckedIssue(finding.path, cause, form)];
    }
  };
  const issues = await Promise.all(pending.map(settle));
  return issues.flat();
}
