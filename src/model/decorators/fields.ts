import {
  type FieldDecorator,
  type FieldRecord,
  isDecoratorCall,
  type MemberContext,
  misdeclared,
  type Type as FieldType,
} from '../../engine/layers';
import { isString } from '../../support';
import { assertCalled, assertNoOptions, declaring, functionFor, optionsFor } from '../classes/decorator-calls';
import { defaultNormalizer } from '../functions';
import { tidy } from '../methods/normalize-in-place';
import { customItemRule, customRule, type FieldValidator, NON_EMPTY } from '../validate/rules';

/** A decorator that is written bare, or called with an optional argument. */
export interface BareOrCalled<Argument = never, Options = never> {
  (value: unknown, context: MemberContext): void;
  (target: object, key: string | symbol, descriptor?: PropertyDescriptor): void;
  (argument?: Argument, options?: Options): FieldDecorator;
}

/** The options of `@Validatable` and `@Validator`. */
export interface ValidatorOptions {
  /** Calls the validator for each item of a collection, with `index` in its context. Default false. */
  each?: boolean;
}

const refuseArguments = (): never => misdeclared('@Nullable, @NonEmpty, @NameField and @DefaultValidator are bare');

const bareOrCalled = (bare: FieldRecord, called: (parameters: any[]) => FieldRecord = refuseArguments): any =>
  function decorator(...parameters: unknown[]): FieldDecorator | void {
    if (isDecoratorCall(parameters)) {
      return declaring(bare)(...(parameters as Parameters<FieldDecorator>));
    }
    return declaring(parameters.length ? called(parameters) : bare);
  };

const typeDecorator =
  (name: string, recordOf: (type: unknown) => FieldRecord) =>
  (...parameters: [type: FieldType]): FieldDecorator => {
    assertCalled(`@${name}(type)`, parameters);
    assertNoOptions(name, parameters);
    const [type] = parameters;
    // A class that an import cycle has not defined yet is undefined. Behind a function, it is reported on first use.
    return declaring(recordOf(type ?? ((): unknown => type)));
  };

type ValidatorParameters = [validator: FieldValidator, options?: ValidatorOptions];

function validatedBy(decorator: string, [validator, options]: ValidatorParameters): FieldRecord {
  functionFor(decorator, validator);
  const { each } = optionsFor(decorator, options, ['each']);
  if (each) {
    // It is never called for an empty collection, so it cannot take the place of `@NonEmpty`.
    return { validation: 'always', rules: [customItemRule(validator)] };
  }
  return { validation: 'always', rules: [customRule(validator)], extras: { hasValidator: true } };
}

function normalizedBy(parameters: any[]): FieldRecord {
  assertNoOptions('Normalizable', parameters);
  const normalize = functionFor('Normalizable', parameters[0]);
  return { normalize: normalize === defaultNormalizer ? tidy : normalize };
}

/** States a field's type. */
export const Type: (type: FieldType) => FieldDecorator = /* @__PURE__ */ typeDecorator('Type', (type) => ({ type }));

/** States the type of the items of an array or Set, or of the values of a Map. */
export const ElementType: (type: FieldType) => FieldDecorator = /* @__PURE__ */ typeDecorator(
  'ElementType',
  (type) => ({ items: { type, orSingle: false } }),
);

/** States a field's class, or the class of its items if it is a list: `@Class(() => User)`. */
export const Class: (type: FieldType) => FieldDecorator = /* @__PURE__ */ typeDecorator('Class', (type) => ({
  items: { type, orSingle: true },
}));

/** States what messages call a field, and the key under which `translate` is asked for that. */
export function Label(label: string, i18nKey?: string): FieldDecorator {
  if (!isString(label)) {
    assertCalled('@Label(text)', [label, i18nKey]);
    misdeclared(`@Label takes a string, not ${typeof label}`);
  }
  if (i18nKey != null && !isString(i18nKey)) {
    misdeclared(`@Label takes a translation key as its second argument, not ${typeof i18nKey}`);
  }
  return declaring({ label, i18n: i18nKey });
}

/** Marks the field whose value names an object. Validators get that value as `owner`. */
export const NameField: BareOrCalled = /* @__PURE__ */ bareOrCalled({ extras: { namesOwner: true } });

/** Lets a field be null, and a `@Validatable` one also missing. */
export const Nullable: BareOrCalled = /* @__PURE__ */ bareOrCalled({ nullable: true });

/** Makes an empty string, collection or model an error, on a field that is validated. */
export const NonEmpty: BareOrCalled = /* @__PURE__ */ bareOrCalled({ rules: [NON_EMPTY], extras: { nonEmpty: true } });

/** Normalizes a field, or each of its items. Bare, it trims text, makes enumerators and goes into nested models. */
export const Normalizable: BareOrCalled<(value: any) => any> = /* @__PURE__ */ bareOrCalled(
  { normalize: tidy },
  normalizedBy,
);

/** Validates a field's presence, type and nested models, and then its emptiness or what the function says. */
export const Validatable: BareOrCalled<FieldValidator, ValidatorOptions> = /* @__PURE__ */ bareOrCalled(
  { validation: 'always' },
  (parameters) => validatedBy('Validatable', parameters as ValidatorParameters),
);

/** The same as `@Validatable(validator)`. */
export function Validator(...parameters: ValidatorParameters): FieldDecorator {
  assertCalled('@Validator(validator), or @DefaultValidator', parameters);
  return declaring(validatedBy('Validator', parameters));
}

/** The same as a bare `@Validatable`. */
export const DefaultValidator: BareOrCalled = /* @__PURE__ */ bareOrCalled({ validation: 'always' });
