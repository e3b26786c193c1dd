import { DefinitionError, ModelError } from 'modelith';

function thrownBy(action: () => unknown): any {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error('Nothing was thrown');
}

/** The messages of the ModelError that an action throws. */
export function errorsOf(action: () => unknown): string[] {
  const error = thrownBy(action);
  expect(error).toBeInstanceOf(ModelError);
  return error.errors;
}

/** The message of the DefinitionError that an action throws. */
export function mistakeOf(action: () => unknown): string {
  const error = thrownBy(action);
  expect(error).toBeInstanceOf(DefinitionError);
  return error.message;
}
