import { DefinitionError } from '../../engine/layers';
import { recordsNamed } from '../records';

/** Says which part of the request an argument fills. With no name, it is the whole part or is merged into it. */
export interface Binding {
  part: 'UrlParam' | 'Params' | 'Data';
  index: number;
  name: string | undefined;
}

/** A parameter decorator that works bare, called, or called with a name. */
export interface BareOrCalled {
  (name?: string): ParameterDecorator;
  (target: object, method: string | symbol | undefined, index: number): void;
}

const BINDINGS = /* @__PURE__ */ recordsNamed<readonly Binding[]>('bindings');

/** Fills the placeholder `{name}` of the URL with this argument. */
export function UrlParam(name: string): ParameterDecorator {
  if (typeof name !== 'string') {
    throw new DefinitionError("@UrlParam needs its placeholder's name: @UrlParam('id')");
  }
  return bind('UrlParam', name);
}

/** Puts this argument in the query: under the name given, or else each of its keys. */
export const Params = /* @__PURE__ */ bareOrCalled('Params');

/** Puts this argument in the body: under the name given, or else as the body itself. */
export const Data = /* @__PURE__ */ bareOrCalled('Data');

/** A method's bindings, in the order of its parameters. */
export function bindingsOf(target: object, method: string | symbol): readonly Binding[] {
  return BINDINGS.get(target, method) ?? [];
}

function bareOrCalled(part: Binding['part']): BareOrCalled {
  return ((first?: string | object, method?: string | symbol, index?: number) =>
    first === undefined || typeof first === 'string'
      ? bind(part, first)
      : bind(part, undefined)(first, method, index!)) as BareOrCalled;
}

function bind(part: Binding['part'], name: string | undefined): ParameterDecorator {
  return (target, method, index) => {
    if (method === undefined || typeof index !== 'number') {
      throw new DefinitionError(`@${part} belongs on a parameter of a method that has a verb, such as @Get()`);
    }
    const bindings = [{ part, index, name }, ...bindingsOf(target, method)].sort((a, b) => a.index - b.index);
    BINDINGS.set(bindings, target, method);
  };
}
