import { js, onlyIf } from '../../compile/code';
import { compile } from '../../compile/compile';
import { isBlockedCode } from '../../compile/inline';
import { locate } from '../../run/faults';
import { FAILED, type Step } from '../../run/run';
import { leafTestCode } from '../../schema/leaves/leaf';
import { asPlainLeaf } from '../../schema/nodes';
import type { Schema } from '../../schema/schema';

/** Whether a list of this is worth its own code. A schema that may be made anew for each call is not. */
export function isWorthUnrolling(item: Schema): boolean {
  if (item.kind === 'model') {
    return !item.transient;
  }
  return item.kind === 'string' || item.kind === 'number' || item.kind === 'boolean';
}

/** Unrolls `mapItems` for one item type, so that the call inside the loop has one target. */
export function generateListLoader(item: Schema, itemStep: Step, fallback: Step): Step | undefined {
  if (!isWorthUnrolling(item)) {
    return undefined;
  }
  const leaf = asPlainLeaf(item);
  const keepPlainItem = js`if (${leaf && leafTestCode(leaf, js`item`)}) {
        results[index] = item;
        continue;
      }`;
  return compile(js`
    if (!Array.isArray(input) || ${isBlockedCode()}) return ${fallback}(input, run, depth);
    const length = input.length, results = new Array(length);
    let failed = false;
    for (let index = 0; index < length; index++) {
      const item = input[index];
      ${onlyIf(leaf, keepPlainItem)}
      const mark = run.count, result = ${itemStep}(item, run, depth + 1);
      results[index] = result;
      if (run.count !== mark) {
        ${locate}(run, mark, index);
        if (run.count > run.budget) return ${FAILED};
        failed ||= result === ${FAILED};
      }
    }
    return failed ? ${FAILED} : results;`);
}
