import { type Code, compile, js } from '../../compile/code';
import { FAILED, locate, type Step } from '../../errors/run';
import type { Schema } from '../../schema/schema';
import { inlineRule, inlineTest, IS_BLOCKED } from '../shared/inline';
import { plainLeafOf } from '../shared/slots';
import type { Assembly } from './assemble';
import type { FieldLoader } from './load-field';

function readCode({ slot, read, accepts, direct, blame }: FieldLoader, value: Code, isStream?: boolean): Code {
  const slow = js`${value}=${read}(${value},run,depth);`;
  const fetch = isStream ? js`let ${value}=input;` : js`let ${value}=input[${slot.from}];`;
  if (accepts) return js`${fetch}if(!(${inlineTest(accepts, value)})&&${value}!==undefined)${slow}`;
  if (!direct) return js`${fetch}if(${value}!==undefined)${slow}`;
  return js`${fetch}if(${value}!==undefined){if(${value}===null||run.count>run.budget)${slow}else{
    const mark=run.count,raw=${value};${value}=${direct}(raw,run,depth+1);
    if(run.count!==mark)${blame}(raw,run,depth,mark)}}`;
}

function settleCode({ slot: { field }, settle }: FieldLoader, value: Code, { plan }: Assembly): Code {
  const call = js`${settle}(${value},self,run,depth);`;
  if (plan.operation.lenient) return field.record.normalize ? js`if(${value}===undefined)${call}` : js``;
  const rules = plan.operation.rules ? field.rules : [];
  if (rules.some((rule) => !rule.test || rule.absence)) return call;
  const leaf = plainLeafOf(field);
  const passes = (tested: Code): Code => js`${rules.map((rule) => js`${inlineRule(rule, field.type, tested)}&&`)}true`;
  const initial = js`initial`;
  const isFineMissing = js`(initial=self[${field.key}])===undefined?${+field.optional}:${
    leaf ? js`${inlineTest(leaf, initial)}&&${passes(initial)}` : js`initial===null`
  }`;
  const isFine = rules.length ? js`${value}===null||${passes(value)}` : js`true`;
  return js`if(!(${value}===undefined?(${isFineMissing}):${isFine}))${call}`;
}

/** Unrolls `assemble`. `refuses` is true for input that is for `fallback` to deal with. */
export function generateAssembly(assembly: Assembly, refuses: Code, fallback: Step): Step | undefined {
  const { model, plan, fields, create, readUnknown, conclude, isStream } = assembly;
  const shape = model.shape();
  const each = (write: (field: FieldLoader, value: Code) => Code): Code[] =>
    fields.map((field, index) => write(field, js`v${index}`));
  const store = (guard: (value: Code) => Code): Code[] =>
    each(({ slot }, value) => js`if(${value}!==undefined${guard(value)})self[${slot.field.key}]=${value};`);
  const hasInvariants = plan.operation.rules && shape.invariants?.length;
  return compile(js`
    if(${refuses}||${IS_BLOCKED})return ${fallback}(input,run,depth,target);
    const start=run.count;let initial;
    ${each((field, value) => readCode(field, value, isStream))}
    ${readUnknown ? js`const kept=${readUnknown}(input,run,depth);` : js``}
    ${plan.operation.lenient ? js`if(run.count!==start)return ${FAILED};` : js``}
    const self=target??${shape.constructs && create === shape.create ? js`new ${model.type}()` : js`${create}()`};
    if(run.count===start){${store(() => js``)}}else{${store((value) => js`&&${value}!==${FAILED}`)}}
    ${readUnknown ? js`Object.assign(self,kept);` : js``}
    ${each((field, value) => settleCode(field, value, assembly))}
    return ${hasInvariants ? js`` : js`run.count===start?self:`}${conclude}(self,run,depth,start)`);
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
