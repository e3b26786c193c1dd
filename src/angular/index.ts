export type { FormControlsOf, InitialValue } from './control-types';
export { formGroupOf, type ModelFormGroup, type ModelFormOptions } from './form-group-of';
export { loadAs } from './load-as';
