// What is written for a field. The differential test shows that such code behaves as the old one did.
import { testConverted, testLeft } from './support/cases';

const common = {
  files: {
    'shared.ts': `
import { applyDecorators } from '@nestjs/common';
import { ApiProperty } from '@nestjs/swagger';
import { Transform } from 'class-transformer';
import { IsOptional, IsString, MaxLength, registerDecorator, ValidateBy, ValidatorConstraint, type ValidationOptions } from 'class-validator';
export enum Size { Small = 'small' }
export const lower = ({ value }: { value: any }) => value?.toLowerCase();
export const split = (params: { value: any }) => params.value.split(',');
export const isSet = (_: object, value: unknown) => !!value;
export const LIMITS = { message: 'Too long' };
export declare const unseen: any;
export const raw = ({ obj, key }: any) => obj[key].split(',');
@ValidatorConstraint() export class Short { validate(text: string) { return text.length < 4; } }
@ValidatorConstraint() export class Unmarked { async validate() { return true; } }
@ValidatorConstraint({ async: true }) export class Free { constructor(readonly ids: string[]) {} async validate() { return true; } }
export const IsName = () => applyDecorators(IsString(), MaxLength(9));
export const IsShort = (options?: ValidationOptions) => (object: object, propertyName: string) =>
  registerDecorator({ target: object.constructor, propertyName, options, validator: Short });
export function IsLater() {
  return (object: object, propertyName: string) => {
    registerDecorator({ target: object.constructor, propertyName, validator: { validate: async () => true } });
  };
}
export const IsOdd = ValidateBy({ name: 'isOdd', validator: { validate: (value) => value % 2 === 1 } });
export const IsText = () => IsString();
export const IsLong = (most: number) => applyDecorators(IsString(), MaxLength(most));
export const IsApplied = () => (object: object, key: string) => { IsShort()(object, key); };
export const IsMaybe = (most: number) => applyDecorators(IsOptional(), MaxLength(most));
export const IsDocumented = () => applyDecorators(IsString(), ApiProperty());
export const IsSometimes = (is: boolean) => { if (is) { return IsString(); } return IsOptional(); };
export const IsEndless = (): any => IsEndless() ?? IsString();
export const IsCircular = (): any => applyDecorators(IsString(), IsCircular());
export const Cut = (most: number) => Transform((it) => { const text = it.obj[it.key]; return text.slice(0, most); });
export const Trim = () => Transform(({ value }) => value.trim());`,
    'pipe.ts':
      "import { ValidationPipe } from '@nestjs/common';\nexport const pipe = new ValidationPipe({ whitelist: true });",
  },
  imports: {
    './shared': `Size lower split raw isSet LIMITS unseen Short Unmarked Free IsName IsShort IsLater IsOdd IsText IsLong
 IsApplied IsMaybe IsDocumented IsSometimes IsEndless IsCircular Cut Trim`.split(/\s+/),
    '@nestjs/swagger': ['ApiProperty'],
  },
};

const inClass = (cases: [string, string][]) =>
  cases.map(([field, expected]): [string, string] => [`export class A { ${field}; }`, expected]);

describe('converted', () =>
  testConverted(
    inClass([
      ['@IsOptional() @IsInt() @Min(18) a?: number', '{ @optional() @asInteger() @valid.min(18) a?'],
      ['@IsOptional() @IsNumber() a?: number | null', '{ @optional() @nullable() @asNumber() a?'],
      ['@ApiProperty({ nullable: true }) @IsOptional() @IsString() a?: string', '@optional() @nullable() @asString()'],
      ['@IsDefined() @IsBoolean() a!: boolean', '{ @asBoolean() a!'],
      ['@IsPositive() @IsNumber() a!: number', '{ @asNumber() @valid.min(0, { exclusive: true }) a!'],
      ['@IsNegative() a!: number', '@valid.max(0, { exclusive: true }) a!'],
      ['@Matches(/\\S/) a!: string', '{ @valid.notBlank() a!'],
      ['@ArrayUnique() a!: string[]', '{ @asArray(asString()) @valid.unique() a!'],
      ['@IsNotEmptyObject() a!: object', '@asRecord(asAny()) @valid.check((value: object) =>'],
      ['@MinDate(() => new Date()) @Type(() => Date) a!: Date', '{ @asDate() @valid.min(() => new Date()) a!'],
      ['@Allow() a: unknown', '{ @optional() @asAny() a'],
      ['@IsOptional() a?: number', '{ @optional() @asAny() a?'],
      ['@IsEnum(Size, { always: true, context: {} }) a!: Size', '{ @asEnum(Size) a!'],
      ["@IsIn(['x', 'y'] as const) a!: string", "{ @asLiteral('x', 'y') a!"],
      ['@MinLength(1) @MaxLength(9) a!: string', '{ @formats.textLength(1, 9) a!'],
      ['@MaxLength(9, LIMITS) a!: string', "@valid.message(formats.textLength(0, 9), 'Too long') a!"],
      ["@Min(3, { message: '$property < $constraint1' }) a!: number", "@valid.message(valid.min(3), 'a < 3') a!"],
      ["@IsString() @IsDefined({ message: 'Say' }) a!: string", "@valid.message(valid.defined(), 'Say') a!"],
      ["@Matches('^a', 'i') a!: string", "{ @valid.pattern(new RegExp('^a', 'i')) a!"],
      ['@IsUrl({ require_tld: false }) a!: string', '{ @formats.url({ require_tld: false }) a!'],
      ['@IsDateString() a!: string', '{ @formats.isoDateTime() a!'],
      ['@IsEmpty() a?: string', "@optional() @asString() @valid.strictEqual('') a?"],
      [
        '@IsArray() @IsEmail({}, { each: true }) a!: string[]',
        '@asArray(asString()) @valid.arrayOf(formats.email()) a!',
      ],
      ['@IsDate() @Type(() => Date) a!: Date', '{ @asDate() a!'],
      ['@IsInt() @Type(() => Number) a!: number', '@asInteger() @property({ make: make.float() }) a!'],
      ['@ValidateNested() @Type(() => A) a?: A', '@optional() @asClass(() => A) a?'],
      ['@ValidateNested({ each: true }) a!: A[]', '{ @asArray(() => A) a!'],
      [
        '@ValidateIf(isSet) @IsInt() a!: number',
        '@asAny() @valid.when((model) => (isSet)(model, model.a), valid.and([',
      ],
      ['@ValidateIf(({ b }) => b) @IsInt() a!: number; @IsBoolean() b!: boolean', '@valid.when(({ b }) => b, '],
      ['@ValidateIf((o) => o.a != null) @IsInt() a!: number | null', '{ @optional() @nullable() @asInteger() a!'],
      ['@Transform(lower) @IsString() a!: string', 'normalize: (text) => text.toLowerCase()'],
      ['@Trim() @IsString() a!: string', 'normalize: (text) => text.trim()'],
      ['@Transform(({ value }) => (value ? value.trim() : value)) @IsString() a!: string', 'text.trim()'],
      ['@Transform(lower) @IsOptional() @IsString() a?: string', 'make: (value) => value ?? undefined,'],
      ['@Transform(split) @IsArray() a!: string[]', 'make: (value) => split({ value })'],
      ['@Transform(({ obj, key }) => +obj[key]) @IsInt() a!: number', 'make: (value) => +value'],
      [
        "@Transform((it) => { if (!(typeof it.value === 'string')) { return it.value; } return it.value.trim(); }) @IsString() a!: string",
        'normalize: (text) => text.trim()',
      ],
      ['@IsName() a!: string', '{ @formats.textLength(0, 9) a!'],
      ['@IsText() a!: string', '{ @asString() a!'],
      ['@IsString() a!: string; role!: string', '@optional() @asAny() @property({ readOnly: true }) role!'],
      ['@IsString() a!: string; [Symbol.toStringTag]!: string', 'a!: string; [Symbol.toStringTag]!'],
      ['@IsString() @Exclude({ toPlainOnly: true }) a!: string', '@asString() @property({ writeOnly: true }) a!'],
      ['@Exclude() a!: string', 'readOnly: true, writeOnly: true }) a!'],
      ["@Expose({ name: 'b', groups: ['admin'] }) a!: string", "name: 'b', groups: ['admin']"],
      ["@Expose() get a() { return 'a'; }", '@optional() @asAny() get a()'],
      ['@MaxLength(9, { ...LIMITS }) a!: string', "'Too long') a!"],
      ['@IsInt({ message: "Isn\'t a $property" }) a!: number', `valid.integer(), "Isn't a a")`],
      ["@Matches(/a/, { message: 'No' }) a!: string", "@valid.message(valid.pattern(/a/), 'No') a!"],
      ["@MinLength(1) @MaxLength(9) @Matches(/a/) ['a-b']!: string", 'textLength(1, 9) @valid.pattern(/a/)'],
      ['@IsNotEmpty() a!: string & { brand: 1 }', 'valid.length(1)'],
      ['@IsNotEmpty() a!: string | string[]', "@asAny() @valid.defined() @valid.not(valid.strictEqual('')) a!"],
      ['@IsArray() a!: string[][]', '@asArray(asAny()) a!'],
      ['@IsArray() @IsDefined({ each: true }) a!: unknown[]', '@asArray(asAny()) @valid.arrayOf(valid.defined()) a!'],
      ["@IsIn(['x', 1]) a!: string | number", "@asLiteral('x', 1) a!"],
      ["@IsEnum(['x'], { message: 'No' }) a!: string", "valid.message(valid.oneOf(['x']), 'No')"],
      ['@IsDate() a!: Date', '@asAny() @valid.defined() @valid.date() a!'],
      ['@IsOptional() @IsBoolean() @Type(() => Boolean) a?: boolean | null', '@property({ make: make.boolean() })'],
      ['@ValidateIf(isSet) @ArrayNotEmpty() a!: string[]', 'valid.defined(), valid.arrayOf(), valid.length(1)'],
      ['@ValidateIf((o) => unseen(o)) @IsInt() a!: number', '@valid.when((o) => unseen(o), '],
      ["@ValidateIf((o, it) => it !== o.b) @IsInt() 'a-b'!: number; @IsInt() b!: number", "(o) => o['a-b'] !== o.b"],
      ['@ValidateIf((_, it) => it !== null && it !== undefined) @IsInt() a?: number', '{ @optional() @asInteger() a?'],
      [
        '@ValidateIf((o) => o.b) @ValidateIf((_, it) => it !== null) @IsString() a!: string; @IsBoolean() b!: boolean',
        'valid.and([valid.not(valid.isUndefined()), valid.string()])',
      ],
      [
        "@Transform(({ value }) => (value === '' ? null : value)) @IsOptional() @IsString() a?: string",
        '@optional() @nullable() @asString()',
      ],
      ['@Transform(() => 1) @IsInt() a!: number', 'make: () => 1'],
      [
        '@Transform((it) => { const value = it.value; return +value; }) @IsInt() a!: number',
        'make: (rawValue) => { const value = rawValue;',
      ],
      [
        '@Transform(({ value }) => plainToInstance(A, JSON.parse(value))) @ValidateNested() @Type(() => A) a!: A',
        'make: (value) => JSON.parse(value)',
      ],
      // The short form does not compile on a field that cannot hold its type.
      ['@IsInt() a!: string', '@property({ type: asInteger() }) a!'],
    ]),
    common,
  ));

describe('handed to the bridge', () =>
  testConverted(
    inClass([
      ['@IsISBN(13) a!: string', '{ @asString() @fromClassValidator(IsISBN(13)) a!'],
      ["@IsUUID('loose') a!: string", "@fromClassValidator(IsUUID('loose'))"],
      ["@IsISBN(13, { groups: ['a'] }) a!: string", '@fromClassValidator(IsISBN(13)) a!'],
      ["@IsShort({ groups: ['a'], message: 'No' }) a!: string", "IsShort({ message: 'No' }))"],
      ["@IsShort({ ...LIMITS, groups: ['a'] }) a!: string", "groups: ['a'] }, groups: undefined }))"],
      ['@IsInstance(Date) a!: Date', '@fromClassValidator(IsInstance(Date))'],
      ['@ArrayUnique((item) => item.id) a!: object[]', '@fromClassValidator(ArrayUnique((item) => item.id))'],
      ['@IsNotEmptyObject({ nullable: false }) a!: object', 'IsNotEmptyObject({ nullable: false }))'],
      ["@IsInt({ message: () => 'x' }) a!: number", "@asNumber() @fromClassValidator(IsInt({ message: () => 'x' }))"],
      ["@IsInt({ message: 'Not $value' }) a!: number", "@fromClassValidator(IsInt({ message: 'Not $value' }))"],
      ["@IsIn(['x', null]) a!: string | null", "@fromClassValidator(ValidateIf(() => true), IsIn(['x', null]))"],
      ['@Equals(unseen) a!: string', '@fromClassValidator(Equals(unseen))'],
      ['@IsIn([new Date()]) a!: Date', 'fromClassValidator(IsIn([new Date()]))'],
      // With no @IsArray, one value passes too, as a query with one tag has it.
      [
        '@IsString({ each: true }) a!: string[]',
        '@asAny() @valid.defined() @fromClassValidator(IsString({ each: true }))',
      ],
      ['@Validate(Short) a!: string', '{ @asString() @fromClassValidator(Validate(Short)) a!'],
      ['@Validate(Short) a?: string', '@fromClassValidator(ValidateIf(() => true), Validate(Short)) a?'],
      ['@IsOptional() @Validate(Free) a?: string', '{ @optional() @asString() @fromClassValidator(Validate(Free)) a?'],
      [
        "@IsShort({ message: 'No' }) @IsLong(3) a!: string",
        "@fromClassValidator(IsShort({ message: 'No' }), IsLong(3))",
      ],
      ['@IsOdd @IsInt() a!: number', '@asInteger() @fromClassValidator(IsOdd) a!'],
      ['@IsApplied() a!: string', '@fromClassValidator(IsApplied()) a!'],
      ['@Cut(3) @IsString() a!: string', '@property({ make: fromClassTransformer(Cut(3)) })'],
      ['@Transform(raw) @IsArray() a!: string[]', 'make: fromClassTransformer(Transform(raw))'],
      [
        '@Type(() => Number) @Transform(({ value }) => value * 2) @IsInt() a!: number',
        'fromClassTransformer(Type(() => Number), Transform(({ value }) => value * 2))',
      ],
    ]),
    common,
  ));

describe('left', () =>
  testLeft(
    inClass([
      ['@IsOptional(unseen) a!: string', 'its options are only known at run time'],
      ['@IsOptional({ each: unseen, validateIf: unseen }) a!: string', 'the option validateIf'],
      ['@IsInt({ message: `two\nlines` }) a!: number', 'text of several lines'],
      ['@ValidatePromise() a!: Promise<A>', '@ValidatePromise has no counterpart'],
      ['@IsString() @IsInt() a!: string', 'ask for two types'],
      ['@IsString({ each: true }) a!: Set<string>', 'a Map or a Set'],
      ['@Allow() @Type(() => RegExp) a!: RegExp', 'a class that is not of this project'],
      ['@Allow() @Type(unseen) a!: object', 'the class of a @Type is only known at run time'],
      ['@Allow() @Type(() => A) a!: A | A[] | string[]', 'may hold a list or one value'],
      ['@Allow() @Type(() => A) a!: Record<string, A>', 'annotated as a record'],
      ["@Allow() @Type(() => A, { discriminator: { property: 'kind', subTypes: [] } }) a!: A", 'has a discriminator'],
      ['@Exclude({ toClassOnly: true }) @Type(() => Date) a!: Date', 'is written through its @Type'],
      ['@ValidateIf(unseen) @IsInt() a!: number', 'no function of this project'],
      ['@ValidateIf((o) => o.b) @ValidateNested() @Type(() => A) a!: A', 'switches off the checks of a nested object'],
      ['@Validate(Unmarked) a!: string', 'add async: true'],
      ['@IsLater() a!: string', 'add async: true'],
      ['@ValidateIf((_, it) => it !== null) @Validate(Short) a?: string', 'only a custom rule says'],
      ['@IsMaybe(3) a!: string', '@IsMaybe may do more than add a rule'],
      ['@IsDocumented() a!: string', '@IsDocumented may do more'],
      ['@IsSometimes(true) a!: string', '@IsSometimes may do more'],
      ['@IsEndless() a!: string', '@IsEndless may do more'],
      ['@IsCircular() a!: string', '@IsCircular may do more'],
      ['@MaxLength(...([9] as [number])) a!: string', '@MaxLength may do more'],
      ['@Transform(lower, { toPlainOnly: true }) @IsString() a!: string', 'changes the value on the way out'],
      ['@Transform(split) a!: string[]', 'changes null in a field that has no rules'],
      ['@Transform(unseen) @IsInt() a!: number', 'only known at run time'],
      ['@Transform(({ obj }) => obj.b) @IsInt() a!: number', 'reads more than its value'],
      ['@Transform(({ ...all }) => all.value) @IsInt() a!: number', 'reads more than its value'],
      [
        "@Expose({ name: 'b' }) @Transform(({ obj, key }) => obj[key]) @IsInt() a!: number",
        'reads more than its value',
      ],
      [
        '@IsOptional() @Transform(({ value }) => (unseen(value) ? value : 1)) @IsInt() a?: number | null',
        'may keep null',
      ],
      ['@IsInt() [unseen]!: number', "a field's name is only known at run time"],
      ['@ValidateNested() a!: { b: string }', 'the annotation is no class'],
      ['@ValidateNested() @Type(() => A) @Transform(({ value }) => value) a!: A', 'gets or makes an instance'],
      ['@IsOptional() @Transform(({ value }) => [value]) @IsNotEmpty() a: unknown', 'in a field of unknown type'],
      ['@Transform(split) @Transform(split) @IsArray() a!: string[]', 'several @Transform'],
      ['@Expose() @Transform(({ value }) => value ?? 1) @IsInt() a!: number', 'run on a missing key'],
      ['@Transform(({ value }) => value?.x) @IsInt() a: number = 1', 'would let the initial value in'],
      ['@Expose() @IsInt() a: number = 1', 'overwrites the initial value'],
      ["@Expose({ name: 'b', toPlainOnly: true }) a!: string", 'in one direction only'],
      ['@Expose({ since: 2 }) a!: string', 'the option since'],
      ['@Exclude() @IsString() a!: string', 'a required field is kept out'],
      ["@IsString() get a() { return 'a'; }", 'a getter has rules'],
      ["@Expose() a() { return 'a'; }", 'a method, setter or static member'],
      ['@IsString() a!: string; [key: string]: unknown', 'an index signature'],
      ['@IsString() a!: string; toJSON() {}', 'a toJSON'],
      ['@IsString() a!: string; constructor(public b: string) {}', 'a constructor parameter'],
    ]),
    common,
  ));
