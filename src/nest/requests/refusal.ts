import { BadRequestException } from '@nestjs/common';
import { type Issue, ModelError, withModelsDumped } from '../../engine';
import type { Dictionary } from '../../support';
import { Call, type RequestOptions } from '../routes/call';

const replies = new WeakSet<object>();
const forwardingClients = new WeakSet<object>();

/** Nest 11 only emits an exception on the client, which socket.io sends and a plain WebSocket does not. */
function forwardToPlainSocket(client: Dictionary, reply: object): void {
  replies.add(reply);
  const isPlainSocket = typeof client.readyState === 'number' && typeof client.on === 'function';
  if (!isPlainSocket || forwardingClients.has(client)) {
    return;
  }
  forwardingClients.add(client);
  client.on('exception', (data: object) => {
    if (replies.has(data) && client.readyState === client.OPEN) {
      client.send(JSON.stringify({ event: 'exception', data }));
    }
  });
}

/** The exception that the call's transport answers with. Any other would reach the client as "Internal server error". */
async function exceptionOf(error: ModelError, call: Call): Promise<unknown> {
  const message = error.errors;
  // A rule's limit may be a bigint, which JSON cannot hold.
  const issues = withModelsDumped(error.issues, {});
  switch (call.route.transport) {
    case 'http':
    case 'graphql':
      return new BadRequestException({ message, error: 'Bad Request', statusCode: 400, issues }, { cause: error });
    case 'rpc': {
      const { RpcException } = await import('@nestjs/microservices');
      return Object.assign(new RpcException({ status: 'error', message, issues }), { cause: error });
    }
    case 'ws': {
      const { WsException } = await import('@nestjs/websockets');
      const reply = { status: 'error', message, issues };
      forwardToPlainSocket(call.context!.getArgByIndex(0), reply);
      return Object.assign(new WsException(reply), { cause: error });
    }
  }
}

/** Rejects with the exception for bad data. */
export async function refuse(issues: Issue[], { exceptionFactory }: RequestOptions, call?: Call): Promise<never> {
  const cause = new ModelError(issues);
  if (exceptionFactory) {
    throw await exceptionFactory(cause);
  }
  if (call) {
    throw await exceptionOf(cause, call);
  }
  throw new BadRequestException(cause.errors, { cause, description: 'Bad Request' });
}
