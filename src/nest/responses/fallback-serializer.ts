import type { ExecutionContext, NestInterceptor } from '@nestjs/common';
import { lastValueFrom, of } from 'rxjs';
import type { DumpOptions } from '../../api/dump';
import { ModelSearch } from '../../engine';
import { NEST } from '../routes/metadata-keys';
import type { Route } from '../routes/routes';
import { serializerOptionsOf } from './declared-response';
import { SearchBesideTransformer } from './half-moved';

/** Hands what modelith does not know in a route's responses to the app's `fallback.interceptor`. */
export class FallbackSerializer {
  /** Stands for the handler when a part is handed over, which the `type` of `@SerializeOptions` is not about. */
  private readonly untypedHandler: object;
  private readonly hasForeignType: boolean;

  constructor(
    private readonly interceptor: NestInterceptor,
    route: Route,
  ) {
    const { type, ...others } = serializerOptionsOf(route);
    this.hasForeignType = !!type;
    this.untypedHandler = Object.setPrototypeOf(() => {}, route.handler);
    Reflect.defineMetadata(NEST.serializer, others, this.untypedHandler);
  }

  /** Writes a body. `write` dumps its models with the search that it is given. */
  async serialize(
    write: (search: ModelSearch) => unknown,
    dump: DumpOptions,
    context: ExecutionContext,
    isAside: boolean,
  ): Promise<unknown> {
    const foreign = new Map<object, unknown>();
    const collect = (instance: object, copy: object): unknown => {
      foreign.set(instance, copy);
      return copy;
    };
    const search = new SearchBesideTransformer(dump, collect);
    const dumped = write(search);
    const isDeclaredForeign = this.hasForeignType && !dump.complete;
    if (!isAside && (!search.lastType || isDeclaredForeign)) {
      return this.handOver(dumped, context);
    }
    if (!foreign.size) {
      return dumped;
    }
    // An interceptor answers later, and dumping cannot wait. So the body is written again with the answers.
    const untyped = Object.create(context, { getHandler: { value: () => this.untypedHandler } });
    for (const [instance, copy] of foreign) {
      foreign.set(instance, await this.handOver(copy, untyped));
    }
    return write(new SearchBesideTransformer(dump, (instance) => foreign.get(instance)));
  }

  private async handOver(value: unknown, context: ExecutionContext): Promise<unknown> {
    return lastValueFrom(await this.interceptor.intercept(context, { handle: () => of(value) }));
  }
}
