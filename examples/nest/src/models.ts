// The Angular example imports this file too. So it uses the small entries, and states every type, since Angular's build
// emits no decorator metadata.
import {
  asArray,
  asBigInt,
  asBoolean,
  asClass,
  asDate,
  asDay,
  asDecimal,
  asEnum,
  asFile,
  asInteger,
  asString,
  modelOptions,
  nullable,
  omitOf,
  optional,
  partialOf,
  property,
} from 'modelith/mini';
import * as valid from 'modelith/valid';

/** What the async rule asks: a service on the server, an HTTP call in the browser. */
export interface EmailDirectory {
  isTaken(email: string): Promise<boolean>;
}

const unusedEmail = valid.checkAsync(
  async (email: string, { context }: { context: EmailDirectory }) => !(await context.isTaken(email)),
  { message: 'is already registered' },
);

export enum Level {
  Junior = 'junior',
  Senior = 'senior',
  Lead = 'lead',
}

export class Skill {
  @property({ label: 'Skill' }) @asString() @valid.length(2, 40) name!: string;
  @property({ label: 'Years' }) @asInteger() @valid.min(0) @valid.max(60) years!: number;
}

/** A freelancer, as the API takes and gives one. */
@modelOptions({ naming: 'LOWER_UNDERSCORE' })
export class User {
  @property({ readOnly: true }) @asBigInt() id!: bigint;
  @property({ label: 'Name' }) @asString() @valid.length(2, 60) fullName!: string;
  @property({ label: 'Nickname' }) @nullable() @asString() @valid.length(2, 20) nickname: string | null = null;
  @property({ label: 'Email', valid: [valid.email(), unusedEmail] }) @asString() email!: string;
  @property({ label: 'Password', writeOnly: true }) @asString() @valid.length(10, 100) password!: string;
  @property({ label: 'Birthday' }) @asDay() born!: string;
  @property({ label: 'Available from' }) @nullable() @asDate() availableFrom: Date | null = null;
  @property({ label: 'Hourly rate' }) @asDecimal({ scale: 2 }) @valid.min(1) @valid.max(9999) hourlyRate!: string;
  @property({ label: 'Level' }) @asEnum(Level) level: Level = Level.Junior;
  @property({ label: 'Works remotely' }) @asBoolean() remote = false;
  @property({ label: 'Skills' }) @asArray(Skill) @valid.length(0, 5) skills: Skill[] = [];
  @property({ label: 'Notes', groups: ['admin'] }) @optional() @asString() notes?: string;
  @property({ readOnly: true }) @asDate() createdAt!: Date;
}

/** Holds only the keys that were sent, so no default overwrites a stored value. */
export class UserPatch extends partialOf(omitOf(User, ['email', 'password'])) {}

export class RateRange {
  @optional() @asDecimal() min?: string;
  @optional() @asDecimal() max?: string;
}

@modelOptions({ naming: 'LOWER_UNDERSCORE' })
export class UserQuery {
  @asArray(asEnum(Level)) levels: Level[] = [];
  @optional() @asClass(RateRange) rate?: RateRange;
  @optional() @asString() email?: string;
  @asInteger() @valid.min(1) @valid.max(100_000) page = 1;
  @asInteger() @valid.min(1) @valid.max(100) pageSize = 20;
}

export class UserPage {
  @asArray(User) items!: User[];
  @asInteger() total!: number;
}

export class PhotoUpload {
  @property({ label: 'Photo' }) @asFile({ maxBytes: 1_000_000, types: ['image/png', 'image/jpeg'] }) photo!: File;
  @property({ label: 'Caption' }) @asString() @valid.length(0, 80) caption = '';
}

export class Photo {
  @asString() caption!: string;
  @asString() type!: string;
  @asInteger() size!: number;
}
