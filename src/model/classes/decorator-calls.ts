import {
  assertKnownOptions,
  decoratedClass,
  type FieldDecorator,
  fieldDecorator,
  type FieldRecord,
  isDecoratorCall,
  misdeclared,
} from '../../engine/layers';
import { type Callable, isKeyed, isString } from '../../support';

/** What a standard decorator on a class is told. A legacy one gets no context. */
export interface ClassContext {
  readonly kind: 'class';
  addInitializer(initializer: () => void): void;
}

/** The class that a bare class decorator is on. One that was called, or put on a member, is refused. */
export function classUnder(decorator: string, type: unknown, context: unknown): Callable {
  if (typeof type !== 'function') {
    misdeclared(`@${decorator} belongs on a class, without parentheses`);
  }
  return decoratedClass(decorator, type, context);
}

/** Refuses a decorator that needs an argument and was written bare. Its second argument then names the field. */
export function assertCalled(usage: string, parameters: unknown[]): void {
  const [, key] = parameters;
  if (isString(key) || isDecoratorCall(parameters)) {
    misdeclared(`The decorator on ${String(isKeyed(key) ? key.name : key)} needs an argument: write ${usage}`);
  }
}

/** Refuses options after the argument of a decorator that takes none, as its namesake in another library may. */
export function assertNoOptions(decorator: string, [, options]: unknown[]): void {
  if (options !== undefined) {
    const [name] = isKeyed(options) ? Object.keys(options) : [];
    misdeclared(name ? `@${decorator} has no option "${name}": it takes none` : `@${decorator} takes one argument`);
  }
}

/** Returns a decorator's options, if they are all among the known ones. */
export function optionsFor<T extends object>(
  decorator: string,
  options: T | undefined,
  known: (keyof T & string)[],
): Partial<T> {
  if (options !== undefined && !isKeyed(options)) {
    misdeclared(`@${decorator} takes options as its second argument: { ${known.join(', ')} }`);
  }
  assertKnownOptions(`@${decorator}`, options, known);
  return options ?? {};
}

/** Returns a decorator's argument if it is a function. */
export const functionFor = <T>(decorator: string, argument: T): T =>
  typeof argument === 'function' ? argument : misdeclared(`@${decorator} takes a function, not ${typeof argument}`);

/** A field decorator of this entry. */
export const declaring = (record: FieldRecord): FieldDecorator =>
  fieldDecorator({ ...record, extras: { ...record.extras, isOfModelEntry: true } });
