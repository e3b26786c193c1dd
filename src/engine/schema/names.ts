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
