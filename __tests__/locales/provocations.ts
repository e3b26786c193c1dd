// A way to bring about each message about data. A field is labelled "§", which is no word of any language.
import * as m from 'modelith';
import { type Translate, valid } from 'modelith';
import * as formats from 'modelith/formats';
import { Model, NonEmpty } from 'modelith/model';
import { boxOf, classOf, errorsOf, instanceOf, modelErrorOf, nested } from '../support/models';

/** Gives the messages of something that fails, with or without a translator. */
export type Provocation = (translate?: Translate) => string[] | Promise<string[]>;

const label = '§';

const loading =
  (type: m.Type, value: unknown, options?: m.LoadOptions): Provocation =>
  (translate) =>
    errorsOf(boxOf({ label, type }), { value }, { ...options, translate });
const coercing = (type: m.Type, value: unknown) => loading(type, value, { coerce: true });
const breaking =
  (rule: m.PropertyValidator, value: unknown): Provocation =>
  (translate) =>
    m.validationErrors(instanceOf(boxOf({ label, type: m.asAny(), valid: rule }), { value }), { translate });
const throwing =
  (call: (options: { translate?: Translate }) => unknown): Provocation =>
  (translate) =>
    modelErrorOf(() => call({ translate })).errors;
const dumping = (type: m.Type, value: unknown, options?: m.DumpOptions) =>
  throwing((own) => m.dump({ value }, { as: boxOf({ label, type }), ...options, ...own }));

/** For the calls that take no options. */
const configured = (call: () => unknown) =>
  throwing((options) => {
    m.configure(options);
    try {
      call();
    } finally {
      m.configure({ translate: undefined });
    }
  });

const Ω = classOf({ k: { type: m.asLiteral(1), label } }, undefined, 'Ω');
const Ψ = classOf({ k: { type: m.asLiteral(2), label } }, undefined, 'Ψ');
const refuse = () => false;
const cyclic = () => {
  const list: unknown[] = [];
  list.push(list);
  return list;
};
const fileOf = (type: string) => new File(['ab'], 'a', { type });
const converting = (load: () => unknown) => m.asCustom(Number, { is: refuse as any, load, dump: () => 1 });

class Computed {
  @m.property({ label }) get total(): number {
    throw new Error();
  }
}

@Model
class Room {
  @m.property({ label }) @NonEmpty name: string = '';
}

/** Those whose English text is the same with `en` as with no translator. */
export const ORDINARY: Provocation[] = [
  (translate) => errorsOf(Number, 'a', { translate }),
  loading(String, undefined),
  loading(m.asUnion([Ω, Ψ], { tag: 'k' }), {}),
  coercing(Ω, { K: 1 }),
  loading(Ω, { k: 1, x: 1 }, { unknown: 'reject' }),
  ...[String, Number, Boolean, Date, [String], Ω].map((type) => loading(type, null)),
  ...[m.asInteger(), m.asUint8(), m.asDay(), m.asUuidString(), m.asFile(), m.asNever(), m.asMap(String, String)].map(
    (type) => loading(type, true),
  ),
  ...[m.asDecimal(), m.asDay(), BigInt, m.asRegExp(), m.asBytes(), m.asSet(String), m.asMap(String, String)].map(
    (type) => dumping(type, true),
  ),
  loading(m.asLiteral(1, 2), 3),
  loading(m.asTuple([String, String]), []),
  loading(m.asMap(String, String), [1]),
  loading(m.asUnion([String, Number, m.asInteger(), Date, m.asUuidString(), m.asFile(), [String]]), true),
  loading(m.asUnion([m.asNullable(Boolean), m.asRecord(String), converting(refuse)]), 'a'),
  loading(
    converting(() => {
      throw new TypeError();
    }),
    1,
  ),
  loading(
    converting(() => {
      throw new Error('∅');
    }),
    1,
  ),
  loading(classOf({ k: { type: Number, label, aliases: ['x'] } }), { k: 1, x: 2 }),
  coercing(classOf({ k: { type: m.asRecord(String), label } }), { k: '1', 'k[x]': '1' }),
  coercing(Number, 'a'),
  coercing(m.asInteger(), 'a'),
  coercing(Number, '9007199254740993'),
  coercing(Boolean, 'a'),
  loading(BigInt, 'a'),
  loading(BigInt, '123', { maxDigits: 2 }),
  loading(m.asDecimal({ scale: 2 }), '1.234'),
  loading(m.asDecimal(), 2 ** 60),
  loading(m.asDay(), '2023-02-29'),
  ...[1, 'a', '2024-01-01T00:00:00', '2024-01-01T00:00:00 01:00'].map((value) => loading(Date, value)),
  loading(m.asBytes(), '!'),
  loading(m.asFile({ maxBytes: 1 }), fileOf('')),
  loading(m.asFile({ types: ['a/b', 'a/c'] }), fileOf('x/y')),
  loading(m.asAny(), nested(5), { maxDepth: 3 }),
  loading(m.asAny(), nested(100_000), { maxDepth: 1e6 }),
  loading([Number], ['a', 'b', 'c'], { maxErrors: 2 }),
  dumping(m.asAny(), cyclic()),
  dumping(m.asAny(), Symbol()),
  dumping(String, Promise.resolve(), { coerce: true }),
  dumping(Computed, {}, { coerce: true }),
  throwing((options) => m.parse(Number, 1 as any, options)),
  throwing((options) => m.parse(Number, '123', { ...options, maxBytes: 2 })),
  throwing((options) => m.dumpQuery({ value: [] }, { as: boxOf({ label, type: [String] }), ...options })),
  throwing((options) =>
    m.dumpQuery({ value: new Array(1001).fill(1) }, { as: boxOf({ name: 'x', type: [Number] }), ...options }),
  ),
  configured(() => m.encode(String, '\ud800')),
  (translate) => m.validationErrors(instanceOf(boxOf({ label, valid: () => [] }), { value: null }), { translate }),
  (translate) => (new Room() as any).validate('*', { translate }).errors,

  breaking(valid.required(), 0),
  breaking(valid.defined(), null),
  ...[valid.empty(), valid.isNull(), valid.isUndefined(), valid.never(), valid.not(valid.any())].map((rule) =>
    breaking(rule, 1),
  ),
  ...[valid.scalar(), valid.symbol(), valid.func(), valid.objInstance(Ω), valid.objHasKeys(['k'])].map((rule) =>
    breaking(rule, {}),
  ),
  ...[valid.number(refuse), valid.filterFn(refuse), valid.lambda(refuse), valid.check(refuse)].map((rule) =>
    breaking(rule, 1),
  ),
  ...[valid.integer(), valid.multipleOf(2), valid.oneOf([1, 2]), valid.strictEqual(1), valid.strictDeepEqual([1])].map(
    (rule) => breaking(rule, 0.5),
  ),
  breaking(valid.strictDeepEqual(cyclic()), 1),
  breaking(valid.or([valid.min(5), valid.multipleOf(2), valid.multipleOf(2)]), 1),
  ...[false, true].flatMap((exclusive) => [
    breaking(valid.min(5, { exclusive }), 1),
    breaking(valid.max(0, { exclusive }), 1),
    breaking(valid.min(new Date(5), { exclusive }), new Date(1)),
    breaking(valid.max('2024-01-01', { exclusive }), '2025-01-01'),
  ]),
  ...[valid.length(1, 1), valid.length(3), valid.length(0, 1), valid.length(3, 5)].flatMap((rule) => [
    breaking(rule, 'ab'),
    breaking(rule, [1, 2]),
  ]),
  ...[valid.unique(), valid.arrayDeepStrictUnique(), valid.arrayCount(refuse), valid.arrayTuple([valid.any()])].map(
    (rule) => breaking(rule, [1, 1]),
  ),
  ...[
    valid.notBlank(),
    valid.stringLength(refuse),
    valid.pattern(/\d/i),
    valid.stringRegMatch(/\d/),
    valid.email(),
    valid.url(),
    valid.uuid(),
    valid.uuid(4),
    valid.stringUuid(),
    valid.format('Ω', refuse),
    formats.base64({ urlSafe: true }),
    formats.ip(6),
    formats.json({ allow_any_value: true }),
    formats.numeric({ no_symbols: true }),
    formats.phone('any', { strictMode: true }),
    formats.textLength(2, 3),
    formats.strongPassword({ minLength: 2, minLowercase: 0, minUppercase: 0, minNumbers: 0, minSymbols: 0 }),
    ...Object.entries(formats).flatMap(([name, make]) => (name === 'textLength' ? [] : [(make as () => any)()])),
  ].map((rule) => breaking(rule, ' ')),
];

/** Those of which a locale says less than the engine, whose English goes on to give a cause or advice. */
export const SHORTENED: Provocation[] = [
  loading(m.asLiteral(1), 2),
  breaking(valid.or([]), 1),
  loading(m.asUnion([Ω, BigInt, m.asNever()]), true),
  loading(m.asRecord(Number, { keys: m.asUuidString() }), { x: 1 }),
  loading(m.asMap(Number, Number), { 1: 1, '01': 1 }),
  loading(Ω, new (class Δ extends Set {})()),
  throwing((options) => m.parse(Number, '{', options)),
  configured(() => m.decode(String, Uint8Array.of(5))),
  configured(() => m.encode(boxOf({ label, type: String }), { value: null })),
  configured(() => m.asNullable(m.asUnion([String, Number])).fromLiteral(1)),
];

/** Those that ask for a code's own key only where the finer one has no text. */
export const COARSE: Provocation[] = [
  loading(Number, 'a'),
  breaking(valid.min(new Date(5)), new Date(1)),
  breaking(valid.max(0), 1),
  breaking(valid.length(2), 'a'),
  loading(BigInt, '123', { maxDigits: 2 }),
  throwing((options) => m.parse(Number, '{', options)),
];
