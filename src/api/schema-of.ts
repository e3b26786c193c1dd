import {
  defaultsOf,
  documentOf,
  DUMP,
  dumpWith,
  hasAsyncRules,
  type Issue,
  type JsonSchema,
  type Loaded,
  type LoadOptions,
  loadResult,
  loadResultAsync,
  ModelError,
  perRevision,
  type Result,
  type Target,
  type Type,
} from '../engine/layers';
import { get, isObject } from '../support';
import { checkedOptions } from './options';

/** The options of `schemaOf`. */
export interface SchemaOptions extends LoadOptions {
  /** `'property'` reads and reports property names in place of wire names, as forms need. */
  keys?: 'wire' | 'property';
  /** Makes it the schema of a response, which validates a value by dumping it, with `complete`. */
  dump?: boolean;
}

type Answer<T> = { readonly value: T; readonly issues?: undefined } | { readonly issues: readonly Issue[] };

interface CallOptions {
  /** Options of `load` for this call, such as its `context`. */
  readonly libraryOptions?: Record<string, unknown> | undefined;
}

type Converter = (options: CallOptions & { readonly target: string }) => JsonSchema;

/** Standard Schema 1.1 and Standard JSON Schema, for a type whose loaded value is `T`. */
export interface StandardSchema<T> {
  readonly '~standard': {
    readonly version: 1;
    readonly vendor: 'modelith';
    /** For inference only: it is absent at run time. Form libraries need an input that their own values can stand for. */
    readonly types?: { readonly input: any; readonly output: T } | undefined;
    readonly validate: (value: unknown, options?: CallOptions) => Answer<T> | Promise<Answer<T>>;
    readonly jsonSchema: { readonly input: Converter; readonly output: Converter };
  };
}

/** The part of a path that leads to something in the input, or to a key that its last object lacks. */
function withinInput(path: Issue['path'], input: unknown): Issue['path'] {
  let depth = 0;
  for (let value = input; depth < path.length && isObject(value); depth++) {
    value = get(value, path[depth]);
  }
  return path.slice(0, depth);
}

function answerOf<T>(result: Result<T>, input: unknown, { keys }: SchemaOptions): Answer<T> {
  if (result.ok) {
    return { value: result.value };
  }
  if (keys !== 'property') {
    return { issues: result.issues };
  }
  // Angular follows a path through its fields with no guard, and a default or a maker can add levels that it lacks.
  return { issues: result.issues.map((issue) => ({ ...issue, path: withinInput(issue.path, input) })) };
}

function dumped(type: Type, value: unknown, options: SchemaOptions): Answer<any> {
  try {
    return { value: dumpWith(DUMP, value, { complete: true, ...options, as: type }, { keys: options.keys }) };
  } catch (error) {
    if (error instanceof ModelError) {
      return { issues: error.issues };
    }
    throw error;
  }
}

/** A type as a Standard Schema with Standard JSON Schema. It answers with a promise only if it has async rules. */
export function schemaOf(type: Type, options: SchemaOptions & { dump: true }): StandardSchema<any>;
export function schemaOf<const T extends Type>(type: T, options?: SchemaOptions): StandardSchema<Loaded<T>>;
export function schemaOf(type: Type, options?: SchemaOptions): StandardSchema<unknown> {
  const own = { ...checkedOptions(options, ['keys', 'dump']) };
  // Not before the first call, since a schema is often made while classes are still being declared.
  const isAsyncByDefault = perRevision(() => hasAsyncRules(type, own));
  const converter =
    (io: 'input' | 'output'): Converter =>
    ({ target, libraryOptions }) => {
      const all = { ...own, ...libraryOptions };
      return documentOf(type, { ...all, io, loadIo: all.io ?? defaultsOf().io, target: target as Target });
    };
  const schema: StandardSchema<unknown> = {
    '~standard': {
      version: 1,
      vendor: 'modelith',
      validate(value, call) {
        const all = call?.libraryOptions ? { ...own, ...call.libraryOptions } : own;
        if (own.dump) {
          return dumped(type, value, all);
        }
        const isAsync =
          all.io === own.io && all.groups === own.groups && all.async === own.async
            ? isAsyncByDefault()
            : hasAsyncRules(type, all);
        const setup = { keys: all.keys };
        if (!isAsync) {
          return answerOf(loadResult(type, value, all, setup), value, all);
        }
        return loadResultAsync(type, value, all, setup).then((result) => answerOf(result, value, all));
      },
      jsonSchema: { input: converter(own.dump ? 'output' : 'input'), output: converter('output') },
    },
  };
  // For `modelith/nest`, which may be of another build.
  return Object.defineProperty(schema, Symbol.for('modelith.schemaOf'), { value: { type, options: own } });
}
