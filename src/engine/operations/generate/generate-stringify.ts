// Writes JSON text without dumping first. In a class's writer, `ending` says what the text so far ends in. A string's
// closing quote is left to the next key, which saves a concatenation for each field.
import { type Code, js, onlyIf } from '../../compile/code';
import { compile } from '../../compile/compile';
import { isBlockedCode } from '../../compile/inline';
import { locate } from '../../run/faults';
import { FAILED, type Step } from '../../run/run';
import { leafTestCode } from '../../schema/leaves/leaf';
import { asPlainLeaf } from '../../schema/nodes';
import type { Model, Plan, Schema } from '../../schema/schema';
import type { FieldDumper } from '../fields/field-dumper';
import { canUnroll, isNotForWriterCode, isPresentCode, whenAbsentCode } from './generate-dump';
import { isWorthUnrolling } from './generate-list';
import { isBareText, isoText, numberText, textOf } from './scalar-text';

const NOTHING = 0;
const WHOLE_VALUE = 1;
const OPEN_STRING = 2;

/** How a leaf's `value` is written without its step: a test, and code for the text between any quotes. */
interface Shortcut {
  test: Code;
  text: Code;
  quote: '"' | '';
}

function shortcutOf(type: Schema): Shortcut | undefined {
  if (type.kind === 'date') {
    return { test: js`${type.is}(value)`, text: js`${isoText}(value)`, quote: '"' };
  }
  const leaf = asPlainLeaf(type);
  if (!leaf) {
    return undefined;
  }
  const test = leafTestCode(leaf, js`value`);
  if (leaf.primitive === 'string') {
    return { test: js`${test} && ${isBareText}(value)`, text: js`value`, quote: '"' };
  }
  if (leaf.primitive === 'number') {
    return { test, text: js`${numberText}(value)`, quote: '' };
  }
  return leaf.primitive === 'boolean' ? { test, text: js`(value ? 'true' : 'false')`, quote: '' } : undefined;
}

const byEnding = (afterString: string, afterValue: string, atStart: string): Code =>
  js`(ending === ${OPEN_STRING} ? ${afterString} : ending === ${WHOLE_VALUE} ? ${afterValue} : ${atStart})`;

const opening = (key: string): Code => byEnding(`",${key}`, `,${key}`, `{${key}`);

/** The branch that spares a field its dumper, up to its `else`. */
function fastBranchCode(dumper: FieldDumper, key: string, append: Code, plan: Plan): Code | Code[] {
  const { bound } = dumper;
  const { type, oneOrMany } = bound.field;
  const shortcut = shortcutOf(type);
  if (shortcut) {
    return js`if (${shortcut.test}) {
      text += ${opening(key + shortcut.quote)} + ${shortcut.text};
      ending = ${shortcut.quote ? OPEN_STRING : WHOLE_VALUE};
    } else `;
  }
  const hasOwnWriter = !oneOrMany && (type.kind === 'model' || type.kind === 'array');
  if (!hasOwnWriter) {
    return [];
  }
  return js`if (value !== null && ${isPresentCode(dumper)} && run.count === start) {
      value = ${plan.stepOf(type)}(value, run, depth + 1);
      if (run.count !== start) ${locate}(run, start, ${bound});
      ${append}
    } else `;
}

function fieldCode(dumper: FieldDumper, plan: Plan): Code {
  const { bound, write } = dumper;
  const key = `${JSON.stringify(bound.name)}:`;
  const append = js`if (run.count === start) text += ${opening(key)} + value;
      ending = ${WHOLE_VALUE};`;
  return js`
    value = input[${bound.field.key}];
    ${fastBranchCode(dumper, key, append, plan)}if (${isPresentCode(dumper)}) {
      value = ${textOf}(${write}(value, run, depth));
      ${append}
    }${whenAbsentCode(dumper, js`value = ${textOf}(value); ${append}`)}`;
}

/** Generates the writer of a class's JSON text. */
export function generateModelWriter(
  model: Model,
  dumpers: FieldDumper[],
  plan: Plan,
  fallback: Step,
): Step | undefined {
  // An object lists integer keys first, whatever the order in which they were written.
  const hasIntegerKey = dumpers.some(({ bound }) => /^\d+$/.test(bound.name));
  if (!dumpers.length || hasIntegerKey || !canUnroll(model, dumpers)) {
    return undefined;
  }
  return compile(js`
    if (${isNotForWriterCode(model)}) return ${fallback}(input, run, depth);
    const start = run.count;
    let text = '', ending = ${NOTHING}, value;${dumpers.map((dumper) => fieldCode(dumper, plan))}
    return run.count === start ? text + ${byEnding('"}', '}', '{}')} : ${FAILED};`);
}

const itemShortcutCode = ({ test, text, quote }: Shortcut): Code => js`if (${test}) {
        text += (index ? ${`,${quote}`} : ${quote}) + ${text}${onlyIf(quote, js` + ${quote}`)};
        continue;
      }`;

/** Generates the writer of an array's JSON text. */
export function generateArrayWriter(item: Schema, plan: Plan, fallback: Step): Step | undefined {
  if (!isWorthUnrolling(item)) {
    return undefined;
  }
  const shortcut = shortcutOf(item);
  return compile(js`
    if (!Array.isArray(input) || ${isBlockedCode()}) return ${fallback}(input, run, depth);
    const start = run.count;
    let text = '[';
    for (let index = 0; index < input.length; index++) {
      let value = input[index];
      ${shortcut ? itemShortcutCode(shortcut) : []}
      const mark = run.count;
      value = ${plan.stepOf(item)}(value, run, depth + 1);
      if (run.count === mark) {
        text += index ? ',' + value : value;
      } else {
        ${locate}(run, mark, index);
        if (run.count > run.budget) break;
      }
    }
    return run.count === start ? text + ']' : ${FAILED};`);
}
