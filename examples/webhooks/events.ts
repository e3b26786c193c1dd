// The examples are built without decorator metadata, so each field's type is stated, or shown by a rule or a default.
import {
  asArray,
  asClass,
  asDate,
  asEnum,
  asLiteral,
  asString,
  asUint32,
  modelOptions,
  nullable,
  optional,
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

const sha = valid.pattern(/^[\da-f]{40}$/);

// Subclasses inherit the naming style, so `createdAt` is `created_at` on the wire throughout.
@modelOptions({ naming: 'LOWER_UNDERSCORE' })
class Payload {}

export class User extends Payload {
  @valid.min(1) id!: number;
  @asString() @valid.length(1, 44) login!: string;
  @valid.url() avatarUrl!: string;
  @asEnum(AccountType) type!: AccountType;
  @property() siteAdmin = false;
}

export class Label extends Payload {
  @asString() name!: string;
  @valid.pattern(/^[\da-f]{6}$/i) color!: string;
  @optional() @nullable() @asString() description?: string | null;
}

export class Milestone extends Payload {
  @asString() title!: string;
  @asEnum(State) state!: State;
  @nullable() @asDate() dueOn!: Date | null;
}

export class Issue extends Payload {
  @valid.integer() @valid.min(1) number!: number;
  @asString() @valid.length(1, 256) title!: string;
  @nullable() @asString() body!: string | null;
  @asClass(User) user!: User;
  @asArray(Label) labels: Label[] = [];
  @asArray(User) assignees!: User[];
  @nullable() @asClass(Milestone) milestone!: Milestone | null;
  // Events about pinning leave the state out.
  @optional() @asEnum(State) state?: State;
  @asUint32() comments!: number;
  @asDate() createdAt!: Date;
  @nullable() @asDate() closedAt!: Date | null;
}

export class Repository extends Payload {
  @asString() fullName!: string;
  @property() private = false;
  @asClass(User) owner!: User;
  @nullable() @asString() language!: string | null;
  // ISO text in `issues` events, and epoch seconds in `push` events.
  @asDate({ epoch: 's' }) createdAt!: Date;
  @asDate({ epoch: 's' }) pushedAt!: Date;
}

export class IssuesEvent extends Payload {
  @asLiteral(...ISSUE_ACTIONS) action!: string;
  @asClass(Issue) issue!: Issue;
  @asClass(Repository) repository!: Repository;
  @asClass(User) sender!: User;
}

export class Committer extends Payload {
  @asString() name!: string;
  @nullable() @asString() email!: string | null;
  @optional() @asString() username?: string;
}

export class Commit extends Payload {
  @sha id!: string;
  @asString() message!: string;
  @asDate() timestamp!: Date;
  @asClass(Committer) author!: Committer;
  @asArray(String) added!: string[];
  @asArray(String) removed!: string[];
  @asArray(String) modified!: string[];

  get filesTouched(): number {
    return this.added.length + this.removed.length + this.modified.length;
  }
}

export class PushEvent extends Payload {
  @asString() ref!: string;
  @sha before!: string;
  @sha after!: string;
  @asArray(Commit) commits!: Commit[];
  @nullable() @asClass(Commit) headCommit!: Commit | null;
  @asClass(Committer) pusher!: Committer;
  @asClass(Repository) repository!: Repository;
  @asClass(User) sender!: User;
}
