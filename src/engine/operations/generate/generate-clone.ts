import { type Code, js, onlyIf } from '../../compile/code';
import { compile } from '../../compile/compile';
import { contentsOf, NO_CUSTOMS } from '../fields/contents';
import { type Cloner, enter, type ModelCopy } from '../fields/model-copy';

function caseCode(key: string, { model, copyValue }: ModelCopy): Code {
  // An array in a template would be joined as code, so it is handed in behind a function.
  const own = contentsOf(model).customs.get(key);
  const customs = own?.length ? js`${() => own}()` : js`${() => NO_CUSTOMS}()`;
  return js`
        case ${key}:
          value = input[key];
          copy[${key}] = typeof value === 'object' && value !== null ? ${copyValue}(value, run, depth + 1, ${customs}) : value;
          ${onlyIf(Object.hasOwn(model.shape().sample, key), js`initialKeysFound++;`)}
          break;`;
}

/** Unrolls a class's cloner. */
export function generateCloner(parts: ModelCopy): Cloner | undefined {
  const { model, prototype, copyKey, finish } = parts;
  const { sample, fields, constructs, newInstance } = model.shape();
  const { methods, unlisted } = contentsOf(model);
  const keys = [...new Set([...Object.keys(sample), ...fields.map(({ key }) => key)])];
  const plainKeys = keys.filter(
    (key) => typeof key === 'string' && !(key in Object.prototype) && !methods.includes(key),
  );
  const needsFinish = unlisted.length ? js`true` : js`initialKeysFound !== ${Object.keys(sample).length}`;
  // Reading any key first shows V8 the object's shape, and with it the prototype.
  return compile(js`
    let value = input.constructor, initialKeysFound = 0;
    if (Object.getPrototypeOf(input) !== ${prototype}) return;
    const copy = ${enter}(input, ${constructs ? js`new ${model.type}()` : js`${newInstance}()`}, run, depth);
    for (const key in input) {
      if (Object.prototype.hasOwnProperty.call(input, key)) switch (key) {${plainKeys.map((key) => caseCode(key as string, parts))}
        default:
          ${copyKey}(input, copy, key, run, depth);
      }
    }
    if (${needsFinish}) ${finish}(input, copy, run, depth);
    return copy;`);
}
