import { setTimeout } from 'node:timers/promises';
import { optional, property, valid } from 'modelith';

/** Waits, so that requests overlap, and then compares the value with the call's own context. */
const isCallers = valid.async(async (_name, label, value: string, { context }) => {
  await setTimeout(Math.random() * 20);
  return value === context.caller ? [] : [`${label} is not the caller`];
});

export class Member {
  @property({ name: 'full_name' }) @valid.length(2) fullName!: string;
  @property({ writeOnly: true }) @optional() password?: string;
  @property({ groups: ['admin'] }) @optional() phone?: string;
}

export class PublicMember {
  @property({ name: 'full_name' }) fullName!: string;
}

export class Signed extends Member {
  @property({ valid: isCallers }) by!: string;
}

export const member = (): Member => Object.assign(new Member(), { fullName: 'Ida', password: 'secret', phone: '555' });
