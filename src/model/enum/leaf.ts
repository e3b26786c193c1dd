import { fail, type Leaf } from '../../engine/layers';
import { type Callable, type Dictionary, show } from '../../support';
import { EnumBase } from './enum-base';
import { enumerationOf, isEnumeratorOf } from './enumeration';

/** An `@Enum` class as a field's type: it is loaded by `of`, and written as its value. */
export function leafOf(type: Callable): Leaf {
  const values = [...enumerationOf(type).byValue.keys()];
  const expected = `one of ${values.map(show).join(', ')}`;
  const is = (value: unknown): boolean => isEnumeratorOf(type, value);
  return {
    kind: 'enumerator',
    noun: `an enumerator of ${type.name}`,
    values,
    is,
    read(input, run) {
      const found = (type as Dictionary).of(input);
      return is(found) ? found : fail(run, 'type', `should be ${expected}`, { expected, values: [...values] });
    },
    write: (each: EnumBase) => each.value,
  };
}
