import { type Generators, GENERATORS } from './generators';

/** The generators that are there from the start. The build for browsers replaces this file with one that has none. */
export const BUILT_IN_GENERATORS: Generators | undefined = GENERATORS;
