import { model, testRule, type Wrong } from './support/cases';
import { STANDARD } from './support/project';

const LOOSE = { compiler: { strictNullChecks: false, strictPropertyInitialization: false } };

const ADDED = { optional: '@optional()', nullable: '@nullable()', both: '@optional() @nullable()' };

const lacking = (id: keyof typeof ADDED, field: string, before = ''): Wrong => ({
  code: model(field, before),
  id,
  output: model(`${ADDED[id]} ${field}`, before),
});

testRule(
  'declare-optional',
  [
    model('@optional() a?: string; @nullable() @asString() b!: string | null; undecorated?: string | null;'),
    model('@property({ optional: true, nullable: true }) @asString() a?: string | null;'),
    model('@property() a?: number = 5; @asString() b: string | null = null;'),
    model("@asNullable(String) a!: string | null; @asLiteral('a', null) b!: 'a' | null; @asAny() c!: Shape | null;"),
    model("@valid.maybe(valid.string()) a?: string | null; @valid.oneOf(['a', null]) b!: 'a' | null;"),
    model(
      '@valid.or([valid.string(), valid.isNull(), valid.isUndefined()]) a?: string | null; @valid.any() b?: Shape;',
    ),
    model('@valid.and([valid.maybe(valid.email()), valid.maybe(valid.length(3))]) a?: string | null;'),
    model('@valid.defined() a?: string | null; @valid.required() @asString() b!: string | null;'),
    model('@property({ optional: false, nullable: false }) @asString() a?: string | null;'),
    model('@property({ optional: isLoose }) a?: string;', 'declare const isLoose: boolean;'),
    model('@property({ make: make.nullable(make.int()) }) a!: number | null;'),
    model("@property() a?: string; constructor() { this.a = 'a'; }"),
    model('@Maybe() @asString() a?: string;', 'const Maybe = () => optional();'),
    model('@maybe() a?: string;', 'const maybe = optional;'),
    model('@maybe(valid.email()) a?: string | null;', 'const { maybe } = valid;'),
    model('@Field(true) a?: string;', 'const Field = (optional: boolean) => property({ optional });'),
    model('@property({ valid: rule }) a?: string;', 'declare const rule: ReturnType<typeof valid.email>;'),
    model('@rule a?: string; @property() @rule b?: string;', 'declare const rule: ReturnType<typeof valid.email>;'),
    model(
      '',
      'class A { @optional() x?: string; } class B extends A {} class C extends B { @valid.email() declare x?: string; }',
    ),
    model('', 'class Patch extends partialOf(Item) { @valid.length(1) declare name?: string; }'),
    { code: model('@asNullable(String) a!: string | null; @asString() b!: string;'), ...LOOSE },
    `import { applyDecorators } from '@nestjs/common'; import { asString, optional } from 'modelith';
     const Note = () => applyDecorators(optional(), asString() as PropertyDecorator); class Model { @Note() a?: string; }`,
    `import { IsIBAN, IsOptional, ValidateIf } from 'class-validator';
     import { bridged, fromClassValidator } from 'modelith/class-validator';
     @bridged() class Model {
       @fromClassValidator(IsOptional(), IsIBAN()) a?: string | null;
       @fromClassValidator(ValidateIf(() => false), IsIBAN()) b?: string;
       @IsIBAN() theirs?: string;
     }`,
  ],
  [
    {
      ...lacking('optional', '@asString() note?: string;'),
      message: 'note is optional in TypeScript, but modelith requires it. Add @optional().',
    },
    lacking('optional', '@asString() x!: string | undefined;'),
    lacking('optional', '@asString() x: string | undefined = undefined;'),
    lacking('optional', '@asAny() x?: unknown;'),
    lacking('optional', '@property({ readOnly: true }) x?: string;'),
    lacking('optional', '@valid.message(valid.maybe(valid.email()), "no") x?: string;'),
    lacking('optional', '@valid.when(() => true, valid.defined()) x?: string;'),
    lacking('optional', '@valid.and([valid.maybe(valid.email()), valid.length(3)]) x?: string;'),
    lacking('nullable', '@asDate() x!: Date | null;'),
    lacking('nullable', "@asString() x: string | null = '';"),
    lacking('nullable', '@asArray(asNullable(Item)) x!: (Item | null)[] | null;'),
    lacking('both', '@asString() x!: Maybe<string>;', 'type Maybe<T> = T | null | undefined;'),
    { ...lacking('both', '@asString() x?: string | null;'), compiler: STANDARD },
    { ...lacking('both', '@asString() x?: string | null;'), ...LOOSE },
    { ...lacking('both', '@asString() x: (Maybe<string>);', 'type Maybe<T> = T | null | undefined;'), ...LOOSE },
    {
      code: model('', 'class A { @asString() x!: string | void; } class B extends A { y = 1; }'),
      id: 'optional',
      output: model('', 'class A { @optional() @asString() x!: string | void; } class B extends A { y = 1; }'),
    },
    {
      code: `import { IsIBAN } from 'class-validator';
import { fromClassValidator } from 'modelith/class-validator';
class Model { @fromClassValidator(IsIBAN()) x?: string; }`,
      id: 'optional',
      output: `import { IsIBAN } from 'class-validator';
import { fromClassValidator } from 'modelith/class-validator';
import { optional } from 'modelith';
class Model { @optional() @fromClassValidator(IsIBAN()) x?: string; }`,
    },
  ],
);
