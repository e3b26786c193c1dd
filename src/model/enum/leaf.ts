import { fail, type Leaf, shouldBe } from '../../engine/layers';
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
    wording: shouldBe(`an enumerator of ${type.name}`, 'instance', { name: type.name }),
    values,
    is,
    read(input, run) {
      const found = (type as Dictionary).of(input);
      return is(found) ? found : fail(run, 'type', shouldBe(expected, 'oneOf'), { expected, values: [...values] });
    },
    write: (each: EnumBase) => each.value,
  };
}
