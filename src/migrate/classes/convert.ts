import type { Node } from 'typescript';
import { excludesAll } from '../fields/exposure';
import type { Setting } from '../fields/plan';
import { planField } from '../fields/plan-field';
import { codeOf, type Declaration, editsFor, firstWordOf } from '../fields/print';
import { assertUngrouped } from '../habits/groups';
import { doubt, type Note } from '../problems';
import { bridge, call, MARK } from '../source/code';
import { ts } from '../source/compiler';
import { before, type Edit, remove, replace, startsLine } from '../source/edits';
import { outerNamesIn } from '../source/reader';
import { indentOf, nodesIn } from '../source/syntax';
import { earlierFieldsOf, hasInitial } from './earlier';
import { extendedBy, mappedCode } from './heritage';
import {
  declarationOf,
  declarersOf,
  type Fields,
  hasCondition,
  mappedFields,
  overlay,
  type Planned,
  replacesConditions,
} from './inherit';
import { hasRulesAmong, marksNamed, type Member, type Model, withAncestors } from './model';

/** Why a class stays that has no decorators of its own. */
export const ONLY_INHERITS = 'all its rules come from a class that stays';

/** A class as modelith will have it. */
export interface Converted {
  /** The fields that modelith will know, inherited ones too. */
  fields: Fields;
  /** modelith will know all its fields. Otherwise it still needs the two libraries, and says so to the bridge. */
  isWhole: boolean;
  notes: Note[];
  /** Its edits. The listed members get the long form of their decorators. */
  edits(long: Set<Node>): Edit[];
}

/** Gives a class as this run converts it, if it does. */
export type Conversions = (model: Model) => Converted | undefined;

/** What a class gets from what it extends. */
interface Heritage extends Pick<Converted, 'fields' | 'isWhole'> {
  /** Nest's mapped type becomes ours. */
  isSwapped: boolean;
}

/** Refuses a declaration that would copy code out of the file in which its names have a meaning. */
function assertLocal({ reader }: Setting, field: Planned, declaration: Declaration): void {
  const code = [codeOf(declaration.type), ...declaration.rules, ...Object.values(declaration.options)].join();
  // What is marked as an import is found in any file.
  const words = new Set(code.replace(MARK, '').match(/[\w$]+/g));
  const foreign = field.marks.filter(({ node }) => node.getSourceFile() !== field.node.getSourceFile());
  const names = foreign.flatMap(({ node }) => outerNamesIn(reader, node));
  const own = new Set(nodesIn(field.node, ts.isIdentifier).map((name) => reader.declarationOf(name)));
  if (names.some((name) => words.has(name.getText()) && !own.has(reader.declarationOf(name)))) {
    doubt(field.node, 'a field that is declared again depends on code in the file of its parent');
  }
}

function assertInheritable({ model }: Setting, inherited: Fields): void {
  const untouched = [...inherited.values()].filter(({ key }) => !model.members.some((member) => member.key === key));
  const differs = model.parents.some((parent) => excludesAll(parent) !== excludesAll(model));
  if (differs && untouched.some((field) => !marksNamed(field, 'Expose').length)) {
    doubt(model.node, '@Exclude on a class treats the fields that it shares with its parent differently');
  }
  // Two levels down, class-validator applies the rules of both levels above.
  if (untouched.some(({ isRetyped }) => isRetyped)) {
    doubt(model.node, 'it inherits two types for one field');
  }
  const hasOwnCondition = ({ key }: Planned): boolean =>
    model.members.some((member) => member.key === key && hasCondition(member.marks));
  if ([...inherited.values()].some((field) => field.hasNewConditions && !hasOwnCondition(field))) {
    doubt(model.node, 'it inherits different conditions for one field from two classes');
  }
}

/** Whether a class gives its subclasses nothing but methods. */
const isEmpty = (model: Model): boolean =>
  withAncestors(model).every(({ members, base, doubt }) => !members.length && !doubt && base?.kind !== 'opaque');

/** Whether one of Nest's mapped types does something that ours would not do here. */
function mustStay({ reader, keepsNull, hasModule }: Setting, { node }: { node: Node }): boolean {
  // Swagger documents ours only through the module. PartialType lets null into every field, and partialOf does not.
  const origins = nodesIn(node, ts.isCallExpression).map(({ expression }) => reader.originOf(expression));
  return origins.some(
    (origin) => (origin?.package === '@nestjs/swagger' && !hasModule) || (origin?.name === 'PartialType' && keepsNull),
  );
}

function heritageOf(setting: Setting, conversionOf: Conversions): Heritage {
  const { reader, model, isWhole } = setting;
  const { base } = model;
  function wholeOf(source: Model): Fields | undefined {
    if (source.isDone) {
      return isWhole(source) ? earlierFieldsOf(reader, source) : undefined;
    }
    const converted = conversionOf(source);
    return converted?.isWhole ? converted.fields : undefined;
  }
  if (!base || (base.kind === 'class' && isEmpty(base.model))) {
    return { fields: new Map(), isWhole: true, isSwapped: false };
  }
  if (base.kind === 'class') {
    const whole = wholeOf(base.model);
    return { fields: new Map(whole ?? conversionOf(base.model)?.fields), isWhole: !!whole, isSwapped: false };
  }
  const fields = base.kind === 'opaque' || mustStay(setting, base) ? undefined : mappedFields(base, wholeOf);
  return { fields: fields ?? new Map(), isWhole: !!fields, isSwapped: !!fields };
}

/** Whether a field comes with decorators that this run does not replace. Ours would take the place of some of them. */
function inheritsUnknown({ model }: Setting, { key }: Member, heritage: Heritage, conversionOf: Conversions): boolean {
  const isOpaque = withAncestors(model).some(({ base }) => base?.kind === 'opaque' && base.keys.includes(key));
  const isUnknown = (parent: Model): boolean => {
    const isMarked = parent.members.some((member) => member.key === key && member.marks.length);
    const isDeclared = conversionOf(parent)?.fields.has(key);
    return parent.isDone || (isDeclared ? !heritage.fields.has(key) : isMarked);
  };
  return isOpaque || declarersOf(model, key).some(isUnknown);
}

/** Plans a member, and adds it to the fields. It is undefined for one that stays as it is. */
function declare(setting: Setting, member: Member, fields: Fields): Declaration | undefined {
  const inherited = fields.get(member.key);
  const field = {
    ...member,
    marks: overlay(inherited?.marks ?? [], member.marks),
    hasInitial: hasInitial(member.node, member.key) || !!inherited?.hasInitial,
    isPartial: !!inherited?.isPartial && !hasCondition(member.marks),
  };
  // PartialType skips a field with no rules, unless it is Swagger's and knows the field from there.
  if (field.isPartial && !hasRulesAmong(inherited?.marks ?? []) && hasRulesAmong(member.marks)) {
    doubt(member.node, 'it adds rules to a field that PartialType may or may not have made optional');
  }
  const plan = planField(setting, field);
  if (!plan) {
    return inherited
      ? doubt(member.node, 'a field with no rule is declared in its parent, and cannot be here')
      : undefined;
  }
  const declaration = declarationOf(plan, inherited?.plan, member.node);
  const isRetyped = !!inherited && !inherited.plan.flags.readOnly && !!declaration.type;
  const hasNewConditions = !!inherited && (inherited.hasNewConditions || replacesConditions(inherited, member.marks));
  const planned = { ...field, plan, isRetyped, hasNewConditions };
  assertLocal(setting, planned, declaration);
  const { base } = setting.model;
  const hidesMore = inherited && (declaration.flags.writeOnly || declaration.options.groups);
  if (hidesMore && base?.kind === 'class') {
    doubt(member.node, 'it hides a field of its parent, and may be written as that parent');
  }
  fields.set(member.key, planned);
  return declaration;
}

/** Whether a constructor copies keys that the class need not declare, all of which class-transformer wrote. */
function copiesKeys(model: Model): boolean {
  const constructors = withAncestors(model).flatMap(({ node }) => node.members.filter(ts.isConstructorDeclaration));
  return constructors.some((each) => /assign\(this\b|\bthis( as \w+\))?\[/.test(each.getText()));
}

function markingOf({ node }: Model, keepsUndeclared: boolean): Edit {
  const anchor = firstWordOf(node);
  const mark = call(bridge('bridged'), keepsUndeclared ? "{ undeclared: 'keep' }" : undefined);
  const isFirst = !node.getSourceFile().text.slice(0, anchor.getStart()).trim();
  return before(anchor, `@${mark}${startsLine(anchor) || isFirst ? `\n${indentOf(anchor)}` : ' '}`);
}

/** Converts one class, by its own declaration and by what is known of the fields that it inherits. */
export function convertClass(setting: Setting, conversionOf: Conversions): Converted {
  const { reader, model, habits, notes } = setting;
  if (model.doubt) {
    throw model.doubt;
  }
  const stranger = model.marks.find(({ name, args }) => !['Expose', 'Exclude'].includes(name) || args.length);
  if (stranger) {
    doubt(stranger.node, `@${stranger.name} on a class has no counterpart in this form`);
  }
  // A class with no decorators is only declared because its relatives are models, whose undeclared fields get lost.
  const isModel = (each: Model): boolean => each.isDone || !!conversionOf(each);
  if (!model.isDecorated && !model.children.length && !withAncestors(model).some(isModel)) {
    doubt(model.node, ONLY_INHERITS);
  }
  assertUngrouped(reader, model, habits);
  const heritage = heritageOf(setting, conversionOf);
  const fields = new Map(heritage.fields);
  assertInheritable(setting, fields);

  const declarations = model.members.map((member) => {
    if (!inheritsUnknown(setting, member, heritage, conversionOf)) {
      return declare(setting, member, fields);
    }
    return member.marks.length
      ? doubt(member.node, 'a field is declared again over one that stays as it is')
      : undefined;
  });
  const isWhole = heritage.isWhole && declarations.every(Boolean);
  const hasNews = declarations.some(Boolean) || (heritage.isWhole && heritage.fields.size > 0);
  if (!hasNews) {
    const isInherited = !heritage.isWhole && !model.members.some(({ marks }) => marks.length);
    doubt(model.node, isInherited ? ONLY_INHERITS : 'none of its fields has a rule');
  }
  const written = extendedBy(model.node);
  const keepsUndeclared = !isWhole || (copiesKeys(model) && !excludesAll(model) && habits.isWritten);
  return {
    fields,
    isWhole,
    notes,
    edits: (long) => [
      markingOf(model, keepsUndeclared),
      // @Exclude stays on the class, since class-transformer would otherwise copy the keys that it does not declare.
      ...(excludesAll(model) ? [] : model.marks.map(({ node }) => remove(node))),
      ...(heritage.isSwapped && written && model.base ? [replace(written, mappedCode(model.base, written))] : []),
      ...model.members.flatMap((member, index) => {
        const declaration = declarations[index];
        return declaration ? editsFor(member, declaration, long.has(member.node)) : [];
      }),
    ],
  };
}
