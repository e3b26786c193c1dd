export { LOADING as LOAD } from '../operations/load/load';
