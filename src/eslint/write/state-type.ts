import ts from 'typescript';
import { type Described, printDecorator, printType, unionOf } from '../../printer';
import { callOf } from '../project/origins';
import type { Project } from '../project/project';
import type { Annotation } from '../read/annotation';
import type { Field } from '../read/field';
import { addDecorator, replace } from './edits';
import { type Change, Writer } from './writer';

/** An annotation's type with its null. */
export const withNull = ({ type, isNullable }: Annotation): Described =>
  isNullable && type.kind !== 'null' ? unionOf([type, { kind: 'null' }]) : type;

/** Whether some code is written within a node, and not in a constant or a function that others share. */
export const isWithin = (code: ts.Node, node: ts.Node): boolean => !!ts.findAncestor(code, (each) => each === node);

/** Puts a type in the place of a stated one. Undefined if it cannot be said, or the stated one is written elsewhere. */
export function restate(project: Project, owner: ts.Node, stated: ts.Expression, type: Described): Change | undefined {
  const writer = new Writer(project, owner);
  const code = (ts.isDecorator(stated.parent) ? printDecorator : printType)(type, writer);
  const key = ts.isShorthandPropertyAssignment(stated.parent) ? `${stated.getText()}: ` : '';
  return code && isWithin(stated, owner) ? writer.change(replace(stated, key + code)) : undefined;
}

/** Makes a field state the type of its annotation. Undefined if no declaration can say that. */
export function stateType(project: Project, { node, own, annotation }: Field): Change | undefined {
  if (own.stated) {
    return restate(project, node, own.stated.node, own.stated.isNullable ? withNull(annotation) : annotation.type);
  }
  const writer = new Writer(project, node);
  const code = printDecorator(annotation.type, writer);
  if (!code) {
    return undefined;
  }
  // A declaration reads best as what the field is, then its type, then its rules.
  const isLeading = ({ expression }: ts.Decorator): boolean =>
    ['property', 'optional', 'nullable'].includes(callOf(project, expression)?.name ?? '');
  const rule = own.decorators.find((decorator) => !isLeading(decorator));
  const last = own.decorators[own.decorators.length - 1];
  return writer.change(rule ? addDecorator(code, 'before', rule) : addDecorator(code, 'after', last));
}
