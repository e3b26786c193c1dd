import { worded, type Wording } from '../engine/layers';
import type { Dictionary } from '../support';

/** The only message of its code, with what a translation needs beside the issue's `params`. */
export const withValues = (text: string, values: Dictionary): Wording => ({ text, keys: [], values });

/** Says that a user's callback refused a value. A table that lacks the rule's code may have the general text. */
export const refusedBy = (code: string): Wording => ({
  text: 'is not valid',
  keys: [`modelith.${code}`, 'modelith.custom'],
  isComplete: true,
});

function rangeInWords(min: number, max: number): [words: string, key: string] {
  if (min === max) {
    return [`${min}`, 'exact'];
  }
  if (max === Infinity) {
    return [`at least ${min}`, 'min'];
  }
  return min ? [`${min} to ${max}`, 'range'] : [`at most ${max}`, 'max'];
}

/** Says how many characters or items a value should have. */
export function lengthWording(unit: 'character' | 'item', min: number, max: number): Wording {
  const [range, key] = rangeInWords(min, max);
  const isOpen = max === Infinity;
  const plural = (isOpen ? min : max) === 1 ? '' : 's';
  return worded(`length.${unit}s.${key}`, `should have ${range} ${unit}${plural}`, isOpen ? { min } : { min, max });
}
