// What is written for a field. The differential test shows that such code behaves as the old one did.
import { testConverted, testLeft } from './support/cases';

const common = {
  files: {
    'shared.ts': `
import { applyDecorators, Inject } from '@nestjs/common';
import { IsString, MaxLength, registerDecorator, type ValidationArguments, type ValidationOptions } from 'class-validator';
export enum Size { Small = 'small' }
export const lower = ({ value }: { value: any }) => value?.toLowerCase();
export const split = (params: { value: any }) => params.value.split(',');
export const isSet = (_: object, value: unknown) => !!value;
export const LIMITS = { message: 'Too long' };
export declare const unseen: any;
export class Short { validate(text: string) { return text.length < 4; } defaultMessage() { return '$property is long'; } }
export class Same {
  validate(value: unknown, args: ValidationArguments) { return value === (args.object as any)[args.constraints[0]]; }
  defaultMessage(args: ValidationArguments) { return args.property + ' differs'; }
}
export class Free { async validate() { return true; } }
export class Known { constructor(readonly ids: string[]) {} validate() { return true; } }
export const IsName = () => applyDecorators(IsString(), MaxLength(9));
export const IsShort = (options?: ValidationOptions) => (object: object, propertyName: string) =>
  registerDecorator({ target: object.constructor, propertyName, options, validator: Short });
export function IsSame(other: string) {
  return (object: object, propertyName: string) => {
    registerDecorator({ target: object.constructor, propertyName, constraints: [other], validator: Same });
  };
}
export const IsInline = () => (object: object, propertyName: string) =>
  registerDecorator({ target: object.constructor, propertyName, validator: { validate: () => true } });
export const IsText = () => IsString();
export const IsBounded = () => MaxLength(LIMITS.message.length);
class Hidden { validate() { return true; } }
export const IsHidden = () => (object: object, propertyName: string) =>
  registerDecorator({ target: object.constructor, propertyName, validator: Hidden });
export const IsComputed = (key: string) => (object: object, propertyName: string) =>
  registerDecorator({ target: object.constructor, propertyName, constraints: [key + 's'], validator: Same });
export const IsLikeB = () => (object: object, propertyName: string) =>
  registerDecorator({ target: object.constructor, propertyName, constraints: ['b'], validator: Same });
export class Injected { @Inject() ids!: string[]; validate() { return true; } }
export class Worded { validate() { return true; } defaultMessage() { return ['$value', 'is bad'].join(' '); } }
export class Plain { validate() { return true; } defaultMessage() { return ['Is', 'bad'].join(' '); } }
export const isString = (value: unknown): value is string => typeof value === 'string';
export const IsLong = (least: number) => applyDecorators(IsString(), MaxLength(least));`,
  },
  imports: {
    './shared': `Size lower split isSet LIMITS unseen Short Same Free Known IsName IsShort IsSame IsInline IsLong
 IsText IsBounded IsHidden IsComputed IsLikeB Injected Worded Plain`.split(/\s+/),
  },
};

const inClass = (cases: [string, string][]) =>
  cases.map(([field, expected]): [string, string] => [`export class A { ${field}; }`, expected]);

describe('converted', () =>
  testConverted(
    inClass([
      ['@IsOptional() @IsInt() @Min(18) a?: number', '@optional() @nullable() @valid.integer() @valid.min(18) a?'],
      ['@IsDefined() @IsBoolean() a!: boolean', '{ @asBoolean() a!'],
      ['@Allow() a: unknown', '@optional() @nullable() @asAny() a'],
      ['@IsNotEmpty() a!: string | number', "@asUnion([String, Number]) @valid.not(valid.strictEqual('')) a!"],
      ['@IsEnum(Size, { always: true, context: {} }) a!: Size', '{ @asEnum(Size) a!'],
      ["@IsIn(['x', 'y'] as const) a!: string", "{ @asLiteral('x', 'y') a!"],
      ['@MinLength(1) @MaxLength(9) a!: string', '{ @formats.textLength(1, 9) a!'],
      ['@MaxLength(9, LIMITS) a!: string', "@valid.message(formats.textLength(0, 9), 'Too long') a!"],
      ["@Min(3, { message: '$property < $constraint1' }) a!: number", "@valid.message(valid.min(3), 'a < 3') a!"],
      ["@IsString() @IsDefined({ message: 'Say' }) a!: string", "@valid.message(valid.defined(), 'Say') a!"],
      ["@Matches('^a', 'i') a!: string", "{ @valid.pattern(new RegExp('^a', 'i')) a!"],
      ['@IsUrl({ require_tld: false }) a!: string', '{ @formats.url({ require_tld: false }) a!'],
      ['@IsDateString() a!: string', '{ @formats.isoDateTime() a!'],
      ['@IsISBN(13) a!: string', "@valid.format('isISBN', (text) => isISBN(text, 13), { message: 'should be an ISBN'"],
      ["@IsUUID('loose') a!: string", "isUUID(value, 'loose')"],
      ['@IsEmpty() a?: string', "@optional() @nullable() @asString() @valid.strictEqual('') a?"],
      ['@IsEmail({}, { each: true }) a!: string[]', '@asArray(String) @valid.arrayOf(formats.email()) a!'],
      ['@ArrayUnique() a!: string[]', '@asArray(String) @valid.arrayDeepStrictUnique() a!'],
      ['@ArrayUnique((item) => item.id) a!: object[]', 'new Set(items.map((item) => item.id)).size'],
      ['@IsNotEmptyObject({ nullable: false }) a!: object', 'item != null'],
      ['@IsDate() @Type(() => Date) a!: Date', '{ @asDate() a!'],
      ['@IsInt() @Type(() => Number) a!: number', 'make: make.float() }) @valid.integer() a!'],
      ['@ValidateNested() @Type(() => A) a?: A', '@optional() @asClass(() => A) a?'],
      ['@ValidateNested({ each: true }) a!: A[]', '{ @asArray(() => A) a!'],
      ['@ValidateIf(isSet) @IsInt() a!: number', '@valid.when((model) => (isSet)(model, model.a), valid.and(['],
      ['@ValidateIf(({ b }) => b) @IsInt() a!: number; @IsBoolean() b!: boolean', '@valid.when(({ b }) => b, '],
      ['@ValidateIf((o) => o.a != null) @IsInt() a!: number', '{ @optional() @nullable() @valid.integer() a!'],
      ['@Transform(lower) @IsString() a!: string', 'normalize: (text) => text.toLowerCase()'],
      [
        '@Transform(lower) @IsOptional() @IsString() a?: string',
        'optional: true, make: (value) => value ?? undefined,',
      ],
      ['@Transform(split) @IsArray() a!: string[]', 'make: (value) => split({ value } as TransformFnParams)'],
      [
        "@Transform((it) => { if (!(typeof it.value === 'string')) { return it.value; } return it.value.trim(); }) @IsString() a!: string",
        'normalize: (text) => text.trim()',
      ],
      [
        '@Type(() => Number) @Transform(({ value }) => value * 2) @IsInt() a!: number',
        'Number(item)); const value = Array.isArray(raw) ? raw.map(typed) : typed(raw); return value * 2;',
      ],
      ['@IsName() a!: string', '{ @formats.textLength(0, 9) a!'],
      ['@IsShort() a!: string', "valid.lambda((value) => new Short().validate(value)), 'a is long')"],
      ["@IsShort({ message: 'No' }) a!: string", "new Short().validate(value)), 'No')"],
      ["@IsSame('b') a!: string; @IsString() b!: string", "constraints: ['b'] }; const isValid = constraint.validate("],
      ["@Validate(Same, ['b'], { message: 'No' }) a!: string; @IsString() b!: string", "isValid ? [] : ['No']"],
      ['@IsString() a!: string; role!: string', 'nullable: true, readOnly: true }) role!'],
      ['@IsString() @Exclude({ toPlainOnly: true }) a!: string', '@property({ type: String, writeOnly: true }) a!'],
      ['@Exclude() a!: string', 'readOnly: true, writeOnly: true }) a!'],
      ["@Expose({ name: 'b', groups: ['admin'] }) a!: string", "name: 'b', groups: ['admin']"],
      ["@Expose() get a() { return 'a'; }", '@optional() @nullable() @asString() get a()'],
      ['@IsText() a!: string', '{ @asString() a!'],
      ['@IsLikeB() a!: string; @IsString() b!: string', "constraints: ['b']"],
      ['@Validate(Plain) a!: string', 'new Plain().validate()), new Plain().defaultMessage())'],
      ['@MaxLength(9, { ...LIMITS }) a!: string', "'Too long') a!"],
      ['@IsInt({ message: "Isn\'t a $property" }) a!: number', `valid.integer(), "Isn't a a")`],
      ["@Matches(/a/, { message: 'No' }) a!: string", "@valid.message(valid.pattern(/a/), 'No') a!"],
      ['@IsMACAddress({ each: true }) a!: string[]', 'isMACAddress(text)'],
      ['@IsMACAddress({ no_separators: true }) a!: string', 'isMACAddress(text, { no_separators: true })'],
      [
        "@IsString() @MinLength(1) @MaxLength(9) @Matches(/a/) ['a-b']!: string",
        'textLength(1, 9) @valid.pattern(/a/)',
      ],
      ['@IsNotEmpty() a!: string & { brand: 1 }', 'valid.length(1)'],
      ['@IsNotEmpty() a!: string | string[]', "@asAny() @valid.defined() @valid.not(valid.strictEqual('')) a!"],
      ['@IsArray() a!: string[][]', '@asArray([asAny()]) a!'],
      ['@IsDefined({ each: true }) a!: unknown[]', '@asArray(asAny()) @valid.arrayOf(valid.defined()) a!'],
      ["@IsIn(['x', 1]) a!: string | number", "@asLiteral('x', 1) a!"],
      ["@IsEnum(['x'], { message: 'No' }) a!: string", "valid.message(valid.oneOf(['x']), 'No')"],
      ['@IsDate() a!: Date', '@asAny() @valid.defined() @valid.date() a!'],
      ['@IsInt({ each: true }) a!: number', '{ @valid.integer() a!'],
      ['@IsOptional() @IsBoolean() @Type(() => Boolean) a?: boolean', 'nullable: true, make: make.boolean() })'],
      ["@ValidateIf((o) => o['b']) @IsInt() a!: number; @IsBoolean() b!: boolean", "@valid.when((o) => o['b'], "],
      ['@ValidateIf((o) => unseen(o)) @IsInt() a!: number', '@valid.when((o) => unseen(o), '],
      ["@ValidateIf((o, it) => it !== o.b) @IsInt() 'a-b'!: number; @IsInt() b!: number", "(o) => o['a-b'] !== o.b"],
      [
        '@ValidateIf((_, it) => it !== null && it !== undefined) @IsInt() a?: number',
        '{ @optional() @nullable() @valid.integer() a?',
      ],
      [
        '@ValidateIf((o) => o.b) @ValidateIf((_, it) => it !== null) @IsInt() a!: number; @IsBoolean() b!: boolean',
        'valid.and([valid.not(valid.isUndefined()), valid.integer()])',
      ],
      [
        '@Transform(({ value }) => (Array.isArray(value) ? value : [value])) @IsOptional() @IsArray() a?: string[]',
        'optional: true, make: (value) =>',
      ],
      ['@Transform(() => 1) @IsInt() a!: number', 'make: () => 1'],
      [
        '@Transform((it) => { const value = it.value; return +value; }) @IsInt() a!: number',
        'make: (rawValue) => { const value = rawValue;',
      ],
      [
        '@Type(() => Number) @Transform(({ value }) => { return value * 2; }) @IsInt() a = 1',
        'typed(raw); return value * 2; }',
      ],
      [
        '@Transform(({ value }) => plainToInstance(A, JSON.parse(value))) @ValidateNested() @Type(() => A) a!: A',
        'make: (value) => JSON.parse(value)',
      ],
      // The short form does not compile on a field that cannot hold its type.
      ['@IsInt() a!: string', '@property({ type: Number, valid: valid.integer() }) a!'],
    ]),
    common,
  ));

describe('left', () =>
  testLeft(
    inClass([
      ["@IsString({ groups: ['x'] }) a!: string", 'the option groups has no exact counterpart'],
      ['@IsString(unseen) a!: string', 'its options are only known at run time'],
      ['@IsString({ each: unseen }) a!: string', 'the option each is only known at run time'],
      ["@IsString({ message() { return 'x'; } }) a!: string", 'one of its options is a method'],
      ["@IsInt({ message: () => 'x' }) a!: number", 'a message is computed for each failure'],
      ["@IsInt({ message: 'Not $value' }) a!: number", 'a message holds $value'],
      ['@IsInt({ message: `two\nlines` }) a!: number', 'text of several lines'],
      ['@IsInstance(Date) a!: Date', '@IsInstance has no counterpart'],
      ["@IsIn(['x', null]) a!: string", 'its list of values holds null'],
      ['@Equals(unseen) a!: string', 'it compares with something other than'],
      ['@IsString() @IsInt() a!: string', 'ask for both a string and a number'],
      ['@IsString({ each: true }) a!: string | string[]', 'may hold a list or one value'],
      ['@IsString({ each: true }) a!: Set<string>', 'a Map or a Set'],
      ['@Type(() => RegExp) a!: RegExp', 'a class that has no decorators'],
      ['@Type(unseen) a!: object', 'the class of a @Type is only known at run time'],
      ["@Type(() => A, { discriminator: { property: 'kind', subTypes: [] } }) a!: A", 'has a discriminator'],
      ['@ValidateIf(unseen) @IsInt() a!: number', 'no function of this project'],
      ['@ValidateIf((o) => o.b) @IsInt() a!: number; b!: boolean', 'reads a field that would no longer be set'],
      ['@ValidateIf((o) => o.c) @IsInt() a!: number; b = 1; get c() { return this.b; }', 'would no longer be set'],
      ['@Validate(Free) a!: string', 'may be async'],
      ['@Validate(Known) a!: string', 'is injected'],
      ['@Validate(Short) a?: string', 'only a custom rule says whether a field may be missing'],
      ['@Validate(Same, { each: true }) a!: string[]', 'is applied to each item'],
      ['@IsInline() a!: string', 'no class of this project'],
      ['@IsLong(3) a!: string', '@IsLong is a custom decorator'],
      ['@Transform(lower, { toPlainOnly: true }) a!: string', 'changes the value on the way out'],
      ['@Transform(split) a!: string[]', 'also runs on the way out'],
      ['@Transform(unseen) @IsInt() a!: number', 'only known at run time'],
      ['@Transform(({ obj }) => obj.b) @IsInt() a!: number', 'reads more than its value'],
      ['@IsOptional() @Transform(({ value }) => (unseen(value) ? value : 1)) @IsInt() a?: number', 'may keep null'],
      [
        '@Expose() @Transform(({ value }) => value === null ? 0 : value, { toClassOnly: true }) a!: number',
        'changes null',
      ],
      ['@IsBounded() a!: string', '@IsBounded is a custom decorator'],
      ['@IsHidden() a!: string', 'is not exported beside its decorator'],
      ["@IsComputed('b') a!: string", 'computes its constraints'],
      ['@MaxLength(...([9] as [number])) a!: string', '@MaxLength is a custom decorator'],
      ['@Validate(Injected) a!: string', 'is injected'],
      ['@Validate(Worded) a!: string', 'a message is computed for each failure'],
      ["@IsIn(['x'], { message: 'One of $constraint1' }) a!: string", 'a message holds $constraint1'],
      ['@ValidateIf(({ ...rest }) => rest.b) @IsInt() a!: number; b = 1', 'would no longer be set'],
      ['@IsInt() [unseen]!: number', "a field's name is only known at run time"],
      ['@ValidateNested() a!: { b: string }', 'a class that has no decorators'],
      ['@ValidateNested() @Type(() => A) @Transform(({ value }) => value) a!: A', 'gets or makes an instance'],
      ['@Transform((it) => it.obj.b) @IsInt() a!: number', 'reads more than its value'],
      ['@Type(() => Number) @Transform(split) @IsArray() a!: number[]', 'gets a list that @Type has converted'],
      ['@IsOptional() @Transform(({ value }) => [value]) @IsNotEmpty() a: unknown', 'into a value of unknown type'],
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
