import '@angular/compiler';
import { FormArray, FormControl, FormGroup } from '@angular/forms';
import { asAny, asLiteral, asNullable, asRecord, asSet, asTuple, asUnion, property } from 'modelith';
import { formGroupOf } from 'modelith/angular';
import { Enum, EnumBase, enumerator } from 'modelith/model';

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

/** Compiles only if the control has exactly this type. */
const typed =
  <Expected>() =>
  <Actual>(control: Actual & (Same<Actual, Expected> extends true ? unknown : never)) =>
    (control as object).constructor;

class Cat {
  @property() lives!: number;
}
class Dog {
  @property() breed!: string;
}
@Enum
class Size extends EnumBase {
  static readonly SMALL = enumerator<Size>('Small');
}
class Owner {
  @property() size: Size = Size.SMALL;
  @asAny() loose: any;
  @property() isActive!: boolean;
  @asLiteral('a', 'b') grade!: 'a' | 'b';
  @property({ optional: true }) born?: Date;
  @asNullable(Cat) cat!: Cat | null;
  @property({ type: [Cat] }) cats!: Cat[];
  @asUnion([Cat, Dog]) pet!: Cat | Dog;
  @asTuple([Number, Number]) point!: [number, number];
  @asRecord(Number) scores!: Record<string, number>;
  @asSet(String) tags!: Set<string>;
  @asAny() rest: unknown;
  greet() {}
}

it('types each control as what is built', () => {
  const { controls } = formGroupOf(Owner);
  type CatGroup = FormGroup<{ lives: FormControl<number | null> }>;
  const cat: CatGroup = controls.cat;
  const cats: FormArray<CatGroup> = controls.cats;
  expect([cat.constructor, cats.constructor]).toEqual([FormGroup, FormArray]);
  expect([
    typed<FormControl<boolean | null>>()(controls.isActive),
    typed<FormControl<'a' | 'b' | null>>()(controls.grade),
    typed<FormControl<Date | string | null>>()(controls.born),
    typed<FormControl<Cat | Dog | null>>()(controls.pet),
    typed<FormControl<[number, number] | null>>()(controls.point),
    typed<FormControl<Record<string, number> | null>>()(controls.scores),
    typed<FormControl<Set<string> | null>>()(controls.tags),
    typed<FormControl<unknown>>()(controls.rest),
    typed<FormControl<any>>()(controls.loose),
    typed<FormControl<Size | null>>()(controls.size),
  ]).toEqual(Array(10).fill(FormControl));
  expect([controls.size.value, controls.size.valid]).toEqual([Size.SMALL, true]);
  // @ts-expect-error A method is no field.
  expect(controls.greet).toBeUndefined();
  // @ts-expect-error The initial value is typed too.
  expect(formGroupOf(Owner, { cat: { lives: 'many' } }).get('cat.lives')!.invalid).toBe(true);
});
