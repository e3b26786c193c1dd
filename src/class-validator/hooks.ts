// class-transformer has two hooks on a property. The function of `@Type` comes first, and is told which object is being
// filled. That of `@Transform` is told the direction and the options, and gives the value. Here they are made one.
import { Transform, type TransformFnParams, Type, type TypeHelpOptions } from 'class-transformer';
import { type Callable, type Dictionary, isPlain } from '../support';
import { assertMarked } from './lineage';

/** One property of one object on its way through class-transformer. */
export interface Visit extends TransformFnParams {
  /** The object that is being filled. Only where `isRetyped` may it be unknown. */
  target: Dictionary | undefined;
  /** Whether a subclass has put its own `@Type` on the property. */
  isRetyped: boolean;
}

/** What the bridge does for one property. */
export interface Hook {
  /** Gives the type by which class-transformer makes the `value` that `transform` is shown. */
  begin(source: Dictionary, target: Dictionary, isWriting: boolean): Callable | undefined;
  /** Gives the property's value. Under `exposeDefaultValues` it is not called for a key that the source lacks. */
  transform(visit: Visit): unknown;
}

interface Progress {
  target: Dictionary;
  key: string | undefined;
  hook: Hook;
}

/** Where class-transformer stands in each object that it reads. */
const progress = new WeakMap<object, Progress>();

/** Registers a property's hook. A bridged subclass registers its own, and its parent's then stands back. */
export function addHook(owner: Callable, key: string, hook: Hook): void {
  const begin = (options?: TypeHelpOptions): Callable => {
    // Other tools, such as schema generators, call the function with no object at hand.
    if (!options) {
      return Object;
    }
    const { object: source, newObject: target } = options;
    const isWriting = isPlain(target);
    assertMarked(isWriting ? source.constructor : target.constructor, owner);
    progress.set(source, { target, key, hook });
    return hook.begin(source, target, isWriting) as Callable;
  };

  const finish = ({ value, obj, type, options }: TransformFnParams): unknown => {
    const current = progress.get(obj);
    const isRetyped = current?.key !== key;
    if (current && !isRetyped) {
      if (current.hook !== hook) {
        return value;
      }
      current.key = undefined;
    }
    return hook.transform({ value, key, obj, type, options, target: current?.target, isRetyped });
  };

  // Not the prototype: for a list, class-transformer would call `new` on the property's reflected type, such as BigInt.
  Type(begin)({ constructor: owner }, key);
  Transform(finish)(owner.prototype, key);
}

/**
 * Ends a visit with the target's key as it is. class-transformer assigns to every exposed key, even if the source has
 * none. That would wipe an initial value, and put keys into a patch that was sent without them.
 */
export function leaveAlone({ target, options }: Visit, key: string): unknown {
  if (!target || !options.exposeUnsetFields) {
    return undefined;
  }
  const own = Object.getOwnPropertyDescriptor(target, key);
  if (own?.writable) {
    return own.value;
  }
  // Takes the one assignment that follows. Only a subclass's `@Transform` can have given that a value.
  const set = (value: unknown): void => {
    delete target[key];
    if (own) {
      Object.defineProperty(target, key, own);
    }
    if (value !== undefined) {
      target[key] = value;
    }
  };
  Object.defineProperty(target, key, { configurable: true, set });
  return undefined;
}
