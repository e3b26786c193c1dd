import type { Project } from '../project/project';
import { type Field, fieldsOf } from '../read/field';
import { addDecorator } from '../write/edits';
import { Writer } from '../write/writer';
import { createRule, type Problem } from './create-rule';

type Presence = 'optional' | 'nullable';

/** `optional: false` and a rule such as `valid.defined()` say that the difference is meant. */
function unsaidBy({ annotation, declaration, mayBeMissing, mayBeNull }: Field): Presence[] {
  const refusals = declaration.rules.map(({ refuses }) => refuses);
  const needsOptional = annotation.isOptional && mayBeMissing === false && !refusals.includes('both');
  const needsNullable =
    annotation.isNullable && annotation.type.kind !== 'null' && mayBeNull === false && !refusals.some(Boolean);
  const unsaid: Presence[] = [];
  if (needsOptional && !declaration.optional) {
    unsaid.push('optional');
  }
  if (needsNullable && !declaration.nullable) {
    unsaid.push('nullable');
  }
  return unsaid;
}

function problemsOf(project: Project, field: Field): Problem<Presence | 'both'>[] {
  const unsaid = unsaidBy(field);
  if (!unsaid.length) {
    return [];
  }
  const writer = new Writer(project, field.node);
  const edits = unsaid.map((name) => addDecorator(`${writer.api(name)}()`, 'before', field.own.decorators[0]));
  const messageId = unsaid.length > 1 ? 'both' : unsaid[0];
  return [{ node: field.node.name, messageId, data: { name: field.name }, fix: writer.change(...edits) }];
}

/** Finds a `?` or a `| null` that the declaration lacks. */
export const declareOptional = createRule({
  description: 'Require @optional() for a field with ?, and @nullable() for one with | null',
  isFixable: true,
  messages: {
    optional: '{{name}} is optional in TypeScript, but modelith requires it. Add @optional().',
    nullable: '{{name}} may be null in TypeScript, but modelith refuses null. Add @nullable().',
    both: '{{name}} may be missing or null in TypeScript, but modelith refuses both. Add @optional() and @nullable().',
  },
  check: (project, node) => fieldsOf(project, node).flatMap((field) => problemsOf(project, field)),
});
