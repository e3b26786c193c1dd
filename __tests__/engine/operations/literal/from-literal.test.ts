import * as m from 'modelith';
import { nested } from '../../../support/models';
import { MONEY } from '../../../support/money';
import { thrownFaultsOf, thrownIssueOf, thrownIssuesOf } from '../../../support/thrown';

class Item {
  @m.property({ name: 'item_id', type: m.asUint8() }) id!: number;
  @m.property({ optional: true }) note?: string;
  @m.asNullable(Boolean) done!: boolean | null;
}

class Link {
  @m.asNullable(() => Link) next: unknown = null;
}

type AnyType = m.ValueTransformer<any>;

const either = m.asUnion([m.asNever(), Boolean]);

describe('fromLiteral', () => {
  test.each<[string, AnyType, unknown[]]>([
    ['boolean', m.asBoolean(), [2, -1, 'true', '1']],
    ['uint8', m.asUint8(), [256, 0.5, '1', 'NaN']],
    ['float64', m.asFloat64(), ['1', 'nan', '+Infinity', '0', 'constructor', true]],
    ['bigint', m.asBigInt(), ['', '1.5', '0x1', ' 1', 2 ** 53, true]],
    ['string', m.asString(), [1, ['a']]],
    ['date', m.asDate(), ['2023-02-30T00:00:00.000Z', '2024-01-01T00:00:00', 0.5, 8.64e15 + 1, NaN, true]],
    ['regexp', m.asRegExp(), ['a', ['a'], ['(', '', 0], ['a', '!', 0], ['a', '', 0, 0], ['a', '', 'x'], { source: 1 }]],
    ['uuid', m.asUuidString(), ['a', 1]],
    ['enum', m.asEnumFloat64({ A: 0, 0: 'A' }), ['A', 1]],
    ['literal', m.asLiteral(true), [1, false]],
    ['bytes', m.asBytes(), ['A', 'A===', '!!!!', 'AA==AA==', [1]]],
    ['never', m.asNever(), [0]],
    ['array', m.asArray(Number), [{}, 1, [null], new Array(1)]],
    ['set', m.asSet(Number), [{}, ['a'], [1, 1]]],
    // prettier-ignore
    ['map', m.asMap(String, Number), [1, [1], [['a']], [['a', 1, 2]], [[1, 1]], [['a', 'a']], [['a', 1], ['a', 2]]]],
    ['record', m.asRecord(Number), [[], { a: 'a' }]],
    ['tuple', m.asTuple([Number]), [[], [1, 2], ['a'], { 0: 1 }]],
    ['union', either, [true, [], [1], [1, 1, 1], [0, 1], [2, 1], [-1, 1], [0.5, 1], ['1', 1], ['length', 1], [1, 'a']]],
    ['named union', either, [{}, { is: 1 }, { value: true }, { is: '1', value: true }, { is: 2, value: true }]],
    ['class', m.asClass(Item), ['a', {}, { id: 1, done: null }, { item_id: 1, note: null, done: null }]],
    // prettier-ignore
    ['compact class', m.asClass(Item), [[], [1, []], [1, [], null, 0], [1, 'a', null], [1, ['a', 'b'], null], [1, [null], null], [1, null, null]]],
    ['custom', m.asCustom(String, MONEY), ['a', 1]],
  ])('refuses a bad %s', (_name, type, literals) => {
    const accepted = [...literals, null, undefined].filter((literal) => {
      try {
        type.fromLiteral(literal);
        return true;
      } catch (error) {
        if (!(error instanceof m.ModelError)) {
          throw error;
        }
        return false;
      }
    });
    expect(accepted).toEqual([]);
  });

  test('reports every fault, by wire name in both forms', () => {
    const literal = [{ item_id: -1, done: 'x' }, [-1, [2], null], { done: null }];
    expect(thrownFaultsOf(() => m.asArray(Item).fromLiteral(literal))).toEqual([
      'type at 0.item_id',
      'type at 0.done',
      'type at 1.item_id',
      'type at 1.note',
      'required at 2.item_id',
    ]);
  });

  test('refuses a lastIndex that could not be written again', () => {
    expect(thrownFaultsOf(() => m.asRegExp().fromLiteral(['a', '', Infinity]))).toEqual(['type']);
    expect(thrownFaultsOf(() => m.asRegExp().fromLiteral({ source: 'a', flags: '', lastIndex: NaN }))).toEqual([
      'type',
    ]);
  });

  test('takes the two forms mixed', () => {
    const items = m.asArray(Item).fromLiteral([{ item_id: 1, done: 1 }, [1, [], true]]);
    expect(items[0]).toStrictEqual(items[1]);
  });

  test('follows the policy on unknown keys', () => {
    const literal = { item_id: 1, done: null, extra: 2 };
    expect(m.asClass(Item).fromLiteral(literal)).not.toHaveProperty('extra');
    expect(m.asClass(Item).fromLiteral(literal, { unknown: 'keep' })).toHaveProperty('extra', 2);
    expect(thrownFaultsOf(() => m.asClass(Item).fromLiteral(literal, { unknown: 'reject' }))).toEqual([
      'unknown_key at extra',
    ]);
    expect(m.asClass(Item).fromLiteral([1, [], null], { unknown: 'reject' }).id).toBe(1);
  });

  test('stops at the limits', () => {
    const link = m.asClass(Link);
    expect(link.fromLiteral(nested(256))).toBeInstanceOf(Link);
    expect(thrownIssueOf(() => link.fromLiteral(nested(257))).code).toBe('limit');
    expect(thrownIssueOf(() => link.fromLiteral(nested(20_000, (next) => ({ next })))).code).toBe('limit');
    expect(thrownIssueOf(() => m.asAny().fromLiteral(nested(20_000))).code).toBe('limit');
    expect(thrownFaultsOf(() => m.asBigInt().fromLiteral('1'.repeat(4097)))).toEqual(['limit']);
    expect(thrownIssuesOf(() => m.asArray(String).fromLiteral(new Array(1000).fill(0)))).toHaveLength(101);
  });

  test('refuses endless nesting in a union that contains itself', () => {
    const endless: AnyType = m.asUnion([Boolean, () => endless]);
    const literal = nested(50_000, (inner) => [1, inner], [0, 1]);
    expect(() => endless.fromLiteral(literal)).toThrow(/nested|itself/);
    expect(() => endless.decode(new Uint8Array(50_000).fill(1))).toThrow(/nested|itself/);
  });
});
