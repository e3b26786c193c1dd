import { isObject } from '../../../support';
import type { Options } from '../../config/options';
import type { Type } from '../../metadata/type';
import { shapesIn } from '../../schema/reach';
import { resolveType } from '../../schema/resolve';
import { isAsync } from '../../schema/rule';
import type { Field } from '../../schema/schema';
import { isLoaded } from '../fields/bind';
import { planFor } from '../plan/plan';
import { LOAD } from './load';

/** Whether a load under these options would meet an async rule. */
export function hasAsyncRules(type: Type, options: Options): boolean {
  const plan = planFor(LOAD, options);
  const counts = (field: Field): boolean => isLoaded(field, plan);
  const loaded = shapesIn(resolveType(type), counts).flatMap(({ fields }) => fields.filter(counts));
  // An initial value or a maker's result is validated whole, with its `readOnly` fields.
  const validated = loaded
    .filter(({ initial, maker }) => isObject(initial) || (maker && !maker.complete))
    .flatMap((field) => shapesIn(field.type).flatMap(({ fields }) => fields));
  return !plan.output && !plan.options.async && [...loaded, ...validated].some(({ rules }) => rules.some(isAsync));
}
