import ts from 'typescript';
import { partsOf } from '../../printer';
import type { Project } from '../project/project';
import { hasModifier } from '../project/syntax';
import { covers, fits, hasUnknown } from '../read/compare';
import { type Field, fieldsOf } from '../read/field';
import { stateType } from '../write/state-type';
import { typeScriptFor } from '../write/typescript';
import { createRule } from './create-rule';

/** An abstract class leaves a field of a generic type for its subclasses to state. */
function isLeftToSubclass({ node, annotation }: Field): boolean {
  const isGeneric = partsOf(annotation.type).some((part) => part.kind === 'other' && part.type?.isTypeParameter());
  return isGeneric && hasModifier(node.parent as ts.Declaration, ts.ModifierFlags.Abstract);
}

function faultOf(project: Project, field: Field): 'unknown' | 'inexact' | undefined {
  const { type, choices, declaration, annotation } = field;
  if (hasUnknown(type)) {
    return isLeftToSubclass(field) ? undefined : 'unknown';
  }
  // What the program states is for match-annotation to judge.
  if (declaration.stated || choices) {
    return undefined;
  }
  return fits(project, type, annotation.type) && covers(project, type, annotation.type) ? undefined : 'inexact';
}

/** Finds a decorated field whose type is not known at run time. */
export const declareType = createRule({
  description: 'Require a field to state a type that is not known at run time',
  isFixable: true,
  messages: {
    unknown: '{{name}} is {{annotated}}, which modelith cannot see at run time. State its type.',
    inexact: '{{name}} is {{annotated}}, but at run time modelith sees {{loaded}}. State its type.',
    unsayable:
      '{{name}} is {{annotated}}, which modelith cannot see at run time, and no fix can state exactly. ' +
      'Use a class with decorated fields, asCustom or asAny().',
  },
  check: (project, node) =>
    fieldsOf(project, node).flatMap((field) => {
      const fault = faultOf(project, field);
      if (!fault) {
        return [];
      }
      const fix = stateType(project, field);
      const data = { name: field.name, annotated: field.annotation.text(), loaded: typeScriptFor(project, field.type) };
      return { node: field.node.name, messageId: fix ? fault : ('unsayable' as const), data, fix };
    }),
});
