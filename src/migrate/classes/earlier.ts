// A class that an earlier run converted, or that was written as a model, is known only by what its text shows.
import type { ClassElement, PropertyDeclaration } from 'typescript';
import { ts } from '../source/compiler';
import type { Reader } from '../source/reader';
import { decoratorsOf, nodesIn } from '../source/syntax';
import type { Fields, Planned } from './inherit';
import { type Model, withAncestors } from './model';

/** Whether a field has an initial value, where it is declared or from its class's constructor. */
export function hasInitial(node: ClassElement, key: string): boolean {
  const constructors = ts.isClassLike(node.parent) ? node.parent.members.filter(ts.isConstructorDeclaration) : [];
  const assignments = constructors.flatMap((each) => nodesIn(each, ts.isBinaryExpression));
  return (
    !!(node as PropertyDeclaration).initializer || assignments.some(({ left }) => left.getText() === `this.${key}`)
  );
}

/** Whether a model still needs the two libraries for some of its fields. */
export const keepsUndeclared = (model: Model): boolean =>
  withAncestors(model).some(({ node }) =>
    decoratorsOf(node).some((each) => /undeclared:\s*['"]keep/.test(each.getText())),
  );

function plannedOf(key: string, node: ClassElement): Planned {
  const rules = decoratorsOf(node).map((each) => each.getText());
  const flags = { optional: false, nullable: false, readOnly: true, writeOnly: false };
  const plan = { type: { kind: 'any' as const }, isTypeImplied: false, rules, flags, options: {} };
  return { key, node, marks: [], hasInitial: hasInitial(node, key), isPartial: false, plan };
}

/** The fields of such a class, as far as a mapped type has to know them. No subclass declares one of them again. */
export function earlierFieldsOf({ checker }: Reader, model: Model): Fields {
  const fields = checker
    .getTypeAtLocation(model.node)
    .getProperties()
    .flatMap(({ name, declarations = [] }) => {
      const node = declarations.find((each) => ts.isPropertyDeclaration(each) || ts.isGetAccessor(each));
      return node && decoratorsOf(node).length ? plannedOf(name, node) : [];
    });
  return new Map(fields.map((field) => [field.key, field]));
}
