import { ApiProperty, OmitType, PartialType } from '@nestjs/swagger';
import { Exclude, Expose, Transform, Type } from 'class-transformer';
import {
  ArrayMaxSize,
  IsArray,
  IsDate,
  IsEmail,
  IsEnum,
  IsInt,
  IsNotEmpty,
  IsOptional,
  IsString,
  Length,
  Matches,
  Max,
  Min,
  MinLength,
  ValidateIf,
  ValidateNested,
} from 'class-validator';

export enum Plan {
  Free = 'free',
  Team = 'team',
}

export class Pet {
  @IsString() @IsNotEmpty() name!: string;
}

export class CreateMember {
  @ApiProperty({ example: 'ida@example.com' })
  @Transform(({ value }) => (typeof value === 'string' ? value.toLowerCase() : value))
  @IsEmail()
  email!: string;

  @MinLength(8, { message: 'Choose a longer password' })
  password!: string;

  @IsEnum(Plan)
  plan!: Plan;

  @ValidateIf((member) => member.plan === Plan.Team)
  @Length(2, 20)
  company?: string;

  @IsOptional() @Type(() => Number) @IsInt() @Min(18) age?: number | null;

  @IsOptional() @Type(() => Date) @IsDate() joined?: Date;

  @IsOptional() @IsArray() @ArrayMaxSize(2) @ValidateNested({ each: true }) @Type(() => Pet) pets?: Pet[];

  // No client may set this.
  role?: string;
}

export class UpdateMember extends PartialType(OmitType(CreateMember, ['password'] as const)) {}

export class MemberQuery {
  @Type(() => Number) @IsInt() @Min(1) @Max(50) limit: number = 10;

  @IsOptional()
  @Transform(({ value }) => (typeof value === 'string' ? value.split(',') : value))
  @Matches(/^[a-z]+$/, { each: true })
  tags?: string[];
}

export class Member {
  id!: number;
  @Expose({ name: 'e_mail' }) email!: string;
  @Exclude() passwordHash!: string;
  @Expose({ groups: ['staff'] }) note!: string;

  @Expose()
  get handle(): string {
    return this.email.split('@')[0];
  }
}
