import { type Callable, isObject, type Key } from '../../support';
import { declareGroups } from '../config/groups';
import { misdeclared } from '../errors/definition-error';
import { hideFromInspect } from './inspection';
import type { FieldRecord } from './records';
import { nextSerial, noteMember } from './standard';
import { adoptMembers, recordField } from './store';

/** What a standard decorator on a field or accessor of this type is told. */
export interface MemberContext<Value = unknown> {
  readonly kind: 'field' | 'accessor' | 'getter' | 'setter';
  readonly access: { get?(object: any): Value; set?(object: any, value: any): void };
}

/** A decorator for a field or accessor, legacy or standard. */
export interface FieldDecorator {
  // The third parameter is there so that any legacy decorator has this type too.
  (value: unknown, context: MemberContext, none?: never): void;
  (target: object, key: string | symbol, descriptor?: PropertyDescriptor): void;
}

/** A decorator for a class, legacy or standard. */
export type TypeDecorator = <T extends Callable>(type: T, context?: { readonly kind: 'class' }) => T | void;

const isContext = (value: any): value is DecoratorContext => typeof value?.addInitializer === 'function';

/** Whether a function was called as a decorator: a legacy one on a member, or any standard one. */
export function isDecoratorCall(parameters: readonly any[]): boolean {
  const [target, key] = parameters;
  const isOnClass = typeof target === 'function' && parameters.length === 3 && typeof key !== 'function';
  return isOnClass || isContext(key) || (isObject(target) && target.constructor?.prototype === target);
}

/**
 * Makes a function that returns a decorator refuse to be used as one, which would declare nothing.
 * The build marks each call as pure, so that bundlers drop the unused ones.
 */
export function factory<F extends (...parameters: any[]) => unknown>(name: string, make: F): F {
  return ((...parameters) =>
    isDecoratorCall(parameters)
      ? misdeclared(`@${name} needs brackets: write @${name}(${make.length ? '…' : ''})`)
      : make(...parameters)) as F;
}

const notAField = (title: string): never =>
  misdeclared(`${title} is no instance field or accessor: remove its decorator`);

function decorateStandard(context: DecoratorContext, record: FieldRecord, serial: number): void {
  const { kind, name, metadata } = context;
  if (kind === 'class' || kind === 'method' || context.static) {
    notAField(String(name));
  }
  if ((context as ClassMemberDecoratorContext).private) {
    misdeclared(`${String(name)} is private: decorate a public accessor for it`);
  }
  if (!metadata) {
    misdeclared('Standard decorators need decorator metadata, as TypeScript has from 5.2 on');
  }
  noteMember(metadata, { key: name!, record, isField: kind === 'field', serial });
  // Such a decorator sees its class only through an instance.
  if (record.writeOnly) {
    context.addInitializer(function (this: unknown) {
      hideFromInspect(Object.getPrototypeOf(this));
    });
  }
}

function decorateLegacy(target: object, key: Key, descriptor: unknown, record: FieldRecord): void {
  const owner = typeof target === 'function' ? target : target.constructor;
  if (typeof descriptor === 'number' && key === undefined) {
    misdeclared(
      `${owner.name} has a decorator on a constructor parameter. Parameter properties need create: declare a field, and add @modelOptions({ create })`,
    );
  }
  const isMethod = typeof descriptor === 'number' || typeof (descriptor as PropertyDescriptor)?.value === 'function';
  if (owner === target || isMethod) {
    notAField(`${owner.name}.${String(key)}`);
  }
  recordField(target, key, record);
  if (record.writeOnly) {
    hideFromInspect(target);
  }
}

/** A decorator for fields and accessors that writes a record. `serial` tells when it was written in the class. */
export function fieldDecorator(record: FieldRecord, serial = nextSerial()): FieldDecorator {
  declareGroups(record.groups);
  return (target: any, key: any, descriptor?: unknown) =>
    isContext(key) ? decorateStandard(key, record, serial) : decorateLegacy(target, key, descriptor, record);
}

/** The class that a legacy or standard decorator is on, with its members recorded. Any other place is refused. */
export function decoratedClass(decorator: string, type: unknown, context: unknown): Callable {
  const isOnClass = isContext(context) ? context.kind === 'class' : context === undefined;
  if (typeof type !== 'function' || !isOnClass) {
    misdeclared(
      `@${decorator} belongs on a class: move the one on ${String(isContext(context) ? context.name : context)}`,
    );
  }
  adoptMembers(type.prototype, (context as DecoratorContext | undefined)?.metadata);
  return type;
}
