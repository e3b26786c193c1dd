import * as app from 'modelith/app';

it('has these members in its namespaces', () => {
  const keysOf = (namespace: object) => Object.keys(namespace).sort().join(' ');
  expect(keysOf(app.Store)).toBe('Common Form');
  expect(keysOf(app.Entity.Decorators)).toBe('Controller Module Service');
  expect(keysOf(app.Transform)).toBe('Decorators plainToClass');
  expect(keysOf(app.Transform.Decorators)).toBe('Modify Property Type');
  expect(keysOf(app.Validator)).toBe('Decorators validateByClass');
  expect(keysOf(app.Validator.Decorators)).toBe('IsDefined Options Property Regexp Type Validator');
});
