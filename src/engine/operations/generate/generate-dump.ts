import { type Code, js, onlyIf } from '../../compile/code';
import { compile } from '../../compile/compile';
import { isBlockedCode } from '../../compile/inline';
import { FAILED, type Step } from '../../run/run';
import { leafTestCode } from '../../schema/leaves/leaf';
import { asPlainLeaf } from '../../schema/nodes';
import type { Model } from '../../schema/schema';
import { hasInheritedName } from '../fields/bind';
import { isOrdinaryRow } from '../fields/collections';
import type { FieldDumper } from '../fields/field-dumper';

/** Whether code can be generated that writes these fields of a class. */
export const canUnroll = (model: Model, dumpers: FieldDumper[]): boolean =>
  !model.transient && !dumpers.some(hasInheritedName);

/** True for a value that a class's generated writer leaves to its closure: another declared class may hide fields. */
export const isNotForWriterCode = (model: Model): Code =>
  js`(input?.constructor !== ${model.type} && input?.constructor !== Object && !${isOrdinaryRow}(input)) || ${isBlockedCode()}`;

/** True if a field's `value` is to be written. */
export const isPresentCode = ({ isNothing }: FieldDumper): Code =>
  js`value !== undefined${onlyIf(isNothing, js` && !${isNothing}(value)`)}`;

/** The `else` of that test. `store` runs if the absent field still gives a `value`. */
export const whenAbsentCode = ({ whenAbsent }: FieldDumper, store: Code): Code | Code[] =>
  onlyIf(whenAbsent, js` else if ((value = ${whenAbsent}(input, run, depth)) !== undefined) { ${store} }`);

function fieldCode(dumper: FieldDumper): Code {
  const {
    bound: { field, name },
    write,
  } = dumper;
  const leaf = asPlainLeaf(field.type);
  const written = js`${write}(value, run, depth)`;
  return js`
    value = input[${field.key}];
    if (${isPresentCode(dumper)}) result[${name}] = ${leaf ? js`${leafTestCode(leaf, js`value`)} ? value : ${written}` : written};${whenAbsentCode(dumper, js`result[${name}] = value;`)}`;
}

/** Unrolls a class's dumper. */
export function generateDumper(model: Model, dumpers: FieldDumper[], fallback: Step): Step | undefined {
  if (!canUnroll(model, dumpers)) {
    return undefined;
  }
  return compile(js`
    if (${isNotForWriterCode(model)}) return ${fallback}(input, run, depth);
    const start = run.count, result = {};
    let value;${dumpers.map(fieldCode)}
    return run.count === start ? result : ${FAILED};`);
}
