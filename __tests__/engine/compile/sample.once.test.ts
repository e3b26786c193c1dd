import * as m from 'modelith';
import { property, valid } from 'modelith';
import { watchGeneration } from '../../support/engine';

// The snapshots show what the generator writes. After a change to it, read their diff and accept it with `-u`.

class Line {
  @property({ type: String, valid: valid.length(1, 8) }) sku!: string;
  @property({ type: Number, valid: valid.min(1) }) quantity = 1;
}
class Order {
  @m.asDate() at!: Date;
  @m.asArray(Line) lines!: Line[];
}

const order = Object.assign(new Order(), { at: new Date(0), lines: [Object.assign(new Line(), { sku: 'A' })] });

test.each<[string, () => unknown]>([
  ['load', () => m.load(Order, { at: '2027-01-01', lines: [] })],
  ['dump', () => m.dump(order)],
  ['stringify', () => m.stringify(order)],
  ['encode', () => m.encode(Order, order)],
  ['clone', () => m.clone(order)],
])('the code of %s', (_name, call) => {
  const source = watchGeneration(call).sources.join('\n\n');
  const withoutNoise = source.replace(/\/\/modelith \d+/g, '').replace(/\n +(?=\n)/g, '');
  expect(withoutNoise).toContain('return function');
  expect(withoutNoise).toMatchSnapshot();
});
