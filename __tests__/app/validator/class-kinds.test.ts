import { DefinitionError, jsonSchemaOf, tryLoad, validationErrors } from 'modelith';
import { Entity, Transform, Validator } from 'modelith/app';
import { Dto, Model, NonEmpty } from 'modelith/model';

const { IsDefined, Options, Property, Regexp, Type } = Validator.Decorators;

test.each([
  ['Model', Model],
  ['Dto', Dto],
])('the checks of Validator run on a @%s class', (_name, decorate: any) => {
  @decorate
  class Door {
    @Property() @Type(String) @IsDefined('Give the code') code?: string;
    @Property() @Type(String) @Regexp(/^\d+$/, 'Digits only') floor?: string = 'top';
    @NonEmpty note: string = '';
  }
  const messages = ['Give the code', 'Digits only'];
  expect(Validator.validateByClass({}, Door).error).toEqual({ code: [messages[0]], floor: [messages[1]] });
  expect(tryLoad(Door, {})).toMatchObject({ errors: messages });
  expect(validationErrors(new Door())).toEqual(messages);
  expect(jsonSchemaOf(Door).required).toContain('code');
});

describe('a class with no decorators, named as a type', () => {
  class Money {
    constructor(readonly cents = 0) {}
  }
  class Bill {
    @Property() @Type(Money) total?: Money;
    @Property() @Type(URL) link?: URL;
  }
  const total = new Money(5);

  test('keeps its value in validateByClass', () => {
    const { validated } = Validator.validateByClass({ total, link: new URL('https://example.com/a') }, Bill);
    expect(validated.total).toBe(total);
    expect(validated.link!.pathname).toBe('/a');
    expect(Validator.validateByClass({ total: { cents: 7 } }, Bill).validated).toEqual({ total: { cents: 7 } });
    expect(Validator.validateByClass({ total: 7 }, Bill).error).toEqual({ total: ['total should be an object'] });
  });

  test('is passed on by plainToClass, which refuses to drop plain data', () => {
    expect(Transform.plainToClass({ total }, Bill).total).toBe(total);
    expect(() => Transform.plainToClass({ total: { cents: 7 } }, Bill)).toThrow('Money declares no fields');
    expect(() => Transform.plainToClass({ cents: 7 }, Money)).toThrow(DefinitionError);
  });
});

test('a decorator that lacks its parentheses says so', () => {
  class Bare {}
  for (const decorator of [Options, ...Object.values(Entity.Decorators)] as any[]) {
    expect(() => decorator(Bare)).toThrow('with parentheses');
  }
  expect(() => (Type as any)(Bare.prototype, 'size')).toThrow('The decorator on size needs an argument');
});
