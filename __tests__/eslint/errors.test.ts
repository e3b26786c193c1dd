import { property, verifyModels } from 'modelith';

test('a field with no type names the rule that finds it', () => {
  class Order {
    @property() tags!: string[];
  }
  expect(() => verifyModels(Order)).toThrow('modelith/declare-type');
});

test('a type that contradicts its annotation names the rule that finds it', () => {
  class Order {
    @property({ type: String }) total!: number;
  }
  expect(() => verifyModels(Order)).toThrow('modelith/match-annotation');
});
