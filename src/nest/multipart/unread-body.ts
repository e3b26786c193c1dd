import type { Dictionary } from '../../support';
import { rootOf } from './fields';

/** Stands for a body that the module could not read, and notes the fields that guards look for in it. */
export class UnreadBody {
  readonly standIn: Dictionary;
  private readonly asked = new Set<unknown>();

  constructor() {
    const noting =
      <T>(operation: (target: object, key: PropertyKey) => T) =>
      (target: object, key: PropertyKey): T => {
        this.asked.add(key);
        return operation(target, key);
      };
    this.standIn = new Proxy(Object.create(null), {
      get: noting(Reflect.get),
      has: noting(Reflect.has),
      getOwnPropertyDescriptor: noting(Reflect.getOwnPropertyDescriptor),
      deleteProperty: noting(Reflect.deleteProperty),
    });
  }

  /** Whether the body, as something else has read it since, has a field that a guard took for absent. */
  hasMisled(body: Dictionary | undefined): boolean {
    return Object.keys(body ?? {}).some((name) => this.asked.has(name) || this.asked.has(rootOf(name)));
  }
}
