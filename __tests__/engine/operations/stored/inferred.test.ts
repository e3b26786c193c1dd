// Fields are declared by calls here, as a compiler that emits no design:type leaves them.
import * as m from 'modelith';
import { make, valid } from 'modelith';
import { bytes, hex } from '../../../support/bytes';
import { thrownIssueOf } from '../../../support/thrown';

function typeWith(options: m.PropertyOptions) {
  class Row {
    declare field: any;
  }
  m.property(options)(Row.prototype, 'field');
  return m.asClass(Row);
}

const bytesOf = (options: m.PropertyOptions, field: unknown) => hex(typeWith(options).encode({ field }));

test.each<[string, m.PropertyOptions, unknown, string]>([
  ['oneOf', { valid: valid.oneOf(['a', 'b']) }, 'b', '01 62'],
  ['strictEqual', { valid: valid.strictEqual('a') }, 'a', '01 61'],
  ['stringUuid', { valid: valid.stringUuid() }, 'a', '01 61'],
  ['integer', { valid: valid.integer() }, 1, '00 00 00 00 00 00 f0 3f'],
  ['maybe', { valid: valid.maybe(valid.string()) }, 'a', '01 61'],
  ['or with isNull', { valid: valid.or([valid.string(), valid.isNull()]) }, 'a', '01 61'],
  ['maybe inside arrayOf', { valid: valid.arrayOf(valid.maybe(valid.string())) }, ['a'], '01 01 61'],
  ['make.nullable', { make: make.nullable(make.string()) }, 'a', '01 61'],
  ['make.nullable inside arrayOf', { make: make.arrayOf(make.nullable(make.string())) }, ['a'], '01 01 61'],
])('%s gives a plain type, with no index and no marker', (_name, options, value, expected) => {
  expect(bytesOf(options, value)).toBe(expected);
});

test('an item that only a rule lets be null has no marker, so null is refused with the fix', () => {
  const row = typeWith({ valid: valid.arrayOf(valid.maybe(valid.string())) });
  expect(row.decode(bytes('01 01 61')).field).toEqual(['a']);
  for (const write of [row.encode, row.toLiteral]) {
    expect(thrownIssueOf(() => write({ field: [null] }))).toMatchObject({
      path: ['field', 0],
      message: expect.stringMatching(/asNullable/),
    });
  }
});

test('each stated asNullable has its marker', () => {
  expect(bytesOf({ type: () => m.asNullable(Boolean) }, true)).toBe('01 01');
  expect(bytesOf({ type: m.asNullable(m.asNullable(Boolean)) }, true)).toBe('01 01 01');
  expect(bytesOf({ type: m.asAny(), nullable: true }, null)).toBe('00');
});

test('a type that holds null itself needs no marker', () => {
  for (const type of [m.asAny(), m.asLiteral(1, null), m.asUnion([String, m.asNullable(Number)])]) {
    const row = typeWith({ type });
    expect(row.decode(row.encode({ field: null })).field).toBeNull();
    expect(row.fromLiteral(row.toLiteral({ field: null })).field).toBeNull();
  }
});

test('a field that valid.any excuses is stored as asAny', () => {
  const row = typeWith({ valid: valid.any() });
  expect(hex(row.encode({ field: [1] }))).toBe('03 5b 31 5d');
  expect(row.decode(bytes('03 5b 31 5d')).field).toEqual([1]);
  expect(row.decode(row.encode({ field: null })).field).toBeNull();
});

test('null is not read into a field of unknown type that does not allow it', () => {
  const row = typeWith({ make: (raw) => raw });
  expect(thrownIssueOf(() => row.decode(m.encode(String, 'null'))).path).toEqual(['field']);
});

test('partialOf makes each field optional in the stored forms', () => {
  class Task {
    @m.asUint8() prio = 3;
    @m.asString() title = '';
  }
  const type = m.asClass(m.partialOf(Task));
  const patch = m.load(type, { title: 'a' });
  expect(hex(type.encode(patch))).toBe('00 01 01 61');
  expect(Object.keys(type.decode(type.encode(patch)))).toEqual(['title']);
  expect(Object.keys(type.fromLiteral(type.toLiteral(patch, true)))).toEqual(['title']);
});

test('an enum of both strings and numbers is stored as their union', () => {
  class Row {}
  Reflect.defineMetadata('design:type', { A: 'a', B: 1, 1: 'B' }, Row.prototype, 'field');
  m.property()(Row.prototype, 'field');
  expect(m.encode(Row, { field: 1 })).toEqual(m.encode(m.asUnion([String, Number]), 1));
});
