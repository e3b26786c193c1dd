import 'reflect-metadata';
import * as mappedTypes from '@nestjs/mapped-types';
import * as swagger from '@nestjs/swagger';
import { Exclude, Expose, instanceToPlain, plainToInstance, Transform, Type } from 'class-transformer';
import { IsInt, IsOptional, IsString, MaxLength, ValidateNested } from 'class-validator';
import { asArray, asBigInt, asDate, asString, invariant, load, optional, partialOf, property, valid } from 'modelith';
import { asValidated, bridged } from 'modelith/class-validator';
import { checked, judged, piped } from './support';

@bridged()
class User {
  @property({ name: 'e_mail' }) @valid.email() email!: string;
  @asDate() born!: Date;
  @property({ type: String, writeOnly: true }) password!: string;
  @optional() @asString() nick?: string;
  @valid.max(50) limit: number = 20;
}

const USER = { e_mail: 'ida@example.com', born: '2000-01-01T00:00:00Z', password: 'hunter2' };
const BORN = new Date(USER.born);
const BAD_EMAIL = 'email: e_mail should be an email address';

describe('a subclass with their decorators', () => {
  class Admin extends User {
    @IsInt() level!: number;
    @Exclude() token = 'secret';
    @MaxLength(3) declare nick?: string;
    @Type(() => Number) override limit = 30;
    note = 'free';
  }

  test('is loaded, checked and written by both', () => {
    const admin = plainToInstance(Admin, { ...USER, level: 2 });
    expect(admin).toMatchObject({ email: USER.e_mail, born: BORN, level: 2, limit: 30 });
    expect(checked(admin)).toEqual([]);
    expect(instanceToPlain(admin)).toStrictEqual({
      e_mail: USER.e_mail,
      born: BORN,
      level: 2,
      limit: 30,
      note: 'free',
    });
    expect(judged(Admin, { ...USER, e_mail: 'ida' })).toEqual(['level: level must be an integer number', BAD_EMAIL]);
  });

  test('is refused by load, which would pass over its rules, and loaded whole as asValidated', () => {
    class Empty extends User {}
    expect(load(Empty, USER)).toBeInstanceOf(Empty);
    expect(() => load(Admin, USER)).toThrow('Admin.level has a class-validator rule');
    expect(load(asValidated(Admin), { ...USER, level: 2 })).toMatchObject({ born: BORN, level: 2 });
    expect(() => load(asValidated(Admin), { ...USER, level: 2, born: 'x' })).toThrow('born should be');
  });

  test('can give a field another rule or type', () => {
    expect(judged(Admin, { ...USER, level: 1, nick: 'long' })).toEqual([
      expect.stringContaining('nick must be shorter'),
    ]);
    expect(plainToInstance(Admin, { limit: '40' }).limit).toBe(40);
    expect(judged(Admin, { ...USER, level: 1, limit: '60' })).toEqual(['limit: limit should be at most 50']);
  });

  test('can rename, transform or exclude a field', () => {
    class Guest extends User {
      @Expose({ name: 'alias' }) declare nick?: string;
      @Transform(({ value }) => value ?? new Date(0)) declare born: Date;
      @Exclude({ toPlainOnly: true }) declare limit: number;
    }
    const guest = plainToInstance(Guest, { e_mail: USER.e_mail, password: 'x', alias: 'id' });
    expect(checked(guest)).toEqual([]);
    expect(instanceToPlain(guest)).toStrictEqual({ e_mail: USER.e_mail, born: new Date(0), alias: 'id' });
  });

  test('can put another class in a nested field', () => {
    @bridged()
    class Team {
      @asArray(User) members!: object[];
    }
    class Member extends mappedTypes.PartialType(User) {
      @IsInt() id!: number;
    }
    class Changes extends Team {
      @Type(() => Member) declare members: Member[];
    }
    const members = [{ id: 1, password: 'hunter2' }];
    expect(judged(Changes, { members })).toEqual([]);
    expect(judged(Changes, { members: [{}] })).toEqual(['members.0.id: id must be an integer number']);
    expect(instanceToPlain(plainToInstance(Changes, { members }))).toStrictEqual({ members: [{ id: 1, limit: 20 }] });
  });

  test('does not get round a maker by a type of its own', () => {
    @bridged()
    class Parent {
      @property({ type: String, make: () => JSON.parse('') }) text!: string;
    }
    class Child extends Parent {
      @Type(() => String) declare text: string;
    }
    expect(judged(Child, { text: 'a' })).toHaveLength(1);
  });
});

describe('a subclass with our decorators', () => {
  @bridged()
  class Member extends User {
    @property({ optional: false }) @valid.length(2) declare nick: string;
    @property({ type: String, writeOnly: true }) pin = '1234';
  }

  test('adds its rules, and each issue is reported once, also in a subclass of theirs', () => {
    class Senior extends Member {}
    for (const type of [Member, Senior, mappedTypes.OmitType(Senior, ['born'])]) {
      expect(judged(type, { ...USER, e_mail: 'ida' })).toEqual([BAD_EMAIL, 'nick: nick is required']);
      expect(JSON.stringify(instanceToPlain(plainToInstance<object, object>(type, USER)))).not.toMatch(/1234|hunter2/);
    }
  });

  test('is refused without @bridged(), since nothing would check or hide its fields', () => {
    class Unmarked extends User {
      @property({ type: String, writeOnly: true }) pin = '1234';
    }
    const message = 'Unmarked adds declarations to the bridged class User: give it @bridged() too';
    expect(() => plainToInstance(Unmarked, USER)).toThrow(message);
    expect(() => checked(new Unmarked())).toThrow(message);
    expect(() => instanceToPlain(new Unmarked())).toThrow(message);
  });

  test('may be built on our mapped types', () => {
    @bridged()
    class Patch extends partialOf(User) {}
    expect({ ...plainToInstance(Patch, { born: USER.born }) }).toStrictEqual({ born: BORN });
    expect(judged(Patch, { e_mail: 'ida' })).toEqual([BAD_EMAIL]);
  });

  test('needs no mark of its own to be checked as a mapped type', () => {
    class Patch extends partialOf(User) {}
    expect(judged(Patch, { e_mail: 'ida' })).toEqual([BAD_EMAIL]);
    expect(instanceToPlain(plainToInstance(Patch, { password: 'hunter2' }))).toEqual({});
  });

  test('may extend one of their classes', () => {
    class Entity {
      @IsInt() id!: number;
      createdBy = 'system';
    }
    @bridged()
    class Note extends Entity {
      @asString() text!: string;
    }
    expect(judged(Note, {})).toEqual(['text: text is required', 'id: id must be an integer number']);
    expect(() => load(Note, { text: 'a' })).toThrow('Note.id has a class-validator rule');
    const data = { id: 1, text: 'a', createdBy: 'ida' };
    expect(instanceToPlain(plainToInstance(Note, data))).toStrictEqual(data);
  });
});

test('the @Transform of a parent of theirs still runs on a field that a bridged class declares', () => {
  class Comment {
    @Transform(() => '***', { toPlainOnly: true }) card?: bigint;
    @Transform(({ value }) => value?.replaceAll('<', '') ?? 'none') text!: string;
  }
  @bridged()
  class Reply extends Comment {
    @valid.length(1, 4) declare text: string;
    @optional() @asBigInt() declare card?: bigint;
  }
  expect(instanceToPlain(plainToInstance(Reply, { card: '4111' })).card).toBe('***');
  expect(plainToInstance(Reply, [{ text: '<b>' }, {}]).map(({ text }) => text)).toEqual(['b>', 'none']);
});

describe('a holder with @ValidateNested', () => {
  class Team {
    @IsString() name!: string;
    @IsOptional() @ValidateNested() @Type(() => User) lead?: User;
    @ValidateNested({ each: true }) @Type(() => User) members!: User[];
  }

  test('loads, checks and writes the bridged class', async () => {
    const team = plainToInstance(Team, { name: 'A', lead: USER, members: [USER] });
    expect(checked(team)).toEqual([]);
    expect(team.members[0]).toBeInstanceOf(User);
    expect(instanceToPlain(team).lead).toStrictEqual({ e_mail: USER.e_mail, born: BORN, limit: 20 });
    expect(await piped(Team, { name: 'A', members: [USER, { ...USER, born: 'x' }] })).toEqual([
      expect.stringMatching(/^members\.1\.born should be/),
    ]);
  });

  test('hides the fields of a plain row by its @Type', () => {
    const team = Object.assign(new Team(), { lead: { email: 'a', password: 'hunter2' } });
    expect(instanceToPlain(team).lead).toStrictEqual({ e_mail: 'a' });
  });
});

describe.each([
  ['@nestjs/mapped-types', mappedTypes],
  ['@nestjs/swagger', swagger as unknown as typeof mappedTypes],
])('the mapped types of %s', (_name, { IntersectionType, OmitType, PartialType, PickType }) => {
  const strict = { whitelist: true, forbidNonWhitelisted: true, transform: true };

  test('PartialType', async () => {
    class Patch extends PartialType(User) {}
    expect({ ...(await piped(Patch, { born: USER.born }, strict)) }).toStrictEqual({ born: BORN, limit: 20 });
    expect(judged(Patch, { e_mail: 'ida' })).toEqual([BAD_EMAIL]);
    expect(instanceToPlain(plainToInstance(Patch, { password: 'x' }))).toStrictEqual({ limit: 20 });
  });

  test('PickType and OmitType', async () => {
    class Login extends PickType(User, ['email', 'password']) {}
    class Public extends OmitType(User, ['password']) {}
    expect(await piped(Login, USER, strict)).toEqual(['property born should not exist']);
    expect(judged(Login, { e_mail: 'ida' })).toEqual([BAD_EMAIL, 'password: password is required']);
    expect(await piped(Public, USER, strict)).toEqual(['property password should not exist']);
    expect(judged(Public, { ...USER, e_mail: 'ida' })).toEqual([BAD_EMAIL]);
  });

  test('IntersectionType', async () => {
    class Page {
      @IsInt() page!: number;
    }
    const Both = IntersectionType(User, Page);
    const both = await piped(Both, { ...USER, page: 1 }, strict);
    expect(instanceToPlain(both)).toStrictEqual({ e_mail: USER.e_mail, born: BORN, limit: 20, page: 1 });
    expect(judged(Both, { ...USER, e_mail: 'ida' })).toEqual([BAD_EMAIL, 'page: page must be an integer number']);
  });

  test('keep an invariant that is at a field', () => {
    @bridged()
    @invariant((range) => range.from <= range.to, { at: 'to', message: 'to comes first' })
    class Range {
      @property() from!: number;
      @property() to!: number;
    }
    expect(judged(PartialType(Range), { from: 2, to: 1 })).toEqual(['to: to comes first']);
    expect(judged(PartialType(Range), { to: 1 })).toEqual([]);
  });

  test('take a field whose class is defined later', () => {
    @bridged()
    class Tree {
      @asArray(() => Leaf) leaves!: object[];
    }
    const Patch = PartialType(Tree);
    class Leaf {
      @asString() name!: string;
    }
    expect(judged(Patch, { leaves: [{}] })).toEqual(['leaves.0.name: name is required']);
  });
});
