/** One step around an action. `next(context)` runs the rest of the chain; `next()` passes the context on as it came. */
export type MiddlewareHandler<Context = any, Options = any> = (
  context: Context,
  next: (context?: Context) => Promise<any>,
  options: Options,
) => unknown;

/** A registered name, alone or with options that are laid over the registered ones. */
type Step = string | readonly [name: string, options?: object];

/** Wraps an action in a chain of steps. */
type Flow = <Context = void, Result = unknown>(
  action: (context: Context) => Result,
) => (context: Context) => Promise<Awaited<Result>>;

interface Registration {
  handler: MiddlewareHandler;
  options: object | undefined;
}

/** A registry of named steps, from which chains are put together. */
export class Middleware {
  private readonly registrations = new Map<string, Registration>();

  /** Registers a step with its default options. A name that is used again is replaced in chains made afterwards. */
  use<Context, Options>(name: string, handler: MiddlewareHandler<Context, Options>, options?: Partial<Options>): this {
    if (typeof handler !== 'function') {
      throw new TypeError(`The middleware "${name}" should be a function`);
    }
    this.registrations.set(name, { handler, options });
    return this;
  }

  /** Makes a chain of these steps, the first one outermost. The result wraps any number of actions. */
  get(steps: readonly Step[]): Flow {
    if (!Array.isArray(steps)) {
      throw new TypeError('Middleware.get takes a list of names or [name, options] pairs');
    }
    const chain = steps.map((step) => this.resolve(step));

    return (action) => {
      if (typeof action !== 'function') {
        throw new TypeError('A middleware chain can only wrap a function');
      }
      return function (this: unknown, initial) {
        const runFrom = async (index: number, context: any): Promise<any> => {
          if (index === chain.length) {
            return action.call(this, context);
          }
          const { handler, options } = chain[index];
          const next = (...given: unknown[]): Promise<any> => runFrom(index + 1, given.length > 0 ? given[0] : context);
          return handler(context, next, { ...options });
        };
        return runFrom(0, initial);
      };
    };
  }

  private resolve(step: Step): Registration {
    const [name, options] = typeof step === 'string' ? [step] : step;
    const found = this.registrations.get(name);
    if (found) {
      return { handler: found.handler, options: { ...found.options, ...options } };
    }

    const known = [...this.registrations.keys()].map((key) => `"${key}"`).join(', ');
    throw new Error(
      `Unknown middleware "${name}". ${known ? `Known: ${known}` : 'None is registered: call use first'}`,
    );
  }
}
