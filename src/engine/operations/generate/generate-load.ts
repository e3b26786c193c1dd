// Unrolls `fieldsStep`. V8 inlines only so much code, so a class gets two functions: a short step for the usual route,
// and a general one that the step hands over to, with the values that it has so far.
import { type Code, joined, js, onlyIf } from '../../compile/code';
import { compile } from '../../compile/compile';
import { allOf, isBlockedCode } from '../../compile/inline';
import { FAILED, type Step } from '../../run/run';
import { type Assembly, holderMakerOf, telltaleOf } from '../fields/assembly';
import { hasInheritedName } from '../fields/bind';
import { isOrdinaryRow } from '../fields/collections';
import { needsFinish } from '../fields/finish';
import { checkCode, type FieldInCode, isUsualCode, readCode, type Route, storeCode } from './field-code';

/** The fields of an assembly, each with its variable. */
const fieldsInCode = ({ fields, plan }: Assembly): FieldInCode[] =>
  fields.map((loader, index) => ({
    ...loader,
    field: loader.bound.field,
    value: js`value${index}`,
    plan,
  }));

/** Makes the instance, stores and checks its fields, and returns. */
function finishCode(assembly: Assembly, fields: FieldInCode[], route: Route): Code {
  const { model, plan, readUnknown, finish } = assembly;
  const newHolder = holderMakerOf(assembly);
  const shape = model.shape();
  const isPlainNew = shape.constructs && newHolder === shape.newInstance;
  const created = isPlainNew ? js`new ${model.type}()` : js`${newHolder}()`;
  return js`
    const self = ${onlyIf(route === 'general', js`target ?? `)}${created};
    let initial;${fields.map((each) => storeCode(each, route))}
    ${onlyIf(readUnknown, js`Object.assign(self, kept);`)}${fields.map((each) => checkCode(each, route))}
    ${onlyIf(!needsFinish(shape, plan), js`if (run.count === start) return self;`)}
    return ${finish}(self, run, depth, start);`;
}

const readUnknownCode = ({ readUnknown }: Assembly): Code | Code[] =>
  onlyIf(readUnknown, js`kept = ${readUnknown}(input, run, depth);`);

const valueList = (fields: FieldInCode[]): Code[] => fields.map(({ value }) => js`${value}, `);

/** The function for all that is not usual. Unless `isRead`, the values are still the input's. */
function generateGeneral(assembly: Assembly, fields: FieldInCode[]): Step | undefined {
  // A stream has no plain leaves, so its step never hands over before it has read.
  const readAll = js`if (!isRead) {
    let isUnusual;${fields.map(readCode)}
    ${readUnknownCode(assembly)}
    }`;
  const body = js`
    ${onlyIf(!assembly.isStream, readAll)}
    ${onlyIf(assembly.isAllOrNothing, js`if (run.count !== start) return ${FAILED};`)}
    ${finishCode(assembly, fields, 'general')}`;
  return compile(body, js`input, run, depth, target, ${valueList(fields)}start, isRead, kept`);
}

function isNotForCode({ isStream, model, instanceStep }: Assembly): Code {
  if (isStream) {
    return js`false`;
  }
  const noObject = js`typeof input !== 'object' || input === null || Array.isArray(input)`;
  const ofSubclass = onlyIf(!instanceStep, js` && input.constructor !== ${model.type}`);
  return js`${noObject} || (input instanceof ${model.type}${ofSubclass})`;
}

/** Once the values are read: hands over an object that may be something else than data. */
function unlessDataCode(assembly: Assembly, fields: FieldInCode[], fallback: Step): Code | Code[] {
  const telltale = telltaleOf(assembly);
  const lacksTelltale = fields
    .filter(({ bound }) => bound.from === telltale)
    .map(({ value }) => js`${value} === undefined`);
  // A hand-made thenable and a built-in iterator both have Object for their constructor.
  const isOdd = js`(input.constructor === Object ? typeof (input.then ?? input.next) === 'function' : !${isOrdinaryRow}(input))`;
  return onlyIf(
    !assembly.isStream,
    js`if ${allOf([...lacksTelltale, isOdd])} return ${fallback}(input, run, depth, target);`,
  );
}

/** Generates a class's loader. `fallback` is its closure, which gets any input that is no plain data. */
export function generateLoader(assembly: Assembly, fallback: Step): Step | undefined {
  if (assembly.fields.some(hasInheritedName)) {
    return undefined;
  }
  const fields = fieldsInCode(assembly);
  const general = generateGeneral(assembly, fields);
  if (!general) {
    return undefined;
  }

  const plain = fields.filter((each) => each.plainLeaf);
  const others = fields.filter((each) => !each.plainLeaf);
  const inputOf = ({ bound }: FieldInCode): Code => (assembly.isStream ? js`input` : js`input[${bound.from}]`);
  const variables = [...fields.map((each) => js`${each.value} = ${inputOf(each)}`), js`start = run.count`];
  const handOver = js`${general}(input, run, depth, target, ${valueList(fields)}start`;
  const hasMoreToRead = others.length > 0 || assembly.readUnknown;
  const readOthers = js`let isUnusual = false, kept;${others.map(readCode)}
    ${readUnknownCode(assembly)}
    if (isUnusual || run.count !== start || target !== undefined) return ${handOver}, true, kept);`;
  const isUsual = allOf([...(hasMoreToRead ? [] : [js`target === undefined`]), ...plain.map(isUsualCode)]);

  return compile(js`
    if (${isNotForCode(assembly)} || ${isBlockedCode()}) return ${fallback}(input, run, depth, target);
    let ${joined(variables, js`, `)};
    ${unlessDataCode(assembly, fields, fallback)}
    if (!${isUsual}) return ${handOver}, ${assembly.isStream ? js`true` : js`false`});
    ${onlyIf(hasMoreToRead, readOthers)}${finishCode(assembly, fields, 'usual')}`);
}
