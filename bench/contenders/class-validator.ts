import 'reflect-metadata';
import { Expose, plainToInstance, Transform, Type } from 'class-transformer';
import {
  ArrayMaxSize,
  ArrayMinSize,
  IsArray,
  IsBoolean,
  IsDate,
  IsIn,
  IsInt,
  IsNumber,
  IsObject,
  IsString,
  Length,
  Matches,
  MaxLength,
  Min,
  ValidateIf,
  ValidateNested,
  validateSync,
} from 'class-validator';
import { checked, EXPOSED_ONLY, messagesOf, WHITELIST } from './class-validator-calls.js';
import type { Contender } from './contender.js';
import { POSTCODE, STATES, STATUSES, TIMESTAMP, USER_TYPES } from './rules.js';

// `@IsOptional` lets both null and undefined through, and `@Type(() => Date)` takes whatever `new Date` takes.
const Optional = (): PropertyDecorator => ValidateIf((_, value) => value !== undefined);
const Nullable = (): PropertyDecorator => ValidateIf((_, value) => value !== null);
const ToDate = (): PropertyDecorator => Transform(({ value }) => (TIMESTAMP.test(value) ? new Date(value) : value));

class Flat {
  @IsNumber() id!: number;
  @IsString() name!: string;
  @IsString() email!: string;
  @IsString() city!: string;
  @IsString() bio!: string;
  @IsNumber() age!: number;
  @IsNumber() score!: number;
  @IsNumber() balance!: number;
  @IsBoolean() active!: boolean;
  @IsBoolean() verified!: boolean;
}

class Customer {
  @Length(1, 80) name!: string;
  @Length(1, 120) street!: string;
  @Matches(POSTCODE) postcode!: string;
}

class Line {
  @Length(3, 20) sku!: string;
  @IsInt() @Min(1) quantity!: number;
  @Min(0) price!: number;
}

/** An order with rules, a date, a nested object and a list. */
export class Order {
  @IsInt() @Min(1) id!: number;
  @IsIn(STATUSES) status!: string;
  @ToDate() @IsDate() placedAt!: Date;
  @Type(() => Customer) @IsObject() @ValidateNested() customer!: Customer;
  @Type(() => Line) @ArrayMinSize(1) @ArrayMaxSize(100) @IsObject({ each: true }) @ValidateNested() lines!: Line[];
  @Optional() @MaxLength(200) note?: string;
}

class User {
  @Expose() @IsInt() id!: number;
  @Expose() @IsString() login!: string;
  @Expose() @IsIn(USER_TYPES) type!: string;
  @Expose() @IsBoolean() site_admin!: boolean;
}

class Label {
  @Expose() @IsInt() id!: number;
  @Expose() @IsString() name!: string;
  @Expose() @IsString() color!: string;
}

class Milestone {
  @Expose() @IsInt() id!: number;
  @Expose() @IsString() title!: string;
  @Expose() @IsIn(STATES) state!: string;
  @Expose() @ToDate() @Nullable() @IsDate() due_on!: Date | null;
}

class Issue {
  @Expose() @IsInt() id!: number;
  @Expose() @IsInt() number!: number;
  @Expose() @IsString() title!: string;
  @Expose() @Type(() => User) @IsObject() @ValidateNested() user!: User;
  @Expose() @Type(() => Label) @Optional() @IsArray() @IsObject({ each: true }) @ValidateNested() labels?: Label[];
  @Expose() @Optional() @IsIn(STATES) state?: string;
  @Expose() @Optional() @IsBoolean() locked?: boolean;
  @Expose() @Type(() => User) @IsArray() @IsObject({ each: true }) @ValidateNested() assignees!: User[];
  @Expose() @Type(() => Milestone) @Nullable() @IsObject() @ValidateNested() milestone!: Milestone | null;
  @Expose() @IsInt() comments!: number;
  @Expose() @ToDate() @IsDate() created_at!: Date;
  @Expose() @ToDate() @IsDate() updated_at!: Date;
  @Expose() @ToDate() @Nullable() @IsDate() closed_at!: Date | null;
  @Expose() @Nullable() @IsString() body!: string | null;
}

class Repository {
  @Expose() @IsInt() id!: number;
  @Expose() @IsString() full_name!: string;
  @Expose() @IsBoolean() private!: boolean;
  @Expose() @Type(() => User) @IsObject() @ValidateNested() owner!: User;
  @Expose() @Nullable() @IsString() description!: string | null;
  @Expose() @IsString() default_branch!: string;
}

class IssuesEvent {
  @Expose() @IsString() action!: string;
  @Expose() @Type(() => Issue) @IsObject() @ValidateNested() issue!: Issue;
  @Expose() @Type(() => Repository) @IsObject() @ValidateNested() repository!: Repository;
  @Expose() @Type(() => User) @IsObject() @ValidateNested() sender!: User;
}

const webhook = (data: object): object => checked(plainToInstance(IssuesEvent, data, EXPOSED_ONLY));

/** class-transformer builds the instance, and class-validator checks it. */
export default (): Contender => ({
  calls: {
    flat: (data: object) => checked(plainToInstance(Flat, data), WHITELIST),
    order: (data: object) => checked(plainToInstance(Order, data), WHITELIST),
    webhook,
    rows: (data: object[]) => data.map((row) => checked(plainToInstance(Flat, row), WHITELIST)),
    errors: (data: object) => messagesOf(validateSync(plainToInstance(Order, data), WHITELIST)),
  },
  useOther: (Other: new () => object) => (data: object) => checked(plainToInstance(Other, data), WHITELIST),
});
