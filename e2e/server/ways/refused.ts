import { ApolloDriver } from '@nestjs/apollo';
import { Body, Controller, Injectable, type ModuleMetadata, Post, Scope, UsePipes } from '@nestjs/common';
import { Args, GraphQLModule, Query, Resolver } from '@nestjs/graphql';
import { schemaOf } from 'modelith';
import { ModelithModule, ModelPipe } from 'modelith/nest';
import { Signup, SignupPatch } from './models.js';

@Injectable({ scope: Scope.REQUEST })
class Tenant {}

@Controller()
class Bound {
  constructor() {
    this.addAll = this.addAll.bind(this);
  }
  @Post() @UsePipes(new ModelPipe({ type: [Signup] })) addAll(@Body() _signups: Signup[]) {}
}

@Resolver()
class Patches {
  @Query(() => String) patch(@Args('input') _patch: SignupPatch) {}
}

function withSchema() {
  @Controller()
  class Standard {
    @Post() add(@Body({ schema: schemaOf(Signup) } as any) _signup: Signup) {}
  }
  return Standard;
}

const tenants = { module: class Tenants {}, providers: [Tenant], exports: [Tenant] };

/** The apps in which a request would get round the module. */
export const REFUSED: Record<string, () => ModuleMetadata> = {
  scoped: () => ({
    imports: [ModelithModule.forRootAsync({ imports: [tenants], inject: [Tenant], useFactory: () => ({}) })],
  }),
  bound: () => ({ imports: [ModelithModule.forRoot()], controllers: [Bound] }),
  schema: () => ({ imports: [ModelithModule.forRoot()], controllers: [withSchema()] }),
  partial: () => ({
    imports: [ModelithModule.forRoot(), GraphQLModule.forRoot({ driver: ApolloDriver, autoSchemaFile: true })],
    providers: [Patches],
  }),
};
