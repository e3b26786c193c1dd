import { clone, DefinitionError, dump, encode, equals, load, loadData, property, stringify } from 'modelith';

class Undecorated {
  x = 0;
}

describe.each([
  ['URL', URL, new URL('https://example.com/a'), 'https://example.com/a'],
  ['Undecorated', Undecorated, new Undecorated(), { x: 0 }],
])('%s, a stated class that holds data and declares none', (name, type, instance, json) => {
  class Holder {
    @property({ type }) held: any;
  }
  const holder = Object.assign(new Holder(), { held: instance });

  test('is refused by the strict calls, which would drop its data', () => {
    for (const call of [() => load(Holder, { held: json }), () => encode(Holder, holder), () => load(type, {})]) {
      expect(call).toThrow(DefinitionError);
      expect(call).toThrow(`${name} declares no fields`);
    }
  });

  test('is passed by reference in a lenient load, and dumped whole', () => {
    const filled = new Holder();
    expect(loadData(filled, { held: instance })).toBe(true);
    expect(filled.held).toBe(instance);
    expect(dump(holder)).toEqual({ held: json });
    expect(stringify(holder)).toBe(JSON.stringify({ held: json }));
    expect(() => dump({ held: { x: 1 } }, { as: Holder })).toThrow(`held should be an instance of ${name}`);
  });
});

test('an arrow function member belongs to its own instance, in clones and comparisons', () => {
  class Greeter {
    @property() name: string = 'a';
    greet = () => this.name;
  }
  const original = new Greeter();
  const copy = Object.assign(clone(original), { name: 'b' });
  expect(copy.greet()).toBe('b');
  expect(equals(original, new Greeter())).toBe(true);

  original.greet = () => 'replaced';
  expect(clone(original).greet()).toBe('replaced');
  expect(equals(original, new Greeter())).toBe(false);
});
