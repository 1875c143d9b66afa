import { symmetrize, slackOfRow } from '../../machinery/blocks/symmetry.js';
import type { ComplexBlock } from '../../machinery/blocks/strided.js';
import { forEachCell } from './cellwise.js';
import type { SplitBlock } from './split-block.js';

/**
 * The first place (i, j), on or below the diagonal of the square A, where a part of the cell differs from that of its
 * conjugate mirror image, and `match` does not accept the two.
 */
export function findUnhermitian(
  { re, im }: ComplexBlock,
  match?: (part: number, mirror: number, i: number, j: number) => boolean,
): [number, number] | undefined {
  const agree = (part: number, mirror: number, i: number, j: number): boolean | undefined =>
    part === mirror || match?.(part, mirror, i, j);
  for (let i = 0; i < re.rows; i++) {
    for (let j = 0; j <= i; j++) {
      if (!agree(re.get(i, j), re.get(j, i), i, j) || !agree(im.get(i, j), -im.get(j, i), i, j)) return [i, j];
    }
  }
  return undefined;
}

/** `isSymmetric` for the conjugate transpose. */
export function isHermitian(A: ComplexBlock): boolean {
  const slack: number[] = [];
  const slackOf = (i: number): number => (slack[i] ??= slackOfRow(A.re, i) + slackOfRow(A.im, i));
  return !findUnhermitian(A, (part, mirror, i, j) => Math.abs(part - mirror) <= Math.min(slackOf(i), slackOf(j)));
}

/** Overwrites the square A with (A + Aᴴ) / 2. */
export function makeHermitian(A: SplitBlock): SplitBlock {
  const { im } = A;
  symmetrize(A.re);
  forEachCell(im, (i, j) => {
    if (j > i || im.get(i, j) === -im.get(j, i)) return;
    const mean = im.get(i, j) / 2 - im.get(j, i) / 2;
    im.set(i, j, mean);
    im.set(j, i, 0 - mean);
  });
  return A;
}
