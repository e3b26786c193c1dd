import { definitionErrorOf, modelErrorOf } from '../support/models';

/** The messages of the ModelError that an action throws. */
export const errorsOf = (action: () => unknown) => modelErrorOf(action).errors;

/** The message of the DefinitionError that an action throws. */
export const mistakeOf = (action: () => unknown) => definitionErrorOf(action).message;
