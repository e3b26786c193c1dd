import { useBothKinds } from './both-kinds';
import { Validators } from '@angular/forms';
import { maxLength, min } from '@angular/forms/signals';
import { asArray, asDay, asDecimal, asNullable, nullable, optional, partialOf, property, valid } from 'modelith';
import { draftOf, formGroupOf, validateModel } from 'modelith/angular';

const { formOf, kinds } = useBothKinds();

class Address {
  @property('City') city!: string;
}

class Member {
  @property({ readOnly: true }) id!: number;
  @property('Name') @valid.length(2, 60) @valid.message(valid.length(0, 40), 'Too long') name!: string;
  @optional() @property() motto?: string;
  @optional() @valid.defined() @property() title?: string;
  @nullable() @property({ type: String }) nickname: string | null = null;
  @nullable() @valid.required() @property({ type: String }) phone!: string | null;
  @property() country: string = 'AT';
  @valid.length(1) street: string = '';
  @property('Age') @valid.and([valid.min(18), valid.max(120)]) @valid.min(16) age!: number;
  @asDecimal() @valid.min('0.5') rate!: string;
  @asDay() @valid.min('2000-01-01') born!: string;
  @valid.max(new Date(2030, 0)) joined!: Date;
  @property() isPublic!: boolean;
  @valid.required() agrees: boolean = false;
  @asArray(String) tags: string[] = [];
  @asArray(asNullable(String)) @valid.length(1, 3) roles: (string | null)[] = [];
  @property() home!: Address;
  @optional() @property() work?: Address;
  @asArray(Address) stays: Address[] = [];
  @valid.when((member) => member.isPublic, valid.length(5)) @optional() @property() page?: string;
}

const INITIAL = { tags: ['a'], roles: ['a'], work: { city: 'Ulm' }, stays: [{}] };

describe.each(kinds)('the required controls of %s', (_kind, open) => {
  it('are those that may not be left as they are when nothing is entered', () => {
    const { isRequired } = open(Member, INITIAL);
    const required = 'name title phone street age rate born agrees tags.0 roles home.city work.city stays.0.city';
    const others = 'id motto nickname country isPublic tags roles.0 home work stays.0 page';
    expect(`${required} ${others}`.split(' ').filter(isRequired)).toEqual(required.split(' '));
  });

  it('are none in an optional group, while that is empty', () => {
    const { enter, isRequired } = open(Member, INITIAL);
    enter('work.city', '');
    expect(isRequired('work.city')).toBe(false);
    enter('work.city', 'Graz');
    expect(isRequired('work.city')).toBe(true);
  });

  it('are none in a partial class', () => {
    expect(open(partialOf(Address)).isRequired('city')).toBe(false);
  });
});

describe('a required control of a reactive form', () => {
  it('reports a blank once, in its own shape, and still knows its other validators', () => {
    const { name } = formGroupOf(Member).controls;
    expect(name.errors).toEqual({ required: { message: 'Name is required' }, messages: ['Name is required'] });
    expect(name.hasValidator(Validators.email)).toBe(false);
    name.addValidators(Validators.email);
    expect(name.hasValidator(Validators.email)).toBe(true);
  });
});

describe('the limits of a signal field', () => {
  const limitsOf = (field: () => any) => ['min', 'max', 'minLength', 'maxLength'].map((name) => field()[name]?.());
  const NONE = [undefined, undefined];

  it('are the narrowest that always apply', () => {
    const form = formOf(draftOf(Member), (path) => validateModel(path, Member));
    expect(limitsOf(form.name)).toEqual([...NONE, 2, 40]);
    expect(limitsOf(form.street)).toEqual([...NONE, 1, undefined]);
    expect(limitsOf(form.roles)).toEqual([...NONE, 1, 3]);
    expect(limitsOf(form.age)).toEqual([18, 120, ...NONE]);
    expect(limitsOf(form.rate)).toEqual([0.5, undefined, ...NONE]);
    expect([form.born, form.joined, form.page].flatMap(limitsOf)).toEqual(Array(12).fill(undefined));
  });

  it('hold in rows', () => {
    class Club {
      @asArray(Member) members!: Member[];
    }
    const form = formOf(draftOf(Club, { members: [{}] }), (path) => validateModel(path, Club));
    expect(limitsOf(form.members[0].age)).toEqual([18, 120, ...NONE]);
  });

  it('add no error', () => {
    const form = formOf(draftOf(Member, { age: 17 }), (path) => validateModel(path, Member));
    expect(form.age().errors()).toMatchObject([{ kind: 'min', min: 18, message: 'Age should be at least 18' }]);
    expect(form.name().errors()).toMatchObject([{ kind: 'required', message: 'Name is required' }]);
  });

  it("stand beside the application's own", () => {
    const form = formOf(draftOf(Member), (path) => {
      min(path.age, 21);
      maxLength(path.country, 2);
      validateModel(path, Member);
    });
    expect([form.age().min?.(), form.country().maxLength?.()]).toEqual([21, 2]);
  });
});
