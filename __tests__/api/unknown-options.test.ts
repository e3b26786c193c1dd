import * as m from 'modelith';
import { boxOf } from '../support/models';
import { mistakeOf } from '../support/thrown';

class User {
  @m.property() name: string = '';
}
const row = { name: 'Ada', password: 'hunter2' };
const slip = (options: object) => options as never;

test.each([m.dump, m.stringify, m.dumpInput])('%p with type in place of as writes nothing, and names both', (write) => {
  expect(mistakeOf(() => write(row, slip({ type: User })))).toMatch(/\btype\b.*\bas\b/s);
});

test.each([m.dump, m.stringify, m.dumpInput])('%p refuses a class in place of its options', (write) => {
  expect(() => write(row, slip(User))).toThrow(m.DefinitionError);
});

test('an option that was stated as undefined is no mistake', () => {
  expect(m.dump(new User(), { naming: undefined, groups: undefined })).toEqual({ name: '' });
});

test.each<[string, string, () => m.Type]>([
  ['@property', 'writeonly', () => boxOf(slip({ type: String, writeonly: true }))],
  ['@property', 'group', () => boxOf(slip({ type: String, group: ['admin'] }))],
  ['asUnion', 'discriminator', () => m.asUnion([User], slip({ discriminator: 'name' }))],
  ['asDate', 'timeZone', () => m.asDate(slip({ timeZone: 'utc' }))],
  ['asArray', 'separator', () => m.asArray(String, slip({ separator: ',' }))],
  ['asDecimal', 'precision', () => m.asDecimal(slip({ precision: 2 }))],
  ['asFile', 'maxSize', () => m.asFile(slip({ maxSize: 2 }))],
  ['partialOf', 'recursive', () => m.partialOf(User, slip({ recursive: true }))],
  ['pickOf', 'deep', () => m.pickOf(User, ['name'], slip({ deep: true }))],
  ['omitOf', 'invariant', () => m.omitOf(User, ['name'], slip({ invariant: 'keep' }))],
  ['mergeOf', 'invariant', () => m.mergeOf(User, User, slip({ invariant: 'keep' }))],
  ['valid.format', 'text', () => boxOf({ valid: m.valid.format('even', () => true, slip({ text: 'is odd' })) })],
  [
    '@modelOptions',
    'unknownKeys',
    () => {
      @m.modelOptions(slip({ unknownKeys: 'reject' }))
      class Strict extends User {}
      return Strict;
    },
  ],
  [
    '@invariant',
    'path',
    () => {
      @m.invariant(() => true, slip({ path: 'name' }))
      class Checked extends User {}
      return Checked;
    },
  ],
])('%s names the unknown option %s', (_call, option, declare) => {
  expect(mistakeOf(() => m.load(declare(), {}))).toContain(option);
});

test.each<[string, () => unknown]>([
  ['match', () => m.load(m.asUnion([User], slip({ match: 'closest' })), {})],
  ['invariants', () => m.load(m.partialOf(User, slip({ invariants: true })), {})],
  ['split', () => m.load(m.asArray(String, { split: '' }), [])],
  ['scale', () => m.load(m.asDecimal({ scale: -1 }), '1')],
  ['scale', () => m.load(m.asDecimal({ scale: 1.5 }), '1')],
  ['as', () => m.load(m.asDecimal(slip({ as: 'Decimal' })), '1')],
  ['maxBytes', () => m.load(m.asFile(slip({ maxBytes: '5mb' })), new Blob(['a']))],
  ['types', () => m.load(m.asFile(slip({ types: 'image/png' })), new Blob(['a']))],
  ['groups', () => m.load(boxOf(slip({ type: String, groups: 'admin' })), {})],
  ['groups', () => m.load(User, {}, slip({ groups: 'admin' }))],
  ['groups', () => m.dump(new User(), slip({ groups: 'admin' }))],
  ['blank', () => m.load(User, {}, slip({ coerce: true, blank: 'null' }))],
  ['create', () => m.modelOptions(slip({ create: true }))(class extends User {})],
])('a wrong value of %s is a DefinitionError that names it', (option, call) => {
  expect(mistakeOf(call)).toContain(option);
});
