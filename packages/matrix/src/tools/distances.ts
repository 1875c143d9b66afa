// Distances between two vectors, none of which overflows or underflows unless its result does.
import { HEADROOM } from '../elements/sums.js';
import { pure } from '../functions/formula.js';
import type { DoubleDoubleFunction } from '../functions/types.js';
import type { DoubleMatrix1D } from '../hierarchy/double-matrix-1d.js';
import { regionLike, regionOf } from '../regions/arguments.js';

function foldOver(
  x: DoubleMatrix1D,
  y: DoubleMatrix1D,
  combine: DoubleDoubleFunction,
  term: DoubleDoubleFunction,
): number {
  const first = regionOf('distance', x, 1);
  const second = regionLike('distance', first, y);
  return first.size === 0 ? 0 : (first.fold(pure(combine), pure(term), second) as number);
}

function sumOver(x: DoubleMatrix1D, y: DoubleMatrix1D, term: DoubleDoubleFunction): number {
  return foldOver(x, y, (a, b) => a + b, term);
}

export function largestGap(x: DoubleMatrix1D, y: DoubleMatrix1D): number {
  return foldOver(x, y, Math.max, (a, b) => Math.abs(a - b));
}

export function manhattan(x: DoubleMatrix1D, y: DoubleMatrix1D): number {
  return sumOver(x, y, (a, b) => Math.abs(a - b));
}

export function euclid(x: DoubleMatrix1D, y: DoubleMatrix1D): number {
  const scale = largestGap(x, y);
  return scale > 0 && scale < Infinity ? scale * Math.sqrt(sumOver(x, y, (a, b) => ((a - b) / scale) ** 2)) : scale;
}

export function brayCurtis(x: DoubleMatrix1D, y: DoubleMatrix1D): number {
  const [gaps, sums] = [manhattan(x, y), x.zSum() + y.zSum()];
  if (Number.isFinite(gaps) && Number.isFinite(sums)) return gaps / sums;
  const scaledGaps = sumOver(x, y, (a, b) => Math.abs(a * HEADROOM - b * HEADROOM));
  return scaledGaps / sumOver(x, y, (a, b) => a * HEADROOM + b * HEADROOM);
}

export function canberra(x: DoubleMatrix1D, y: DoubleMatrix1D): number {
  return sumOver(x, y, (a, b) => {
    if (a === 0 && b === 0) return 0;
    return Math.abs(Math.abs(a) + Math.abs(b) < Infinity ? (a - b) / (a + b) : (a / 2 - b / 2) / (a / 2 + b / 2));
  });
}
