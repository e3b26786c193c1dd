import type { ExecutionContext } from '@nestjs/common';
import type { Callable } from '../../engine/index';
import type { Call } from '../routes/call';
import type { Entrance } from '../routes/own-handler';
import type { BoundRoute } from './bound-route';

/** What the module's guard leaves on an HTTP request: the way to this app's routes, and Nest's context. */
export class HttpEntrance implements Entrance {
  call: Call | undefined;

  constructor(
    private readonly routes: Map<Callable, BoundRoute>,
    private readonly context: ExecutionContext,
  ) {}

  callTo(route: BoundRoute): Call {
    return (this.call ??= route.callFor(this.context));
  }

  enter(handler: Callable, method: Callable, instance: object, args: unknown[]): unknown {
    const route = this.routes.get(handler);
    return route ? route.enter(this.callTo(route), method, instance, args) : method.apply(instance, args);
  }
}
