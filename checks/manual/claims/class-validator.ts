// The README's comparison: each row's input goes through both libraries, which must do what the row says.
import 'reflect-metadata';
import { deepStrictEqual } from 'node:assert';
import { plainToInstance, Type } from 'class-transformer';
import { IsBoolean, IsDate, IsNumber, IsString, ValidateNested, validateSync } from 'class-validator';
import { property, tryLoad } from 'modelith';

declare const rows: string[][];

class Address {
  @property() @IsString() city!: string;
}
class Nested {
  @property() @ValidateNested() @Type(() => Address) value!: Address;
}
class Day {
  @property() @IsDate() @Type(() => Date) value!: Date;
}
class Amount {
  @property() @IsNumber() @Type(() => Number) value!: number;
}
class Flag {
  @property() @IsBoolean() value!: boolean;
}
class Name {
  @property() @IsString() value!: string;
}

type Case = { type: new () => { value: unknown }; implicit: boolean; coerce: boolean };

// In the order of the rows. Where the row speaks of a query or of conversion, modelith coerces too.
const cases: Case[] = [
  { type: Nested, implicit: false, coerce: false },
  { type: Day, implicit: false, coerce: false },
  { type: Amount, implicit: false, coerce: true },
  { type: Flag, implicit: true, coerce: true },
  { type: Name, implicit: true, coerce: true },
];

/** A value in the table's words. */
function inWords(value: unknown): string {
  if (value instanceof Date) {
    return value.toLocaleDateString('en-GB', { day: 'numeric', month: 'long', timeZone: 'UTC' });
  }
  return value === undefined || Array.isArray(value) ? 'passes' : `\`${JSON.stringify(value)}\``;
}

function theirs({ type, implicit }: Case, data: object): string {
  const instance = plainToInstance(type, data, { enableImplicitConversion: implicit });
  return validateSync(instance).length ? 'error' : inWords(instance.value);
}

function ours({ type, coerce }: Case, data: object): string {
  const result = tryLoad(type, data, { coerce });
  return result.ok ? inWords(result.value.value) : 'error';
}

deepStrictEqual(rows.length, cases.length);
for (const [index, [, input, ...stated]] of rows.entries()) {
  const sent = { value: JSON.parse(input.split('`')[1]) };
  for (const data of input.includes('missing') ? [sent, {}] : [sent]) {
    deepStrictEqual([input, theirs(cases[index], data), ours(cases[index], data)], [input, ...stated]);
  }
}
