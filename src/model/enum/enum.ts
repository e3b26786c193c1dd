import { misdeclared, recordClass } from '../../engine/layers';
import type { Callable, Dictionary } from '../../support';
import { type ClassContext, classUnder } from '../classes/decorator-calls';
import { invisibleMembers } from '../classes/discover';
import { addMissingMembers, isUsers, membersOf, supplied } from '../classes/members';
import { EnumBase } from './enum-base';
import { type Enumeration, ENUMERATION } from './enumeration';
import { isPlaceHolder, newEnumerator, payloadOf } from './enumerator';
import { leafOf } from './leaf';

type StaticField = [key: string, held: unknown];

// Where no static field has a value, tsc runs a class's initializers before it defines them.
const DEFINED_TOO_LATE = 'under standard decorators tsc defines a bare "static MALE" too late, so give it a value';

function staticFieldsOf(type: Callable, whyNone: string): StaticField[] {
  const fields = Object.entries(type).filter(([, held]) => typeof held !== 'function');
  if (!fields.length) {
    misdeclared(`@Enum ${type.name} has no enumerators: ${whyNone}`);
  }
  return fields;
}

/** Binds the static methods that the class does not define itself, so that `codes.map(Gender.of)` works. */
function bindLookUps(type: Callable): void {
  for (const [name, member] of membersOf(EnumBase)) {
    if (!isUsers((type as Dictionary)[name])) {
      Object.defineProperty(type, name, { ...member, value: supplied(member.value.bind(type)) });
    }
  }
}

function addEnumerator({ byValue, byName }: Enumeration, type: Callable, [value, held]: StaticField): object {
  const payload = payloadOf(`${type.name}.${value}`, held);
  const name = payload.name ?? value;
  const self = newEnumerator(type, value, name, payload);
  byValue.set(value, self);
  if (!byName.has(name)) {
    byName.set(name, self);
  }
  return self;
}

/** Puts an enumerator in the place of each field. */
function enumerate(type: Callable, fields: StaticField[]): Enumeration {
  const enumeration: Enumeration = { byValue: new Map(), byName: new Map() };
  // `static DEFAULT = Gender.MALE` holds the same place-holder, and so is a second name for one enumerator.
  const byPlaceHolder = new Map<unknown, object>();
  for (const [key, held] of fields) {
    const self = byPlaceHolder.get(held) ?? addEnumerator(enumeration, type, [key, held]);
    if (isPlaceHolder(held)) {
      byPlaceHolder.set(held, self);
    }
    Object.defineProperty(type, key, { value: self, writable: false });
  }
  return enumeration;
}

function makeEnumeration(type: Callable, fields: StaticField[]): void {
  addMissingMembers(type, EnumBase);
  bindLookUps(type);
  Object.defineProperty(type, ENUMERATION, { value: enumerate(type, fields) });
  recordClass(type, { leaf: leafOf });
}

/** Turns each static field into a frozen instance, and adds the look-ups of `EnumBase` that the class does not have. */
export function Enum(type: Callable, context?: ClassContext): void {
  classUnder('Enum', type, context);
  if (context) {
    // A standard decorator runs before the static fields have their values.
    context.addInitializer(() => makeEnumeration(type, staticFieldsOf(type, DEFINED_TOO_LATE)));
  } else {
    makeEnumeration(type, staticFieldsOf(type, invisibleMembers('static MALE')));
  }
}
