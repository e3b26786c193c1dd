import { type Code, compile, js } from '../../compile/code';
import { FAILED, locate, type Step } from '../../errors/run';
import type { Plan, Schema } from '../../schema/schema';
import { inlineRule, inlineTest, IS_BLOCKED } from '../shared/inline';
import { plainLeafOf } from '../shared/slots';
import type { Assembly } from './assemble';
import type { FieldLoader } from './load-field';

/** Reads one field. It sets `odd` unless the value is one that the plain path can store without looking again. */
function readCode(
  { slot: { field }, read, accepts, direct, blame }: FieldLoader,
  value: Code,
  { plan }: Assembly,
): Code {
  const slow = js`if(${value}!==undefined)${value}=${read}(${value},run,depth);`;
  const noted = js`{${slow}${field.optional ? js`` : js`odd||=${value}===undefined;`}}`;
  const keepsNull = field.nullable && plan.operation.nulls !== 'default';
  if (accepts) return js`if(!(${inlineTest(accepts, value)}${keepsNull ? js`||${value}===null` : js``}))${noted}`;
  if (!direct) return noted;
  return js`if(${value}!=null&&run.count<=run.budget){
    const mark=run.count,raw=${value};${value}=${direct}(raw,run,depth+1);
    if(run.count!==mark)${blame}(raw,run,depth,mark);
  }else ${keepsNull ? js`if(${value}!==null)` : js``}${noted}`;
}

function settleCode({ slot: { field }, settle }: FieldLoader, value: Code, plan: Plan, mayBeMissing: boolean): Code {
  const call = js`${settle}(${value},self,run,depth);`;
  if (plan.operation.lenient) return field.record.normalize ? js`if(${value}===undefined)${call}` : js``;
  const rules = plan.operation.rules ? field.rules : [];
  if (rules.some((rule) => !rule.test || rule.absence)) return call;
  const passes = (tested: Code): Code => js`${rules.map((rule) => js`${inlineRule(rule, field.type, tested)}&&`)}true`;
  const isFine = js`${passes(value)}||${value}===null`;
  if (!mayBeMissing) return rules.length ? js`if(!(${isFine}))${call}` : js``;
  const leaf = plainLeafOf(field);
  const initial = js`initial`;
  const isFineInitial = leaf ? js`${inlineTest(leaf, initial)}&&${passes(initial)}` : js`initial===null`;
  const isFineMissing = js`(initial=self[${field.key}])===undefined?${+field.optional}:${isFineInitial}`;
  return js`if(!(${value}===undefined?(${isFineMissing}):${isFine}))${call}`;
}

const eachField = ({ fields }: Assembly, write: (field: FieldLoader, value: Code) => Code): Code[] =>
  fields.map((field, index) => write(field, js`v${index}`));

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
    ${eachField(assembly, (field, value) => settleCode(field, value, plan, !isPlain || field.slot.field.optional))}
    return ${plan.operation.rules && shape.invariants?.length ? js`` : js`run.count===start?self:`}${conclude}(self,run,depth,start)`;
}

/**
 * Unrolls `assemble`. `refuses` is true for input that is for `fallback` to deal with. The rarer ending, with faults
 * or a target, is a function of its own, so that V8 sees a new object filled by plain stores.
 */
export function generateAssembly(assembly: Assembly, refuses: Code, fallback: Step): Step | undefined {
  const { plan, readUnknown, isStream } = assembly;
  const locals = js`${eachField(assembly, (_field, value) => js`${value},`)}start${readUnknown ? js`,kept` : js``}`;
  const giveUp = plan.operation.lenient ? js`if(run.count!==start)return ${FAILED};` : js``;
  const rare = compile(js`${giveUp}${finishCode(assembly, false)}`, js`run,depth,target,${locals}`);
  return (
    rare &&
    compile(js`
    if(${refuses}||${IS_BLOCKED})return ${fallback}(input,run,depth,target);
    let ${eachField(assembly, ({ slot }, value) => js`${value}=${isStream ? js`input` : js`input[${slot.from}]`},`)}odd=false;
    const start=run.count;
    ${eachField(assembly, (field, value) => readCode(field, value, assembly))}
    ${readUnknown ? js`const kept=${readUnknown}(input,run,depth);` : js``}
    if(odd||run.count!==start||target!==undefined)return ${rare}(run,depth,target,${locals});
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
