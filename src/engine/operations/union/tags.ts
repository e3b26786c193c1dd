import { isObject, show } from '../../../support';
import { misdeclared } from '../../errors/definition-error';
import type { Composite, Field, Model } from '../../schema/schema';

/** A member of a tagged union, with the field that holds its tag and the tags that it answers to. */
export interface TaggedMember {
  index: number;
  model: Model;
  field: Field;
  tags: readonly unknown[];
}

/** The values that one of a field's rules lists, if one does. */
export function valuesListedBy({ rules }: Field): readonly unknown[] | undefined {
  const lists = rules.flatMap(({ claim }) => (claim?.is === 'oneOf' ? [claim.values] : []));
  return lists.at(-1);
}

function possibleTags(field: Field): readonly unknown[] {
  const { type, initial } = field;
  if (type.kind === 'literal') {
    return type.values!;
  }
  const listed = valuesListedBy(field);
  if (listed) {
    return listed;
  }
  if (initial !== undefined && !isObject(initial)) {
    return [initial];
  }
  return type.kind === 'enum' ? type.values! : [];
}

// A subclass narrows its parent's tags by adding a rule.
const tagsOf = (field: Field): unknown[] =>
  possibleTags(field).filter((tag) => field.rules.every((rule) => rule.test?.(tag) ?? true));

/** The members of a union that has a tag, and else none. `asNever()` holds a place and has no tag. */
export function taggedMembersOf({ children, tag }: Composite): TaggedMember[] {
  const seen = new Set<unknown>();
  return children.flatMap((model, index) => {
    if (tag === undefined || model.kind === 'never') {
      return [];
    }
    if (model.kind !== 'model') {
      misdeclared(`A union with the tag "${tag}" takes only classes as members`);
    }
    const { fields } = model.shape();
    const field = fields.find(({ key }) => key === tag) ?? fields.find(({ name }) => name === tag);
    const tags = field ? tagsOf(field) : [];
    if (!field || !tags.length) {
      misdeclared(`${model.type.name}.${tag} is a union's tag: declare it with asLiteral(...)`);
    }
    for (const value of tags) {
      if (seen.has(value)) {
        misdeclared(`${field.title} has the tag ${show(value)}, as another member does: change one`);
      }
      seen.add(value);
    }
    return [{ index, model, field, tags }];
  });
}
