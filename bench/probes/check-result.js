import assert from 'node:assert/strict';
import { expectedValue } from '../data/shapes.js';

const isObject = (value) => typeof value === 'object' && value !== null;

/** A value without what libraries may fairly differ in: prototypes, and keys that hold undefined. */
export function comparable(value) {
  if (!isObject(value) || value instanceof Date) {
    return value;
  }
  if (Array.isArray(value)) {
    return value.map(comparable);
  }
  const defined = Object.entries(value).filter(([, field]) => field !== undefined);
  return Object.fromEntries(defined.map(([key, field]) => [key, comparable(field)]));
}

function checkIsNew(result, input, needsInstances) {
  if (!isObject(result)) {
    return;
  }
  assert.notEqual(result, input, 'the result shares an object with the input');
  if (needsInstances) {
    assert.notEqual(Object.getPrototypeOf(result), Object.prototype, 'a plain object was returned');
  }
  for (const key of Object.keys(result)) {
    checkIsNew(result[key], input?.[key], needsInstances);
  }
}

function checkValue(subject, shape, data, input, result) {
  assert.deepEqual(comparable(result), expectedValue(shape, data));
  checkIsNew(result, input, subject.instances);
}

/** Throws unless `result` is the right answer to the task's input at `index`. */
export function checkResult(subject, { workload, inputs, sources }, index, result) {
  const { kind, shape, rows } = workload;
  const source = sources[index];
  if (kind === 'errors') {
    assert.equal(result.length, 3, `expected 3 messages, got ${JSON.stringify(result)}`);
    for (const message of result) {
      assert.match(message, /\w+ \w+/);
    }
  } else if (kind === 'text') {
    assert.equal(result, JSON.stringify(expectedValue(shape, source)));
  } else if (kind === 'parse') {
    if (subject.skips === 'model') {
      assert.deepEqual(result, JSON.parse(source));
    } else {
      checkValue(subject, shape, workload.read(source), source, result);
    }
  } else if (rows && source.length > 1000) {
    // Comparing every row would take far longer than the measurement, so a prime stride samples them.
    const sample = (list) => list.filter((_, row) => row % 97 === 0 || row === list.length - 1);
    assert.equal(result.length, source.length);
    checkValue(subject, shape, sample(source), sample(source), sample(result));
  } else {
    checkValue(subject, shape, source, inputs[index], result);
  }
}
