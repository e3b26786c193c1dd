import { invariant } from 'modelith';
import {
  Dto,
  DtoBase,
  ElementType,
  Label,
  Model,
  ModelBase,
  NonEmpty,
  Normalizable,
  Type,
  Validatable,
  ValidationResult,
} from 'modelith/model';

describe("a class's own normalizeField", () => {
  @Model
  class Plate extends ModelBase {
    code = 'x';
    @Normalizable((text) => `${text}!`) note = '';
    @Normalizable verbatim = '';

    override normalizeField(field: string): boolean {
      if (field === 'code') {
        this.code = this.code.toUpperCase();
        return true;
      }
      return field !== 'verbatim' && super.normalizeField(field);
    }
  }
  @Model
  class Car extends ModelBase {
    @Type(Plate) front: Plate | null = null;
    @Normalizable @ElementType(Plate) spares: Plate[] = [];
  }
  const data = { code: 'ab', note: 'n', verbatim: ' v ' };
  const normalized = { code: 'AB', note: 'n!', verbatim: ' v ' };
  const rawPlate = () => Plate.create(data, { normalize: false });

  test.each<[string, () => object | null]>([
    ['create', () => Plate.create(data)],
    ['create from an instance', () => Plate.create(rawPlate())],
    ['createArray', () => Plate.createArray([data])[0]],
    ['parseJsonString', () => Plate.parseJsonString(JSON.stringify(data))],
    ['assign', () => new Plate().assign(data)],
    ['normalize', () => rawPlate().normalize()],
    ['toJSON', () => rawPlate().toJSON()],
    ['toJsonString', () => JSON.parse(rawPlate().toJsonString())],
    ["a parent's create", () => Car.create({ front: data }).front],
    ["a parent's create from an instance", () => Car.create({ front: rawPlate() }).front],
    ["a parent's normalize", () => Object.assign(new Car(), { spares: [rawPlate()] }).normalize().spares[0]],
    ["a parent's toJSON", () => Object.assign(new Car(), { front: rawPlate() }).toJSON().front],
  ])('decides about each field, once, in %s', (_name, run) => {
    expect({ ...run() }).toEqual(normalized);
  });

  test('is asked only about the named fields, and not at all with normalize: false', () => {
    expect({ ...rawPlate().normalize('code') }).toEqual({ ...data, code: 'AB' });
    expect(rawPlate().toJSON('', { normalize: false })).toEqual(data);
  });

  test('is inherited, and a nested instance keeps its class', () => {
    @Model
    class Vanity extends Plate {}
    const { front } = Car.create({ front: Vanity.create(data, { normalize: false }) });
    expect([front instanceof Vanity, { ...front }]).toEqual([true, normalized]);
  });

  test('leaves a created object empty', () => {
    expect([Plate.create({}).code, Plate.create({}).isEmpty()]).toEqual(['X', true]);
  });

  test('may call normalize, and may meet its object again', () => {
    @Model
    class Link extends ModelBase {
      @Normalizable name = ' a ';
      @Normalizable next: Link | null = null;
      override normalizeField(field: string): boolean {
        return !!this.normalize(field);
      }
    }
    const [first, second] = [new Link(), new Link()];
    [first.next, second.next] = [second, first];
    expect([first.normalize().name, second.name]).toEqual(['a', 'a']);
  });

  test('counts in a class that has no normalize', () => {
    @Dto
    class Slug extends DtoBase<Slug> {
      text = 'A';
      normalizeField() {
        this.text = this.text.toLowerCase();
      }
    }
    expect(`${new Slug()}`).toBe('{"text":"a"}');
  });
});

describe("a class's own validateField", () => {
  @Model
  @invariant((self: Stay) => self.nights < 30, { at: 'nights', message: 'Too long' })
  class Stay extends ModelBase {
    @Validatable @NonEmpty @Label('Guest') guest = 'Ada';
    nights = 1;
    @Validatable @NonEmpty excused = '';

    override validateField(field: string, options?: Record<string, any>) {
      if (field === 'nights') {
        return new ValidationResult(this.nights >= (options?.least ?? 1), 'Stay longer');
      }
      return field === 'excused' ? null : super.validateField(field, options);
    }
  }
  @Model
  class Trip extends ModelBase {
    @Validatable @ElementType(Stay) stays: Stay[] = [];
  }
  const bad = { guest: '', nights: 0 };

  test('answers for each field, in order', () => {
    expect(new Stay().validate().success).toBe(true);
    expect(Stay.create(bad).validate().errors).toEqual(['Guest should not be empty', 'Stay longer']);
    expect(Stay.create(bad).validate(['nights', 'excused']).errors).toEqual(['Stay longer']);
  });

  test('gets what was passed, and is held to maxErrors', () => {
    expect(Trip.create({ stays: [{}] }).validate('*', { least: 2 }).errors).toEqual(['stays[0]: Stay longer']);
    expect(Stay.create(bad).validate('*', { maxErrors: 1 }).errors[1]).toMatch(/more than 1 error;/);
  });

  test('comes before the invariants', () => {
    expect(Stay.create({ nights: 30 }).validate().errors).toEqual(['Too long']);
    expect(Stay.create({ nights: 30, guest: '' }).validate().errors).toEqual(['Guest should not be empty']);
  });

  test("is called by a parent's validate and validateField", () => {
    const trip = Trip.create({ stays: [{}, bad] });
    const errors = ['stays[1].Guest should not be empty', 'stays[1]: Stay longer'];
    expect([trip.validate().errors, trip.validateField('stays')?.errors]).toEqual([errors, errors]);
  });

  test('fails a field although it gives no message', () => {
    @Model
    class Mute extends ModelBase {
      size = 0;
      override validateField() {
        return new ValidationResult(false);
      }
    }
    expect(new Mute().validate().errors).toEqual(['size is not valid']);
  });

  describe('in a chain', () => {
    @Model
    class Link extends ModelBase {
      @Validatable @NonEmpty name = '';
      @Validatable links: Link[] = [];
      override validateField(field: string) {
        return field === 'name' ? this.validate(field) : super.validateField(field);
      }
    }

    test('may call validate, and may meet its object again', () => {
      const [first, second] = [new Link(), new Link()];
      [first.links, second.links] = [[second], [first]];
      expect(first.validate().errors).toEqual(['name should not be empty', 'links[0].name should not be empty']);
    });

    test('is held to maxDepth', () => {
      let link = Link.create({ name: 'a' });
      for (let level = 0; level < 20_000; level++) {
        link = Object.assign(new Link(), { name: 'a', links: [link] });
      }
      expect(link.validate().description).toMatch(/nested more than 256 levels/);
    });
  });
});
