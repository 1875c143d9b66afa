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
  const sumTimes = (scale: number): number =>
    region.fold(
      pure((a, b) => a + b),
      pure((a) => a * scale - lowest * scale),
    ) as number;
  let scale = 1;
  let total = sumTimes(scale);
  if (total === Infinity) total = sumTimes((scale = HEADROOM));
  region.apply(pure((a) => (total === 0 ? 1 / size : (a * scale - lowest * scale) / total)));
}
