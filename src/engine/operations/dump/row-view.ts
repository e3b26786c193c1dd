import { cached, type Dictionary, isMap, isSet } from '../../../support';
import { execute } from '../../run/execute';
import { FAILED, startRun } from '../../run/run';
import { ANY, childrenOf, withoutNull } from '../../schema/nodes';
import { isRow } from '../../schema/resolve';
import type { Composite, Model, Schema } from '../../schema/schema';
import { planFor } from '../plan/plan';
import { TEST_TYPE } from '../validate/validate';
import { driverConversionOf } from './driver-values';

function fits(type: Schema, value: unknown): boolean {
  return execute(planFor(TEST_TYPE).stepOf(type), value, startRun()) !== FAILED;
}

/** A driver's values as a load would have left them. Each object is converted once, however the unions in it nest. */
class Conversion {
  private readonly members = new Map<Schema, Map<unknown, unknown>>();

  /** A row as its class's getters and methods expect it, with each field of its declared type. */
  viewOf({ type, shape }: Model, row: Dictionary): Dictionary {
    // A getter may read one field for each of its items.
    const values = new Map<PropertyKey, unknown>();
    return new Proxy(Object.create(type.prototype), {
      get: (members, key, view) => {
        const field = shape().fields.find((each) => each.key === key);
        if (row[key] === undefined || (!field && key in members)) {
          return Reflect.get(members, key, view);
        }
        return field ? cached(values, key, () => this.asLoaded(field.type, row[key])) : row[key];
      },
    });
  }

  private asLoaded(schema: Schema, value: unknown): unknown {
    const type = withoutNull(schema);
    if (type.kind === 'union') {
      const known = cached(this.members, type, () => new Map());
      return cached(known, value, () => this.asMember(type, value));
    }
    const converted = driverConversionOf(type)?.(value) ?? value;
    return type.kind === 'model' && isRow(converted) ? this.viewOf(type, converted) : this.withItems(type, converted);
  }

  /** A value as the member that it fits as it stands, or else as the first that it fits once it is converted. */
  private asMember({ children }: Composite, value: unknown): unknown {
    const own = children.find((member) => fits(member, value));
    const member = own ?? children.find((each) => fits(each, this.asLoaded(each, value)));
    return member ? this.asLoaded(member, value) : value;
  }

  private withItems(type: Schema, value: any): unknown {
    const [first, second] = childrenOf(type);
    if (type.kind === 'array' && Array.isArray(value)) {
      return value.map((item) => this.asLoaded(first, item));
    }
    if (type.kind === 'tuple' && Array.isArray(value)) {
      return value.map((item, index) => this.asLoaded(type.children[index] ?? ANY, item));
    }
    if (type.kind === 'set' && isSet(value)) {
      return new Set([...value].map((item) => this.asLoaded(first, item)));
    }
    if (type.kind === 'map' && isMap(value)) {
      return new Map([...value].map(([key, item]) => [this.asLoaded(first, key), this.asLoaded(second, item)]));
    }
    if (type.kind === 'record' && isRow(value)) {
      return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, this.asLoaded(first, item)]));
    }
    return value;
  }
}

/** A row as its class's getters and methods expect it, with each field of its declared type. */
export const rowViewOf = (model: Model, row: Dictionary): Dictionary => new Conversion().viewOf(model, row);
