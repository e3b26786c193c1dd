import { isNativeAccelerationEnabled, Packr } from 'msgpackr';
import type { Contender } from './contender.js';

/** msgpackr with shared record structures, so that the bytes hold no keys, and with or without bundled strings. */
export default function msgpackr(setting?: 'bundleStrings'): Contender {
  if (!isNativeAccelerationEnabled) {
    throw new Error('The native part of msgpackr is missing, so it would run slowly');
  }
  const packr = new Packr({ structures: [], maxSharedStructures: 100, bundleStrings: setting !== undefined });
  const roundTrip = (value: unknown): unknown => packr.unpack(packr.pack(value));
  return { calls: { binary: roundTrip }, useOther: () => roundTrip };
}
