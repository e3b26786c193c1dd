import { NUMBER } from '../engine/layers';
import { isString } from '../support';
import type { FieldRule } from '../valid/field-rule';
import { testRule } from '../valid/rule-builders';
import { plainFormat } from './package-rule';

const DEGREES = /^[+-]?(?:0|[1-9]\d*)(?:\.\d+)?$/;
const LONGEST = 64;

function coordinate(name: string, limit: number): FieldRule {
  const test = (value: unknown): boolean => {
    const isNumber = typeof value === 'number' || (isString(value) && value.length <= LONGEST && DEGREES.test(value));
    return isNumber && Math.abs(+value) <= limit;
  };
  return testRule(name, test, `should be a ${name}`, {
    takes: ['number', 'string'],
    claim: { is: 'keywords', on: 'number', alsoTakes: 'string', keywords: { minimum: -limit, maximum: limit } },
    implies: () => NUMBER,
  });
}

/** Degrees from -90 to 90, as a number or as text. */
export const latitude = plainFormat('latitude', (): FieldRule<number | string> => coordinate('latitude', 90));

/** Degrees from -180 to 180, as a number or as text. */
export const longitude = plainFormat('longitude', (): FieldRule<number | string> => coordinate('longitude', 180));
