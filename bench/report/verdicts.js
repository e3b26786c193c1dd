import { TARGETS } from '../catalog/targets.js';
import { median } from '../runner/statistics.js';

function judge(target, figures) {
  const ourRounds = figures[target.workload]?.[target.ours];
  if (!ourRounds) {
    return [];
  }
  const ours = median(ourRounds);
  if (target.against.length === 0) {
    return [{ target, ours, isMet: ours <= target.limit }];
  }

  const cells = figures[target.againstWorkload] ?? {};
  const measured = target.against.filter((id) => cells[id]);
  if (measured.length === 0) {
    return [];
  }
  const [rival] = measured.toSorted((a, b) => median(cells[a]) - median(cells[b]));
  const theirs = median(cells[rival]);
  const ratio = ours / theirs;
  const roundRatios = ourRounds.map((figure, round) => figure / cells[rival][round]);
  const isPartial = measured.length < target.against.length;
  return [{ target, ours, rival, theirs, ratio, roundRatios, isPartial, isMet: ratio <= target.limit }];
}

/** Judges every target that the figures cover, against the best of its rivals that were measured. */
export const verdictsOf = (figures) => TARGETS.flatMap((target) => judge(target, figures));
