import { once } from 'node:events';
import type { AddressInfo, Server } from 'node:net';
import { Controller, type INestMicroservice, Module, UseFilters, UseInterceptors, UsePipes } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import {
  type ClientProxy,
  ClientProxyFactory,
  MessagePattern,
  Payload,
  RpcException,
  Transport,
} from '@nestjs/microservices';
import { WsAdapter } from '@nestjs/platform-ws';
import { MessageBody, SubscribeMessage, WebSocketGateway, WsException } from '@nestjs/websockets';
import { optional, property } from 'modelith';
import { ModelithModule, ModelPipe, Returns } from 'modelith/nest';
import { lastValueFrom, throwError } from 'rxjs';
import { serve } from '../../support/nest-app';

// The package has no types of its own, and Node 20 has no WebSocket.
const WebSocket = jest.requireActual<any>('ws');

class PublicMember {
  @property({ name: 'full_name' }) name!: string;
}

class Member extends PublicMember {
  @optional() @property({ writeOnly: true }) password?: string;
}

const ida = { full_name: 'Ida' };
const sent = { ...ida, password: 'secret' };

describe('a microservice', () => {
  @Controller()
  class Messages {
    @MessagePattern('echo') echo(@Payload() member: Member) {
      return member;
    }
    @MessagePattern('undecorated') @Returns(PublicMember) undecorated(member: Member) {
      return { ...member };
    }
    @MessagePattern('list') list(@Payload(new ModelPipe({ type: [Member] })) members: Member[]) {
      return members;
    }
    @MessagePattern('fail') fail(@Payload('member') member: Member) {
      throw new RpcException({ member });
    }
    @MessagePattern('sum') sum(numbers: number[]) {
      return numbers[0] + numbers[1];
    }
  }
  @Module({ imports: [ModelithModule.forRoot()], controllers: [Messages] })
  class Root {}

  const host = '127.0.0.1';
  const warnings: string[] = [];
  let service: INestMicroservice;
  let client: ClientProxy;
  beforeAll(async () => {
    const logger = { log() {}, error() {}, warn: (line: string) => warnings.push(line) };
    service = await NestFactory.createMicroservice(Root, {
      transport: Transport.TCP,
      options: { host, port: 0 },
      logger,
    });
    await service.listen();
    const { port } = service.unwrap<Server>().address() as AddressInfo;
    client = ClientProxyFactory.create({ transport: Transport.TCP, options: { host, port } });
  });
  afterAll(async () => {
    await client.close();
    await service.close();
  });
  const send = (pattern: string, payload: unknown) => lastValueFrom(client.send(pattern, payload));

  it('loads the payload and dumps the reply', async () => {
    expect([await send('echo', sent), await send('undecorated', sent)]).toEqual([ida, ida]);
    expect(await send('list', [sent])).toEqual([ida]);
    await expect(send('fail', { member: sent })).rejects.toEqual({ member: ida });
  });

  it('answers a bad payload with its messages', async () => {
    const refusal = { status: 'error', message: ['full_name is required'], issues: [{ path: ['full_name'] }] };
    await expect(send('echo', {})).rejects.toMatchObject(refusal);
    await expect(send('undecorated', {})).rejects.toMatchObject(refusal);
    await expect(send('list', [{}])).rejects.toMatchObject({ message: ['[0].full_name is required'] });
  });

  it('warns of an unchecked payload, and passes it on', async () => {
    expect(warnings).toEqual([expect.stringContaining('Messages.sum: @Payload() is reflected as Array')]);
    expect(await send('sum', [1, 2])).toBe(3);
  });
});

describe('a message', () => {
  const member = () => Object.assign(new Member(), { name: 'Ida', password: 'secret' });
  const rename = { transform: (value: any) => (value?.name ? { full_name: value.name } : value) };
  const failing = { intercept: () => throwError(() => new WsException({ member: member() })) };

  @WebSocketGateway()
  class Members {
    @SubscribeMessage('get') @Returns(PublicMember) get() {
      return { event: 'got', data: { ...member() }, requestId: 7, by: member() };
    }
    @SubscribeMessage('renamed') @UsePipes(rename) renamed(_client: unknown, given: Member) {
      return given;
    }
    @SubscribeMessage('fail')
    @UseInterceptors(failing)
    @UseFilters({ catch: (error: WsException, host) => host.getArgByIndex(0).send(JSON.stringify(error.getError())) })
    fail() {}
  }

  it.each([
    [
      'keeps the keys beside its data, with their models dumped',
      'get',
      { event: 'got', data: ida, requestId: 7, by: ida },
    ],
    ["is loaded after its method's pipes", 'renamed', ida],
    ["has an interceptor's exception dumped", 'fail', { member: ida }],
  ])('%s', async (_what, event, expected) => {
    const { url } = await serve([], {
      providers: [Members],
      prepare: (app) => app.useWebSocketAdapter(new WsAdapter(app)),
    });
    const socket = new WebSocket(url.replace('http', 'ws'));
    await once(socket, 'open');
    socket.send(JSON.stringify({ event, data: { name: 'Ida' } }));
    const [answer] = await once(socket, 'message');
    socket.close();
    expect(JSON.parse(answer)).toEqual(expected);
  });
});

describe('a gateway', () => {
  @WebSocketGateway()
  class Members {
    @SubscribeMessage('join') @Returns(PublicMember) join(@MessageBody() member: Member) {
      return { event: 'joined', data: { ...member } };
    }
    @SubscribeMessage('echo') echo(_client: unknown, member: Member) {
      return member;
    }
  }

  it('loads each message, dumps the answer, and refuses with messages', async () => {
    const { url } = await serve([], {
      providers: [Members],
      prepare: (app) => app.useWebSocketAdapter(new WsAdapter(app)),
    });
    const socket = new WebSocket(url.replace('http', 'ws'));
    await once(socket, 'open');
    async function ask(event: string, data: object) {
      socket.send(JSON.stringify({ event, data }));
      return JSON.parse((await once(socket, 'message'))[0]);
    }
    const answers = [await ask('join', {}), await ask('echo', {}), await ask('join', sent), await ask('echo', sent)];
    socket.close();

    const refusal = { event: 'exception', data: expect.objectContaining({ message: ['full_name is required'] }) };
    expect(answers).toEqual([refusal, refusal, { event: 'joined', data: ida }, ida]);
  });
});
