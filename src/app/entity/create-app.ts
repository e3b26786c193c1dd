import { DefinitionError } from '../../engine/layers';
import type { Token } from './decorators';
import { isBuiltIn, type Parameter, parametersOf } from './parameters';

/** A running application: one instance of each class. */
export interface App<Root> {
  readonly root: Root;
  /** This app's instance of a class, built on first use. */
  get<T>(type: Token<T>): T;
}

interface AppOptions {
  /** Instances to hand out in place of their classes, which are then never built. */
  overrides?: readonly (readonly [Token, unknown])[];
}

/** Builds the root module and, through constructor parameters, everything that it needs. */
export function createApp<Root>(root: Token<Root>, { overrides = [] }: AppOptions = {}): App<Root> {
  if (!Array.isArray(overrides) || !overrides.every((pair) => pair?.length === 2 && isClass(pair[0]))) {
    throw new DefinitionError('overrides should be a list of [Class, instance] pairs');
  }
  const container = new Container(new Map(overrides));
  return { root: container.get(root), get: (type) => container.get(type) };
}

class Container {
  /** The classes being built, outermost first. */
  private readonly chain: Token[] = [];

  constructor(private readonly instances: Map<unknown, unknown>) {}

  get<T>(type: Token<T>): T {
    if (!isClass(type)) {
      throw new DefinitionError(`An app builds classes, and was given ${typeof type}`);
    }
    if (!this.instances.has(type)) {
      this.instances.set(type, this.build(type));
    }
    return this.instances.get(type) as T;
  }

  private build(type: Token): unknown {
    const isCycle = this.chain.includes(type);
    this.chain.push(type);
    try {
      if (isCycle) {
        throw this.failure('the dependencies form a cycle');
      }
      const args = parametersOf(type).map((parameter, index) => this.argumentFor(parameter, index));
      return this.construct(type, args);
    } finally {
      this.chain.pop();
    }
  }

  private argumentFor({ type, optional }: Parameter, index: number): unknown {
    if (isClass(type) && (this.instances.has(type) || !isBuiltIn(type))) {
      return this.get(type);
    }
    if (optional) {
      return undefined;
    }

    const cause = isClass(type)
      ? `is known only as ${type.name}, which an app cannot build`
      : 'has no known type, for lack of decorator metadata or because of an import cycle';
    throw this.failure(
      `constructor parameter ${index + 1} of ${nameOf(this.chain.at(-1)!)} ${cause}. ` +
        'Name its class with @Inject(() => TheClass), give it a default value, or pass an instance in overrides',
    );
  }

  private construct(type: Token, args: unknown[]): unknown {
    try {
      return Reflect.construct(type, args);
    } catch (cause) {
      throw this.failure(`the constructor of ${nameOf(type)} threw ${String(cause)}`, { cause });
    }
  }

  private failure(reason: string, options?: { cause: unknown }): Error {
    return new DefinitionError(`Cannot build ${this.chain.map(nameOf).join(' -> ')}: ${reason}`, options);
  }
}

function isClass(value: unknown): value is Token {
  return typeof value === 'function' && value.prototype !== undefined;
}

function nameOf(type: Token): string {
  return type.name || '(unnamed class)';
}
