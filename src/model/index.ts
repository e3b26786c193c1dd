export { Dto, DtoBase } from './decorators/dto';
export { Factory } from './decorators/factory';
export {
  type BareOrCalled,
  Class,
  DefaultValidator,
  ElementType,
  Label,
  NameField,
  NonEmpty,
  Normalizable,
  Nullable,
  Type,
  Validatable,
  Validator,
  type ValidatorOptions,
} from './decorators/fields';
export { Model, ModelBase } from './decorators/model';
export { Enum } from './enum/enum';
export { EnumBase } from './enum/enum-base';
export { isEnumClass, isEnumerator } from './enum/enumeration';
export { enumerator, type Payload as EnumeratorPayload } from './enum/enumerator';
export {
  assign,
  create,
  createArray,
  createPage,
  defaultNormalizer,
  normalize,
  toJSON,
  toJsonString,
} from './functions';
export { Page } from './load/page';
export { DefaultOptions } from './options/default-options';
export type { AssignOptions, JsonOptions } from './options/options';
export type { ValidatorContext } from './validate/context';
export type { FieldValidator } from './validate/rules';
export { ValidationResult } from './validate/validation-result';
