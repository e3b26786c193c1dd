import { type Code, compile, compiles, js } from '../../compile/code';
import { FAILED, failType, isBlocked, type Step } from '../../errors/run';
import { ANY } from '../../schema/nodes';
import { schemaOfInstance } from '../../schema/resolve';
import type { Model, Plan } from '../../schema/schema';
import { type Dictionary, get, isInstance, isKeyed, put } from '../../support/values';
import { hasInheritedName } from '../load/assemble';
import { inlineTest, IS_BLOCKED } from '../shared/inline';
import { stepInto } from '../shared/items';
import { failNull } from '../shared/settle';
import { plainLeafOf, type Slot, slotsOf, typeStepOf } from '../shared/slots';

/** How one field is dumped. `write` takes a value that is not undefined, and locates its faults. */
export interface FieldDumper {
  slot: Slot;
  write: Step;
}

/** The dumpers of a class's fields, in the order of its JSON. */
export function fieldDumpersOf(model: Model, plan: Plan): FieldDumper[] {
  const shape = model.shape();
  const visible = slotsOf(shape, plan, false, (field) => !field.record.writeOnly);
  // Of two fields with one wire name, the one that holds the raw value is written.
  const ownerOf = (name: string): Slot | undefined =>
    visible.find((slot) => slot.name === name && !slot.field.maker) ?? visible.find((slot) => slot.name === name);
  const slots = visible.filter((slot) => slot === ownerOf(slot.name));
  if (shape.discover) {
    const keys = Reflect.ownKeys(shape.sample);
    const rank = ({ field }: Slot): number => keys.indexOf(field.key) + 1 || keys.length + 1;
    slots.sort((first, second) => rank(first) - rank(second));
  }
  return slots.map((slot) => {
    const { field } = slot;
    const step = typeStepOf(field, plan);
    const allowsNull = field.nullable || field.type.kind === 'unknown' || plan.operation.lenient;
    const guarded: Step = (value, run, depth) =>
      value !== null ? step(value, run, depth) : allowsNull ? null : failNull(field, step, run, depth);
    return {
      slot,
      write: (value, run, depth) => (run.count > run.budget ? FAILED : stepInto(guarded, value, run, depth, slot)),
    };
  });
}

/** Code that is true for a value that a class's generated writer leaves to its closure. */
export const refusesToWrite = (model: Model): Code =>
  js`input?.constructor!==${model.type}&&input?.constructor!==Object||${IS_BLOCKED}`;

function generateDump(model: Model, dumpers: FieldDumper[], fallback: Step): Step | undefined {
  const fields = dumpers.map(({ slot: { field, name }, write }) => {
    const leaf = plainLeafOf(field);
    return js`if((value=input[${field.key}])!==undefined)
      result[${name}]=${leaf ? js`${inlineTest(leaf, js`value`)}?value:` : js``}${write}(value,run,depth);`;
  });
  return compile(js`
    if(${refusesToWrite(model)})return ${fallback}(input,run,depth);
    const start=run.count,result={};let value;${fields}
    return run.count===start?result:${FAILED}`);
}

/** Builds the step that dumps an instance or a plain row by a class's declared fields. */
export function dumpModelStep(model: Model, plan: Plan): Step {
  const { isForeign, fields } = model.shape();
  if (isForeign && !fields.length) {
    return (value, run, depth) =>
      isInstance(value, model.type)
        ? plan.stepOf(ANY)(value, run, depth)
        : failType(run, `an instance of ${model.type.name}`);
  }
  const dumpers = fieldDumpersOf(model, plan);
  const step: Step = (source, run, depth) => {
    if (!isInstance(source, model.type) && !isKeyed(source)) {
      return failType(run, 'an object');
    }
    if (isBlocked(run, depth)) {
      return FAILED;
    }
    const start = run.count;
    const result: Dictionary = {};
    const own = source.constructor === model.type ? null : schemaOfInstance(source);
    // A field that the value's own class hides stays hidden, whatever type it is dumped as.
    const hidden = own?.kind === 'model' ? own.shape().fields.filter((field) => field.record.writeOnly) : undefined;
    for (const { slot, write } of dumpers) {
      const value = get(source, slot.from);
      if (value !== undefined && !hidden?.some(({ key }) => key === slot.from)) {
        put(result, slot.name, write(value, run, depth));
      }
    }
    return run.count === start ? result : FAILED;
  };
  return (
    (compiles() && !model.transient && !dumpers.some(hasInheritedName) && generateDump(model, dumpers, step)) || step
  );
}
