import {
  assertKnownOptions,
  assertLegacyCall,
  fieldDecorator,
  type FieldRecord,
  isKeyed,
  misdeclared,
} from '../../engine/index';

/** Whether a factory got a decorator's own arguments, as it does when it is written without parentheses. */
export function isDecoratorCall([, second]: unknown[]): boolean {
  return typeof second === 'string' || typeof second === 'symbol' || (isKeyed(second) && 'kind' in second);
}

/** Refuses a class decorator that was called, put on a member, or compiled as a standard decorator. */
export function assertOnClass(decorator: string, type: unknown, context: unknown): void {
  assertLegacyCall(context);
  if (typeof type !== 'function' || context !== undefined) {
    misdeclared(`@${decorator} belongs on a class, without parentheses`);
  }
}

/** Refuses a decorator that needs an argument and was written bare. */
export function assertCalled(usage: string, parameters: unknown[]): void {
  if (isDecoratorCall(parameters)) {
    const [, key] = parameters;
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
export const declaring = (record: FieldRecord): PropertyDecorator =>
  fieldDecorator({ ...record, extras: { ...record.extras, isOfModelEntry: true } });
