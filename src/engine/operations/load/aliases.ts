import { type Dictionary, get, isInstance, isPlain, show } from '../../../support';
import { misdeclared } from '../../errors/definition-error';
import { fail, locate } from '../../run/faults';
import { isKeyedData } from '../../run/not-data';
import { FAILED, type Run, type Step } from '../../run/run';
import { worded } from '../../run/wording';
import { aliasesOf, allNamesOf } from '../../schema/names';
import type { Plan, Shape } from '../../schema/schema';
import type { Assembly } from '../fields/assembly';
import type { BoundField } from '../fields/bind';
import { areAlike } from '../validate/alike';

/** Reports a field that came under two keys. */
export function failTwoKeys(run: Run, first: string, second: string): void {
  const text = `is sent twice, as ${show(first)} and as ${show(second)}`;
  fail(run, 'type', worded('type.twoKeys', text, { first, second }));
}

function assertOwnAliases({ field }: BoundField, shape: Shape, plan: Plan): void {
  const aliases = aliasesOf(field, plan.options);
  for (const other of shape.fields.filter(({ key }) => key !== field.key)) {
    const shared = allNamesOf(other, shape, plan.options).find((name) => aliases.includes(name));
    if (shared !== undefined) {
      misdeclared(`${field.title} has the alias "${shared}", which is a name of ${other.title}: change one`);
    }
  }
}

/** An object with further keys. An instance stays one, since it is read by its property names and through its getters. */
function withKeys(input: Dictionary, added: Map<PropertyKey, unknown>): Dictionary {
  if (isPlain(input)) {
    return { ...input, ...Object.fromEntries(added) };
  }
  return new Proxy(input, { get: (_input, key) => (added.has(key) ? added.get(key) : input[key]) });
}

/** A class's step that also finds each field under its aliases. */
export function withAliases(load: Step, { model, plan, fields }: Assembly): Step {
  const bounds = fields.map(({ bound }) => bound);
  const aliases = bounds.flatMap(({ field }) => aliasesOf(field, plan.options));
  if (!aliases.length) {
    return load;
  }
  for (const bound of bounds) {
    assertOwnAliases(bound, model.shape(), plan);
  }

  return (input, run, depth, target) => {
    const has = (name: string): boolean => get(input, name) !== undefined;
    if (!isKeyedData(input) || isInstance(input, model.type) || !aliases.some(has)) {
      return load(input, run, depth, target);
    }
    const start = run.count;
    const found = new Map<PropertyKey, unknown>();
    for (const bound of bounds) {
      const [first, ...others] = [bound.name, ...aliasesOf(bound.field, plan.options)].filter(has);
      const contrary = others.find((name) => !areAlike(input[name], input[first]));
      if (contrary !== undefined) {
        failTwoKeys(run, first, contrary);
        locate(run, run.count - 1, bound);
      }
      if (first !== undefined) {
        found.set(bound.name, input[first]);
      }
    }
    return run.count === start ? load(withKeys(input, found), run, depth, target) : FAILED;
  };
}
