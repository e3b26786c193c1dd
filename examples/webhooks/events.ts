import {
  asDate,
  asEnumString,
  asLiteral,
  asNullable,
  asString,
  asUint32,
  modelOptions,
  property,
  valid,
} from 'modelith';

export enum AccountType {
  User = 'User',
  Bot = 'Bot',
  Organization = 'Organization',
}

export enum State {
  Open = 'open',
  Closed = 'closed',
}

const ISSUE_ACTIONS = [
  ...['opened', 'edited', 'deleted', 'transferred', 'closed', 'reopened', 'pinned', 'unpinned'],
  ...['assigned', 'unassigned', 'labeled', 'unlabeled', 'locked', 'unlocked', 'milestoned', 'demilestoned'],
];

const sha = valid.stringRegMatch(/^[\da-f]{40}$/);

// Subclasses inherit the naming style, so `createdAt` is `created_at` on the wire throughout.
@modelOptions({ naming: 'LOWER_UNDERSCORE' })
class Payload {}

export class User extends Payload {
  @property('Id', valid.min(1)) id!: number;
  @property({ label: 'Login', type: String, valid: valid.length(1, 44) }) login!: string;
  @property('Avatar', valid.url()) avatarUrl!: string;
  @asEnumString(AccountType) type!: AccountType;
  @property() siteAdmin: boolean = false;
}

export class Label extends Payload {
  @asString() name!: string;
  @property('Colour', valid.stringRegMatch(/^[\da-f]{6}$/i)) color!: string;
  @property({ type: String, optional: true, nullable: true }) description?: string | null;
}

export class Milestone extends Payload {
  @asString() title!: string;
  @asEnumString(State) state!: State;
  @asNullable(Date) dueOn!: Date | null;
}

export class Issue extends Payload {
  @property('Number', [valid.integer(), valid.min(1)]) number!: number;
  @property({ label: 'Title', type: String, valid: valid.length(1, 256) }) title!: string;
  @asNullable(String) body!: string | null;
  @property({ label: 'Author', type: User }) user!: User;
  @property({ label: 'Labels', type: [Label] }) labels: Label[] = [];
  @property({ type: [User] }) assignees!: User[];
  @asNullable(Milestone) milestone!: Milestone | null;
  // Events about pinning leave the state out.
  @property({ type: asEnumString(State), optional: true }) state?: State;
  @asUint32() comments!: number;
  @property({ label: 'Created', type: Date }) createdAt!: Date;
  @asNullable(Date) closedAt!: Date | null;
}

export class Repository extends Payload {
  @asString() fullName!: string;
  @property() private: boolean = false;
  @property({ type: User }) owner!: User;
  @asNullable(String) language!: string | null;
  // ISO text in `issues` events, and epoch seconds in `push` events.
  @asDate({ epoch: 's' }) createdAt!: Date;
  @asDate({ epoch: 's' }) pushedAt!: Date;
}

export class IssuesEvent extends Payload {
  @asLiteral(...ISSUE_ACTIONS) action!: string;
  @property({ label: 'Issue', type: Issue }) issue!: Issue;
  @property({ type: Repository }) repository!: Repository;
  @property({ label: 'Sender', type: User }) sender!: User;
}

export class Committer extends Payload {
  @asString() name!: string;
  @asNullable(String) email!: string | null;
  @property({ type: String, optional: true }) username?: string;
}

export class Commit extends Payload {
  @property('SHA', sha) id!: string;
  @asString() message!: string;
  @asDate() timestamp!: Date;
  @property({ type: Committer }) author!: Committer;
  @property({ type: [String] }) added!: string[];
  @property({ type: [String] }) removed!: string[];
  @property({ type: [String] }) modified!: string[];

  get filesTouched(): number {
    return this.added.length + this.removed.length + this.modified.length;
  }
}

export class PushEvent extends Payload {
  @asString() ref!: string;
  @property('Before', sha) before!: string;
  @property('After', sha) after!: string;
  @property({ label: 'Commits', type: [Commit] }) commits!: Commit[];
  @asNullable(Commit) headCommit!: Commit | null;
  @property({ type: Committer }) pusher!: Committer;
  @property({ type: Repository }) repository!: Repository;
  @property({ label: 'Sender', type: User }) sender!: User;
}
