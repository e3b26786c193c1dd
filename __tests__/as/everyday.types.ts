import * as m from 'modelith';
import * as mini from 'modelith/mini';
import { valid } from 'modelith';
import { typeOf } from '../support/exact-type';

enum Color {
  Red = 'red',
  Blue = 'blue',
}
interface Line {
  sku: string;
}

export class Good {
  @mini.asInteger() @valid.min(() => 0, { exclusive: true }) count!: number;
  @valid.min(() => new Date()) endsAt!: Date;
  @valid.check((name: string, { model }: valid.CheckScope<Good>) => name.length > model.count) name!: string;
  @valid.check((value) => value > 0) @valid.checkAsync(async (value: number) => value > 0) size!: number;
  @valid.unique((line: Line) => line.sku) lines!: Line[];
  @valid.unique() tags!: Set<string>;
  @mini.asRecord(Number, { keys: mini.asEnum(Color) }) prices!: Partial<Record<Color, number>>;
  @m.asEnum(Color, { fallback: Color.Red }) color!: Color;
  @m.property() accessor title = '';
  @m.optional() accessor note: string | undefined;
}

export class Bad {
  // @ts-expect-error an integer is no string
  @mini.asInteger() a!: string;
  // @ts-expect-error the check is for strings
  @valid.check((text: string) => !!text) b!: number;
  // @ts-expect-error a check gives a boolean
  @valid.check(async () => true) c!: number;
  // @ts-expect-error a Date bounds no number
  @valid.min(() => new Date()) d!: number;
  // @ts-expect-error it is for text
  @valid.notBlank() e!: number;
  // @ts-expect-error it is for lists
  @valid.unique() f!: number;
  // @ts-expect-error any key may be missing
  @m.asRecord(Number, { keys: m.asEnum(Color) }) g!: Record<Color, number>;
  // @ts-expect-error the fallback is a member
  @m.asEnum(Color, { fallback: 'teal' }) h!: Color;
}

// @ts-expect-error the types of modelith/mini have no stored forms
mini.asString().encode('');

export const loaded = [
  typeOf(mini.load(mini.asArray(mini.asString()), [])).is<string[]>(),
  typeOf(m.load(m.asRecord(mini.asNumber()), {})).is<Record<string, number>>(),
  typeOf(m.load(m.asLiteral('a', 'b'), 'a')).is<'a' | 'b'>(),
  typeOf([{}].map(mini.loaderOf(Good).load)).is<Good[]>(),
];
