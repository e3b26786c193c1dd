import { compile, compiles, js } from '../../compile/code';
import { failDepth, type Run, type Step } from '../../errors/run';
import { declaredSchema } from '../../schema/resolve';
import type { Model } from '../../schema/schema';
import { cached, perRevision } from '../../support/state';
import { copyBuiltIn, type Dictionary, isDate, isMap, isObject, isPlain, isSet, put } from '../../support/values';
import { valueOrThrow } from '../shared/execute';
import { contentsOf, type Customs, hasPrivateState, isOpaque, isSubclassed, NO_CUSTOMS } from './contents';
import type { Copies } from './copies';

const modelCloners = perRevision(() => new WeakMap<object, Step | null>());

function enter<T extends object>(source: object, copy: T, run: Run, depth: number): T {
  if (depth >= run.maxDepth) {
    valueOrThrow(failDepth(run), run);
  }
  return (run.channel as Copies).add(source, copy);
}

function generateCloner(
  model: Model,
  prototype: object,
  copyKey: (...parameters: any[]) => void,
  finish?: Step,
): Step | undefined {
  const { sample, fields, constructs, create } = model.shape();
  const { customs, methods } = contentsOf(model);
  const keys = new Set([...Object.keys(sample), ...fields.map(({ key }) => key)]);
  const cases = [...keys]
    .filter((key) => typeof key === 'string' && !(key in Object.prototype) && !methods.includes(key))
    .map((key) => {
      const inner = customs.get(key)?.length ? js`${() => customs.get(key)}()` : js`${() => NO_CUSTOMS}()`;
      return js`case ${key}:value=input[key];
        copy[${key}]=typeof value==='object'&&value!==null?${cloneValue}(value,run,depth+1,${inner}):value;
        ${Object.hasOwn(sample, key) ? js`found++;` : js``}break;`;
    });
  // Reading any key first shows V8 the object's shape, and with it the prototype.
  return compile(js`
    let value=input.constructor,found=0;if(Object.getPrototypeOf(input)!==${prototype})return;
    const copy=${enter}(input,${constructs ? js`new ${model.type}()` : js`${create}()`},run,depth);
    for(const key in input)if(Object.prototype.hasOwnProperty.call(input,key))switch(key){
      ${cases}default:${copyKey}(input,copy,key,run,depth)}
    ${contentsOf(model).unlisted.length ? js`` : js`if(found!==${Object.keys(sample).length})`}${finish}(input,run,depth,copy);
    return copy`);
}

/** Builds the step that copies an object with this prototype, and gives undefined for any other. */
function modelCloner(model: Model, prototype: object): Step {
  const { create, sample } = model.shape();
  const { customs, methods, unlisted } = contentsOf(model);
  const copyKey = (source: Dictionary, copy: Dictionary, key: string | symbol, run: Run, depth: number): void => {
    const value = source[key];
    // The copy's own arrow function is bound to the copy.
    if (methods.includes(key) && typeof value === 'function' && `${value}` === `${copy[key]}`) {
      return;
    }
    put(copy, key, cloneValue(value, run, depth + 1, customs.get(key) ?? NO_CUSTOMS));
  };
  const finish: Step = (source, run, depth, copy) => {
    // The constructor gave the copy keys that the source may have lost.
    for (const key of Object.keys(sample)) {
      if (!Object.hasOwn(source, key)) {
        delete copy![key];
      }
    }
    for (const key of unlisted) {
      if (source[key] !== undefined || copy![key] !== undefined) {
        copyKey(source, copy!, key, run, depth);
      }
    }
  };
  const step: Step = (source, run, depth) => {
    if (Object.getPrototypeOf(source) !== prototype) {
      return undefined;
    }
    const copy = enter(source, create(), run, depth);
    for (const key of Object.keys(source)) {
      copyKey(source, copy, key, run, depth);
    }
    finish(source, run, depth, copy);
    return copy;
  };
  return (compiles() && generateCloner(model, prototype, copyKey, finish)) || step;
}

function clonerOf(prototype: object): Step | null {
  const schema = declaredSchema(prototype);
  return (
    schema &&
    (schema.kind === 'model'
      ? modelCloner(schema, prototype)
      : (value) => (Object.getPrototypeOf(value) === prototype ? value : undefined))
  );
}

/** Gives the copy of a built-in collection or Date the class and the keys that a subclass added. */
function withSubclass(copy: Dictionary, source: Dictionary, run: Run, depth: number): unknown {
  if (copy === source || !isSubclassed(source)) {
    return copy;
  }
  if (hasPrivateState(source)) {
    return source;
  }
  for (const key of Object.keys(source)) {
    if (!Object.hasOwn(copy, key)) {
      put(copy, key, cloneValue(source[key], run, depth + 1));
    }
  }
  return Object.setPrototypeOf(copy, Object.getPrototypeOf(source));
}

function cloneOpaque(value: Dictionary, run: Run, depth: number, customs: Customs): Dictionary {
  const inner = (item: unknown): unknown => cloneValue(item, run, depth + 1, customs);
  if (isSet(value)) {
    const copy = enter(value, new Set(), run, depth);
    for (const item of value) {
      copy.add(inner(item));
    }
    return copy;
  }
  if (isMap(value)) {
    const copy = enter(value, new Map(), run, depth);
    for (const [key, item] of value) {
      copy.set(inner(key), inner(item));
    }
    return copy;
  }
  return (run.channel as Copies).add(value, copyBuiltIn(value) ?? value);
}

const clonerFor = (prototype: object | null): Step | null => prototype && cached(modelCloners(), prototype, clonerOf);

/** Copies an object by the cloner that it is expected to need, which saves looking one up. */
const cloneLikely = (cloner: Step, value: object, run: Run, depth: number): unknown =>
  (run.channel as Copies).get(value) ?? cloner(value, run, depth) ?? cloneValue(value, run, depth);

function cloneArray(items: unknown[], run: Run, depth: number, customs: Customs): unknown {
  const copy = enter(items, new Array(items.length), run, depth);
  const cloner = isObject(items[0]) && !customs.length && clonerFor(Object.getPrototypeOf(items[0]));
  for (let index = 0; index < items.length; index++) {
    const item = items[index];
    copy[index] =
      cloner && isObject(item) ? cloneLikely(cloner, item, run, depth + 1) : cloneValue(item, run, depth + 1, customs);
  }
  return items.constructor === Array ? copy : withSubclass(copy, items, run, depth);
}

function cloneByPrototype(value: Dictionary, run: Run, depth: number, customs: Customs): unknown {
  const prototype = Object.getPrototypeOf(value);
  if (prototype === Date.prototype && isDate(value)) {
    return (run.channel as Copies).add(value, new Date(value.getTime()));
  }
  const cloner = clonerFor(prototype);
  if (cloner) {
    return cloner(value, run, depth);
  }
  if (!isPlain(value) && isOpaque(value)) {
    return withSubclass(cloneOpaque(value, run, depth, customs), value, run, depth);
  }
  const copy = enter(value, prototype === Object.prototype ? {} : Object.create(prototype), run, depth);
  for (const key of Object.keys(value)) {
    put(copy, key, cloneValue(value[key], run, depth + 1, customs));
  }
  return copy;
}

/** Copies a value deeply. Past `maxDepth` it throws. */
export function cloneValue(value: unknown, run: Run, depth: number, customs: Customs = NO_CUSTOMS): unknown {
  if (!isObject(value)) {
    return value;
  }
  const copies: Copies = run.channel;
  const known = copies.get(value);
  if (known) {
    return known;
  }
  const custom = customs.length ? customs.find(({ is }) => is!(value))?.convert : undefined;
  if (custom) {
    return copies.add(value, custom.load(cloneValue(custom.dump(value), run, depth + 1)) as object);
  }
  if (Array.isArray(value)) {
    return cloneArray(value, run, depth, customs);
  }
  return cloneByPrototype(value, run, depth, customs);
}
