// The same tests on class-validator 0.14. Nest gets it too, since it requires the package by name.
import './agreement.test';
import './functions.test';
import './pipe.test';
import './relatives.test';
import './their-parts.test';
import * as classValidator from 'class-validator';

jest.mock('class-validator', () => jest.requireActual('class-validator-0.14'));

test('these tests run on class-validator 0.14', () => {
  expect(classValidator.Validator).toBe(jest.requireActual('class-validator-0.14').Validator);
  expect(jest.requireActual('class-validator-0.14/package.json').version).toMatch(/^0\.14\./);
});
