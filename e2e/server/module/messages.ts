import { Body, Controller, Param, Post } from '@nestjs/common';
import { type ClientProxy, MessagePattern, Payload } from '@nestjs/microservices';
import { MessageBody, SubscribeMessage, WebSocketGateway } from '@nestjs/websockets';
import { asAny } from 'modelith';
import { ModelPipe, Returns } from 'modelith/nest';
import { catchError, map, of } from 'rxjs';
import { Member, PublicMember, Signed } from './models.js';

@Controller()
export class MessagesController {
  /** Connected to this app's own TCP server, once that listens. */
  static client: ClientProxy;

  @MessagePattern('echo')
  echo(@Payload() member: Member) {
    return member;
  }

  @MessagePattern('undecorated')
  @Returns(PublicMember)
  undecorated(signed: Signed) {
    return { ...signed };
  }

  /** Lets a test reach the microservice through Nest's own client. */
  @Post('tcp/:pattern')
  relay(@Param('pattern') pattern: string, @Body(new ModelPipe({ type: asAny() })) payload: unknown) {
    return MessagesController.client.send(pattern, payload).pipe(
      map((reply) => ({ reply })),
      catchError((error) => of({ error })),
    );
  }
}

@WebSocketGateway({ path: '/socket' })
export class MembersGateway {
  @SubscribeMessage('join')
  join(@MessageBody() member: Member) {
    return { event: 'joined', data: member };
  }
}
