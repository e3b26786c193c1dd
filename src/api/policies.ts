export { LOAD } from '../engine';
