import { WORKLOADS } from '../catalog/workloads.js';
import { damagedOrders } from '../data/inputs.js';
import { OTHER_MODELS, otherData } from '../data/other-models.js';
import { taskOf } from './subject.js';

const PASSES = 30;

const refusing = (call) => (data) => {
  try {
    return call(data);
  } catch (error) {
    return error;
  }
};

/**
 * The rest of a server's traffic, as `{ call, inputs, passes }`: the subject's small workloads, bad orders, and the
 * other models. Without it V8 would specialise a library's shared code to one model, as it never can in production.
 */
export function otherTraffic(subject) {
  const own = Object.values(WORKLOADS)
    .filter(({ call, rows }) => subject.calls[call] && !rows)
    .map(({ id }) => ({ ...taskOf(subject, id), passes: 1 }));
  const bad = subject.calls.order ? [{ call: refusing(subject.calls.order), inputs: damagedOrders(), passes: 1 }] : [];
  const others = subject.models.slice(0, subject.useOther ? OTHER_MODELS : 0).map((model, index) => ({
    call: subject.useOther(model),
    inputs: [otherData(index)],
    passes: PASSES,
  }));
  return [...own, ...bad, ...others];
}
