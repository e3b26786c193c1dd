export { ModelSearch, type SearchOptions, withModelsDumped } from '../../engine';
