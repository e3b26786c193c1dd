import { documentModels, ModelInterceptor, ModelithModule, ModelPipe } from 'modelith/nest';
import { mistakeOf } from '../support/thrown';

const { version } = jest.requireActual<{ version: string }>('@nestjs/common/package.json');

// Nest 10 lacks this class. `check:installs` runs the entry beside that version itself.
jest.mock('@nestjs/common', () => {
  const others = { ...jest.requireActual<Record<string, unknown>>('@nestjs/common') };
  delete others.IntrinsicException;
  return others;
});

it.each<[string, () => unknown]>([
  ['ModelithModule', () => ModelithModule.forRoot()],
  ['ModelPipe', () => new ModelPipe()],
  ['ModelInterceptor', () => new ModelInterceptor()],
  ['documentModels', () => documentModels({} as never)],
])('%s on a Nest older than 11 names both versions', (_name, use) => {
  expect(mistakeOf(use)).toBe(`modelith/nest needs Nest 11 or later, and this app has Nest ${version}`);
});
