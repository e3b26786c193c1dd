import * as m from 'modelith';
import { make, type PropertyOptions, type PropertyValidator, type Type, valid } from 'modelith';
import { classOf } from '../models';
import type { Random } from './choices';
import { DAYS, DIGITS, JUNK, NUMBERS, STRINGS, TIMES, UUIDS } from './json-samples';

/** A random type, with a source of JSON that is valid for it or nearly so. */
export interface Subject {
  type: Type;
  value(): unknown;
  /** Rules that suit the type. */
  rule(): PropertyValidator;
}

/** Builds random models. `isExact` turns false once one has a part that JSON Schema cannot express. */
export class Models {
  isExact = true;

  constructor(
    private readonly random: Random,
    private readonly mayBeInexact: boolean,
  ) {}

  private near = ({ value }: Pick<Subject, 'value'>) => (this.random.oneIn(12) ? this.random.pick(JUNK) : value());

  /** One of the exact choices, or now and then one of the others. */
  private choose<T>(exact: (() => T)[], inexact: (() => T)[] = []): T {
    if (!inexact.length || !this.mayBeInexact || !this.random.oneIn(3)) {
      return this.random.pick(exact)();
    }
    this.isExact = false;
    return this.random.pick(inexact)();
  }

  private length = () => {
    const min = this.random.below(3);
    return valid.length(min, this.random.oneIn(2) ? undefined : min + this.random.below(3));
  };

  private stringRule = () =>
    this.choose(
      [
        this.length,
        () => valid.stringRegMatch(this.random.pick([/^a/, /b/, /^[a-c]+$/i, /\d$/, /^b$/m, /a.b/s])),
        () => this.random.pick([valid.email, valid.url, valid.stringUuid, valid.string])(),
        () => valid.oneOf(['a', 'ab', this.random.pick(['', null, 1])]),
        () => valid.strictEqual('ab'),
      ],
      [() => valid.stringLength((length) => length % 2 === 0)],
    );

  private boundRule = () =>
    this.random.pick([valid.min, valid.max])(this.random.pick([0, 1, 2, -2, 1.5, 20n, -20n, 200]));

  private numberRule = () =>
    this.choose([
      this.boundRule,
      this.boundRule,
      valid.integer,
      () => valid.multipleOf(this.random.pick([2, 3, 0.5])),
      () => valid.oneOf([0, 1, 2.5]),
    ]);

  private anyRule = (): PropertyValidator =>
    this.choose([
      this.stringRule,
      this.numberRule,
      () =>
        this.random.pick([valid.scalar, valid.boolean, valid.number, valid.objInstance, valid.arrayDeepStrictUnique])(),
      () => valid.strictDeepEqual(this.random.pick(JUNK)),
      () => valid.objHasKeys(['a']),
      () => valid.objProps({ a: this.combined(this.anyRule, 1) }),
      () => valid.arrayOf(this.combined(this.anyRule, 1)),
      () => valid.arrayTuple(this.random.some(2, () => this.combined(this.anyRule, 1))),
    ]);

  private presenceRule = () =>
    this.random.pick([
      valid.required,
      valid.defined,
      valid.empty,
      valid.isNull,
      valid.isUndefined,
      valid.any,
      valid.never,
    ])();

  private combined(rule: () => PropertyValidator, depth = 2): PropertyValidator {
    const inner = () => this.combined(rule, depth - 1);
    if (!depth || !this.random.oneIn(2)) {
      return this.random.oneIn(8) ? this.presenceRule() : rule();
    }
    return this.choose(
      [
        () => valid.and([inner(), inner()]),
        () => valid.or([inner(), inner()]),
        () => valid.not(inner()),
        () => valid.maybe(inner()),
        () => valid.message(inner(), 'No'),
      ],
      [
        () => valid.lambda((value) => String(value).length % 2 === 0),
        () => valid.when((model) => !model.a, inner()),
        () => (_name, _label, value) => (value ? [] : ['No']),
      ],
    );
  }

  private of = (type: Type, values: readonly unknown[], rule: Subject['rule']): Subject => ({
    type,
    value: () => this.random.pick(values),
    rule,
  });

  private string = () => this.of(String, [...STRINGS, ...UUIDS], this.stringRule);
  private number = () => this.of(this.random.pick([Number, Number, m.asInt8(), m.asUint8()]), NUMBERS, this.numberRule);
  private boolean = () => this.of(Boolean, [true, false], () => valid.strictEqual(true));

  private leaf(): Subject {
    const dates = [0, 1e12, 1e16, ...DAYS.flatMap((day) => TIMES.map((time) => day + time))];
    const dateRule = () => this.choose([valid.date], [() => valid.min(new Date('2024-03-01'))]);
    const bigRule = () => this.choose([this.boundRule, () => valid.oneOf([0n, 7n, -3n])], [() => valid.multipleOf(2n)]);
    return this.choose([
      this.string,
      this.string,
      this.number,
      this.number,
      this.boolean,
      () => this.of(BigInt, DIGITS, bigRule),
      () => this.of(m.asDate(this.random.pick([{}, { zone: 'utc' }, { epoch: 'ms' }] as const)), dates, dateRule),
      () => this.of(m.asUuidString(), UUIDS, valid.stringUuid),
      () => this.of(m.asBytes(), ['', 'AA==', 'AAA=', 'AAAA', 'AAAAAA==', 'A', 'A==='], this.length),
      () => this.of(m.asEnumString({ A: 'a', B: 'ab' }), ['a', 'ab', 'A'], this.stringRule),
      () => this.of(m.asLiteral('a', 1, true, null), ['a', 1, true, null, false], this.anyRule),
      () => this.of(m.asAny(), [...JUNK, ...STRINGS, ...NUMBERS], this.anyRule),
    ]);
  }

  private list(item: Subject): Subject {
    const itemRule = () => this.combined(item.rule, 1);
    const isPlain = item.type === String || item.type === Number;
    return {
      type: [item.type],
      value: () => this.random.some(3, () => this.near(item)),
      rule: () =>
        this.choose(
          [
            this.length,
            () => valid.arrayOf(itemRule()),
            () => valid.arrayTuple(this.random.some(2, itemRule)),
            ...(isPlain ? [valid.arrayDeepStrictUnique] : []),
          ],
          [valid.arrayDeepStrictUnique, () => valid.arrayCount((count) => count !== 1)],
        ),
    };
  }

  private union(members: Subject[]): Subject {
    const value = () => this.random.pick(members).value();
    return { type: m.asUnion(members.map(({ type }) => type)), value, rule: () => this.random.pick(members).rule() };
  }

  private tagged(depth: number): Subject {
    const members = ['cat', 'dog'].map((tag) => {
      const [field, initial] = this.random.pick<[PropertyOptions, string?]>([
        [{ type: m.asLiteral(tag) }],
        [{ type: m.asLiteral(tag) }, tag],
        [{ type: String }, tag],
        [{ valid: valid.strictEqual(tag) }],
      ]);
      return this.model(depth, { field, initial, tag });
    });
    const type = m.asUnion(
      members.map((member) => member.type),
      { tag: 'kind' },
    );
    return { type, value: () => this.random.pick(members).value(), rule: valid.defined };
  }

  subject(depth: number): Subject {
    if (!depth || !this.random.oneIn(2)) {
      return this.leaf();
    }
    const item = this.subject(depth - 1);
    const near = () => this.near(item);
    const object = () =>
      Object.fromEntries(this.random.some(2, () => [this.random.pick(['a', 'b', '1', ' 2 ']), near()]));
    const pairs = () => this.random.some(2, () => [this.random.pick(['a', 1]), near()]);
    const keyRule = () => valid.objProps({ a: this.combined(item.rule, 1) });
    const sizeRule = () => this.choose([valid.defined], [this.length]);
    const custom = {
      is: (value: unknown) => value instanceof URL,
      load: (text: string) => new URL(text),
      dump: String,
    };
    return this.choose<Subject>(
      [
        () => this.list(item),
        () => this.list(item),
        () => this.model(depth - 1),
        () => this.tagged(depth - 1),
        () =>
          this.union(
            [this.string(), this.number(), this.boolean(), this.list(this.string())].slice(this.random.below(3)),
          ),
        () => ({ ...item, type: m.asNullable(item.type), value: () => (this.random.oneIn(3) ? null : item.value()) }),
        () => ({ type: m.asSet(item.type), value: () => this.random.some(3, near), rule: sizeRule }),
        () => ({ type: m.asRecord(item.type), value: object, rule: this.random.pick([this.length, keyRule]) }),
        () => ({
          type: m.asTuple([item.type, Number]),
          value: () => [near(), 1, 2].slice(0, this.random.pick([1, 2, 2, 2, 3])),
          rule: () => valid.arrayTuple([item.rule(), this.numberRule()]),
        }),
        () => ({
          type: m.asMap(this.random.pick([String, Number]), item.type),
          value: () => this.random.pick([object, pairs])(),
          rule: sizeRule,
        }),
      ],
      [() => this.union([item, this.leaf()]), () => this.of(m.asCustom(String, custom), STRINGS, valid.required)],
    );
  }

  private made(): Pick<Subject, 'value' | 'rule'> & PropertyOptions {
    const rounded = () => make.int(null, this.random.pick(['round', 'floor', 'ceil'] as const));
    const maker = (made: m.MakeProperty, values: unknown[], rule: Subject['rule']) => ({
      make: made,
      value: () => this.random.pick([...values, null]),
      rule,
    });
    const anyText = [...NUMBERS, ...STRINGS, '1e2', ' 3 ', '-.5', '1,5', '007', '+1'];
    return this.choose(
      [
        () => maker(this.random.pick([make.float, rounded])(), [...NUMBERS, 'a', true], this.boundRule),
        () => maker(this.random.pick([make.float, rounded, make.bigInt, make.string])(), anyText, valid.defined),
        () => maker(make.boolean(), ['yes', ' OFF ', 'maybe', 0, 1, 2, true, false], valid.required),
        () => maker(make.nullable(make.date()), [...DAYS, 0, 1e16], valid.date),
        () => maker(make.arrayOf(make.string()), ['a', 1, [], ['a', null, 2], [[]], {}], this.length),
      ],
      [
        () => maker(rounded(), anyText, this.numberRule),
        () => maker(make.arrayOf(make.string()), JUNK, () => valid.arrayOf(this.stringRule())),
        () => maker((data) => JSON.stringify(data), JUNK, valid.required),
      ],
    );
  }

  /** A class of a few fields. With `tagged` it is a member of a tagged union. */
  model(depth: number, tagged?: { field: PropertyOptions; initial?: string; tag: string }): Subject {
    const fields: Record<string, PropertyOptions> = tagged ? { kind: tagged.field } : {};
    const initials: Record<string, () => unknown> = tagged ? { kind: () => tagged.initial } : {};
    const sources = new Map([
      ['kind', () => this.random.pick<unknown>([...Array(6).fill(tagged?.tag), 'cat', 'fox', null])],
    ]);
    if (!tagged) {
      sources.clear();
    }
    for (const key of ['a', 'b', 'c'].slice(0, this.random.pick([1, 1, 2, 3]))) {
      const { value, rule, ...stated } = (this.random.oneIn(6) ? this.made() : this.subject(depth)) as Subject;
      const name = this.random.oneIn(5) ? `${key}_wire` : key;
      const field: PropertyOptions = { ...stated, name, valid: this.random.some(2, () => this.combined(rule)) };
      for (const flag of ['optional', 'nullable', 'writeOnly'] as const) {
        if (this.random.oneIn(6)) {
          field[flag] = true;
        }
      }
      if (this.random.oneIn(10)) {
        Object.assign(field, { readOnly: true, optional: true, writeOnly: false, valid: [] });
      }
      // The schema keeps the values that a `writeOnly` field may have to itself.
      if (field.writeOnly && [field.valid ?? []].flat().length) {
        this.isExact = false;
      }
      if (this.choose([() => false], [() => this.random.oneIn(2)])) {
        field.normalize = (text) => text.trim?.() ?? text;
      }
      const initial = value();
      const start = () => (m.tryLoad(stated.type, initial) as { value?: unknown }).value;
      if (stated.type && !field.readOnly && this.random.oneIn(4)) {
        initials[key] = start;
      }
      fields[key] = field;
      // A maker's values bring their own near misses: a bound on a number in text is not expressed.
      sources.set(name, field.make ? value : () => this.near({ value }));
    }
    const type = classOf(fields, () => Object.fromEntries(Object.entries(initials).map(([key, get]) => [key, get()])));
    m.modelOptions({ unknown: this.random.pick(['strip', 'reject', 'keep'] as const) })(type);
    const value = () => {
      const entries = [...sources].filter(() => !this.random.oneIn(8)).map(([name, get]) => [name, get()]);
      return Object.fromEntries(this.random.oneIn(10) ? [...entries, ['extra', 1]] : entries);
    };
    const propsRule = () => valid.objProps({ a: this.combined(this.anyRule, 1) });
    return { type, value, rule: () => this.choose([() => valid.objInstance(type)], [propsRule, this.length]) };
  }
}
