import {
  Args,
  ArgsType,
  Field,
  InputType,
  Int,
  Mutation,
  ObjectType,
  Parent,
  Query,
  ResolveField,
  Resolver,
} from '@nestjs/graphql';
import { optional, property, valid } from 'modelith';

@InputType()
class AuthorInput {
  @Field() @property({ name: 'pen_name' }) @valid.length(2) penName!: string;
  @Field({ nullable: true }) @optional() @property() bio?: string;
  @Field({ nullable: true }) undeclared?: string;
}

@ArgsType()
class Paging {
  @Field(() => Int, { nullable: true }) @optional() @valid.max(10) take?: number;
}

@ObjectType()
class Author {
  @Field() @property({ name: 'pen_name' }) penName: string = 'Ida';
}

@Resolver(() => Author)
export class AuthorsResolver {
  @Query(() => Author)
  author() {
    return new Author();
  }

  @Query(() => String)
  echo(@Args('text', { nullable: true }) text: string, @Args('input', { nullable: true }) input: AuthorInput) {
    return JSON.stringify({ text, input });
  }

  @Mutation(() => String)
  add(@Args('input') input: AuthorInput) {
    return JSON.stringify({ isInstance: input instanceof AuthorInput, ...input });
  }

  @ResolveField(() => String)
  books(@Parent() _author: Author, @Args() paging: Paging) {
    return JSON.stringify(paging);
  }
}
