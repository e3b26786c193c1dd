import { asAny, asNullable, fieldsOf, load, make, type PropertyOptions, tryLoad, valid } from 'modelith';
import { boxOf, faultsIn, faultsOf, instanceOf } from '../../support/models';

const text = valid.string();
const maybe = valid.maybe(text);

describe.each<[string, PropertyOptions, missing: boolean, nullable: boolean]>([
  ['nothing', {}, false, false],
  ['optional', { optional: true }, true, false],
  ['nullable', { nullable: true }, false, true],
  ['asNullable', { type: asNullable(String) }, false, true],
  ['asAny', { type: asAny() }, false, true],
  ['make.nullable', { make: make.nullable(make.string()) }, false, true],
  ['maybe', { valid: maybe }, true, true],
  ['any', { valid: valid.any() }, true, true],
  ['empty', { valid: valid.empty() }, true, true],
  ['isUndefined', { valid: valid.isUndefined() }, true, false],
  ['isNull', { valid: valid.isNull() }, false, true],
  ['oneOf with null', { valid: valid.oneOf(['a', null]) }, false, true],
  ['oneOf without null', { valid: valid.oneOf(['a']) }, false, false],
  ['or with isNull', { valid: valid.or([text, valid.isNull()]) }, false, true],
  ['or with isUndefined', { valid: valid.or([text, valid.isUndefined()]) }, true, false],
  ['and, where all allow it', { valid: valid.and([maybe, valid.any()]) }, true, true],
  ['and, where one does not', { valid: valid.and([maybe, text]) }, false, false],
  ['not', { valid: valid.not(valid.required()) }, false, false],
  ['lambda', { valid: valid.lambda(() => true) }, false, false],
])('a field with %s', (_name, options, optional, nullable) => {
  const Box = boxOf({ type: String, ...options });

  test(`is ${optional ? 'optional' : 'required'}`, () => {
    const faults = optional ? [] : ['value:required'];
    expect(faultsOf(Box, {})).toEqual(faults);
    expect(faultsOf(Box, { value: undefined })).toEqual(faults);
    expect(faultsIn(new Box())).toEqual(faults);
    expect(fieldsOf(Box)[0].optional).toBe(optional);
  });

  test(`${nullable ? 'takes' : 'refuses'} null`, () => {
    expect(tryLoad(Box, { value: null })).toMatchObject(nullable ? { value: { value: null } } : { ok: false });
    expect(faultsIn(instanceOf(Box, { value: null }))).toHaveLength(nullable ? 0 : 1);
    expect(fieldsOf(Box)[0].nullable).toBe(nullable);
  });
});

describe('an initial value', () => {
  test.each([0, '', false])('of %p makes the field optional, and not nullable', (initial) => {
    expect(load(boxOf({}, initial), {}).value).toBe(initial);
    expect(faultsOf(boxOf({}, initial), { value: null })).toEqual(['value:type']);
  });

  test('of null allows both', () => {
    expect(load([boxOf({ type: String }, null)], [{}, { value: null }])).toEqual([{ value: null }, { value: null }]);
  });

  test('is replaced by an allowed null', () => {
    expect(load(boxOf({ nullable: true }, 'a'), { value: null }).value).toBeNull();
  });

  test('meets the rules and the type too', () => {
    expect(faultsOf(boxOf({ valid: valid.min(1) }, 0), {})).toEqual(['value:min']);
    expect(faultsOf(boxOf({ type: Number }, 'a'), {})).toEqual(['value:type']);
  });

  test('that is a model is validated, and its faults are named as on the wire', () => {
    const Inner = boxOf({ name: 'wire', valid: valid.min(1) }, 0);
    expect(faultsOf(boxOf({}, new Inner()), {})).toEqual(['value.wire:min']);
  });
});

test('optional does not mean nullable', () => {
  expect(faultsOf(boxOf({ type: String, optional: true }), { value: null })).toEqual(['value:type']);
  expect(load(boxOf({ type: String, optional: true, nullable: true }), { value: null }).value).toBeNull();
});
