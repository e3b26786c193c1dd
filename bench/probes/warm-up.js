import { WORKLOADS } from '../catalog/workloads.js';
import { damagedOrders } from '../data/inputs.js';
import { otherData } from '../data/other-models.js';
import { taskOf } from './subject.js';

const PASSES = 30;

const refusing = (call) => (data) => {
  try {
    return call(data);
  } catch (error) {
    return error;
  }
};

function badOrders(subject) {
  const { calls, inputs } = taskOf(subject, 'order', damagedOrders());
  return { calls: calls.map(refusing), inputs, passes: 1 };
}

/**
 * The rest of a server's traffic, as `{ calls, inputs, passes }`: the subject's small workloads, bad orders, and the
 * other models. Without it V8 would specialise a library's shared code to one model, as it never can in production.
 */
export function otherTraffic(subject) {
  const [{ calls, useOther }] = subject.copies;
  const own = Object.values(WORKLOADS)
    .filter(({ call, rows, isRare }) => calls[call] && !rows && !isRare)
    .map(({ id }) => ({ ...taskOf(subject, id), passes: 1 }));
  const bad = calls.order ? [badOrders(subject)] : [];
  const others = (useOther ? subject.models : []).map((model, index) => ({
    calls: [useOther(model)],
    inputs: [otherData(index)],
    passes: PASSES,
  }));
  return [...own, ...bad, ...others];
}
