import { asLiteral, asUnion, modelOptions, omitOf, partialOf, property, valid } from 'modelith';

/** What the async rule asks. */
export interface EmailDirectory {
  isTaken(email: string): Promise<boolean>;
}

const unusedEmail = valid.async(async (_name, label, email: string, { context }) => {
  const directory: EmailDirectory = context;
  return (await directory.isTaken(email)) ? [`${label} is already registered`] : [];
});

const fiveDigits = valid.message(valid.stringRegMatch(/^\d{5}$/), 'Postcode should be five digits');
const international = valid.message(valid.stringRegMatch(/^\+\d{7,15}$/), 'Phone should be a + and 7 to 15 digits');

export class Address {
  @property({ label: 'City', type: String, valid: valid.length(2, 60) })
  city!: string;

  @property({ label: 'Postcode', type: String, valid: fiveDigits, example: '10115' })
  postcode!: string;
}

export class User {
  @property({ type: BigInt, readOnly: true, description: 'A 64-bit id, sent as text' })
  id!: bigint;

  @property({ label: 'Name', name: 'full_name', type: String, valid: valid.length(2, 60) })
  fullName!: string;

  @property({ label: 'Email', type: String, valid: [valid.email(), unusedEmail] })
  email!: string;

  @property({ label: 'Password', type: String, valid: valid.length(10, 100), writeOnly: true })
  password!: string;

  @property({ label: 'Age', type: Number, valid: [valid.integer(), valid.min(18)], nullable: true })
  age: number | null = null;

  @property({ label: 'Newsletter', type: Boolean })
  newsletter = false;

  @property({ label: 'Address', type: Address })
  address!: Address;

  @property({ label: 'Tags', type: [String], valid: valid.length(0, 5) })
  tags: string[] = [];

  @property({ name: 'created_at', type: Date, readOnly: true })
  createdAt!: Date;
}

export class UserPatch extends partialOf(omitOf(User, ['email'])) {}

@modelOptions({ naming: 'LOWER_UNDERSCORE' })
export class UserQuery {
  @property({ type: Number, valid: [valid.integer(), valid.min(1), valid.max(100)] })
  pageSize = 20;

  @property({ type: Boolean, optional: true })
  newsletter?: boolean;

  @property({ type: String, optional: true })
  email?: string;

  @property({ type: [String], description: 'Only users who have all of these tags' })
  tag: string[] = [];
}

export class Letter {
  @asLiteral('letter')
  channel = 'letter' as const;

  @property({ label: 'Subject', type: String, valid: valid.length(3, 80) })
  subject!: string;
}

export class Sms {
  @asLiteral('sms')
  channel = 'sms' as const;

  @property({ label: 'Phone', name: 'phone_number', type: String, valid: international })
  phone!: string;

  @property({ label: 'Text', type: String, valid: valid.length(1, 160) })
  text!: string;
}

export type Notice = Letter | Sms;
export const noticeType = asUnion([Letter, Sms], { tag: 'channel' });
