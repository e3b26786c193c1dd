import { type Annotation, annotationOf, type Kind, modelOfType } from '../classes/annotations';
import type { Mark, Model } from '../classes/model';
import { doubt } from '../problems';
import { api, call } from '../source/code';
import { ts } from '../source/compiler';
import { optionsIn } from '../source/reader';
import { bare, nodesIn, resultOf } from '../source/syntax';
import type { Check } from './checks';
import { type Field, marksNamed, type Setting } from './plan';

const BUILT_INS: Record<string, Kind> = { String: 'string', Number: 'number', Boolean: 'boolean', Date: 'date' };

/** The type that takes anything. */
export const ANY = call(api('asAny'));

/** What a field holds. For a list, all but `isList` is said of its items. */
export interface Shape {
  isList: boolean;
  kind?: Kind;
  /** A `Type`. */
  code: string;
  nested?: Model;
  /** What class-transformer turned the raw value into. */
  converts?: Kind;
  /** The annotation says the same. */
  isAsAnnotated: boolean;
  /** Only a Date passed, and no text. */
  wantsInstance?: boolean;
}

interface Stated {
  kind?: Kind;
  nested?: Model;
  code?: string;
}

function classType({ candidates }: Setting, nested: Model | undefined, name: string, { node }: Mark): Stated {
  if (!nested || !candidates.has(nested)) {
    doubt(node, 'a field holds a class that has no decorators or is not of this project: declare it, or use asCustom');
  }
  // An import may be part of a cycle, and so not be defined yet.
  const isDefined = nested.node.getSourceFile() === node.getSourceFile() && nested.node.end <= node.pos;
  return { kind: 'object', nested, code: isDefined ? name : `() => ${name}` };
}

/** What `@Type` says. */
function statedBy(setting: Setting, mark: Mark): Stated {
  const { reader, models } = setting;
  if (optionsIn(reader, mark.args[1]).has('discriminator')) {
    doubt(mark.node, '@Type has a discriminator: write it as asUnion with a tag');
  }
  const thunk = mark.args[0] && bare(mark.args[0]);
  const result = thunk && ts.isArrowFunction(thunk) ? resultOf(thunk) : undefined;
  if (!result) {
    doubt(mark.node, 'the class of a @Type is only known at run time');
  }
  const name = bare(result).getText();
  const nested = models.get(reader.declarationOf(bare(result))!);
  if (!nested && (Object.hasOwn(BUILT_INS, name) || name === 'Object' || name === 'Array')) {
    return { kind: BUILT_INS[name] };
  }
  return classType(setting, nested, name, mark);
}

/** The class of a `@ValidateNested` field that has no `@Type`. */
function annotatedClass(setting: Setting, { node }: Field, annotation: Annotation | undefined, mark: Mark): Stated {
  const nested = annotation && modelOfType(setting.models, annotation.type);
  const name = nodesIn(node, ts.isIdentifier).find((each) => setting.reader.declarationOf(each) === nested?.node);
  return classType(setting, name && nested, name?.text ?? '', mark);
}

function oneKindOf(field: Field, kinds: (Kind | undefined)[]): Kind | undefined {
  const [kind, other] = new Set(kinds.filter(Boolean));
  return other ? doubt(field.node, `a field's decorators ask for both a ${kind} and a ${other}`) : kind;
}

function codeOfKind(kind: Kind | undefined): string {
  const builtIn = Object.keys(BUILT_INS).find((name) => BUILT_INS[name] === kind);
  const container = kind === 'list' ? `[${ANY}]` : call(api('asRecord'), ANY);
  return builtIn ?? (kind ? container : ANY);
}

function codeOfAnnotation(annotation: Annotation | undefined): string {
  const kinds = annotation?.kinds ?? [];
  if (kinds.length < 2) {
    return codeOfKind(kinds[0]);
  }
  const isScalar = kinds.every((kind) => kind !== 'list' && kind !== 'date');
  return isScalar ? call(api('asUnion'), `[${kinds.map(codeOfKind).join(', ')}]`) : ANY;
}

/** What `enableImplicitConversion` turns a field's raw value into. */
function implicitKindOf({ model, models, candidates }: Setting, field: Field, declared: Annotation): Kind | undefined {
  const { implicit } = model.usage;
  const [kind, other] = declared.kinds;
  const isAnnotated = ts.isPropertyDeclaration(field.node) && !!field.node.type;
  if (!implicit.has(true) || !isAnnotated) {
    return undefined;
  }
  if (candidates.has(modelOfType(models, declared.type)!) && !marksNamed(field, 'ValidateNested').length) {
    doubt(field.node, 'enableImplicitConversion builds a nested class that has no @Type');
  }
  if (other || !['number', 'boolean', 'date'].includes(kind)) {
    return undefined;
  }
  return implicit.has(false) && model.usage.sources.has('json')
    ? doubt(field.node, 'it is loaded both with and without enableImplicitConversion')
    : kind;
}

/** Settles a field's type. Its decorators come first, since they are what ran, and then its annotation. */
export function shapeOf(setting: Setting, field: Field, checks: Check[]): Shape {
  const { reader, model } = setting;
  const declared = annotationOf(reader, reader.checker.getTypeAtLocation(field.node));
  const [typeMark] = marksNamed(field, 'Type');
  const [nestedMark] = marksNamed(field, 'ValidateNested');
  if (declared.isCollection && (typeMark || checks.length || nestedMark)) {
    doubt(field.node, 'a field is a Map or a Set: write it with asMap or asSet');
  }
  const whole = oneKindOf(
    field,
    checks.map((check) => (check.each ? undefined : check.kind)),
  );
  const hasEach = checks.some((check) => check.each) || /\beach\b/.test(nestedMark?.args[0]?.getText() ?? '');
  const isList = whole ? whole === 'list' : declared.kinds.join() === 'list';
  if (hasEach && !isList && !whole && (declared.kinds.length !== 1 || declared.kinds.includes('list'))) {
    const isOneClass = modelOfType(setting.models, declared.type);
    if (!isOneClass) {
      doubt(field.node, 'a field with { each: true } may hold a list or one value');
    }
  }
  const annotation = isList ? declared.item : declared;
  let stated = typeMark ? statedBy(setting, typeMark) : {};
  if (nestedMark && !stated.nested) {
    stated = annotatedClass(setting, field, annotation, nestedMark);
  }
  const converts = typeMark ? stated.kind : implicitKindOf(setting, field, declared);
  const ruled = checks.map((check) => (check.each || !isList ? check.kind : undefined));
  const isTransformed = marksNamed(field, 'Transform').length > 0 && !stated.nested;
  const asked = oneKindOf(field, isTransformed ? ruled : [...ruled, stated.kind, converts]);
  if (isList && !typeMark && model.usage.implicit.has(true) && ruled.includes('object')) {
    doubt(field.node, 'enableImplicitConversion turns the objects of a list with no @Type into arrays');
  }
  const annotated = annotation?.kinds.length === 1 ? annotation.kinds[0] : undefined;
  const kind = asked ?? annotated;
  const isAsAnnotated = kind === annotated;
  if (model.usage.isWritten && annotated && !isAsAnnotated) {
    doubt(field.node, `a field is annotated as a ${annotated} and checked as a ${kind}, so it could not be written`);
  }
  const { sources } = model.usage;
  const getsText = !sources.size || sources.has('json') || sources.has('text');
  const wantsInstance = asked === 'date' && converts !== 'date' && getsText;
  const code = stated.code ?? (asked ? codeOfKind(asked) : codeOfAnnotation(annotation));
  return {
    isList,
    kind,
    code: wantsInstance ? ANY : code,
    nested: stated.nested,
    converts,
    isAsAnnotated,
    wantsInstance,
  };
}
