import type { Node, PropertyDeclaration } from 'typescript';
import { excludesAll } from '../fields/exposure';
import { marksNamed, type Setting } from '../fields/plan';
import { planField } from '../fields/plan-field';
import { type Declaration, editsFor } from '../fields/print';
import { doubt, type Note } from '../problems';
import { ts } from '../source/compiler';
import { type Edit, remove, replace } from '../source/edits';
import { outerNamesIn } from '../source/reader';
import { nodesIn } from '../source/syntax';
import { extendedBy, mappedCode } from './heritage';
import {
  declarationOf,
  type Fields,
  fieldsFrom,
  hasCondition,
  overlay,
  type Planned,
  replacesConditions,
} from './inherit';
import { hasRulesAmong, type Member, type Model } from './model';

/** A class as modelith will have it. */
export interface Converted {
  fields: Fields;
  notes: Note[];
  /** Its edits. The listed members get the long form of their decorators. */
  edits(long: Set<Node>): Edit[];
}

function hasInitial({ node, key }: Member, { node: owner }: Model): boolean {
  const assignments = owner.members
    .filter(ts.isConstructorDeclaration)
    .flatMap((each) => nodesIn(each, ts.isBinaryExpression));
  return (
    !!(node as PropertyDeclaration).initializer || assignments.some(({ left }) => left.getText() === `this.${key}`)
  );
}

/** Refuses a declaration that would copy code out of the file in which its names have a meaning. */
function assertLocal({ reader }: Setting, field: Planned, declaration: Declaration): void {
  const code = [declaration.type, ...declaration.rules, ...Object.values(declaration.options)].join();
  const words = new Set(code.match(/[\w$]+/g));
  const foreign = field.marks.filter(({ node }) => node.getSourceFile() !== field.node.getSourceFile());
  const names = foreign.flatMap(({ args }) => args.flatMap((argument) => outerNamesIn(reader, argument)));
  const own = new Set(nodesIn(field.node, ts.isIdentifier).map((name) => reader.declarationOf(name)));
  if (names.some((name) => words.has(name.getText()) && !own.has(reader.declarationOf(name)))) {
    doubt(field.node, 'a field that is declared again depends on code in the file of its parent');
  }
}

/** Refuses rules that would see another object than they did, since some of its fields are no longer set. */
function assertReadable({ reader, model }: Setting, fields: Fields): void {
  const declared = reader.checker.getTypeAtLocation(model.node);
  const isSame = (key: string): boolean => {
    const field = fields.get(key);
    const member = declared.getProperty(key);
    const isComputed = !!member && !!(member.flags & (ts.SymbolFlags.Accessor | ts.SymbolFlags.Method));
    if (isComputed) {
      return [...fields.keys()].every(
        (other) => other === key || isSame(other) || ts.isAccessor(fields.get(other)!.node),
      );
    }
    return !!field && field.plan.isLoaded && !field.lostInitial;
  };
  for (const { plan, node } of fields.values()) {
    const changed = (plan.reads === 'all' ? [...fields.keys()] : plan.reads).find((key) => !isSame(key));
    if (changed !== undefined) {
      doubt(node, 'a condition or custom rule reads a field that would no longer be set');
    }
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

/** Converts one class, given the fields of those that it extends. */
export function convertClass(setting: Setting, fieldsOf: (model: Model) => Fields): Converted {
  const { model, candidates } = setting;
  if (model.doubt) {
    throw model.doubt;
  }
  const stranger = model.marks.find(({ name, args }) => !['Expose', 'Exclude'].includes(name) || args.length);
  if (stranger) {
    doubt(stranger.node, `@${stranger.name} on a class has no counterpart in this form`);
  }
  const fields = fieldsFrom(model.base, fieldsOf);
  assertInheritable(setting, fields);
  const isSeenAsParent = (parent: Model): boolean =>
    parent.usage.isWritten || [...candidates].some(({ nested }) => nested.includes(parent));

  const declarations = model.members.map((member) => {
    const inherited = fields.get(member.key);
    const field = {
      ...member,
      marks: overlay(inherited?.marks ?? [], member.marks),
      hasInitial: hasInitial(member, model) || !!inherited?.hasInitial,
      isPartial: !!inherited?.isPartial && !hasCondition(member.marks),
    };
    // PartialType skips a field with no rules, unless it is Swagger's and knows the field from there.
    if (field.isPartial && !hasRulesAmong(inherited!.marks) && hasRulesAmong(member.marks)) {
      doubt(member.node, 'it adds rules to a field that PartialType may or may not have made optional');
    }
    const plan = planField(setting, field);
    const declaration = declarationOf(plan, inherited?.plan, member.node);
    const isRetyped = !!inherited?.plan.isLoaded && !!declaration.type;
    const hasNewConditions = !!inherited && (inherited.hasNewConditions || replacesConditions(inherited, member.marks));
    const planned = { ...field, plan, isRetyped, hasNewConditions, lostInitial: inherited?.lostInitial };
    assertLocal(setting, planned, declaration);
    const hidesMore = inherited && (declaration.flags.writeOnly || declaration.options.groups);
    if (hidesMore && model.base?.kind === 'class' && isSeenAsParent(model.base.model)) {
      doubt(member.node, 'it hides a field of its parent, and may be written as that parent');
    }
    fields.set(member.key, planned);
    return declaration;
  });
  assertReadable(setting, fields);
  if (!fields.size && model.usage.sources.size) {
    doubt(model.node, 'it is loaded, and has no fields');
  }

  const heritage = extendedBy(model.node)!;
  return {
    fields,
    notes: setting.notes,
    edits: (long) => [
      ...model.marks.map(({ node }) => remove(node)),
      ...(model.base && model.base.kind !== 'class' ? [replace(heritage, mappedCode(model.base, heritage))] : []),
      ...model.members.flatMap((member, index) => editsFor(member, declarations[index], long.has(member.node))),
    ],
  };
}
