import './angular-version';

export { applyIssues } from './apply-issues';
export type { FormOptions } from './form-model';
export { loadAs } from './load-as';
export type { FormControlsOf } from './reactive/control-types';
export { formGroupOf, type ModelFormGroup, type ModelFormOptions } from './reactive/form-group-of';
export { type Draft, draftOf } from './signals/draft-of';
export { toModel, type ToModelOptions } from './signals/read-draft';
export { validateModel } from './signals/validate-model';
export { submitModel, type SubmitResult } from './submit-model';
export type { InitialValue } from './value-types';
