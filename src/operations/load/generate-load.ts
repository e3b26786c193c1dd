import { type Code, compile, js } from '../../compile/code';
import { FAILED, locate, type Step } from '../../errors/run';
import type { Field, Plan, Schema } from '../../schema/schema';
import { allOf, inlineRule, inlineTest, IS_BLOCKED } from '../shared/inline';
import { plainLeafOf } from '../shared/slots';
import type { Assembly } from './assemble';
import type { FieldLoader } from './load-field';

/** Whether a field has a rule that only its closure can run. */
const hasOpenRule = ({ rules }: Field, { operation }: Plan): boolean =>
  !!operation.rules && rules.some((rule) => !rule.test || rule.absence);

/** True only for a value that passes its field's rules, and is of its type if that is a plain leaf. */
function passesCode(field: Field, value: Code, plan: Plan): Code {
  const leaf = plainLeafOf(field);
  const rules = plan.operation.rules && !hasOpenRule(field, plan) ? field.rules : [];
  return allOf([
    leaf ? inlineTest(leaf, value) : js`true`,
    ...rules.map((rule) => inlineRule(rule, field.type, value)),
  ]);
}

const orNullCode = (field: Field, value: Code, plan: Plan): Code =>
  field.nullable && plan.operation.nulls !== 'default' ? js`||${value}===null` : js``;

/** True only for input that a plain leaf can store as it is, or that is missing and may be. */
function screenCode({ slot: { field }, accepts }: FieldLoader, value: Code, plan: Plan): Code {
  if (!accepts) {
    return js``;
  }
  const orMissing = field.optional ? js`||${value}===undefined` : js``;
  return js`||!(${passesCode(field, value, plan)}${orNullCode(field, value, plan)}${orMissing})`;
}

/** Reads one field. It sets `odd` unless the value is one that the plain path can store without looking again. */
function readCode({ slot: { field }, read, accepts, direct, blame }: FieldLoader, value: Code, plan: Plan): Code {
  const slow = js`if(${value}!==undefined)${value}=${read}(${value},run,depth);`;
  const noted = js`{${slow}${field.optional ? js`` : js`odd||=${value}===undefined;`}}`;
  const unless = js`if(!(${accepts ? inlineTest(accepts, value) : js`false`}${orNullCode(field, value, plan)}))${noted}`;
  if (!direct) {
    return accepts ? unless : noted;
  }
  return js`if(${value}!=null&&run.count<=run.budget){
    const mark=run.count,raw=${value};${value}=${direct}(raw,run,depth+1);
    if(run.count!==mark)${blame}(raw,run,depth,mark);
  }else ${unless}`;
}

function settleCode(
  { slot: { field }, settle, accepts }: FieldLoader,
  value: Code,
  plan: Plan,
  isPlain: boolean,
): Code {
  const call = js`${settle}(${value},self,run,depth);`;
  if (plan.operation.lenient) {
    return field.record.normalize ? js`if(${value}===undefined)${call}` : js``;
  }
  if (hasOpenRule(field, plan)) {
    return call;
  }
  const isDone = (isPlain && accepts) || !plan.operation.rules || !field.rules.length;
  const isFine = isDone ? js`true` : js`${passesCode(field, value, plan)}||${value}===null`;
  if (isPlain && !field.optional) {
    return isDone ? js`` : js`if(!(${isFine}))${call}`;
  }
  const isFineInitial = plainLeafOf(field) ? passesCode(field, js`initial`, plan) : js`initial===null`;
  const isFineMissing = js`(initial=self[${field.key}])===undefined?${+field.optional}:${isFineInitial}`;
  return js`if(!(${value}===undefined?(${isFineMissing}):${isFine}))${call}`;
}

const eachField = ({ fields, plan }: Assembly, write: (field: FieldLoader, value: Code, plan: Plan) => Code): Code[] =>
  fields.map((field, index) => write(field, js`v${index}`, plan));

/** Stores and settles the values. On the plain path nothing has failed, and only an optional field can be missing. */
function finishCode(assembly: Assembly, isPlain: boolean): Code {
  const { model, plan, create, readUnknown, conclude } = assembly;
  const shape = model.shape();
  const created = shape.constructs && create === shape.create ? js`new ${model.type}()` : js`${create}()`;
  const stores = eachField(assembly, ({ slot: { field } }, value) => {
    const guard = isPlain
      ? field.optional
        ? js`if(${value}!==undefined)`
        : js``
      : js`if(${value}!==undefined&&(run.count===start||${value}!==${FAILED}))`;
    return js`${guard}self[${field.key}]=${value};`;
  });
  return js`
    const self=${isPlain ? js`` : js`target??`}${created};let initial;
    ${stores}${readUnknown ? js`Object.assign(self,kept);` : js``}
    ${eachField(assembly, (field, value) => settleCode(field, value, plan, isPlain))}
    return ${plan.operation.rules && shape.invariants?.length ? js`` : js`run.count===start?self:`}${conclude}(self,run,depth,start)`;
}

/**
 * Unrolls `assemble`. `refuses` is true for input that is for `fallback` to deal with. V8 inlines only so much code, so
 * the step holds just the plain path, and leaves the rest to a second function: before any field is read if a plain
 * leaf fails its screen, which a `start` of -1 tells it, or else after all are.
 */
export function generateAssembly(assembly: Assembly, refuses: Code, fallback: Step): Step | undefined {
  const { plan, fields, readUnknown, isStream } = assembly;
  const values = eachField(assembly, (_field, value) => js`${value},`);
  const readKept = readUnknown ? js`kept=${readUnknown}(input,run,depth);` : js``;
  const readAll = js`if(start<0){let odd;start=run.count;${eachField(assembly, readCode)}${readKept}}`;
  const giveUp = plan.operation.lenient ? js`if(run.count!==start)return ${FAILED};` : js``;
  const rare = compile(
    js`${isStream ? js`` : readAll}${giveUp}${finishCode(assembly, false)}`,
    js`input,run,depth,target,${values}start,kept`,
  );
  const leave = (start: Code): Code => js`return ${rare}(input,run,depth,target,${values}${start});`;
  const readRest = js`${eachField(assembly, (field, value) => (field.accepts ? js`` : readCode(field, value, plan)))}
    ${readKept}if(odd||run.count!==start||target!==undefined)${leave(js`start,kept`)}`;
  const hasRest = readUnknown || fields.some(({ accepts }) => !accepts);
  return (
    rare &&
    compile(js`
    if(${refuses}||${IS_BLOCKED})return ${fallback}(input,run,depth,target);
    let ${eachField(assembly, ({ slot }, value) => js`${value}=${isStream ? js`input` : js`input[${slot.from}]`},`)}start=run.count;
    if(${hasRest ? js`false` : js`target!==undefined`}${eachField(assembly, screenCode)})${leave(js`-1`)}
    ${hasRest ? js`let odd=false,kept;${readRest}` : js``}
    ${finishCode(assembly, true)}`)
  );
}

/** Unrolls `mapItems` for one item type, so that the call inside the loop has one target. */
export function generateList(item: Schema, step: Step, fallback: Step): Step | undefined {
  const leaf = plainLeafOf({ type: item });
  return compile(js`
    if(!Array.isArray(input)||${IS_BLOCKED})return ${fallback}(input,run,depth);
    const length=input.length,results=new Array(length);let failed=false;
    for(let index=0;index<length;index++){
      const item=input[index];
      ${leaf ? js`if(${inlineTest(leaf, js`item`)}){results[index]=item;continue}` : js``}
      const mark=run.count,result=results[index]=${step}(item,run,depth+1);
      if(run.count!==mark){${locate}(run,mark,index);if(run.count>run.budget)return ${FAILED};failed||=result===${FAILED}}
    }
    return failed?${FAILED}:results`);
}
