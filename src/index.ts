export * from './mini/shared';

// Literals and bytes.
export { decode, encode, type StoredOptions } from './api/stored';
export * from './as/storable-types';
export { ValueTransformer } from './as/value-transformer';

export * as valid from './valid/index';

// The names of class-model.
export * as make from './make/index';
export { assertModel, loadData, loadValidAssert, loadValidAssertArray, toStructure } from './utils/class-model';
export * as utils from './utils/index';
