import {
  Body,
  Controller,
  createParamDecorator,
  Get,
  Headers,
  Injectable,
  Param,
  Post,
  Query,
  type Type,
} from '@nestjs/common';
import { Args, Mutation, Resolver } from '@nestjs/graphql';
import { MessagePattern, Payload } from '@nestjs/microservices';
import { MessageBody, SubscribeMessage, WebSocketGateway } from '@nestjs/websockets';
import { partialOf } from 'modelith';
import { ModelPipe, Returns } from 'modelith/nest';
import { Account, row, Signup, SignupPatch } from './models.js';
import { declaredAs, wrapped, type Wrapping } from './wrappings.js';

const FromCookie = createParamDecorator((_data, context) => {
  const [, email] = context.switchToHttp().getRequest().headers.cookie.split('=');
  return { email };
});

const Patch = partialOf(Signup);

/** A row whose name tells whether the handler was given a loaded instance. */
const answerTo = (given: unknown, type: Type = Signup) => ({
  ...row(),
  name: given instanceof type ? 'loaded' : 'raw',
});

/** A resolver whose mutations start with `name`. */
export function resolverOf(name: string, wrapping: Wrapping): Type {
  @Injectable({ scope: wrapping.scope })
  @Resolver(() => Account, { isAbstract: wrapping.isInherited })
  class Signups {
    constructor() {
      return (wrapping.construct?.(this) as this) ?? this;
    }

    @wrapped(wrapping, Mutation(() => Account, { name: `${name}Add` }))
    add(@Args('input') signup: Signup) {
      return answerTo(signup);
    }

    @wrapped(wrapping, Mutation(() => Account, { name: `${name}Patch` }))
    patch(@Args('input', new ModelPipe({ type: Patch })) patch: SignupPatch) {
      return answerTo(patch, Patch);
    }
  }
  return declaredAs(wrapping, Signups);
}

/** Every way in, with its handler wrapped in one way. */
export function waysIn(name: string, wrapping: Wrapping): { controllers: Type[]; providers: Type[] } {
  const handler = (decorator: MethodDecorator) => wrapped(wrapping, decorator, Returns(Account));
  const { scope } = wrapping;

  class Base {
    constructor() {
      return (wrapping.construct?.(this) as this) ?? this;
    }
  }

  @Controller({ path: `${name}/in`, scope })
  class Requests extends Base {
    @handler(Post('body')) body(@Body() signup: Signup) {
      return answerTo(signup);
    }
    @handler(Get('query')) query(@Query() signup: Signup) {
      return answerTo(signup);
    }
    @handler(Get('path/:email')) path(@Param() signup: Signup) {
      return answerTo(signup);
    }
    @handler(Get('header')) header(@Headers() signup: Signup) {
      return answerTo(signup);
    }
    @handler(Get('custom')) custom(@FromCookie(new ModelPipe()) signup: Signup) {
      return answerTo(signup);
    }
    @handler(MessagePattern(`${name} in`)) message(@Payload() signup: Signup) {
      return answerTo(signup);
    }
  }

  @Controller({ scope })
  class Undecorated extends Base {
    @handler(MessagePattern(`${name} undecorated`)) message(signup: Signup) {
      return answerTo(signup);
    }
  }

  @WebSocketGateway({ path: `/${name}/in` })
  class Gateway extends Base {
    @handler(SubscribeMessage('add')) add(@MessageBody() signup: Signup) {
      return answerTo(signup);
    }
  }

  return {
    controllers: [Requests, Undecorated].map((type) => declaredAs(wrapping, type)),
    providers: [declaredAs(wrapping, Gateway), resolverOf(name, wrapping)],
  };
}
