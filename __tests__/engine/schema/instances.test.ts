import { asString, load, property } from 'modelith';
import { definitionErrorOf, faultsOf } from '../../support/models';

test('no instance is made while a class is decorated, and each load makes its own', () => {
  let built = 0;
  class Cart {
    @property() id: number = ++built;
    @property({ type: [String] }) items: string[] = [];
  }
  expect(built).toBe(0);
  const [first, second] = load([Cart], [{}, {}]);
  expect(second.id).toBe(first.id + 1);
  expect(second.items).not.toBe(first.items);
});

test('a constructor with parameters is called with none', () => {
  class Picture {
    @asString() readonly url: string;
    readonly isBuilt = true;
    constructor(url: string) {
      this.url = url;
    }
  }
  expect(load(Picture, { url: 'a' })).toStrictEqual(new Picture('a'));
  expect(faultsOf(Picture, {})).toEqual(['url:required']);
});

describe('a constructor that throws', () => {
  class Mail {
    @asString() address: string;
    constructor(address: string) {
      this.address = address.toLowerCase();
    }
  }

  test('is passed over if it declares parameters', () => {
    expect(load(Mail, { address: 'a' })).toStrictEqual(new Mail('a'));
  });

  test('is passed over if it inherits them', () => {
    class WorkMail extends Mail {}
    expect(load(WorkMail, { address: 'a' })).toStrictEqual(new WorkMail('a'));
  });

  test('is a DefinitionError with the cause if it declares none', () => {
    const cause = new Error('no database');
    class Broken {
      @asString() name!: string;
      constructor() {
        throw cause;
      }
    }
    const error = definitionErrorOf(() => load(Broken, { name: 'a' }));
    expect(error.message).toContain('Broken');
    expect(error.cause).toBe(cause);
  });
});

test('a getter that needs loaded fields does not break the class', () => {
  class Person {
    @property() name!: string;
    @property() get shout(): string {
      return this.name.toUpperCase();
    }
  }
  expect(load(Person, { name: 'a' }).shout).toBe('A');
});

test('a class that freezes its instances still loads', () => {
  class Frozen {
    @asString() name!: string;
    constructor() {
      Object.freeze(this);
    }
  }
  expect(load(Frozen, { name: 'a' }).name).toBe('a');
});
