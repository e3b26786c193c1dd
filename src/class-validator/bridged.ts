import {
  assertChoice,
  assertKnownOptions,
  declarationOf,
  decoratedClass,
  misdeclared,
  perRevision,
  recordClass,
  type TypeDecorator,
} from '../engine/layers';
import { ON_MAPPED } from '../mapped/mapped-class';
import { cached, type Callable } from '../support';
import { assertLoadable, keepers, needsFallback } from './lineage';
import { bridge } from './register';

/** The options of `@bridged`. */
export interface BridgedOptions {
  /** With `'keep'`, class-transformer also writes the keys that the class does not declare. Default `'drop'`. */
  undeclared?: 'drop' | 'keep';
}

/** The static method by which `modelith/nest` asks, without importing this entry. */
const NEEDS_FALLBACK = Symbol.for('modelith.needsFallback');

// A subclass inherits the method, and is then `this`.
const answers = perRevision(() => new WeakMap<Callable, boolean>());

function answerFor(this: Callable): boolean {
  return cached(answers(), this, needsFallback);
}

/**
 * Makes a model work in code that still calls class-validator and class-transformer, such as a `ValidationPipe`.
 * @example
 * `@bridged() class Signup { @valid.email() email!: string; }`
 */
export function bridged(options?: BridgedOptions): TypeDecorator {
  if (typeof options === 'function') {
    misdeclared('@bridged needs brackets: write @bridged()');
  }
  assertKnownOptions('@bridged', options, ['undeclared']);
  assertChoice('The option undeclared of @bridged', options?.undeclared, ['drop', 'keep']);
  return (target, context) => {
    const type = decoratedClass('bridged', target, context);
    recordClass(type, { assertLoadable });
    if (declarationOf(type.prototype)?.create) {
      misdeclared(`${type.name} is built by create, and class-transformer can only call new: it cannot be bridged`);
    }
    if (options?.undeclared === 'keep') {
      keepers.add(type);
    }
    Object.defineProperty(type, NEEDS_FALLBACK, { value: answerFor, configurable: true });
    // A mapped type is no subclass, so nothing that is registered for this class would reach it.
    Object.defineProperty(type, ON_MAPPED, { value: bridged(options), configurable: true });
    bridge(type);
  };
}
