import * as root from 'modelith';
import * as mini from 'modelith/mini';
import * as valid from 'modelith/valid';

function classesOf(m: typeof mini) {
  class Line {
    @m.asString() @valid.notBlank() sku!: string;
    @m.asInteger() @valid.min(0, { exclusive: true }) count!: number;
  }
  class Order {
    @m.asArray(Line) @valid.unique((line: Line) => line.sku) lines!: Line[];
    @m.optional() @m.asDay() due?: string;
  }
  return Order;
}

const data = { lines: [{ sku: 'a', count: 2 }], due: '2027-01-04' };

test('has the modern names of the root, and none of those for stored forms or of class-model', () => {
  const onlyInRoot = Object.keys(root).filter((name) => !(name in mini));
  expect(onlyInRoot.sort().join(' ')).toBe(
    'ValueTransformer assertModel decode encode loadData loadValidAssert loadValidAssertArray make toStructure utils valid',
  );
  expect(Object.keys(mini).filter((name) => !(name in root))).toEqual([]);
});

test('its types lack the methods for literals and bytes', () => {
  expect(Object.keys(mini.asString())).toEqual(['compatibleWith']);
  expect(Object.keys(root.asString())).toEqual(['compatibleWith', 'toLiteral', 'fromLiteral', 'encode', 'decode']);
});

test.each([
  ['mini', mini],
  ['the root', root as typeof mini],
])('a class declared with %s works with every call of both', (_name, entry) => {
  const Order = classesOf(entry);
  const order = mini.load(Order, data);

  expect(root.load(Order, data)).toEqual(order);
  expect([mini.dump(order), root.dump(order)]).toEqual([data, data]);
  expect(root.decode(Order, root.encode(Order, order))).toEqual(order);
  expect(root.asClass(Order).toLiteral(order)).toEqual(data);
  expect(root.encode(Order, order)).toEqual(root.encode(classesOf(root as typeof mini), data as any));
  expect(mini.tryLoad(Order, { lines: [{ sku: ' ', count: 0 }] })).toMatchObject({
    errors: ['lines[0].sku should not be blank', 'lines[0].count should be greater than 0'],
  });
});
