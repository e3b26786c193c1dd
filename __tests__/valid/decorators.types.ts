import Big from 'big.js';
import Decimal from 'decimal.js';
import * as m from 'modelith';
import { nullable, optional, valid } from 'modelith';
import * as formats from 'modelith/formats';
import { typeOf } from '../support/exact-type';

enum Colour {
  Red = 'red',
}
enum Level {
  Low,
}
type Email = string & { readonly brand: 'email' };

export class Right {
  @valid.email() email!: string;
  @valid.email() branded!: Email;
  @optional() @valid.email() maybe?: string;
  @nullable() @valid.url() link!: string | null;
  @valid.uuid(4) @valid.pattern(/a/) readonly id!: string;
  @valid.length(1) colour!: Colour;
  @valid.integer() @valid.min(1) @valid.multipleOf(2) count!: number;
  @valid.min(0) level!: Level;
  @valid.min(0) big!: bigint;
  @valid.max(new Date()) at!: Date;
  @m.asDay() @valid.min('2020-01-01') day!: string;
  @m.asDecimal() @valid.min(0) @valid.max('9.99') price!: string;
  @m.asDecimal({ as: Decimal }) @valid.min('0.01') exact!: Decimal;
  @m.asDecimal({ as: Big }) @valid.min(0) other!: Big;
  @valid.length(1) list!: readonly number[];
  @valid.length(1) set!: Set<string>;
  @valid.length(1) record!: Record<string, number>;
  @valid.arrayOf(valid.email()) emails!: string[];
  @valid.oneOf(['a', 'b']) choice!: 'a' | 'b';
  @valid.message(valid.email(), 'No') reworded!: string;
  @valid.or([valid.email(), valid.min(1)]) either!: string | number;
  @valid.defined() present!: boolean;
  @valid.email() unknown: unknown;
  @valid.email() anything: any;
  @valid.email() protected inner!: string;
  @valid.format('even', (text) => text.length % 2 === 0) even!: string;
  @formats.phone() phone!: string;
  @formats.latitude() latitude!: number;
  @formats.longitude() longitude!: string;
  @m.asEnum(Colour) named!: Colour;
  @m.asEnum(Level) numbered!: Level;
  @m.asFile() file!: File;
  @m.asFile() blob!: Blob;
  @m.asArray(Number, { split: ',' }) ids!: number[];
}

export class Wrong {
  // @ts-expect-error A number is no email address.
  @valid.email() email!: number;
  // @ts-expect-error Nor is a list of them.
  @valid.email() emails!: string[];
  // @ts-expect-error Nor when the field is optional.
  @valid.url() link?: number;
  // @ts-expect-error Nor when it is nullable.
  @valid.uuid() id!: number | null;
  // @ts-expect-error A pattern is for text.
  @valid.pattern(/a/) flag!: boolean;
  // @ts-expect-error Text is no integer.
  @valid.integer() count!: string;
  // @ts-expect-error A boolean has no order.
  @valid.min(1) on!: boolean;
  // @ts-expect-error A list has a length, and no minimum.
  @valid.min(1) items!: number[];
  // @ts-expect-error A Date is no bound for a number.
  @valid.min(new Date()) year!: number;
  // @ts-expect-error A number has no length.
  @valid.length(1) age!: number;
  // @ts-expect-error Text is no list.
  @valid.arrayOf(valid.email()) address!: string;
  // @ts-expect-error The items are no text.
  @valid.arrayOf(valid.email()) numbers!: number[];
  // @ts-expect-error The choices are text.
  @valid.oneOf(['a', 'b']) choice!: number;
  // @ts-expect-error A message changes nothing.
  @valid.message(valid.email(), 'No') reworded!: number;
  // @ts-expect-error A format is for text.
  @valid.format('even', () => true) even!: number;
  // @ts-expect-error So are those of modelith/formats.
  @formats.phone() phone!: number;
  // @ts-expect-error A latitude is a number or text.
  @formats.latitude() latitude!: boolean;
  // @ts-expect-error The brackets are missing.
  @valid.email bare!: string;
  // @ts-expect-error Here too.
  @optional alsoBare?: string;
  // @ts-expect-error A day is text.
  @m.asDay() day!: Date;
  // @ts-expect-error A decimal is text.
  @m.asDecimal() price!: number;
  // @ts-expect-error Unless it names a class.
  @m.asDecimal({ as: Decimal }) exact!: string;
  // @ts-expect-error A file is no text.
  @m.asFile() file!: string;
  // @ts-expect-error The enum differs.
  @m.asEnum(Colour) level!: Level;
}

typeOf(m.load(m.asDay(), '')).is<string>();
typeOf(m.load(m.asDecimal({ scale: 2 }), '')).is<string>();
typeOf(m.load(m.asDecimal({ as: Decimal }), '')).is<Decimal>();
typeOf(m.load(m.asEnum(Colour), '')).is<Colour>();
typeOf(m.load(m.asEnum({ A: 'a', One: 1 } as const), '')).is<'a' | 1>();

class Address {
  town!: string;
  since!: Date;
}
class Customer {
  address!: Address;
  former!: Address[];
}
const patch = m.load(m.partialOf(Customer, { deep: true }), {});
typeOf(patch.address!.town).is<string | undefined>();
typeOf(patch.address!.since).is<Date | undefined>();
typeOf(patch.former![0].town).is<string>();
typeOf(m.load(m.partialOf(Customer), {}).address!.town).is<string>();

typeOf(m.loadValidAssert(() => new Address(), {})).is<Address>();
typeOf(m.loadValidAssertArray(() => new Address(), [])).is<Address[]>();

const frozen: m.ReadonlyDate = new Date();
typeOf(frozen.getTime()).is<number>();
// @ts-expect-error It has no setters.
frozen.setFullYear(2000);

// A list whose type was inferred from built-in rules takes a validator that is written in place.
export const inferredRules = [valid.email()];
inferredRules.push((_name, label, value) => (value ? [] : [`${label} is empty`]));
