// Helpers for plain values, which know nothing of models. Any folder may use them.
export * from './base64';
export * from './bytes';
export * from './cached';
export * from './characters';
export * from './decimals';
export * from './kinds';
export * from './naming';
export * from './objects';
export * from './values';
export * from './watched-getters';
export * from './source-text';
