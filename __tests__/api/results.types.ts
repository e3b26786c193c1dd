import * as m from 'modelith';
import { load, property, valid } from 'modelith';
import { typeOf } from '../support/exact-type';

declare const data: unknown;
class Line {
  @property() sku!: string;
  @property() quantity: number = 1;
}
class Note {
  @property() text!: string;
  constructor(readonly author: string) {}
}
enum Colour {
  Red = 'red',
  Green = 'green',
}
enum Level {
  Low,
  High,
}
type UserId = m.UuidString & { readonly brand: unique symbol };

// @ts-expect-error The helper tells any from other types.
typeOf(data as any).is<Line>();
// @ts-expect-error And a narrow type from a wide one.
typeOf(data as 'a').is<string>();

typeOf(load(Line, data)).is<Line>();
typeOf(load(Note, data)).is<Note>();
typeOf(load(String, data)).is<string>();
typeOf(load(Number, data)).is<number>();
typeOf(load(Boolean, data)).is<boolean>();
typeOf(load(BigInt, data)).is<bigint>();
typeOf(load(Date, data)).is<Date>();
typeOf(load([Line], data)).is<Line[]>();
typeOf(load([[Date]], data)).is<Date[][]>();
typeOf(load(() => Line, data)).is<Line>();
typeOf(load(() => [Line], data)).is<Line[]>();
typeOf(load([() => String], data)).is<string[]>();

typeOf(load(m.asString(), data)).is<string>();
typeOf(load(m.asUint8(), data)).is<number>();
typeOf(load(m.asBigInt(), data)).is<bigint>();
typeOf(load(m.asDate({ epoch: 's' }), data)).is<Date>();
typeOf(load(m.asRegExp(), data)).is<RegExp>();
typeOf(load(m.asAny(), data)).is<any>();
typeOf(load(m.asBytes(), data)).is<Uint8Array<ArrayBuffer>>();
typeOf(load(m.asUuidString<UserId>(), data)).is<UserId>();
typeOf(load(m.asEnumString(Colour), data)).is<Colour>();
typeOf(load(m.asEnumFloat64(Level), data)).is<Level>();
typeOf(load(m.asLiteral('a', 1, true), data)).is<'a' | 1 | true>();
typeOf(load(m.asClass(Line), data)).is<Line>();
typeOf(load(m.asArray(m.asNullable(Line)), data)).is<(Line | null)[]>();
typeOf(load(m.asNullable(m.asNever()), data)).is<null>();
typeOf(load(m.asSet(Date), data)).is<Set<Date>>();
typeOf(load(m.asMap(String, [Line]), data)).is<Map<string, Line[]>>();
typeOf(
  load(
    m.asRecord(() => Line),
    data,
  ),
).is<Record<string, Line>>();
typeOf(load(m.asTuple([String, [Number], Line]), data)).is<[string, number[], Line]>();
typeOf(load(m.asUnion([String, [String], m.asNever(), Line]), data)).is<string | string[] | Line>();
typeOf(load(m.asUnion([Line, Note], { tag: 'kind' }), data)).is<Line | Note>();
typeOf(load(m.asCustom(String, { is: Boolean, load: (text: string) => new URL(text), dump: String }), data)).is<URL>();

typeOf(m.parse([Line], '')).is<Line[]>();
typeOf(m.loadAsync([Line], data)).is<Promise<Line[]>>();
typeOf(m.loadData(new Line(), data)).is<boolean>();
typeOf(m.validationErrors(new Line())).is<string[]>();
typeOf(m.validationErrorsAsync(new Line())).is<Promise<string[]>>();
typeOf(m.validationIssues(new Line())[0].path).is<(string | number)[]>();

export async function results() {
  for (const result of [m.tryLoad([Line], data), m.tryParse([Line], ''), await m.tryLoadAsync([Line], data)]) {
    // @ts-expect-error The value is there only once `ok` is checked.
    void result.value;
    if (result.ok) {
      typeOf(result.value).is<Line[]>();
    } else {
      typeOf([result.errors, result.issues] as const).is<readonly [string[], m.Issue[]]>();
    }
  }
}

export function generic<T extends object>(Class: new () => T): T[] {
  return [load(Class, data), ...load([Class], data)];
}

typeOf(load(m.partialOf(Line), data)).is<Partial<Line>>();
typeOf(load(m.pickOf(Line, ['sku']), data)).is<Pick<Line, 'sku'>>();
typeOf(load(m.omitOf(Line, ['sku']), data)).is<Omit<Line, 'sku'>>();
class Merged extends m.mergeOf(Line, Note) {
  @property() id!: number;
}
const { sku, text, id } = load(Merged, data);
typeOf([sku, text, id] as const).is<readonly [string, string, number]>();

// @ts-expect-error Line has no such key.
m.pickOf(Line, ['price']);
// @ts-expect-error Nor to omit.
m.omitOf(Line, ['price']);
// @ts-expect-error A name is no type.
load('Line', data);
// @ts-expect-error There is no such policy.
load(Line, data, { unknown: 'drop' });
// @ts-expect-error Descriptions are frozen.
m.fieldsOf(Line)[0].label = 'x';
// @ts-expect-error There is no such option.
property({ optinal: true });
// @ts-expect-error The rule has not been called.
property({ valid: valid.email });

// A callback can annotate the values that it receives.
@m.invariant((self: Callbacks, context: { max: number }) => self.name.length < context.max)
export class Callbacks {
  @property({
    make: (raw: number) => String(raw),
    normalize: (name: string) => name.trim(),
    valid: [
      (_name: string, label: string, name: string) => (name ? [] : [label]),
      valid.lambda((name: string) => name !== ''),
      valid.when((model: Callbacks) => model.name === '', valid.defined()),
      valid.async(async (_name, _label, name: string, { context }) => context.lookUp(name)),
    ],
  })
  name!: string;

  @property('Mail', (_name, _label, mail: string, { model }) => (mail === model.name ? ['Same'] : []))
  mail!: string;
}
