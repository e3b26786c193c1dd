// Declares classes with each kind of decorator, and prints all that the library makes of them. It is compiled once
// with legacy decorators and then with standard ones.
import * as m from 'modelith';
import { asArray, asDate, asDay, asString, asUint8, nullable, optional, property, valid } from 'modelith';
import * as formats from 'modelith/formats';
import { Dto, DtoBase, Enum, EnumBase, enumerator, Factory, Label, Model, ModelBase } from 'modelith/model';
import { NonEmpty, Normalizable, Type, Validatable } from 'modelith/model';

// Named, since a minifier renames the class.
@m.modelOptions({ name: 'Pet' })
class Pet {
  @asString() @valid.length(1, 20) name!: string;
}

class Account {
  @valid.email() email!: string;
  @property({ type: String, writeOnly: true }) password!: string;
}

@m.modelOptions({ naming: 'LOWER_UNDERSCORE' })
class Signup extends Account {
  #nickname = '';

  @optional() @valid.integer() @valid.min(18) age?: number;
  @nullable() @asDay() bornOn!: string | null;
  @asDate() seenAt!: Date;
  @asUint8() accessor stars = 3;
  @asArray(Pet) @valid.length(0, 2) pets: Pet[] = [];

  @asString()
  get nickname(): string {
    return this.#nickname;
  }
  set nickname(value: string) {
    this.#nickname = value.trim();
  }

  @asUint8()
  get petCount(): number {
    return this.pets.length;
  }
}

@Enum
class Urgency extends EnumBase {
  static readonly LOW = enumerator<Urgency>('Later');
  static readonly HIGH = enumerator<Urgency>('Now');
}

@Dto
class Contacts extends DtoBase<Contacts> {
  @formats.country() country = 'GB';
  @Factory((name: string, index) => `${index + 1}. ${name}`) names: string[] = [];
}

@Model
class Note extends ModelBase {
  @Label('Text') @Normalizable @Validatable @NonEmpty text = '';
  urgency = Urgency.LOW;
  @Type(Date) dueAt: Date | null = null;
}

const signup = m.load(Signup, {
  email: 'ada@example.com',
  password: 'secret',
  born_on: null,
  seen_at: '2026-03-01T09:30:00+01:00',
  stars: 5,
  nickname: ' Ada ',
  pets: [{ name: 'Rex' }],
});
const refused = m.tryLoad(Signup, { email: 'ada', age: 1.5, born_on: '2026-02-30', stars: 300, pets: [{ name: '' }] });
const bytes = m.encode(Signup, signup);

const results = {
  isInstance: signup instanceof Signup && signup.pets[0] instanceof Pet,
  dump: m.dump(signup),
  // As text, so that the order of the keys counts.
  json: m.stringify(signup),
  issues: refused.ok ? [] : refused.issues,
  bytes: [...bytes],
  isDecoded: m.equals(m.decode(Signup, bytes), signup),
  isCloned: m.equals(m.clone(signup), signup),
  schema: m.jsonSchemaOf(Signup),
  parentSchema: m.jsonSchemaOf(Account),
  patch: m.dump(m.load(m.partialOf(Signup), { age: 20 })),
  note: Note.create({ text: ' Call ', urgency: 'Now', dueAt: '2026-03-02T00:00:00Z' }).toJsonString(),
  contacts: new Contacts({ names: ['Ada'] }).toString(),
  errors: [...new Note().validate().errors, ...m.validationErrors(new Contacts({ country: 'XX' }))],
};
console.log(JSON.stringify(results));
