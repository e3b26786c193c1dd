import { type Code, js } from '../../compile/code';
import { compile } from '../../compile/compile';
import { isBlockedCode } from '../../compile/inline';
import { locate } from '../../run/faults';
import { FAILED, type Step } from '../../run/run';
import type { Field, Model } from '../../schema/schema';
import { type BoundField, hasInheritedName } from '../fields/bind';

/** How one field is encoded. `write` takes any value, and `writePresent` one that is neither null nor undefined. */
export interface FieldEncoder {
  bound: BoundField;
  write: Step;
  writePresent: Step;
}

/** Writes an unmarked string or number at once, and leaves anything else to the block after it. */
function shortcutCode({ type, marksNull, marksMissing }: Field): Code {
  if (marksNull || marksMissing) {
    return js``;
  }
  if (type.kind === 'string') {
    return js`if (typeof value !== 'string' || !writer.string(value)) `;
  }
  return type.kind === 'number' ? js`if (typeof value === 'number') writer.float64(value); else ` : js``;
}

const fieldCode = ({ bound, write, writePresent }: FieldEncoder): Code => js`
    value = input[${bound.from}];
    ${shortcutCode(bound.field)}{
      if (value == null) ${write}(value, run, depth + 1);
      else ${writePresent}(value, run, depth + 1);
      if (run.count !== start) {
        ${locate}(run, start, ${bound});
        return ${FAILED};
      }
    }`;

/** Unrolls a class's encoder. */
export function generateEncoder(model: Model, fields: FieldEncoder[], fallback: Step): Step | undefined {
  if (fields.some(hasInheritedName)) {
    return undefined;
  }
  return compile(js`
    if (input?.constructor !== ${model.type} || ${isBlockedCode()}) return ${fallback}(input, run, depth);
    const start = run.count, writer = run.writer;
    let value;${fields.map(fieldCode)}`);
}
