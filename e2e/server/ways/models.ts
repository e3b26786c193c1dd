import { Field, InputType, ObjectType, PartialType } from '@nestjs/graphql';
import { modelOptions, optional, property, valid } from 'modelith';

@InputType()
export class Signup {
  @Field() @valid.email() email!: string;
  @Field({ nullable: true }) @optional() @property({ writeOnly: true }) password?: string;
}

@InputType()
export class SignupPatch extends PartialType(Signup) {}

@ObjectType()
export class Account {
  @Field() @property() name!: string;
  @Field({ nullable: true }) @optional() @property({ writeOnly: true }) password?: string;
  @Field({ nullable: true, name: 'telephone' }) @optional() @property({ groups: ['admin'] }) phone?: string;
}

/** A GraphQL type of which modelith knows nothing. */
@ObjectType()
export class AccountView {
  @Field() name!: string;
  @Field({ nullable: true }) password?: string;
}

@modelOptions({ toJSON: true })
export class SafeAccount extends Account {}

export const row = () => ({ name: 'Ida', password: 'secret', phone: 'secret phone' });

export const account = (): Account => Object.assign(new Account(), row());

export const safeAccount = (): Account => Object.assign(new SafeAccount(), row());
