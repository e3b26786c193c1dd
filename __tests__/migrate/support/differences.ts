import type { RandomClass, RandomField } from './random-classes';

/** The first cells of the rows in the manual's table that the generated classes can meet. */
export const ROWS = {
  optionalNull: '`null` for an optional field whose annotation has no null',
  partialNull: '`null` for a field that only `PartialType` made optional',
  madeNull: '`null` for an optional field with a `@Transform`',
  notText: 'Anything but text for a `string` that has rules, if none of them checked its type',
  customAbsent: 'No value for a field with only custom rules, if its annotation demands one',
  missingObject: 'A missing nested object',
  switchedOff: 'A wrong type for an object or a converted field, under a false `@ValidateIf`',
  listForObject: 'A list for a nested object, or one value for a list with `@Type`',
  nullItem: '`null` in a list of nested objects, under `skipMissingProperties`',
  looseNumber: '`""`, `"0x4"` or `true` for a converted number',
  looseBoolean: '`"false"`, or any word, for a converted boolean',
  looseString: 'Anything but text for a converted string',
  looseDate: '30 February, a time with no offset, or a number, for a Date',
  enumName: "The name of a numeric enum's member",
  maxUuid: 'The UUID that is all `f`, or an integer past 2^53',
  keptDefault: 'A field with a default, which `whitelist`, `@Expose` or a `@Transform` emptied',
  ownKey: 'The property name of a field that `@Expose` renames',
};

/** A field, and what was sent for it. */
export interface Sent {
  field: RandomField;
  value: unknown;
  holder: any;
}

/** The innermost field on a path of property names or wire names. */
export function sentAt({ fields }: RandomClass, holder: any, [key, ...rest]: string[]): Sent | undefined {
  const field = fields.find((each) => each.key === key || each.wireName === key);
  const value = field && holder?.[field.wireName];
  const isIndexed = /^\d+$/.test(rest[0]);
  const inner = field?.nested && sentAt(field.nested, isIndexed ? value?.[rest[0]] : value, rest.slice(+isIndexed));
  return inner || (field && { field, value, holder });
}

const TYPES: Record<string, string> = { Size: 'string', Level: 'number' };
const INSTANT = /^\d{4}-\d\d-(?!30)\d\d(T.*(Z|\+\d\d:\d\d))?$/;

const has = ({ decorators }: RandomField, start: string) => decorators.some((each) => each.startsWith(start));

function isSwitchedOff(field: RandomField): string | false {
  const isAlwaysTyped =
    field.sort?.annotation === 'object' || ['Transform(', 'Shortened(', 'Type('].some((each) => has(field, each));
  return isAlwaysTyped && has(field, 'ValidateIf(') && ROWS.switchedOff;
}

function itemDifference(field: RandomField, item: unknown, isImplicit: boolean): string | false {
  const { sort, nested, isList } = field;
  if (nested) {
    return (Array.isArray(item) && ROWS.listForObject) || (item === null && ROWS.nullItem);
  }
  const type = TYPES[sort!.annotation] ?? sort!.annotation;
  if (typeof item === type && item !== null && !Array.isArray(item)) {
    return /^[f-]{36}$/.test(String(item)) && ROWS.maxUuid;
  }
  if (item === 'Low' && sort!.annotation === 'Level') {
    return ROWS.enumName;
  }
  const converted: Record<string, string | false> = {
    number: !(typeof item === 'string' && /^\d+$/.test(item)) && ROWS.looseNumber,
    boolean: item !== 'true' && ROWS.looseBoolean,
    string: ROWS.looseString,
    Date: !(typeof item === 'string' && INSTANT.test(item)) && ROWS.looseDate,
  };
  if (((isImplicit && !isList) || has(field, 'Type(')) && converted[type]) {
    return converted[type];
  }
  return (type === 'string' && ROWS.notText) || isSwitchedOff(field);
}

function absenceDifference(field: RandomField, value: null | undefined): string | false {
  const isCustom = has(field, 'Validate(') || has(field, 'IsShortOrAbsent(');
  if (value === undefined) {
    return (!!field.nested && ROWS.missingObject) || (isCustom && !field.isNullable && ROWS.customAbsent);
  }
  const isMade = has(field, 'Transform(');
  return (field.isPartial && ROWS.partialNull) || (!field.isNullable && ROWS.optionalNull) || (isMade && ROWS.madeNull);
}

/** The row of the manual's table that says why modelith treats this value differently, if one does. */
export function differenceFor({ field, value, holder }: Sent, isImplicit: boolean): string | false {
  if (field.wireName !== field.key && holder && field.key in Object(holder)) {
    return ROWS.ownKey;
  }
  if (value === undefined || value === null) {
    return absenceDifference(field, value);
  }
  if (field.isList && !Array.isArray(value)) {
    return (has(field, 'Type(') && ROWS.listForObject) || isSwitchedOff(field);
  }
  const items = field.isList ? (value as unknown[]) : [value];
  return items.map((item) => itemDifference(field, item, isImplicit)).find(Boolean) ?? false;
}
