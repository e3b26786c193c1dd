import type { Dictionary } from '../../support';

/** What a value is once it is loaded, as far as JSON Schema cares. Nothing is known of an `opaque` one. */
export type LoadedKind =
  'string' | 'number' | 'bigint' | 'date' | 'bytes' | 'array' | 'set' | 'map' | 'record' | 'object' | 'opaque';

/** What a rule asks of a value as a whole. */
export type ValueClaim =
  // These keywords, on a value of this kind that the wire holds as it is. Most new rules need no more.
  | { is: 'keywords'; alsoTakes?: 'string'; on: LoadedKind; keywords: Dictionary }
  | { is: 'ofKind'; kinds: LoadedKind[] }
  | { is: 'min' | 'max'; bound: number | bigint | Date | string; isExclusive?: boolean }
  | { is: 'length'; min: number; max: number }
  | { is: 'pattern'; pattern: RegExp; format?: string; takesNumbers?: boolean }
  | { is: 'multipleOf'; divisor: number | bigint }
  | { is: 'oneOf'; values: readonly unknown[] }
  | { is: 'deepEqual'; expected: unknown }
  | { is: 'integer' | 'truthy' | 'falsy' | 'present' | 'absent' | 'nonEmpty' };

/** What a rule asks of an array. The rules for its items are the rule's `members`. */
export type ArrayClaim = { is: 'eachItem' | 'itemByItem' | 'unique' };

/** What a rule asks of an object. The rules for its keys, if it has any, are the rule's `members`. */
export type ObjectClaim = { is: 'instance' } | { is: 'keys'; keys: readonly PropertyKey[] };

/** How a rule's verdict follows from those of its `members`. */
export type LogicClaim = {
  is: 'anything' | 'nothing' | 'all' | 'some' | 'not' | 'same' | 'unlessFalsy' | 'conditional';
};

/** What a rule asks, as data. It is small, so a bundle that writes no JSON Schema pays little for it. */
export type Claim = ValueClaim | ArrayClaim | ObjectClaim | LogicClaim;

/** What a value is, as far as a rule cares. A `string` is also one of `text`, `day` and `decimal`. */
export type ValueKind =
  | 'string'
  | 'text'
  | 'day'
  | 'decimal'
  | 'number'
  | 'bigint'
  | 'boolean'
  | 'date'
  | 'bytes'
  | 'array'
  | 'set'
  | 'map'
  | 'object';
