export { bigInt, boolean, date, float, int, string } from './scalars';
export { arrayOf, model, modelsArray, nullable } from './structures';
export type { MakeProperty } from '../engine/layers';
