// Checks that a contender accepts, rejects and returns what all the others do. It has a process of its own, since
// hundreds of odd inputs would leave a timed process with unrealistic type feedback.
import assert from 'node:assert/strict';
import { inspect } from 'node:util';
import { WORKLOADS } from '../catalog/workloads.js';
import { flatRows, orders } from '../data/inputs.js';
import { variantsOf } from '../data/shapes.js';
import { checkResult } from './check-result.js';
import { importSubject, taskOf } from './subject.js';

function explained(place, check) {
  try {
    check();
  } catch (error) {
    throw new Error(`${place}: ${error.message}`, { cause: error });
  }
}

function verifySamples(subject, task) {
  task.inputs.forEach((input, index) => {
    explained(`${task.workload.id}, input ${index}`, () => {
      const before = JSON.stringify(input);
      checkResult(subject, task, index, task.calls[index](input));
      assert.equal(JSON.stringify(input), before, 'the input was changed');
    });
  });
}

function verifyVariants(subject, { workload, calls: [call], sources }) {
  const { id, kind, shape } = workload;
  const samples = { errors: orders, parse: () => sources.map((text) => JSON.parse(text)) }[kind]?.() ?? sources;
  for (const { path, value, data, isValid, isDate } of variantsOf(shape, samples)) {
    if (isDate && !isValid && subject.skips === 'date-format') {
      continue;
    }
    const input = kind === 'parse' ? JSON.stringify(data) : data;
    explained(`${id} with ${path.join('.')} = ${inspect(value, { maxArrayLength: 1 })}`, () => {
      if (kind === 'errors') {
        assert.equal(call(input).length === 0, isValid, 'the verdict is wrong');
      } else if (isValid) {
        checkResult(subject, { workload, inputs: [input], sources: [input] }, 0, call(input));
      } else {
        assert.throws(() => call(input), 'bad data was accepted');
      }
    });
  }
}

const [contenderId, ...workloadIds] = process.argv.slice(2);
const subject = await importSubject(contenderId);
const rejectsBadData = subject.skips !== 'checks' && subject.skips !== 'model';

for (const id of workloadIds) {
  const { kind, rows } = WORKLOADS[id];
  const task = taskOf(subject, id, rows && [flatRows(16)]);
  verifySamples(subject, task);
  if (rejectsBadData && ['load', 'errors', 'parse'].includes(kind)) {
    verifyVariants(subject, task);
  }
}
