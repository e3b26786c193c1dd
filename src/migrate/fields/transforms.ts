import type { CallExpression, FunctionLikeDeclaration, Node } from 'typescript';
import type { Kind } from '../classes/annotations';
import { hasRulesAmong, type Mark, type Model } from '../classes/model';
import { doubt } from '../problems';
import { api, imported } from '../source/code';
import { ts } from '../source/compiler';
import { type Edit, replace, rewritten } from '../source/edits';
import { allowOnly, flagIn, optionsIn, type Reader } from '../source/reader';
import { bare, dedented, hasModifier, isNull, isUndefined, nodesIn, referencesIn, wrapped } from '../source/syntax';
import { keyReadFrom, usesOfParameter } from './conditions';
import { evaluate, Tidied, UNKNOWN } from './evaluate';
import { type Field, marksNamed, type Setting } from './plan';
import type { Shape } from './shape';

/** What happens to a value on its way in. */
export interface Conversion {
  make?: string;
  normalize?: string;
  /** Null stays null. Otherwise the maker has to see it. */
  passesNull: boolean;
  /** The maker may hand null back, and whether it does cannot be told. */
  mayKeepNull?: boolean;
}

/** What a field's rules say of a missing value and of null. */
export interface Presence {
  /** They refuse a missing value, at least while their conditions hold. */
  isRequired: boolean;
  mayBeMissing: boolean;
  mayBeNull: boolean;
}

interface Transform {
  mark: Mark;
  body: FunctionLikeDeclaration;
  /** The places where it reads the value. */
  inputs: Node[];
  /** What it calls the value. */
  name: string;
  isTwoWay: boolean;
}

function transformOf(reader: Reader, mark: Mark): Transform {
  const options = optionsIn(reader, mark.args[1]);
  allowOnly(options, ['toClassOnly', 'toPlainOnly']);
  const [toClass, toPlain] = ['toClassOnly', 'toPlainOnly'].map((name) => flagIn(reader, options, name));
  if (toPlain) {
    doubt(mark.node, 'a @Transform changes the value on the way out: write it as a getter, or with asCustom');
  }
  const body = reader.functionOf(mark.args[0]);
  if (!body || hasModifier(body, ts.SyntaxKind.AsyncKeyword)) {
    doubt(mark.node, 'the function of a @Transform is async, or is only known at run time');
  }
  const [parameter] = body.parameters;
  const transform = { mark, body, isTwoWay: !toClass };
  if (parameter && ts.isObjectBindingPattern(parameter.name)) {
    const [only, other] = parameter.name.elements;
    const readsValue = only && !other && !only.initializer && (only.propertyName ?? only.name).getText() === 'value';
    if (readsValue && ts.isIdentifier(only.name) && !only.dotDotDotToken) {
      const inputs = referencesIn(body.body!).filter((name) => reader.declarationOf(name) === only);
      return { ...transform, inputs, name: only.name.text };
    }
  } else {
    const uses = usesOfParameter(reader, parameter);
    const isShadowed = referencesIn(body.body!).some((name) => name.text === 'value' && !uses.includes(name));
    if (uses.every((use) => keyReadFrom(reader, use) === 'value')) {
      return { ...transform, inputs: uses.map((use) => use.parent), name: isShadowed ? 'rawValue' : 'value' };
    }
  }
  return doubt(mark.node, 'a @Transform reads more than its value');
}

function isResult(node: Node): boolean {
  const outer = wrapped(node);
  const { parent } = outer;
  return ts.isConditionalExpression(parent)
    ? parent.condition !== outer && isResult(parent)
    : ts.isReturnStatement(parent) || ts.isArrowFunction(parent);
}

/** The calls in a `@Transform` that only turn its result into an instance, which the field's type will do. */
export function instantiationsIn(reader: Reader, code: Node): CallExpression[] {
  return nodesIn(code, ts.isCallExpression).filter((call) => {
    const origin = reader.originOf(call.expression);
    const isInstantiation = origin?.package === 'class-transformer' && /^plainTo(Instance|Class)$/.test(origin.name);
    return isInstantiation && call.arguments.length === 2 && isResult(call);
  });
}

/** Statements that convert `raw` as `@Type` did, which took a list item by item. */
const conversionCode = (name: string, convert: string): string =>
  `const typed = (item: any) => (item === null ? item : ${convert}(item));\n` +
  `  const ${name} = Array.isArray(raw) ? raw.map(typed) : typed(raw);`;

/** The transform as a function of the value. `first` is the conversion that `@Type` made before it. */
function makerOf(reader: Reader, transform: Transform, nested: Model | undefined, first?: string): string {
  const { mark, body, inputs, name } = transform;
  const isInline = bare(mark.args[0]) === body;
  const calls = isInline ? instantiationsIn(reader, body) : [];
  if (calls.some((call) => reader.declarationOf(call.arguments[0]) !== nested?.node) || (nested && !calls.length)) {
    doubt(mark.node, 'a @Transform gets or makes an instance of a class');
  }
  const prelude = first && conversionCode(name, first);
  const edits: Edit[] = inputs.map((input) => replace(input, name));
  for (const call of calls) {
    const [, data] = call.arguments;
    edits.push({ ...replace(call, ''), end: data.getStart() }, { ...replace(call, ''), start: data.end });
  }
  const params = imported('class-transformer', 'type TransformFnParams');
  const argument = `{ ${name === 'value' ? name : `value: ${name}`} } as ${params}`;
  const inner = isInline
    ? dedented(rewritten(body.body!, edits), body)
    : `${mark.args[0].getText()}(${body.parameters.length ? argument : ''})`;
  if (!prelude) {
    return `(${inputs.length || !isInline ? name : ''}) => ${inner}`;
  }
  const isBlock = isInline && ts.isBlock(body.body!);
  return isBlock ? `(raw) => {\n  ${prelude}${inner.slice(1)}` : `(raw) => {\n  ${prelude}\n  return ${inner};\n}`;
}

const NUMBER_AS_TEXT = "typeof value === 'number' ? String(value) :";

const CONSTRUCTORS: Partial<Record<Kind, string>> = {
  string: 'String',
  number: 'Number',
  boolean: 'Boolean',
  date: 'new Date',
};

/** The maker for `@Type(() => Number)` and its kin. Ours would read null as a value, or wrap one value in a list. */
function primitiveMaker({ converts, isList }: Shape, mayBeNull: boolean): string | undefined {
  const boolean = `${api('make')}.boolean()`;
  const makers: Partial<Record<Kind, string>> = {
    number: `${api('make')}.float()`,
    // A nullable field keeps null from its maker.
    boolean: mayBeNull && !isList ? boolean : `(value) => (value === null ? value : ${boolean}(value))`,
    string: `(value) => (${NUMBER_AS_TEXT} value)`,
  };
  const maker = converts && makers[converts];
  return maker && isList ? `(list) => (Array.isArray(list) ? list.map(${maker}) : list)` : maker;
}

function mayGiveUndefined({ body }: Transform): boolean {
  const code = body.body!;
  const endsInReturn =
    !ts.isBlock(code) || (code.statements.length > 0 && ts.isReturnStatement(code.statements.at(-1)!));
  const isEmpty = (node: Node): node is Node =>
    isUndefined(node) || ts.isOptionalChain(node) || (ts.isReturnStatement(node) && !node.expression);
  return !endsInReturn || nodesIn(code, isEmpty).length > 0;
}

function mayKeepNull({ body, inputs }: Transform): boolean {
  const nulls = nodesIn(body.body!, (node): node is Node => isNull(node));
  return evaluate(body.body!, inputs, null) === UNKNOWN && [...inputs, ...nulls].some(isResult);
}

/** Converts a field's `@Transform` and `@Type`. */
export function conversionOf({ reader, model }: Setting, field: Field, shape: Shape, presence: Presence): Conversion {
  const { isRequired, mayBeMissing, mayBeNull } = presence;
  const transforms = marksNamed(field, 'Transform').map((mark) => transformOf(reader, mark));
  const { sources, isSerialized } = model.usage;
  const isTypedAlready = sources.size > 0 && !sources.has('json');
  const plain = isTypedAlready ? undefined : primitiveMaker(shape, mayBeNull);
  const [transform, second] = transforms;
  if (!transform) {
    return { make: plain, passesNull: true };
  }
  const { node } = transform.mark;
  const outcomes = (input: Tidied | null | undefined): unknown[] =>
    transforms.map(({ body, inputs }) => evaluate(body.body!, inputs, input));
  const passesNull = outcomes(null).every((value) => value === null);
  if (marksNamed(field, 'Expose').length && !outcomes(undefined).every((value) => value === undefined)) {
    doubt(node, '@Expose makes a @Transform run on a missing key');
  }
  if (isRequired && field.hasInitial && transforms.some(mayGiveUndefined)) {
    doubt(node, 'a @Transform may give undefined, which would let the initial value in');
  }
  const tidied = outcomes(new Tidied());
  if (shape.kind === 'string' && !shape.isList && tidied.every((value) => value instanceof Tidied)) {
    const chains = tidied.map(({ calls }) => calls.map((name) => `.${name}()`).join(''));
    const chain = chains.filter((each, index) => each !== chains[index - 1]).join('');
    // A normalizer never sees null, which `value?.trim()` made missing.
    const dropsNull = mayBeMissing && !passesNull && outcomes(null).every((value) => value == null);
    const dropping = `(value) => ${plain ? `(${NUMBER_AS_TEXT} (value ?? undefined))` : 'value ?? undefined'}`;
    return { make: dropsNull ? dropping : plain, normalize: `(text) => text${chain}`, passesNull };
  }
  if (second) {
    doubt(second.mark.node, 'a field has several @Transform decorators');
  }
  if (transform.isTwoWay && (isSerialized || !hasRulesAmong(field.marks))) {
    doubt(node, 'a @Transform also runs on the way out: add toClassOnly if it need not');
  }
  const first = shape.converts && CONSTRUCTORS[shape.converts];
  if (first && shape.isList) {
    doubt(node, 'a @Transform gets a list that @Type has converted');
  }
  return { make: makerOf(reader, transform, shape.nested, first), passesNull, mayKeepNull: mayKeepNull(transform) };
}
