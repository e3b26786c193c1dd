import * as nest from '@nestjs/common';
import {
  type ArgumentsHost,
  Catch,
  ConflictException,
  Controller,
  Get,
  HttpException,
  Injectable,
  type NestInterceptor,
  Query,
  Res,
  SerializeOptions,
  Sse,
  type Type,
  UseFilters,
  UseGuards,
  UseInterceptors,
} from '@nestjs/common';
import { Query as GraphqlQuery, Resolver } from '@nestjs/graphql';
import { MessagePattern, RpcException } from '@nestjs/microservices';
import { ApiOkResponse, ApiResponse } from '@nestjs/swagger';
import { SubscribeMessage, WebSocketGateway } from '@nestjs/websockets';
import { schemaOf } from 'modelith';
import { Returns } from 'modelith/nest';
import { map, of } from 'rxjs';
import { Account, account, AccountView, row, safeAccount } from './models.js';
import { declaredAs, wrapped, type Wrapping } from './wrappings.js';

const conflict = (): never => {
  throw new ConflictException({ statusCode: 409, user: account() });
};

const addsInPlace: NestInterceptor = {
  intercept: (_context, next) => next.handle().pipe(map((result) => Object.assign(result, { by: account() }))),
};

class OwnError extends Error {
  readonly user = account();
}

@Catch(HttpException, OwnError)
class OwnFilter {
  catch(error: HttpException | OwnError, host: ArgumentsHost) {
    const body = error instanceof OwnError ? { user: error.user } : error.getResponse();
    host.switchToHttp().getResponse().status(409).send(body);
  }
}

// Only Nest 12 has these.
const { StandardSchemaSerializerInterceptor } = nest as Record<string, any>;
const bySchema = SerializeOptions({ schema: schemaOf(Account) } as object);
const withSerializer = StandardSchemaSerializerInterceptor
  ? [UseInterceptors(StandardSchemaSerializerInterceptor)]
  : [];

/** Every way out, with its handler wrapped in one way. */
export function waysOut(name: string, wrapping: Wrapping): { controllers: Type[]; providers: Type[] } {
  const handler = (...decorators: MethodDecorator[]) => wrapped(wrapping, ...decorators);
  const { scope } = wrapping;

  class Base {
    constructor() {
      return (wrapping.construct?.(this) as this) ?? this;
    }
  }

  @Controller({ path: `${name}/out`, scope })
  @UseFilters(new OwnFilter())
  class Responses extends Base {
    @handler(Get('returns'), Returns([Account])) async returns() {
      return [row()];
    }
    @handler(Get('documented'), ApiOkResponse({ type: Account })) async documented() {
      return row();
    }
    @handler(Get('no-status'), ApiResponse({ type: Account })) async noStatus() {
      return row();
    }
    @handler(Get('serialized'), SerializeOptions({ type: Account })) async serialized() {
      return [row()];
    }
    @handler(Get('schema'), bySchema) async schema() {
      return row();
    }
    @handler(Get('schema-serializer'), bySchema, ...withSerializer) async schemaSerializer() {
      return [row()];
    }
    @handler(Get('return-type')) returnType(): Account {
      return row();
    }
    @handler(Get('instance')) instance() {
      return { page: [account()] };
    }
    @handler(Get('observable'), Returns(Account)) observable() {
      return of(row());
    }
    @handler(Sse('event')) event() {
      return of({ data: account() });
    }
    @handler(Get('interceptor'), Returns(Account), UseInterceptors(addsInPlace)) interceptor() {
      return row();
    }
    @handler(Get('exception')) exception() {
      return conflict();
    }
    @handler(Get('pipe')) pipe(@Query('id', { transform: conflict }) _id: string) {}
    @handler(Get('guard'), UseGuards({ canActivate: conflict })) guard() {
      return account();
    }
    @handler(Get('own-error')) ownError() {
      throw new OwnError();
    }
    @handler(Get('by-hand')) byHand(@Res() response: any) {
      response.send({ user: account() });
    }
  }

  @Controller({ scope })
  class Reply extends Base {
    @handler(MessagePattern(`${name} reply`), Returns(Account), UseInterceptors(addsInPlace)) reply() {
      return row();
    }
  }

  @Controller({ scope })
  class Failure extends Base {
    @handler(MessagePattern(`${name} failure`)) failure() {
      throw new RpcException({ user: account() });
    }
  }

  @WebSocketGateway({ path: `/${name}/out` })
  class Gateway extends Base {
    @handler(SubscribeMessage('get'), Returns(Account)) get() {
      return { event: 'got', data: row(), requestId: 7, by: account() };
    }
  }

  @Injectable({ scope })
  @Resolver(() => Account, { isAbstract: wrapping.isInherited })
  class Accounts extends Base {
    @handler(GraphqlQuery(() => [Account], { name: `${name}Rows` })) rows() {
      return [row()];
    }
    @handler(GraphqlQuery(() => AccountView, { name: `${name}View` })) view() {
      return account();
    }
    @handler(GraphqlQuery(() => Account, { name: `${name}Failure` })) failure() {
      return conflict();
    }
  }

  return {
    controllers: [Responses, Reply, Failure].map((type) => declaredAs(wrapping, type)),
    providers: [Gateway, Accounts].map((type) => declaredAs(wrapping, type)),
  };
}

const accountOf = (isSafe: boolean) => (isSafe ? safeAccount() : account());

/** The ways that never pass the module. `isSafe` applies the remedy that the manual gives. */
@Controller('beyond')
export class Beyond {
  @Get('text') text(@Query('safe') isSafe: boolean) {
    return JSON.stringify(accountOf(isSafe));
  }
  @Get('copy') copy(@Query('safe') isSafe: boolean, @Res() response: any) {
    response.send(isSafe ? account() : { ...account() });
  }
}

@WebSocketGateway({ path: '/beyond' })
export class BeyondGateway {
  @SubscribeMessage('get') get(client: { send(text: string): void }, isSafe: boolean) {
    client.send(JSON.stringify(accountOf(isSafe)));
  }
}
