import type { CallHandler, ExecutionContext, NestInterceptor } from '@nestjs/common';
import { catchError, map, type Observable } from 'rxjs';
import { checkedDumpOptions, type DumpOptions } from '../../api/dump';
import { ModelSearch, type Type, withModelsDumped } from '../../engine';
import { type Dictionary, isDate, isObject } from '../../support';
import { NEST, STATED_TYPE } from '../routes/metadata-keys';
import { assertNestVersion } from '../routes/nest-version';
import { bodyKeyOf, isBinary, isEmptyEvent, isEvent, withData } from './bodies';
import { returnedBy } from './returns';

/** The interceptors that an app has made global beside the module, which then does their work. */
export const relievedInterceptors = /* @__PURE__ */ new WeakSet<object>();

function dumpBody(value: unknown, { as, ...options }: DumpOptions): unknown {
  // Dumped, a Date would go out as bare text and no longer as JSON.
  const isScalar = isObject(value) ? isDate(value) : typeof value !== 'bigint';
  if (isScalar || isBinary(value)) {
    return value;
  }
  const search = new ModelSearch({ dump: options, dumpsBuiltIns: true });
  return as ? search.dumpAs(as, value) : search.visit(value);
}

function dumpEvent(event: unknown, options: DumpOptions): unknown {
  if (isEvent(event)) {
    return withData(event, dumpBody(event.data, options));
  }
  return isEmptyEvent(event) ? event : dumpBody(event, options);
}

function rethrowDumped(error: unknown, { naming, groups, coerce }: DumpOptions): never {
  const key = bodyKeyOf(error);
  if (key) {
    const exception = error as Dictionary;
    exception[key] = withModelsDumped(exception[key], { dump: { naming, groups, coerce } });
  }
  throw error;
}

/** Dumps the models in a response: wire names, bigints as text, and no `writeOnly` field. */
export class ModelInterceptor implements NestInterceptor {
  constructor(private readonly options: DumpOptions = {}) {
    assertNestVersion();
    checkedDumpOptions('ModelInterceptor', options);
  }

  /** @internal */
  get [STATED_TYPE](): Type | undefined {
    return this.options?.as;
  }

  intercept(context: ExecutionContext, next: CallHandler): Observable<unknown> {
    const handler = context.getHandler();
    // Templates and GraphQL resolvers go on to read the instances, by property name.
    const isForOthers = context.getType<string>() === 'graphql' || Reflect.hasMetadata(NEST.template, handler);
    if (isForOthers || relievedInterceptors.has(this)) {
      return next.handle();
    }
    const options = this.optionsFor(context);
    const write = Reflect.getMetadata(NEST.sse, handler) ? dumpEvent : dumpBody;
    return next.handle().pipe(
      catchError((error) => rethrowDumped(error, options)),
      map((value) => write(value, options)),
    );
  }

  private optionsFor(context: ExecutionContext): DumpOptions {
    const returned = returnedBy(context.getClass?.(), context.getHandler());
    const declared = returned && {
      as: returned.type,
      complete: true,
      ...(Array.isArray(returned.groups) && { groups: returned.groups }),
    };
    return { coerce: true, ...this.options, ...declared };
  }
}
