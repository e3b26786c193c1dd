// What each validation rule tells the run time about its field. A test holds this against the rules themselves.
import ts from 'typescript';
import { type Described, describeType, hasNull, type LeafKind, membersOf, unionOf, withoutNull } from '../../printer';
import { mayBeModel } from '../project/classes';
import { callOf, type KnownCall, valueOf } from '../project/origins';
import type { Project } from '../project/project';
import { resultOf } from '../project/syntax';
import { refine, UNKNOWN, UNSEEN, valuesOf } from './compare';
import { typeOfValue } from './reflection';
import { statedTypeOf } from './stated-type';

/** Yes, no, or undefined where it cannot be told. */
export type Maybe = boolean | undefined;

/** What a rule tells about its field. */
export interface RuleFacts {
  /** The type that it gives to a field that has none. */
  implies: Described;
  /** The only values that it lets through, as `valid.oneOf` lists them. */
  allows?: Described;
  optional: Maybe;
  nullable: Maybe;
  /** It refuses null, or that and a missing value, whatever else allows them. */
  refuses?: 'null' | 'both';
  /** It runs the user's code, which may check anything. */
  isCustom?: boolean;
}

const NOTHING: RuleFacts = { implies: UNKNOWN, optional: false, nullable: false };
const CUSTOM: RuleFacts = { ...NOTHING, isCustom: true };
const CHECKING: RuleFacts = { ...CUSTOM, implies: UNSEEN };
const UNREADABLE: RuleFacts = { ...CHECKING, optional: undefined, nullable: undefined };

const implying = (kind: LeafKind): RuleFacts => ({ ...NOTHING, implies: { kind } });

const FIXED_FACTS: [names: string, facts: RuleFacts][] = [
  ['string stringLength pattern stringRegMatch uuid stringUuid email url format notBlank', implying('string')],
  ['number integer', implying('number')],
  ['bigint', implying('bigint')],
  ['boolean', implying('boolean')],
  ['date', implying('date')],
  ['arrayCount arrayDeepStrictUnique', { ...NOTHING, implies: { kind: 'array', item: UNKNOWN } }],
  ['length unique', NOTHING],
  ['required', { ...NOTHING, refuses: 'null' }],
  ['defined', { ...NOTHING, refuses: 'both' }],
  ['check checkAsync async lambda filterFn not', CUSTOM],
  ['arrayTuple objHasKeys objProps never strictDeepEqual scalar symbol func', CHECKING],
  ['isNull', { ...CHECKING, nullable: true }],
  ['isUndefined', { ...CHECKING, optional: true }],
  ['empty', { ...CUSTOM, optional: undefined, nullable: undefined }],
];

const FIXED = new Map(
  FIXED_FACTS.flatMap(([names, facts]) => names.split(' ').map((name) => [`valid.${name}`, facts])),
);

/** Whether any is so. */
export function some(answers: Maybe[]): Maybe {
  if (answers.includes(true)) {
    return true;
  }
  return answers.includes(undefined) ? undefined : false;
}

function every(answers: Maybe[]): Maybe {
  if (answers.includes(false)) {
    return false;
  }
  return answers.includes(undefined) ? undefined : true;
}

function ofChoices(project: Project, type: ts.Type | undefined): RuleFacts {
  const listed = type ? describeType(project, type) : UNSEEN;
  const choices = withoutNull(listed);
  const allows = membersOf(choices).every(valuesOf) ? choices : UNSEEN;
  return { ...NOTHING, implies: allows, allows, nullable: project.keepsNull ? hasNull(listed) : undefined };
}

function ofItems({ implies, allows, nullable, isCustom }: RuleFacts): RuleFacts {
  const listOf = (item: Described): Described => {
    const hasNulls = nullable && item !== UNKNOWN;
    return { kind: 'array', item: hasNulls ? unionOf([item, { kind: 'null' }]) : item };
  };
  return { ...NOTHING, implies: listOf(implies), allows: allows && listOf(allows), isCustom };
}

const ofAll = (members: RuleFacts[]): RuleFacts => ({
  implies: members.map(({ implies }) => implies).reduce(refine, UNKNOWN),
  allows: members.find(({ allows }) => allows)?.allows,
  optional: every(members.map(({ optional }) => optional)),
  nullable: every(members.map(({ nullable }) => nullable)),
  isCustom: members.some(({ isCustom }) => isCustom),
});

const ofAny = (members: RuleFacts[]): RuleFacts => ({
  implies: members.some(({ implies }) => implies === UNKNOWN) ? UNKNOWN : UNSEEN,
  allows: members.every(({ allows, nullable, optional }) => allows || nullable || optional) ? UNSEEN : undefined,
  optional: some(members.map(({ optional }) => optional)),
  nullable: some(members.map(({ nullable }) => nullable)),
  isCustom: true,
});

function ofInstance(project: Project, node: ts.Expression | undefined): RuleFacts {
  const type = node ? statedTypeOf(project, node).type : UNSEEN;
  const isLoaded = type.kind === 'date' || (type.kind === 'class' && mayBeModel(project, type.of));
  return isLoaded ? { ...NOTHING, implies: type } : CHECKING;
}

/** class-validator's conditions let a value be missing or null. A project's own decorator may hold one. */
function ofClassValidator(project: Project, decorators: readonly ts.Expression[]): RuleFacts {
  const names = decorators.map((each) => callOf(project, each)?.name ?? 'classValidator.ValidateIf');
  const isConditional = names.includes('classValidator.ValidateIf') ? undefined : false;
  const mayBeAbsent = names.includes('classValidator.IsOptional') || isConditional;
  return { ...CUSTOM, optional: mayBeAbsent, nullable: mayBeAbsent };
}

function ofCall(project: Project, { name, args }: KnownCall, depth: number): RuleFacts {
  const [first, second] = args;
  const inner = (node: ts.Expression | undefined): RuleFacts[] =>
    node ? rulesIn(project, node, depth + 1) : [NOTHING];
  const typeOfFirst = (): ts.Type | undefined => first && project.checker.getTypeAtLocation(first);
  switch (name) {
    case 'valid.min':
    case 'valid.max':
    case 'valid.multipleOf':
      return { ...NOTHING, implies: first && !resultOf(first) ? typeOfValue(project, first) : UNKNOWN };
    case 'valid.oneOf':
      return ofChoices(project, typeOfFirst()?.getNumberIndexType());
    case 'valid.strictEqual':
      return ofChoices(project, typeOfFirst());
    case 'valid.objInstance':
      return ofInstance(project, first);
    case 'valid.objValidModel':
      return first ? ofInstance(project, first) : CUSTOM;
    case 'valid.arrayOf':
      return ofItems(inner(first)[0]);
    case 'valid.and':
      return ofAll(inner(first));
    case 'valid.or':
      return ofAny(inner(first));
    case 'valid.maybe':
      return { ...inner(first)[0], optional: true, nullable: true, refuses: undefined };
    case 'valid.message':
      return { ...inner(first)[0], optional: false, nullable: false };
    case 'valid.when':
      return { ...NOTHING, implies: ofAll(inner(second).filter(({ allows }) => !allows)).implies, isCustom: true };
    case 'fromClassValidator':
      return ofClassValidator(project, args);
    case 'formats.latitude':
    case 'formats.longitude':
      return implying('number');
    default:
      return name.startsWith('formats.') ? implying('string') : (FIXED.get(name) ?? UNREADABLE);
  }
}

// Constants that refer to each other would be followed for ever.
const DEEPEST = 8;

/** Reads a rule, or each of a list. */
export function rulesIn(project: Project, expression: ts.Expression, depth = 0): RuleFacts[] {
  const node = valueOf(project, expression);
  if (depth > DEEPEST) {
    return [UNREADABLE];
  }
  if (ts.isArrayLiteralExpression(node) && node.elements.length) {
    return node.elements.flatMap((each) =>
      rulesIn(project, ts.isSpreadElement(each) ? each.expression : each, depth + 1),
    );
  }
  const call = callOf(project, node);
  if (call) {
    return [ofCall(project, call, depth)];
  }
  // A function that is written out is the user's own. Any other may be a built-in rule that is hidden from view.
  const declaration = project.checker.getTypeAtLocation(node).getSymbol()?.valueDeclaration;
  if (declaration && ts.isFunctionLike(declaration)) {
    return [CUSTOM];
  }
  return [/^(null|undefined|\[\s*\])$/.test(node.getText()) ? NOTHING : UNREADABLE];
}
