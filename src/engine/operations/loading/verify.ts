import { DefinitionError, misdeclared } from '../../errors/definition-error';
import { declarationOf } from '../../metadata/store';
import type { Type } from '../../metadata/type';
import { instantiationOf } from '../../schema/instances';
import type { Leaf } from '../../schema/leaves/leaf';
import { childrenOf } from '../../schema/nodes';
import { resolveFields, resolveHint, resolveType } from '../../schema/resolve';
import type { Field, Model, Plan, Schema } from '../../schema/schema';
import { contradictionOf } from '../../schema/value-kinds';
import { assertUsable } from '../fields/bind';
import { planFor } from '../plan/plan';
import { DRY_LOAD } from './load';

/** Runs a check, and notes the mistake that it throws. It then gives undefined. */
type Noting = <T>(check: () => T) => T | undefined;

const primitiveOf = (type: Schema): string | undefined =>
  type.kind === 'date' || type.kind === 'bigint' ? type.kind : (type as Leaf).primitive;

function assertFitsAnnotation({ title, type, statesType, designTypes }: Field): void {
  const [stated, annotated] = [type, resolveHint(designTypes?.[0])].map(primitiveOf);
  if (statesType && stated && annotated && stated !== annotated) {
    misdeclared(
      `${title} is annotated as a ${annotated}, but its stated type loads a ${stated}: change one of them. The lint rule modelith/match-annotation finds this`,
    );
  }
}

function checkField(field: Field, plan: Plan, noting: Noting): void {
  noting(() => assertFitsAnnotation(field));
  if (field.getter) {
    return;
  }
  if (!field.readOnly) {
    noting(() => assertUsable(field, plan));
  }
  for (const rule of field.rules) {
    const contradiction = noting(() => contradictionOf(rule, field.type));
    noting(() => contradiction && misdeclared(`${field.title} has ${contradiction}`));
  }
}

/** A class's fields. Resolving the class stops at its first mistake, so they are then resolved one by one. */
function resolvableFields({ type, shape }: Model, noting: Noting): readonly Field[] {
  const whole = noting(shape);
  if (whole) {
    return whole.fields;
  }
  const sample = noting(() => instantiationOf(type, false).sample);
  const records = (sample && noting(() => declarationOf(type.prototype)?.fields)) ?? [];
  return [...records].flatMap((record) => noting(() => resolveFields(type, sample!, new Map([record]))) ?? []);
}

/** Every mistake in the declarations that these types reach, each once. No rule is called. */
export function mistakesIn(types: readonly Type[]): string[] {
  const mistakes = new Set<string>();
  const noting: Noting = (check) => {
    try {
      return check();
    } catch (error) {
      if (!(error instanceof DefinitionError)) {
        throw error;
      }
      mistakes.add(error.message);
      return undefined;
    }
  };
  const plan = planFor(DRY_LOAD, { async: 'skip', io: 'input' });
  const reached = new Set(types.flatMap((type) => noting(() => resolveType(type)) ?? []));

  for (const schema of reached) {
    const fields = schema.kind === 'model' ? resolvableFields(schema, noting) : [];
    for (const field of fields) {
      checkField(field, plan, noting);
    }
    for (const inner of [...childrenOf(schema), ...fields.map(({ type }) => type)]) {
      reached.add(inner);
    }
    // Building its loader finds the rest, such as a wire name that two fields share.
    if (schema.kind === 'model' || schema.kind === 'union') {
      noting(() => plan.stepOf(schema));
    }
  }
  for (const type of types) {
    noting(() => plan.rootOf(type));
  }
  return [...mistakes];
}
