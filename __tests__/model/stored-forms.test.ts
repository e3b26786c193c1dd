import * as m from 'modelith';
import { Class, Dto, Enum, EnumBase, enumerator, Model } from 'modelith/model';
import { bytes, hex } from '../support/bytes';
import { instanceOf } from '../support/models';
import { mistakeOf, thrownFaultsOf } from '../support/thrown';

@Enum
class Size extends EnumBase {
  static readonly S = enumerator<Size>('Small');
  static readonly XL = enumerator<Size>('Huge');
}
class Shirt {
  @m.property() size: Size = Size.XL;
}

describe('an enumerator', () => {
  const type = m.asClass(Size);

  test('is stored as its value, and read as itself', () => {
    expect(hex(type.encode(Size.XL))).toBe('02 58 4c');
    expect([type.toLiteral(Size.XL), type.toLiteral(Size.XL, true)]).toEqual(['XL', 'XL']);
    expect(type.decode(bytes('02 58 4c'))).toBe(Size.XL);
    expect(type.fromLiteral('XL')).toBe(Size.XL);
  });

  test('is refused where it does not exist', () => {
    expect(thrownFaultsOf(() => type.encode('XL' as never))).toEqual(['type']);
    expect(thrownFaultsOf(() => type.decode(bytes('01 4d')))).toEqual(['type']);
    expect(thrownFaultsOf(() => type.fromLiteral('M'))).toEqual(['type']);
  });

  test('is dumped as its value', () => {
    expect(m.stringify([new Shirt(), Size.S])).toBe('[{"size":"XL"},"S"]');
    const [map, as] = [new Map([[Size.S, 1]]), m.asMap(Size, Number)];
    expect(m.load(as, m.dump(map, { as })).get(Size.S)).toBe(1);
  });

  test('keeps its identity in a clone, and equals only itself', () => {
    expect(m.clone(new Shirt()).size).toBe(Size.XL);
    expect(m.equals(new Shirt(), new Shirt())).toBe(true);
    expect(m.equals(new Shirt(), instanceOf(Shirt, { size: Size.S }))).toBe(false);
  });
});

test('a field without a decorator cannot be stored', () => {
  @Model
  class Person {
    @m.asUint8() age = 0;
    name = '';
  }
  const type = m.asClass(Person);
  const person = new Person();
  for (const call of [() => type.encode(person), () => type.toLiteral(person), () => type.decode(bytes('00'))]) {
    expect(mistakeOf(call)).toMatch(/Person\.name/);
  }
});

test('the JSON of a @Model follows the key order of the instance', () => {
  @Model
  class Person {
    first = 1;
    @m.asUint8() get last(): number {
      return 3;
    }
    @m.asUint8() second = 2;
  }
  expect(m.stringify(new Person())).toBe('{"first":1,"second":2,"last":3}');
});

test('a field that @Class leaves open is dumped as one model or as a list', () => {
  @Dto
  class Bag {
    @Class(() => Shirt) contents: any;
  }
  const bag = (contents: unknown) => instanceOf(Bag, { contents });
  expect(m.stringify([bag(new Shirt()), bag([new Shirt()])])).toBe(
    '[{"contents":{"size":"XL"}},{"contents":[{"size":"XL"}]}]',
  );
});
