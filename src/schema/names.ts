import { rename } from '../support/naming';
import type { Options } from '../support/options';
import { state } from '../support/state';
import type { Field, Shape } from './schema';

/** A field's property name as text. */
export const keyText = ({ key }: Field): string => (typeof key === 'symbol' ? `${key.description}` : key);

/** A field's key on the wire: its stated name, or its property name in the style of the call, class or process. */
export const wireNameOf = (field: Field, shape: Shape, options: Options): string =>
  options.keys === 'property'
    ? keyText(field)
    : (field.record.name ??
      rename(keyText(field), options.naming ?? shape.naming ?? field.record.origin?.naming ?? state.config.naming));
