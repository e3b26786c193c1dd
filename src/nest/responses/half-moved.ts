import type { DumpOptions } from '../../api/dump';
import { modelOf, ModelSearch } from '../../engine';
import { type Dictionary, isObject } from '../../support';
import { needsFallback } from '../requests/reflected-types';
import { withoutKeys } from '../routes/without-keys';

/** Whether a value is of a bridged class that says something which only class-transformer can write. */
export const isHalfMoved = (value: unknown): value is Dictionary => isObject(value) && needsFallback(value.constructor);

/** A search that takes such an instance for a foreign one, though modelith knows some of its fields. */
export class SearchBesideTransformer extends ModelSearch {
  constructor(
    dump: DumpOptions,
    private readonly replaceForeign: (instance: object, copy: object) => unknown,
  ) {
    super({ dump, replaceForeign });
  }

  override visit(value: unknown, depth?: number): unknown {
    return isHalfMoved(value)
      ? this.replaceForeign(value, this.withOtherKeysVisited(value))
      : super.visit(value, depth);
  }

  /** The bridge writes the declared fields. A model under any other key would go out whole. */
  private withOtherKeysVisited(instance: Dictionary): object {
    const { fields } = modelOf(instance.constructor).shape();
    const others = withoutKeys(instance, ...fields.map(({ key }) => String(key)));
    const visited = super.visit(others);
    return visited === others
      ? instance
      : Object.assign(Object.create(Object.getPrototypeOf(instance)), instance, visited);
  }
}
