import type { Dictionary, Key } from '../../../support';
import { valueOrThrow } from '../../run/execute';
import { failDepth } from '../../run/limits';
import type { Run } from '../../run/run';
import type { Model } from '../../schema/schema';
import type { Customs } from './contents';
import { Copies } from './copies';

/** The run of one clone. */
export interface CloneRun extends Run {
  copies: Copies;
}

/** Copies an object with one prototype, and gives undefined for any other. */
export type Cloner = (source: Dictionary, run: CloneRun, depth: number) => unknown;

/** The parts from which a class's cloner is made, by a closure or by the generator. */
export interface ModelCopy {
  model: Model;
  prototype: object;
  copyValue(value: unknown, run: CloneRun, depth: number, customs: Customs): unknown;
  copyKey(source: Dictionary, copy: Dictionary, key: Key, run: CloneRun, depth: number): void;
  /** Does what a loop over the source's keys leaves undone. */
  finish(source: Dictionary, copy: Dictionary, run: CloneRun, depth: number): void;
}

/** Notes an object's copy before that is filled, so that a cycle finds it. Past `maxDepth` it throws. */
export function enter<T extends object>(source: object, copy: T, run: CloneRun, depth: number): T {
  if (depth >= run.maxDepth) {
    valueOrThrow(failDepth(run), run);
  }
  return run.copies.add(source, copy);
}
