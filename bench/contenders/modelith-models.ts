import { property, valid } from 'modelith';
import { POSTCODE, STATES, STATUSES, USER_TYPES } from './rules.js';

/** Ten fields with types and no rules. */
export class Flat {
  @property() id!: number;
  @property() name!: string;
  @property() email!: string;
  @property() city!: string;
  @property() bio!: string;
  @property() age!: number;
  @property() score!: number;
  @property() balance!: number;
  @property() active!: boolean;
  @property() verified!: boolean;
}

class Customer {
  @property('Name', valid.length(1, 80)) name!: string;
  @property('Street', valid.length(1, 120)) street!: string;
  @property('Postcode', valid.stringRegMatch(POSTCODE)) postcode!: string;
}

class Line {
  @property('SKU', valid.length(3, 20)) sku!: string;
  @property({ label: 'Quantity', valid: [valid.integer(), valid.min(1)] }) quantity!: number;
  @property('Price', valid.min(0)) price!: number;
}

/** An order with rules, a date, a nested object and a list. */
export class Order {
  @property({ label: 'Number', valid: [valid.integer(), valid.min(1)] }) id!: number;
  @property('Status', valid.oneOf([...STATUSES])) status!: string;
  @property('Placed') placedAt!: Date;
  @property('Customer') customer!: Customer;
  @property({ label: 'Lines', type: [Line], valid: valid.length(1, 100) }) lines!: Line[];
  @property({ label: 'Note', optional: true, valid: valid.length(0, 200) }) note?: string;
}

/** The same order, with an id that a number cannot hold. */
export class BigOrder {
  @property({ label: 'Number', type: BigInt }) id!: bigint;
  @property('Status', valid.oneOf([...STATUSES])) status!: string;
  @property('Placed') placedAt!: Date;
  @property('Customer') customer!: Customer;
  @property({ label: 'Lines', type: [Line], valid: valid.length(1, 100) }) lines!: Line[];
  @property({ label: 'Note', optional: true, valid: valid.length(0, 200) }) note?: string;
}

class User {
  @property({ valid: valid.integer() }) id!: number;
  @property() login!: string;
  @property({ valid: valid.oneOf([...USER_TYPES]) }) type!: string;
  @property() site_admin!: boolean;
}

class Label {
  @property({ valid: valid.integer() }) id!: number;
  @property() name!: string;
  @property() color!: string;
}

class Milestone {
  @property({ valid: valid.integer() }) id!: number;
  @property() title!: string;
  @property({ valid: valid.oneOf([...STATES]) }) state!: string;
  @property({ type: Date, nullable: true }) due_on!: Date | null;
}

class Issue {
  @property({ valid: valid.integer() }) id!: number;
  @property({ valid: valid.integer() }) number!: number;
  @property() title!: string;
  @property() user!: User;
  @property({ type: [Label], optional: true }) labels?: Label[];
  @property({ optional: true, valid: valid.oneOf([...STATES]) }) state?: string;
  @property({ optional: true }) locked?: boolean;
  @property({ type: [User] }) assignees!: User[];
  @property({ type: Milestone, nullable: true }) milestone!: Milestone | null;
  @property({ valid: valid.integer() }) comments!: number;
  @property() created_at!: Date;
  @property() updated_at!: Date;
  @property({ type: Date, nullable: true }) closed_at!: Date | null;
  @property({ type: String, nullable: true }) body!: string | null;
}

class Repository {
  @property({ valid: valid.integer() }) id!: number;
  @property() full_name!: string;
  @property() private!: boolean;
  @property() owner!: User;
  @property({ type: String, nullable: true }) description!: string | null;
  @property() default_branch!: string;
}

/** The part of GitHub's `issues` event that a typical bot reads. */
export class IssuesEvent {
  @property() action!: string;
  @property() issue!: Issue;
  @property() repository!: Repository;
  @property() sender!: User;
}
