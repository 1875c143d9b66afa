import { HEADROOM } from '../elements/sums.js';
import { pure } from '../functions/formula.js';
import type { Region } from '../regions/region.js';

/** Shifts negative cells up to 0 if there are any, then scales to a sum of 1. */
export function normalize(region: Region): void {
  const { size } = region;
  if (size === 0) return;
  const lowest = region.fold(
    pure((a, b) => Math.min(a, b)),
    pure((a) => Math.min(a, 0)),
  ) as number;
  const shifted = (a: number, scale: number): number => a * scale - lowest * scale;
  // A fold would round every partial sum to a cell, which for floats loses most of the digits.
  const sumTimes = (scale: number): number => {
    const { positions, values } = region.entries();
    const terms = region.family.packed(values, [positions.length]);
    terms.apply(pure((a) => shifted(a, scale)));
    return (terms.sum() as number) + (size - terms.size) * shifted(0, scale);
  };
  let scale = 1;
  let total = lowest === 0 ? (region.sum() as number) : sumTimes(scale);
  if (total === Infinity) total = sumTimes((scale = HEADROOM));
  region.apply(pure((a) => (total === 0 ? 1 / size : shifted(a, scale) / total)));
}
