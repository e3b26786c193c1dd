import { asArray, asRecord, dump, invariant, jsonSchemaOf, load, property, valid, validationErrors } from 'modelith';
import {
  DefaultValidator,
  ElementType,
  type FieldValidator,
  Label,
  Model,
  ModelBase,
  NonEmpty,
  Normalizable,
  Nullable,
  Type,
  Validatable,
  ValidationResult,
  Validator,
} from 'modelith/model';
import { mistakeOf, thrownErrorsOf } from '../../support/thrown';

@Model
class Room extends ModelBase {
  @Validatable @NonEmpty @Label('Name', 'room.name') name = '';
}

@Model
@invariant((hotel: Hotel) => hotel.stars < 5 || hotel.rooms.length > 1, { message: 'Too small for five stars' })
class Hotel extends ModelBase {
  @property('Stars', valid.min(1)) stars = 1;
  @DefaultValidator @Type(Room) @Label('Lobby') lobby: Room | null = null;
  @Validatable() @NonEmpty @ElementType(Room) rooms: Room[] = [];
  @Validatable @Nullable @Type(String) phone?: string | null;
  @Normalizable @asArray(String) tags: string[] = [];
  @NonEmpty @Type(String) motto = '';
  floors = 1;
}

const sound = { lobby: { name: 'Hall' }, rooms: [{ name: '1' }] };

describe('validate', () => {
  test('succeeds with no description', () => {
    const result = Hotel.create({ ...sound, floors: 'many', motto: 7 }).validate();
    expect(result).toBeInstanceOf(ValidationResult);
    expect(result).toMatchObject({ success: true, description: '', next: null, errors: [] });
  });

  test.each([undefined, null, '*'])('with %s chains the errors that validationErrors gives', (all) => {
    const hotel = Hotel.create({ stars: 0, rooms: [{ name: 'a' }, {}, { name: 4 }], phone: 5 });
    const errors = [
      'Stars should be at least 1',
      'Lobby is required',
      'rooms[1].Name should not be empty',
      'rooms[2].Name should be a string',
      'phone should be a string',
    ];
    expect(validationErrors(hotel)).toEqual(errors);
    expect(hotel.validate(all)).toMatchObject({
      success: false,
      description: errors[0],
      errors,
      next: { success: false, description: errors[1], errors: errors.slice(1) },
    });
  });

  test('takes only the named fields, and runs invariants only for the whole', () => {
    const hotel = Hotel.create({ stars: 0 });
    expect(hotel.validate(['rooms', 'floors', 'absent']).errors).toEqual(['rooms should not be empty']);
    expect(hotel.validate('lobby').errors).toEqual(['Lobby is required']);
    const small = Hotel.create({ ...sound, stars: 5 });
    expect([small.validate().errors, small.validate(['stars']).errors]).toEqual([['Too small for five stars'], []]);
  });

  test('validateField gives null for a field that is not validated', () => {
    const hotel = new Hotel();
    expect(hotel.validateField('lobby')?.errors).toEqual(['Lobby is required']);
    expect(hotel.validateField('phone')?.success).toBe(true);
    expect(['motto', 'floors', 'absent'].map((name) => hotel.validateField(name))).toEqual([null, null, null]);
  });

  test('translates labels', () => {
    const translate = (key: string) => ({ 'room.name': 'Nom' })[key];
    expect(new Room().validate('*', { translate }).description).toBe('Nom should not be empty');
    expect(new Room().validateField('name', { translate })?.description).toBe('Nom should not be empty');
  });

  test('refuses an async rule', () => {
    @Model
    class Login extends ModelBase {
      @property({ valid: valid.async(async () => []) }) name = '';
    }
    expect(mistakeOf(() => new Login().validate())).toMatch(/^Login\.name has an async rule/);
  });

  test('@NonEmpty knows collections and models, spares 0, false and null, and reports once', () => {
    @Model
    class Box extends ModelBase {
      @Validatable @Nullable @NonEmpty content: unknown = null;
    }
    class Again extends Box {
      @NonEmpty override content: unknown = null;
    }
    const errorsFor = (content: unknown) => Object.assign(new Again(), { content }).validate().errors;
    for (const empty of ['', [], new Set(), new Map(), {}, new Uint8Array(), new Box()]) {
      expect(errorsFor(empty)).toEqual(['content should not be empty']);
    }
    for (const other of [0, false, null, undefined, ' ', new Date()]) {
      expect(errorsFor(other)).toEqual([]);
    }
  });
});

describe('a custom validator', () => {
  function validated(validator: FieldValidator, value: unknown = 'x') {
    @Model
    class Form extends ModelBase {
      @Validator(validator) @Label('Code') code: string = '';
    }
    return Object.assign(new Form(), { code: value }).validate().errors;
  }

  test.each([
    [true, []],
    [[], []],
    [new ValidationResult(), []],
    [new ValidationResult(true, 'fine'), []],
    [false, ['Code is not valid']],
    [new ValidationResult(false), ['Code is not valid']],
    [
      ['a', 'b'],
      ['a', 'b'],
    ],
    [new ValidationResult(false, 'a', new ValidationResult(false, 'b')), ['a', 'b']],
  ])('may answer %j', (answer, errors) => expect(validated(() => answer)).toEqual(errors));

  test('is told about its field, and decides on emptiness', () => {
    const validator = jest.fn(() => true);
    @Model
    class Form extends ModelBase {
      @Validatable(validator) @Label('Code') @Nullable @NonEmpty code = '';
      @Validator(validator) plain = 1;
    }
    const instance = new Form();
    expect(instance.validate().success).toBe(true);
    expect(validator.mock.calls).toEqual([
      ['', { instance, field: 'code', label: 'Code', nullable: true, nonEmpty: true }],
      [1, { instance, field: 'plain', label: 'plain', nullable: false, nonEmpty: false }],
    ]);
  });

  test('keeps @NonEmpty out of JSON Schema, and works without @Model', () => {
    class Plain {
      @Validator(() => true) @NonEmpty code = '';
    }
    @Model
    class Form extends Plain {}
    expect(validationErrors(new Plain())).toEqual([]);
    expect(JSON.stringify(jsonSchemaOf(Form))).not.toContain('minLength');
  });

  test('never sees null or a wrong type, and what it throws propagates', () => {
    const broken = () => {
      throw new RangeError('bug');
    };
    expect([validated(broken, null), validated(broken, 1)]).toEqual([
      ['Code is required'],
      ['Code should be a string'],
    ]);
    expect(() => validated(broken)).toThrow(RangeError);
  });
});

describe('with the root entry', () => {
  test('load is strict and dump reads back', () => {
    const hotel = load(Hotel, { ...sound, tags: [' spa '], phone: null });
    expect(dump(hotel)).toEqual({ ...sound, stars: 1, tags: ['spa'], phone: null, motto: '', floors: 1 });
    expect(load(Hotel, dump(hotel))).toStrictEqual(hotel);
    expect(thrownErrorsOf(() => load(Hotel, { lobby: null, rooms: [{}], floors: '2' }))).toEqual([
      'Lobby is required',
      'rooms[0].Name should not be empty',
      'floors should be a number',
    ]);
  });

  test('the default normalizer goes into a record', () => {
    @Model
    class Texts extends ModelBase {
      @Normalizable @asRecord(String) byLanguage: Record<string, string> = { en: ' a ' };
    }
    expect(new Texts().normalize().byLanguage).toEqual({ en: 'a' });
  });
});
