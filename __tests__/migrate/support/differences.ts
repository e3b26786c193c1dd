import type { RandomClass, RandomField } from './random-classes';

/** The first cells of the rows in the manual's table that the generated classes can meet. */
export const ROWS = {
  otherType: 'A value of another type than the annotation, where no rule checked that',
  missingObject: 'A missing nested object',
  switchedOff: 'A wrong nested object with no `@ValidateNested`, or a false `@ValidateIf`',
  listForObject: '`[]` or a list for a nested object',
  looseNumber: '`""`, `"0x4"` or `true` for a converted number',
  looseBoolean: '`"false"`, or any word, for a converted boolean',
  looseString: 'Anything but text for a converted string',
  looseDate: '30 February, a time with no offset, or a number, for a Date',
  partialNull: '`null` for a field that only `PartialType` made optional',
  maxUuid: 'The UUID that is all `f`',
  groupKey: 'A key that groups keep out, under `forbidNonWhitelisted`',
  keptDefault: 'A field with a default, which `whitelist` or a `@Transform` emptied',
  patchDefault: 'A PATCH that omits a field with a default',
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

/** Whether a field holds a class, and has a condition that is false. */
export function isSwitchedOff({ field, holder }: Sent): boolean {
  const has = (test: string) => field.decorators.includes(`ValidateIf((object) => ${test})`);
  const isOff = (has('object.flag') && !holder?.flag) || (has('object.flag === false') && holder?.flag !== false);
  return !!field.nested && isOff;
}

const TYPES: Record<string, string> = { Size: 'string', Level: 'number' };
const INSTANT = /^\d{4}-\d\d-(?!30)\d\d(T.*(Z|\+\d\d:\d\d))?$/;

function itemDifference({ sort, nested, isList, decorators }: RandomField, item: unknown, isImplicit: boolean) {
  if (nested) {
    return Array.isArray(item) ? ROWS.listForObject : typeof item !== 'object' && ROWS.otherType;
  }
  const { annotation } = sort!;
  const type = TYPES[annotation] ?? annotation;
  const isConverted = (isImplicit && !isList) || decorators.some((each) => each.startsWith('Type('));
  const fits = typeof item === type && item !== null && !Array.isArray(item);
  if (fits) {
    return /^[f-]{36}$/.test(String(item)) && ROWS.maxUuid;
  }
  // Compiled alone, as here, a file reflects an imported enum as Object, so that nothing is converted.
  if (!isConverted || annotation === 'Level') {
    return ROWS.otherType;
  }
  const converted: Record<string, string | false> = {
    number: !(typeof item === 'string' && /^\d+$/.test(item)) && ROWS.looseNumber,
    boolean: item !== 'true' && ROWS.looseBoolean,
    string: ROWS.looseString,
    Date: !(typeof item === 'string' && INSTANT.test(item)) && ROWS.looseDate,
  };
  return converted[type] ?? ROWS.otherType;
}

/** The row of the manual's table that says why modelith treats this value differently, if one does. */
export function differenceFor({ field, value, holder }: Sent, isImplicit: boolean): string | false {
  if (field.wireName !== field.key && holder && field.key in Object(holder)) {
    return ROWS.ownKey;
  }
  if (value !== undefined && field.decorators.some((each) => each.includes('groups'))) {
    return ROWS.groupKey;
  }
  if (value === undefined) {
    return field.nested ? ROWS.missingObject : !!field.isPartial && ROWS.patchDefault;
  }
  if (value === null) {
    return !!field.isPartial && ROWS.partialNull;
  }
  if (field.isList && !Array.isArray(value)) {
    return ROWS.otherType;
  }
  const items = field.isList ? (value as unknown[]) : [value];
  return (
    items.map((item) => (item === null ? ROWS.otherType : itemDifference(field, item, isImplicit))).find(Boolean) ??
    false
  );
}
