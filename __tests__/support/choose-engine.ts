import { configure, load, property } from 'modelith';
import { COMPILE, ENGINE, engineOf } from './engine';

if (COMPILE !== undefined) {
  configure({ compile: COMPILE });
}

// Every file proves its engine first, so that no project can quietly test another one's.
beforeAll(() => {
  class Probe {
    @property({ type: Number }) id!: number;
  }
  expect(engineOf(() => load(Probe, { id: 1 }))).toBe(ENGINE);
});
