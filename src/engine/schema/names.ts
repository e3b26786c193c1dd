import { rename } from '../../support';
import type { PlanOptions } from '../config/options';
import { state } from '../config/state';
import type { Field, Shape } from './schema';

/** A field's property name as text. */
export const keyText = ({ key }: Field): string => (typeof key === 'symbol' ? `${key.description}` : key);

/** A field's key on the wire: its stated name, or its property name in the style of the call, class or process. */
export function wireNameOf(field: Field, shape: Shape, options: PlanOptions): string {
  if (options.keys === 'property') {
    return keyText(field);
  }
  const style = options.naming ?? shape.naming ?? field.naming ?? state.config.naming;
  return field.name ?? rename(keyText(field), style);
}

/** The further keys under which a load finds a field. Property names have none. */
export const aliasesOf = ({ aliases = [] }: Field, options: PlanOptions): readonly string[] =>
  options.keys === 'property' ? [] : aliases;

/** A field's wire name, and then its aliases. */
export const allNamesOf = (field: Field, shape: Shape, options: PlanOptions): string[] => [
  wireNameOf(field, shape, options),
  ...aliasesOf(field, options),
];
