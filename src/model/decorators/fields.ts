import {
  fieldDecorator,
  type FieldRecord,
  isString,
  misdeclared,
  tidy,
  type Type as FieldType,
} from '../../engine/index';
import { assertCalled, functionFor } from '../classes/decorator-calls';
import { customRule, type FieldValidator, NON_EMPTY } from '../validate/rules';

/** A decorator that is written bare, or called with an optional argument. */
export interface BareOrCalled<Argument = never> {
  (target: object, key: string | symbol, descriptor?: PropertyDescriptor): void;
  (argument?: Argument): PropertyDecorator;
}

const bareOrCalled = <Argument>(bare: FieldRecord, called?: (argument: Argument) => FieldRecord): any =>
  function decorator(...parameters: any[]): PropertyDecorator | void {
    if (parameters.length > 1) {
      return fieldDecorator(bare)(...(parameters as Parameters<PropertyDecorator>));
    }
    if (!parameters.length) {
      return fieldDecorator(bare);
    }
    return fieldDecorator(
      called?.(parameters[0]) ?? misdeclared('@Nullable, @NonEmpty and @DefaultValidator are bare'),
    );
  };

const typeDecorator =
  (name: string, recordOf: (type: unknown) => FieldRecord) =>
  (type: FieldType, key?: unknown): PropertyDecorator => {
    assertCalled(`@${name}(type)`, key);
    // A class that an import cycle has not defined yet is undefined. Behind a function, it is reported on first use.
    return fieldDecorator(recordOf(type ?? ((): unknown => type)));
  };

const validatedBy = (decorator: string, validator: FieldValidator): FieldRecord => ({
  validation: 'always',
  rules: [customRule(functionFor(decorator, validator))],
  extras: { hasValidator: true },
});

/** States a field's type. */
export const Type: (type: FieldType) => PropertyDecorator = /* @__PURE__ */ typeDecorator('Type', (type) => ({ type }));

/** States the type of the items of an array or Set, or of the values of a Map. */
export const ElementType: (type: FieldType) => PropertyDecorator = /* @__PURE__ */ typeDecorator(
  'ElementType',
  (type) => ({ items: { type, orSingle: false } }),
);

/** States a field's class, or the class of its items if it is a list: `@Class(() => User)`. */
export const Class: (type: FieldType) => PropertyDecorator = /* @__PURE__ */ typeDecorator('Class', (type) => ({
  items: { type, orSingle: true },
}));

/** States what messages call a field, and the key under which `translate` is asked for that. */
export function Label(label: string, i18nKey?: string): PropertyDecorator {
  if (!isString(label)) {
    assertCalled('@Label(text)', i18nKey);
    misdeclared(`@Label takes a string, not ${typeof label}`);
  }
  return fieldDecorator({ label, i18n: i18nKey });
}

/** Lets a field be null, and a `@Validatable` one also missing. */
export const Nullable: BareOrCalled = /* @__PURE__ */ bareOrCalled({ nullable: true });

/** Makes an empty string, collection or model an error, on a field that is validated. */
export const NonEmpty: BareOrCalled = /* @__PURE__ */ bareOrCalled({ rules: [NON_EMPTY], extras: { nonEmpty: true } });

/** Normalizes a field, or each of its items. Bare, it trims text, makes enumerators and goes into nested models. */
export const Normalizable: BareOrCalled<(value: any) => any> = /* @__PURE__ */ bareOrCalled(
  { normalize: tidy },
  (normalize: (value: any) => any) => ({ normalize: functionFor('Normalizable', normalize) }),
);

/** Validates a field's presence, type and nested models, and then its emptiness or what the function says. */
export const Validatable: BareOrCalled<FieldValidator> = /* @__PURE__ */ bareOrCalled(
  { validation: 'always' },
  (validator: FieldValidator) => validatedBy('Validatable', validator),
);

/** The same as `@Validatable(validator)`. */
export function Validator(validator: FieldValidator): PropertyDecorator;
export function Validator(validator: FieldValidator, key?: unknown): PropertyDecorator {
  assertCalled('@Validator(validator), or @DefaultValidator', key);
  return fieldDecorator(validatedBy('Validator', validator));
}

/** The same as a bare `@Validatable`. */
export const DefaultValidator: BareOrCalled = /* @__PURE__ */ bareOrCalled({ validation: 'always' });
