import { type ArgumentMetadata, BadRequestException, type PipeTransform } from '@nestjs/common';
import { LOAD } from '../api/policies';
import {
  inspectLoad,
  isLeaf,
  isObject,
  isString,
  type LoadOptions,
  ModelError,
  resolveHint,
  resolveType,
  type Type,
} from '../engine/index';
import { STATED_TYPE } from './metadata-keys';

/** The options of `ModelPipe`: those of `load`, and the type. */
export interface ModelPipeOptions extends LoadOptions {
  /** The parameter's type, where TypeScript reflects too little: an array, a union, an interface. */
  type?: Type;
}

/**
 * What an earlier ModelPipe was given, by the object that it passed on. Nest runs a global pipe before a parameter's
 * own, which must load the request's data and not an instance, and has no other way to get the global `context`.
 */
const handedOn = new WeakMap<object, { input: unknown; options: LoadOptions }>();

/** A parameter's reflected type, if it says enough to load by: a class that modelith knows, or a primitive. */
function loadableType(metatype: unknown): Type | undefined {
  if (typeof metatype !== 'function') {
    return undefined;
  }
  const schema = resolveHint(metatype);
  return schema.kind === 'model' || isLeaf(schema) ? (metatype as Type) : undefined;
}

async function loadArgument(
  type: Type,
  input: unknown,
  { type: source, data: name }: ArgumentMetadata,
  options: LoadOptions,
): Promise<unknown> {
  const schema = resolveType(type);
  const coerce = options.coerce ?? source !== 'body';
  const isBlank = coerce && schema.kind !== 'string' && isString(input) && !input.trim();
  const isMissing = input === undefined || isBlank;
  // Reflection loses the `?` of a parameter, so a single value may be missing. A blank path segment was still sent.
  if (isMissing && isLeaf(schema) && !(isBlank && source === 'param')) {
    return undefined;
  }

  const under = name || (isMissing ? 'Body' : undefined);
  const inspection = inspectLoad(LOAD, type, isMissing ? undefined : input, {
    ...options,
    coerce,
    async: 'run',
    under,
  });
  const issues = await inspection.issues();
  if (!issues.length) {
    return inspection.value;
  }
  const cause = new ModelError(issues);
  throw new BadRequestException(cause.errors, { cause, description: 'Bad Request' });
}

/** Loads bodies strictly, and query and route parameters with coercion. Bad data gets a 400 with every message. */
export class ModelPipe implements PipeTransform {
  private readonly type: Type | undefined;
  private readonly options: LoadOptions;

  constructor({ type, ...options }: ModelPipeOptions = {}) {
    this.type = type;
    this.options = options;
    Object.defineProperty(this, STATED_TYPE, { value: type });
  }

  async transform(value: unknown, metadata: ArgumentMetadata): Promise<any> {
    // Since Nest 12 a parameter can name a Standard Schema, which is for StandardSchemaValidationPipe to apply.
    const isForOthers = metadata.type === 'custom' || !!(metadata as { schema?: unknown }).schema;
    const type = this.type ?? (isForOthers ? undefined : loadableType(metadata.metatype));
    const earlier = isObject(value) ? handedOn.get(value) : undefined;
    const input = earlier ? earlier.input : value;
    const options = { ...earlier?.options, ...this.options };
    const result = type ? await loadArgument(type, input, metadata, options) : value;
    if (isObject(result)) {
      handedOn.set(result, { input, options });
    }
    return result;
  }
}
