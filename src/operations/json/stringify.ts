import { type Code, compile, compiles, js } from '../../compile/code';
import { FAILED, locate, type Step } from '../../errors/run';
import { BIGINT } from '../../schema/primitives';
import type { Model, Operation, Plan, Schema } from '../../schema/schema';
import { buildDump, DUMPING } from '../dump/dump';
import { type FieldDumper, fieldDumpersOf, refusesToWrite } from '../dump/dump-model';
import { hasInheritedName } from '../load/assemble';
import { inlineTest, IS_BLOCKED, isWorthUnrolling } from '../shared/inline';
import { plainLeafOf } from '../shared/slots';
import { isBareText, isoText, numberText } from './scalar-text';

const textOf = (dumped: unknown): unknown => (dumped === FAILED ? FAILED : JSON.stringify(dumped));

/** How a value of a leaf type is written without its step: a test, and code for the text between any quotes. */
function shortcutOf(type: Schema): { test: Code; text: Code; quoted: boolean } | undefined {
  const value = js`value`;
  if (type.kind === 'date') {
    return { test: js`${type.is}(value)`, text: js`${isoText}(value)`, quoted: true };
  }
  const leaf = plainLeafOf({ type });
  if (leaf?.primitive === 'string') {
    return { test: js`${inlineTest(leaf, value)}&&${isBareText}(value)`, text: value, quoted: true };
  }
  if (leaf?.primitive === 'number') {
    return { test: inlineTest(leaf, value), text: js`${numberText}(value)`, quoted: false };
  }
  return leaf?.primitive === 'boolean'
    ? { test: inlineTest(leaf, value), text: js`(value?'true':'false')`, quoted: false }
    : undefined;
}

// `state` says what the text ends in: 0 nothing yet, 1 a whole value, 2 a string that lacks its closing quote.
// Joining that quote to the next key saves a concatenation for each field.
const opening = (key: string): Code => js`(state===2?${'",' + key}:state===1?${',' + key}:${'{' + key})`;

function fieldCode({ slot, write }: FieldDumper, plan: Plan): Code {
  const { type, key, oneOrMany } = slot.field;
  const name = `${JSON.stringify(slot.name)}:`;
  const append = js`if(run.count===start)text+=${opening(name)}+value;state=1`;
  const slow = js`if(value!==undefined){value=${textOf}(${write}(value,run,depth));${append}}`;
  const shortcut = shortcutOf(type);
  let fast = js``;
  if (shortcut) {
    const { test, text, quoted } = shortcut;
    fast = js`if(${test}){text+=${opening(quoted ? name + '"' : name)}+${text};state=${quoted ? 2 : 1}}else `;
  } else if (!oneOrMany && (type.kind === 'model' || type.kind === 'array')) {
    fast = js`if(value!=null&&run.count===start){value=${plan.stepOf(type)}(value,run,depth+1);
      if(run.count!==start)${locate}(run,start,${slot});${append}}else `;
  }
  return js`value=input[${key}];${fast}${slow}`;
}

function generateModel(model: Model, plan: Plan, fallback: Step): Step | undefined {
  const dumpers = fieldDumpersOf(model, plan.with(DUMPING));
  // An object lists integer keys first, whatever the order in which they were written.
  if (
    model.transient ||
    !dumpers.length ||
    dumpers.some((dumper) => hasInheritedName(dumper) || /^\d+$/.test(dumper.slot.name))
  ) {
    return undefined;
  }
  return compile(js`
    if(${refusesToWrite(model)})return ${fallback}(input,run,depth);
    const start=run.count;let text='',state=0,value;
    ${dumpers.map((dumper) => fieldCode(dumper, plan))}
    return run.count===start?text+(state===2?'"}':state===1?'}':'{}'):${FAILED}`);
}

function generateArray(item: Schema, plan: Plan, fallback: Step): Step | undefined {
  const shortcut = shortcutOf(item);
  const quote = shortcut?.quoted ? '"' : '';
  return compile(js`
    if(!Array.isArray(input)||${IS_BLOCKED})return ${fallback}(input,run,depth);
    const start=run.count;let text='[';
    for(let index=0;index<input.length;index++){
      let value=input[index];
      ${shortcut ? js`if(${shortcut.test}){text+=(index?${',' + quote}:${quote})+${shortcut.text}+${quote};continue}` : js``}
      const mark=run.count;value=${plan.stepOf(item)}(value,run,depth+1);
      if(run.count===mark)text+=index?','+value:value;
      else{${locate}(run,mark,index);if(run.count>run.budget)break}
    }
    return run.count===start?text+']':${FAILED}`);
}

function buildStringify(schema: Schema, plan: Plan): Step {
  const dump = plan.with(DUMPING).stepOf(schema);
  const step: Step = (value, run, depth) => textOf(dump(value, run, depth));
  if (!compiles()) {
    return step;
  }
  if (schema.kind === 'model') {
    return generateModel(schema, plan, step) ?? step;
  }
  return (
    (schema.kind === 'array' &&
      isWorthUnrolling(schema.children[0]) &&
      generateArray(schema.children[0], plan, step)) ||
    step
  );
}

/** The operation of `stringify`: `JSON.stringify` of the dump, which generated code writes without the dump. */
export const STRINGIFYING: Operation = { mode: 'dump', build: buildStringify, searchesCyclesAs: DUMPING };

/** A dump that leaves bigints as they are, for `writeJson`. */
export const DUMPING_BIGINTS: Operation = {
  mode: 'dump',
  build: (schema, plan) => buildDump(schema.kind === 'bigint' ? { ...BIGINT, write: undefined } : schema, plan),
};
