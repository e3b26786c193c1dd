import { asAny, invariant, property, tryLoadAsync, valid, validationErrors } from 'modelith';
import { boxOf, errorsOf, faultsOf } from '../../../support/models';

class Size {
  @property('N', valid.min(1)) n: number = 1;
}

describe('a rule never leaves a field unchecked', () => {
  test('inside when', () => {
    const Box = boxOf({ valid: valid.when(() => false, valid.isUndefined()) }, '');
    expect(errorsOf(Box, { value: { x: 1 } })).toEqual(['value should be a string']);
  });

  test('on a field whose initial value is a model', () => {
    const Box = boxOf({ valid: valid.objHasKeys(['n']) }, new Size());
    expect(errorsOf(Box, { value: { n: 'x' } })).toEqual(['value.N should be a number']);
  });
});

describe('rules', () => {
  test.each([valid.filterFn, valid.lambda])('the array that match returns is a yes, not a message', (rule) => {
    const Box = boxOf({ type: String, valid: rule((text) => text.match(/^h/)) });
    expect(errorsOf(Box, { value: 'hunter2' })).toEqual([]);
    expect(errorsOf(Box, { value: 'x' })).toEqual(['value is not valid']);
  });

  test("a user's check does not run beside a type rule that fails", () => {
    const text = valid.and([valid.string(), valid.lambda((value) => value.includes('@'))]);
    const Box = boxOf({ type: asAny(), valid: valid.or([text, valid.number()]) });
    expect(errorsOf(Box, { value: 5 })).toEqual([]);
  });

  test.each([valid.required, valid.defined])('message rewords a missing required field', (rule) => {
    const Box = boxOf({ type: String, valid: valid.message(rule(), 'Enter a name') });
    expect(errorsOf(Box, {})).toEqual(['Enter a name']);
    expect(validationErrors(new Box())).toEqual(['Enter a name']);
  });

  test('objValidModel looks into an asAny field, once', () => {
    const Box = boxOf({ type: asAny(), valid: valid.objValidModel() }, Object.assign(new Size(), { n: 0 }));
    expect(validationErrors(new Box())).toEqual(['value.N should be at least 1']);
  });

  test('async faults come in field order, however many are queued', async () => {
    const refuses = valid.async((_name, label, value) => (value === 'bad' ? [`${label} is bad`] : []));
    class Item {
      @property('Id', refuses) id!: string;
    }
    class Batch {
      @property({ type: [String], valid: valid.arrayOf(refuses) }) tags: any;
      @property({ type: [Item] }) items: any;
    }
    const tags = [...new Array(500).fill('good'), 'bad'];
    expect(await tryLoadAsync(Batch, { tags, items: tags.map((id) => ({ id })) })).toMatchObject({
      errors: ['tags[500] is bad', 'items[500].Id is bad'],
    });
  });

  test('an invariant at a field that the direction skips does not run', () => {
    @invariant((self) => self.password.length > 3, { at: 'password' })
    class Login {
      @property({ writeOnly: true }) password!: string;
    }
    expect(errorsOf(Login, {}, { io: 'output' })).toEqual([]);
    expect(errorsOf(Login, { password: 'a' })).toEqual(['password is not valid']);
  });
});

test('an invariant runs on an empty object', () => {
  @invariant((self: Contact) => !!(self.mail || self.phone), { message: 'Give a mail address or a phone' })
  class Contact {
    @property({ optional: true }) mail?: string;
    @property({ optional: true }) phone?: string;
  }
  expect(errorsOf(Contact, {})).toEqual(['Give a mail address or a phone']);
});

test('two failing patterns give two errors', () => {
  const Box = boxOf({ valid: [valid.stringRegMatch(/\d/), valid.stringRegMatch(/[A-Z]/)] });
  expect(faultsOf(Box, { value: 'abc' })).toEqual(['value:stringRegMatch', 'value:stringRegMatch']);
});
