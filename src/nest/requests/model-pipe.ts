import type { ArgumentMetadata, PipeTransform } from '@nestjs/common';
import { misdeclared, type Type } from '../../engine';
import { type Dictionary, isString } from '../../support';
import { runningCall } from '../routes/call';
import { STATED_TYPE } from '../routes/metadata-keys';
import { assertNestVersion } from '../routes/nest-version';
import { earlierPass, recordPass } from './handed-on';
import { type ArgumentOptions, loadAlone, loadInCall } from './load-argument';
import { isModelClass, loadableType } from './reflected-types';
import { UncheckedWarnings } from './unchecked-warning';

/** The options of `ModelPipe`: those of `load`, and what it should know about the parameter. */
export interface ModelPipeOptions extends ArgumentOptions {
  /** The parameter's type, where TypeScript reflects too little: an array, a union, an interface. */
  type?: Type;
}

/**
 * Loads bodies strictly, and query and route parameters with coercion. Bad data gets a 400 with every message.
 *
 * @example
 * addAll(@Body(new ModelPipe({ type: [User] })) users: User[]) {}
 */
export class ModelPipe implements PipeTransform {
  private readonly type: Type | undefined;
  private readonly options: ArgumentOptions;
  private readonly warnings = new UncheckedWarnings();

  constructor({ type, ...options }: ModelPipeOptions = {}) {
    assertNestVersion();
    if ((options as Dictionary).async === 'skip') {
      misdeclared("ModelPipe does not take async: 'skip', since a request would pass without its async rules");
    }
    this.type = type;
    this.options = options;
  }

  /** @internal */
  get [STATED_TYPE](): Type | undefined {
    return this.type;
  }

  async transform(value: unknown, metadata: ArgumentMetadata): Promise<any> {
    const call = runningCall.getStore();
    const type = this.typeFor(value, metadata, !!call);
    const earlier = earlierPass(value);
    const input = earlier ? earlier.input : value;
    const options = { ...earlier?.options, ...this.options };
    if (!type) {
      return recordPass(value, { input, options });
    }
    if (!call && typeof options.groups === 'function') {
      misdeclared('A ModelPipe alone cannot see the request: import ModelithModule, or give groups as a list');
    }
    const argument = { type, source: metadata.type, name: (isString(metadata.data) && metadata.data) || undefined };
    // Nest always passes the key `data`. Code that calls the pipe itself has no request whose body could be unread.
    const mayBeUnread = 'data' in metadata;
    const loaded = call
      ? loadInCall(argument, input, { ...call.settings.options, ...options }, call)
      : loadAlone({ ...argument, mayBeUnread }, input, options);
    return recordPass(await loaded, { input, options });
  }

  private typeFor(value: unknown, metadata: ArgumentMetadata, hasModule: boolean): Type | undefined {
    const { type: source, data: name, metatype } = metadata;
    if (this.type) {
      UncheckedWarnings.withdraw(metatype);
      return this.type;
    }
    // Since Nest 12 a parameter can name a Standard Schema, which is for StandardSchemaValidationPipe to apply.
    const isForOthers = source === 'custom' || !!(metadata as { schema?: unknown }).schema;
    // No class can be loaded from one segment of a path, so it is an id that the parameter's own pipe looks up.
    const isLookedUp = source === 'param' && !!name && isString(value) && isModelClass(metatype);
    if (isForOthers || isLookedUp) {
      return undefined;
    }
    if (!hasModule) {
      this.warnings.notice(metadata);
    }
    return loadableType(metatype);
  }
}
