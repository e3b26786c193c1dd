import type { Expression } from 'typescript';
import { type Annotation, annotationOf, type Kind, modelOfType } from '../classes/annotations';
import { declarersOf } from '../classes/inherit';
import { hasRulesAmong, type Mark, marksNamed, type Member, type Model, withAncestors } from '../classes/model';
import { doubt } from '../problems';
import { bridge } from '../source/code';
import { ts } from '../source/compiler';
import { optionsIn } from '../source/reader';
import { bare, nodesIn, resultOf } from '../source/syntax';
import type { Check } from './checks';
import type { Field, FieldType, Setting } from './plan';

const BUILT_INS: Record<string, Kind> = { String: 'string', Number: 'number', Boolean: 'boolean', Date: 'date' };

/** The type that takes anything. */
export const ANY: FieldType = { kind: 'any' };

/** What a field holds. For a list, all but `isList` is said of its items. */
export interface Shape {
  isList: boolean;
  kind?: Kind;
  type: FieldType;
  nested?: Model;
  /** What class-transformer turned the raw value into. */
  converts?: Kind;
  /** It was `@Type` that did so, and not `enableImplicitConversion`, which the bridge still obeys. */
  isStated: boolean;
  /** `enableImplicitConversion` turned it in some places, and not in others. */
  mayConvert: boolean;
  /** Only the annotation says what it holds, and no rule did. */
  isAssumed: boolean;
  /** The annotation says the same. */
  isAsAnnotated: boolean;
}

interface Stated {
  kind?: Kind;
  nested?: Model;
  type?: FieldType;
}

/** Whether a class has a rule of its own, or one that it inherits and that no mapped type leaves out. */
function hasRules(model: Model): boolean {
  const reaches = (owner: Model, { key }: Member): boolean =>
    owner === model || declarersOf(model, key).includes(owner);
  return withAncestors(model).some((owner) =>
    owner.members.some((member) => (owner.isDone || hasRulesAmong(member.marks)) && reaches(owner, member)),
  );
}

function classType(setting: Setting, field: Field, name: Expression, { node }: Mark): Stated {
  const { reader, models, isWhole } = setting;
  const declaration = reader.declarationOf(name);
  const nested = declaration && models.get(declaration);
  // A library's class such as RegExp or ObjectId is no bag of fields, and a parameter is whatever a factory is given.
  if (!declaration || !(nested || ts.isParameter(declaration))) {
    doubt(node, 'a field holds a class that is not of this project: declare it with asCustom');
  }
  if (nested && !isWhole(nested) && hasRulesAmong(field.marks) && !hasRules(nested)) {
    doubt(node, 'a field holds a class that has no rules');
  }
  // An import may be part of a cycle, and so not be defined yet.
  const isHere = declaration.getSourceFile() === node.getSourceFile() && declaration.end <= node.pos;
  const wrapper = nested && isWhole(nested) ? undefined : bridge('asValidated');
  return { kind: 'object', nested, type: { kind: 'class', of: { code: name.getText(), isDefined: isHere, wrapper } } };
}

/** What `@Type` says. */
function statedBy(setting: Setting, field: Field, mark: Mark): Stated {
  const { reader, models } = setting;
  if (optionsIn(reader, mark.args[1]).has('discriminator')) {
    doubt(mark.node, '@Type has a discriminator: write it as asUnion with a tag');
  }
  const thunk = mark.args[0] && bare(mark.args[0]);
  const result = thunk && ts.isArrowFunction(thunk) ? resultOf(thunk) : undefined;
  if (!result || !(ts.isIdentifier(bare(result)) || ts.isPropertyAccessExpression(bare(result)))) {
    doubt(mark.node, 'the class of a @Type is only known at run time');
  }
  const name = bare(result).getText();
  const isBuiltIn = Object.hasOwn(BUILT_INS, name) || name === 'Object' || name === 'Array';
  if (isBuiltIn && !models.has(reader.declarationOf(bare(result))!)) {
    return { kind: BUILT_INS[name] };
  }
  return classType(setting, field, bare(result), mark);
}

/** The class of a `@ValidateNested` field that has no `@Type`. */
function annotatedClass(setting: Setting, field: Field, annotation: Annotation | undefined, mark: Mark): Stated {
  const nested = annotation && modelOfType(setting.models, annotation.type);
  const name = nodesIn(field.node, ts.isIdentifier).find((each) => setting.reader.declarationOf(each) === nested?.node);
  if (!nested || !name) {
    doubt(mark.node, '@ValidateNested has no @Type, and the annotation is no class');
  }
  return classType(setting, field, name, mark);
}

function oneKindOf(field: Field, kinds: (Kind | undefined)[]): Kind | undefined {
  const [kind, other] = new Set(kinds.filter(Boolean));
  return other ? doubt(field.node, "a field's decorators ask for two types") : kind;
}

function typeOfKind(kind: Kind | undefined): FieldType {
  if (kind === 'list' || kind === 'object') {
    return { kind: kind === 'list' ? 'array' : 'record', item: ANY };
  }
  return kind ? { kind } : ANY;
}

/** What `enableImplicitConversion` may turn a field's raw value into. */
function implicitKindOf({ habits, models, related }: Setting, field: Field, declared: Annotation): Kind | undefined {
  const [kind, other] = declared.kinds;
  if (habits.converts === 'never' || !ts.isPropertyDeclaration(field.node) || !field.node.type) {
    return undefined;
  }
  const held = modelOfType(models, declared.type);
  const isBuilt = held && related.has(held) && !marksNamed(field, 'ValidateNested').length;
  if (isBuilt && habits.converts === 'always') {
    doubt(field.node, 'enableImplicitConversion builds a nested class that has no @Type');
  }
  // The compiler reflects `number | null` as Object, which converts nothing.
  const isReflected = !other && (!declared.hasNull || !/\bnull\b/.test(field.node.type.getText()));
  return isReflected && ['number', 'boolean', 'date'].includes(kind) ? kind : undefined;
}

/** Whether a field holds a list. `{ each: true }` alone does not say so, since it lets one value pass too. */
export function holdsList({ reader }: Setting, field: Field, checks: Check[]): boolean {
  const kinds = checks.map((check) => (check.each ? undefined : check.kind));
  const whole = oneKindOf(field, kinds);
  const isShaped = ['ValidateNested', 'Type'].some((name) => marksNamed(field, name).length);
  const declared = annotationOf(reader, reader.checker.getTypeAtLocation(field.node));
  const isOpen = !!(declared.type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown));
  if (!whole && isShaped && (isOpen || (declared.mayBeList && !declared.item))) {
    doubt(field.node, 'a field with @Type may hold a list or one value');
  }
  return whole ? whole === 'list' : isShaped && declared.kinds.join() === 'list';
}

/**
 * Settles a field's type. Its decorators decide, since they are what ran. Its annotation only counts where it says text:
 * a number or a list that nothing checked may have arrived from a query as text.
 */
export function shapeOf(setting: Setting, field: Field, checks: Check[]): Shape {
  const { reader, habits } = setting;
  const declared = annotationOf(reader, reader.checker.getTypeAtLocation(field.node));
  const [typeMark] = marksNamed(field, 'Type');
  const [nestedMark] = marksNamed(field, 'ValidateNested');
  if (declared.isCollection && (typeMark || checks.length || nestedMark)) {
    doubt(field.node, 'a field is a Map or a Set: write it with asMap or asSet');
  }
  const isList = holdsList(setting, field, checks);
  const annotation = isList ? declared.item : declared;
  let stated = typeMark ? statedBy(setting, field, typeMark) : {};
  if (nestedMark && stated.kind !== 'object') {
    stated = annotatedClass(setting, field, annotation, nestedMark);
  }
  if (stated.type && !isList && declared.type.getStringIndexType() && !modelOfType(setting.models, declared.type)) {
    doubt(field.node, 'a field with @Type is annotated as a record: write it with asRecord');
  }
  const ruled = checks.map((check) => (check.each || !isList ? check.kind : undefined));
  const isTransformed = marksNamed(field, 'Transform').length > 0 && !stated.type;
  const asked = oneKindOf(field, isTransformed ? ruled : [...ruled, stated.kind]);
  const implicit = typeMark || isList ? undefined : implicitKindOf(setting, field, declared);
  if (isList && !typeMark && !nestedMark && habits.converts !== 'never' && ruled.includes('object')) {
    doubt(field.node, 'enableImplicitConversion turns the objects of a list with no @Type into arrays');
  }
  const annotated = annotation?.kinds.length === 1 ? annotation.kinds[0] : undefined;
  const isText = annotated === 'string' && checks.some(({ mark }) => !/\beach\b/.test(mark.code) || isList);
  const kind = asked ?? (isText ? 'string' : undefined);
  return {
    isList,
    kind,
    type: stated.type ?? typeOfKind(kind),
    nested: stated.nested,
    converts: typeMark ? stated.kind : implicit,
    isStated: !!typeMark,
    mayConvert: !!implicit && habits.converts === 'sometimes',
    isAssumed: !asked,
    isAsAnnotated: kind === annotated,
  };
}
