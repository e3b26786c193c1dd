import { misdeclared, mistakesIn, type Type } from '../engine/layers';

/**
 * Checks every class that the types reach, and throws one `DefinitionError` that lists each mistake. For a test or start-up.
 * @example
 * test('the models are well declared', () => verifyModels(User, Order));
 */
export function verifyModels(...types: Type[]): void {
  const mistakes = mistakesIn(types);
  if (mistakes.length) {
    misdeclared(['These declarations need a change:', ...mistakes].join('\n- '));
  }
}
