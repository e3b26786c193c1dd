import type { CallExpression, Node } from 'typescript';
import type { Kind } from '../classes/annotations';
import { hasRulesAmong, marksNamed, type Model } from '../classes/model';
import { doubt } from '../problems';
import { api, bridge, call, imported } from '../source/code';
import { ts } from '../source/compiler';
import { type Edit, replace, rewritten } from '../source/edits';
import { optionsIn, type Reader } from '../source/reader';
import { bare, dedented, isNull, isUndefined, nodesIn, wrapped } from '../source/syntax';
import { evaluate, Tidied, UNKNOWN, type Value } from './evaluate';
import { NOTES } from './notes';
import type { Field, Setting } from './plan';
import { ignoresMissing, type Transform, transformOf } from './read-transform';
import type { Shape } from './shape';

/** What happens to a value on its way in. */
export interface Conversion {
  make?: string;
  normalize?: string;
  /** Null stays null. Otherwise the maker has to see it. */
  passesNull: boolean;
  /** The maker may hand null back, and whether it does cannot be told. */
  mayKeepNull?: boolean;
  /** The maker gives null for some other input. */
  givesNull?: boolean;
}

/** What a field's rules say of a missing value and of null. */
export interface Presence {
  /** They refuse a missing value, at least while their conditions hold. */
  isRequired: boolean;
  mayBeMissing: boolean;
  mayBeNull: boolean;
}

function isResult(node: Node): boolean {
  const outer = wrapped(node);
  const { parent } = outer;
  return ts.isConditionalExpression(parent)
    ? parent.condition !== outer && isResult(parent)
    : ts.isReturnStatement(parent) || ts.isArrowFunction(parent);
}

/** The calls in a `@Transform` that only turn its result into an instance, which the field's type will do. */
function instantiationsIn(reader: Reader, code: Node): CallExpression[] {
  return nodesIn(code, ts.isCallExpression).filter((call) => {
    const origin = reader.originOf(call.expression);
    const isInstantiation = origin?.package === 'class-transformer' && /^plainTo(Instance|Class)$/.test(origin.name);
    return isInstantiation && call.arguments.length === 2 && isResult(call);
  });
}

/** A function that is written elsewhere, called with the value. */
function callerOf({ mark, body }: Transform): string {
  const wantsMore = !/^\{\s*value\b[^,;]*;?\s*\}$/.test(body.parameters[0]?.type?.getText() ?? '{ value }');
  const argument = wantsMore ? `{ value } as Parameters<typeof ${mark.args[0].getText()}>[0]` : '{ value }';
  return `(value) => ${mark.args[0].getText()}(${body.parameters.length ? argument : ''})`;
}

/** The transform as a function of the value. `first` is the class that `@Type` converted the value to before it. */
function makerOf(reader: Reader, transform: Transform, nested: Model | undefined, first?: string): string {
  const { mark, body, inputs, name, readsRaw } = transform;
  const isInline = !mark.inner && bare(mark.args[0]) === body;
  const calls = isInline ? instantiationsIn(reader, body) : [];
  if (calls.some((each) => reader.declarationOf(each.arguments[0]) !== nested?.node) || (nested && !calls.length)) {
    doubt(mark.node, 'a @Transform gets or makes an instance of a class');
  }
  if (first || mark.inner || (readsRaw && !isInline)) {
    const typed = first && call(imported('class-transformer', 'Type'), `() => ${first}`);
    return call(bridge('fromClassTransformer'), typed, mark.code);
  }
  if (!isInline) {
    return callerOf(transform);
  }
  const edits: Edit[] = inputs.map((input) => replace(input, name));
  for (const each of calls) {
    const [, data] = each.arguments;
    edits.push({ ...replace(each, ''), end: data.getStart() }, { ...replace(each, ''), start: data.end });
  }
  return `(${inputs.length ? name : ''}) => ${dedented(rewritten(body.body!, edits), body)}`;
}

const NUMBER_AS_TEXT = "typeof value === 'number' ? String(value) :";

const CONSTRUCTORS: Partial<Record<Kind, string>> = {
  string: 'String',
  number: 'Number',
  boolean: 'Boolean',
  date: 'Date',
};

/** The maker for `@Type(() => Number)` and its kin. Ours would read null as a value, or wrap one value in a list. */
function primitiveMaker({ converts, isList, isStated }: Shape, mayBeNull: boolean): string | undefined {
  const boolean = `${api('make')}.boolean()`;
  const makers: Partial<Record<Kind, string>> = {
    number: `${api('make')}.float()`,
    // A nullable field keeps null from its maker.
    boolean: mayBeNull && !isList ? boolean : `(value) => (value === null ? value : ${boolean}(value))`,
    string: `(value) => (${NUMBER_AS_TEXT} value)`,
  };
  const maker = converts && isStated ? makers[converts] : undefined;
  return maker && isList ? `(list) => (Array.isArray(list) ? list.map(${maker}) : list)` : maker;
}

function mayGiveUndefined({ body }: Transform): boolean {
  const code = body.body!;
  const last = ts.isBlock(code) ? code.statements.at(-1) : undefined;
  const hasEnd = !ts.isBlock(code) || (!!last && (ts.isReturnStatement(last) || ts.isThrowStatement(last)));
  const isEmpty = (node: Node): node is Node =>
    (isUndefined(node) && isResult(node)) ||
    ts.isOptionalChain(node) ||
    (ts.isReturnStatement(node) && !node.expression);
  return !hasEnd || nodesIn(code, isEmpty).length > 0;
}

function mayKeepNull({ body, inputs }: Transform): boolean {
  const nulls = nodesIn(body.body!, (node): node is Node => isNull(node));
  return evaluate(body.body!, inputs, null) === UNKNOWN && [...inputs, ...nulls].some(isResult);
}

const givesNull = ({ body }: Transform): boolean =>
  nodesIn(body.body!, (node): node is Node => isNull(node)).some(isResult);

const outcomesOf = (transforms: Transform[], input: Value): Value[] =>
  transforms.map(({ body, inputs }) => evaluate(body.body!, inputs, input));

/** Transforms that only trim text or change its case become a normalizer. */
function tidyingOf(transforms: Transform[], plain: string | undefined, presence: Presence): Conversion | undefined {
  const tidied = outcomesOf(transforms, new Tidied());
  if (!tidied.every((value) => value instanceof Tidied)) {
    return undefined;
  }
  const chains = tidied.map(({ calls }) => calls.map((name) => `.${name}()`).join(''));
  const chain = chains.filter((each, index) => each !== chains[index - 1]).join('');
  const nulls = outcomesOf(transforms, null);
  const passesNull = nulls.every((value) => value === null);
  // A normalizer never sees null, which `value?.trim()` made missing.
  const dropsNull = presence.mayBeMissing && !passesNull && nulls.every((value) => value == null);
  const dropping = `(value) => ${plain ? `(${NUMBER_AS_TEXT} (value ?? undefined))` : 'value ?? undefined'}`;
  return { make: dropsNull ? dropping : plain, normalize: chain ? `(text) => text${chain}` : undefined, passesNull };
}

function assertOnlyOnInput({ habits }: Setting, field: Field, { mark, isTwoWay }: Transform): void {
  const mayBeWritten = habits.sites.some(({ role }) => role === 'write') || habits.sites.length === 0;
  if (isTwoWay && (habits.isSerialized || (mayBeWritten && !hasRulesAmong(field.marks)))) {
    doubt(mark.node, 'a @Transform also runs on the way out: add toClassOnly if it need not');
  }
}

/** The class that the value was converted to before a transform read it. */
function conversionBefore({ mark, inputs, readsRaw }: Transform, shape: Shape): string | undefined {
  const readsConverted = inputs.some((input) => !readsRaw || !ts.isElementAccessExpression(input));
  if (!readsConverted) {
    return undefined;
  }
  if (shape.mayConvert) {
    doubt(mark.node, 'a @Transform gets its value both with and without enableImplicitConversion');
  }
  return shape.converts && CONSTRUCTORS[shape.converts];
}

/** Converts a field's `@Transform` and `@Type`. */
export function conversionOf(setting: Setting, field: Field, shape: Shape, presence: Presence): Conversion {
  const { reader, habits, notes } = setting;
  const transforms = marksNamed(field, 'Transform').map((mark) => transformOf(reader, mark));
  const plain = primitiveMaker(shape, presence.mayBeNull);
  const [transform, second] = transforms;
  if (!transform) {
    return { make: plain, passesNull: true };
  }
  const { node } = transform.mark;
  if (marksNamed(field, 'Expose').length && !transforms.every(ignoresMissing)) {
    doubt(node, '@Expose makes a @Transform run on a missing key');
  }
  const isRenamed = marksNamed(field, 'Expose').some(({ args }) => optionsIn(reader, args[0]).has('name'));
  if (isRenamed && transforms.some(({ readsRaw }) => readsRaw)) {
    doubt(node, 'a @Transform reads more than its value');
  }
  if (presence.isRequired && field.hasInitial && transforms.some(mayGiveUndefined)) {
    doubt(node, 'a @Transform may give undefined, which would let the initial value in');
  }
  if (transforms.some(({ isTwoWay }) => isTwoWay) && habits.sites.some(({ role }) => role === 'write')) {
    notes.push({ node: field.node, text: NOTES.oneWay });
  }
  const tidying = shape.kind === 'string' && !shape.isList ? tidyingOf(transforms, plain, presence) : undefined;
  // A transform that reads the value as it was sent does so to get round enableImplicitConversion.
  const dodges = habits.converts !== 'never' && transforms.some(({ readsRaw }) => readsRaw);
  if (tidying && hasRulesAmong(field.marks) && !dodges) {
    return tidying;
  }
  if (second) {
    doubt(second.mark.node, 'a field has several @Transform decorators');
  }
  assertOnlyOnInput(setting, field, transform);
  return {
    make: makerOf(reader, transform, shape.nested, conversionBefore(transform, shape)),
    passesNull: outcomesOf(transforms, null)[0] === null,
    mayKeepNull: mayKeepNull(transform),
    givesNull: givesNull(transform),
  };
}
