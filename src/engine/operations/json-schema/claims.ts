// Each table must name every claim of its group, so a new claim does not compile until it is sorted and translated.

import type { ArrayClaim, Claim, LogicClaim, ObjectClaim } from '../../schema/claim';

const LOGIC: Record<LogicClaim['is'], true> = {
  anything: true,
  nothing: true,
  all: true,
  some: true,
  not: true,
  same: true,
  unlessFalsy: true,
  conditional: true,
};
const ON_ARRAYS: Record<ArrayClaim['is'], true> = { eachItem: true, itemByItem: true, unique: true };
const ON_OBJECTS: Record<ObjectClaim['is'], true> = { instance: true, keys: true };

/** Whether a claim only combines the verdicts of other rules. */
export const isLogicClaim = (claim: Claim): claim is LogicClaim => claim.is in LOGIC;

/** Whether a claim is about an array's items. */
export const isArrayClaim = (claim: Claim): claim is ArrayClaim => claim.is in ON_ARRAYS;

/** Whether a claim is about an object's class or keys. */
export const isObjectClaim = (claim: Claim): claim is ObjectClaim => claim.is in ON_OBJECTS;
