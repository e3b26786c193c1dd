import type { DumpOptions } from '../../api/dump';
import { modelOf, ModelSearch } from '../../engine';
import { type Dictionary, isObject } from '../../support';
import { needsFallback } from '../requests/reflected-types';
import { withoutKeys } from '../routes/without-keys';

/** Whether a value is of a bridged class that says something which only class-transformer can write. */
export const isHalfMoved = (value: unknown): value is Dictionary => isObject(value) && needsFallback(value.constructor);

/** A search that takes such an instance for a foreign one, though modelith knows some of its fields. */
export class SearchBesideTransformer extends ModelSearch {
  /** Without `replaceForeign`, the instance is left for a serializer further out. */
  constructor(
    dump: DumpOptions,
    private readonly replaceForeign?: (instance: object, copy: object) => unknown,
  ) {
    super({ dump, replaceForeign });
  }

  override visit(value: unknown, depth?: number): unknown {
    if (!isHalfMoved(value)) {
      return super.visit(value, depth);
    }
    const copy = this.withOtherKeysVisited(value);
    return this.replaceForeign ? this.replaceForeign(value, copy) : copy;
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
