export { type AssignOptions, DefaultOptions, type JsonOptions } from './default-options';
export { Dto, DtoBase } from './dto';
export { Enum, EnumBase, enumerator } from './enum';
export { Factory } from './factory';
export {
  Class,
  DefaultValidator,
  ElementType,
  Label,
  NonEmpty,
  Normalizable,
  Nullable,
  Type,
  Validatable,
  Validator,
} from './field-decorators';
export { Model, ModelBase } from './model';
export { Page } from './page';
export type { FieldValidator, ValidatorContext } from './rules';
export { ValidationResult } from './validation-result';
