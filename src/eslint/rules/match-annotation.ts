import ts from 'typescript';
import { type Described, membersOf, partsOf, unionOf } from '../../printer';
import { callOf } from '../project/origins';
import type { Project } from '../project/project';
import { typeNodeOf } from '../read/annotation';
import { covers, fits, hasUnknown, UNSEEN, valuesOf } from '../read/compare';
import type { Flag } from '../read/decorators';
import { type Field, fieldsOf } from '../read/field';
import { annotate } from '../write/annotate';
import { type Edit, insert, removeDecorator, replace } from '../write/edits';
import { stateType } from '../write/state-type';
import { typeScriptFor } from '../write/typescript';
import type { Change } from '../write/writer';
import { createRule, type Problem } from './create-rule';

const MESSAGES = {
  otherType: '{{name}} is annotated as {{annotated}}, but its declaration loads {{loaded}}. Change one of them.',
  missing: '{{name}} may be left out of the input, but its annotation has no ?. Change one of them.',
  null: '{{name}} may be loaded as null, but its annotation has no | null. Change one of them.',
  changeDeclaration: 'Declare it as {{annotated}}.',
  changeAnnotation: 'Annotate it as {{loaded}}.',
  addQuestionMark: 'Add ? to the annotation.',
  addNull: 'Add | null to the annotation.',
  removeDecorator: 'Remove {{decorator}}.',
};

type Found = Problem<keyof typeof MESSAGES>;

const changeOf = (edit: Edit | undefined): Change | undefined => edit && { edits: [edit], needs: [] };

/** A type with its literals and enums as the strings or numbers that they are. */
function widened(type: Described): Described {
  const widen = (member: Described): Described[] =>
    valuesOf(member)?.map((value) => ({ kind: typeof value }) as Described) ?? [
      'item' in member ? { ...member, item: widened(member.item) } : member,
    ];
  return unionOf(membersOf(type).flatMap(widen));
}

function statesAnother(project: Project, { type, choices, declaration, annotation }: Field): boolean {
  const { stated, rules } = declaration;
  if (hasUnknown(type) || !(stated || choices)) {
    return false;
  }
  if (choices) {
    const isListed = !partsOf(choices).includes(UNSEEN);
    return isListed ? !fits(project, choices, annotation.type) : !fits(project, type, widened(annotation.type));
  }
  // The rules of a field that takes anything do all its checking, and the user's own may narrow any type.
  if (rules.length && partsOf(type).some(({ kind }) => kind === 'any')) {
    return false;
  }
  if (rules.some(({ isCustom }) => isCustom)) {
    return !fits(project, type, widened(annotation.type));
  }
  return !fits(project, type, annotation.type) || !covers(project, type, annotation.type);
}

function typeProblem(project: Project, field: Field): Found {
  const loaded = field.choices && field.choices !== UNSEEN ? field.choices : field.type;
  return {
    node: field.node.name,
    messageId: 'otherType',
    data: { name: field.name, annotated: field.annotation.text(), loaded: typeScriptFor(project, loaded) },
    suggestions: {
      changeDeclaration: field.choices ? undefined : stateType(project, field),
      changeAnnotation: annotate(project, field, loaded),
    },
  };
}

/** Takes away an `@optional()` or a `@nullable()`, unless the field would then be declared no longer. */
function removal(project: Project, { own }: Field, flag: Flag | undefined): Edit | undefined {
  const decorator = own.decorators.find(({ expression }) => expression === flag?.node);
  const isOnlyThat = decorator && /^(optional|nullable)$/.test(callOf(project, decorator.expression)?.name ?? '');
  return isOnlyThat && own.decorators.length > 1 ? removeDecorator(decorator) : undefined;
}

function missingProblem(project: Project, field: Field): Found {
  const { node, name, own } = field;
  const { exclamationToken } = node as ts.PropertyDeclaration;
  const addition = exclamationToken ? replace(exclamationToken, '?') : insert(node.name.end, '?');
  return {
    node: node.name,
    messageId: 'missing',
    data: { name, decorator: '@optional()' },
    suggestions: {
      addQuestionMark: ts.isAutoAccessorPropertyDeclaration(node) ? undefined : changeOf(addition),
      removeDecorator: changeOf(removal(project, field, own.optional)),
    },
  };
}

function nullProblem(project: Project, field: Field): Found {
  const written = typeNodeOf(field.node);
  return {
    node: field.node.name,
    messageId: 'null',
    data: { name: field.name, decorator: '@nullable()' },
    suggestions: {
      addNull: changeOf(written && insert(written.end, ' | null')),
      removeDecorator: changeOf(removal(project, field, field.own.nullable)),
    },
  };
}

function problemsOf(project: Project, field: Field): Found[] {
  const { annotation, declaration, mayBeMissing, mayBeNull } = field;
  const problems = statesAnother(project, field) ? [typeProblem(project, field)] : [];
  // Without strictNullChecks, every annotation allows null and undefined.
  if (
    !project.keepsNull ||
    annotation.whole.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown | ts.TypeFlags.Instantiable)
  ) {
    return problems;
  }
  const refusals = declaration.rules.map(({ refuses }) => refuses);
  const hasDefault = !!declaration.initial || declaration.mayStartSet;
  if (mayBeMissing && !annotation.isOptional && !hasDefault && !refusals.includes('both')) {
    problems.push(missingProblem(project, field));
  }
  if (mayBeNull && !annotation.isNullable && !refusals.some(Boolean)) {
    problems.push(nullProblem(project, field));
  }
  return problems;
}

/** Finds a declaration that allows what the annotation does not, or states another type. */
export const matchAnnotation = createRule({
  description: 'Disallow a declaration that differs from the annotation of its field',
  isFixable: false,
  messages: MESSAGES,
  check: (project, node) => fieldsOf(project, node).flatMap((field) => problemsOf(project, field)),
});
