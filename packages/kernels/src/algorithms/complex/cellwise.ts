import { hypot, powerOfTwoScale } from '../../basics/floating-point.js';
import { Block } from '../../machinery/blocks/block.js';
import { fillBlock, setIdentity } from '../../machinery/blocks/cellwise.js';
import { gatherRows } from '../../machinery/blocks/permutation.js';
import type { ComplexBlock, ComplexScalar } from '../../machinery/blocks/strided.js';
import { ORTHOGONAL } from '../../machinery/sets/orthogonal.js';
import { checkFinite } from '../../machinery/workspace/input-range.js';
import type { Workspace } from '../../machinery/workspace/workspace.js';
import { norm2 } from '../reflectors/householder.js';
import { leadingIndex } from '../spectral/results.js';
import { SplitBlock } from './split-block.js';

/** Calls `job` with the place of every cell of A. */
export function forEachCell({ rows, columns }: Block | SplitBlock, job: (i: number, j: number) => void): void {
  for (let i = 0; i < rows; i++) for (let j = 0; j < columns; j++) job(i, j);
}

/** Makes A real, and the identity. */
export function setComplexIdentity(A: SplitBlock): SplitBlock {
  setIdentity(A.re);
  fillBlock(A.im, 0);
  return A;
}

/** The largest magnitude of a part of a cell, after refusing NaN and Infinity with their position. */
export function checkFiniteParts({ re, im }: ComplexBlock, operation: string): number {
  return Math.max(checkFinite(re, operation), checkFinite(im, operation));
}

/** The modulus of each cell of the finite A, or the largest double where that is less. */
export function moduli({ re, im }: ComplexBlock): Block {
  const M = Block.rowMajor(re.rows, re.columns);
  for (let i = 0; i < M.rows; i++) {
    for (let j = 0; j < M.columns; j++) M.set(i, j, Math.min(hypot(re.get(i, j), im.get(i, j)), Number.MAX_VALUE));
  }
  return M;
}

/** Divides each cell of a column as `quotient` does, which unlike a reciprocal gives exactly 1 for an equal one. */
// prettier-ignore
export function divideCells({ re, im }: ComplexBlock, by: ComplexScalar): void {
  const scale = powerOfTwoScale(Math.max(Math.abs(by[0]), Math.abs(by[1])));
  const c = by[0] * scale, d = by[1] * scale, square = c * c + d * d;
  for (let i = 0; i < re.rows; i++) {
    const a = re.get(i, 0) * scale, b = im.get(i, 0) * scale;
    re.set(i, 0, d === 0 ? a / c : (a * c + b * d) / square);
    im.set(i, 0, d === 0 ? b / c : (b * c - a * d) / square);
  }
}

/** Copies row `order[i]` of `from` to row i of `to`, and returns `to`. */
export function gatherComplexRows(
  from: SplitBlock,
  order: ArrayLike<number>,
  to = SplitBlock.interleaved(from.rows, from.columns),
): SplitBlock {
  gatherRows(from.re, order, to.re);
  gatherRows(from.im, order, to.im);
  return to;
}

/** The Euclidean length of a column of the workspace. */
export function lengthOf(workspace: Workspace, { re, im }: ComplexBlock): number {
  return hypot(norm2(workspace, re.rows, re.offset), norm2(workspace, im.rows, im.offset));
}

/** x *= factor, for a column of the workspace: a plane rotation of its two parts. */
export function multiplyColumn(workspace: Workspace, { re, im }: ComplexBlock, factor: ComplexScalar): void {
  workspace.use(ORTHOGONAL).rotate(re.rows, re.offset, im.offset, factor[0], -factor[1]);
}

/** y -= (a + b i) x, for the leading n cells of two columns of the workspace with the same stride. */
export function subtractMultiple(
  { cells, ops }: Workspace,
  n: number,
  [a, b]: ComplexScalar,
  x: ComplexBlock,
  y: ComplexBlock,
): void {
  const [xRe, xIm, yRe, yIm] = [x.re.offset, x.im.offset, y.re.offset, y.im.offset];
  const step = x.re.rowStride;
  if (step === 1) {
    ops.axpy(n, -a, xRe, yRe);
    ops.axpy(n, b, xIm, yRe);
    ops.axpy(n, -a, xIm, yIm);
    ops.axpy(n, -b, xRe, yIm);
    return;
  }
  for (let at = 0; n > 0; n--, at += step) {
    cells[yRe + at] -= a * cells[xRe + at] - b * cells[xIm + at];
    cells[yIm + at] -= a * cells[xIm + at] + b * cells[xRe + at];
  }
}

/** Gives each column of V length 1 and a real, positive largest cell. Those of U are turned by the same angles. */
export function normalizeColumns(workspace: Workspace, V: SplitBlock, U?: SplitBlock): SplitBlock {
  for (let j = 0; j < V.columns; j++) {
    const v = V.column(j);
    const length = lengthOf(workspace, v);
    for (const part of [v.re, v.im]) workspace.ops.divide(V.rows, length, part.offset);
    const lead = leadingIndex(workspace.cells, V.rows, v.re.offset, v.im.offset);
    const [re, im] = v.get(lead, 0);
    const modulus = hypot(re, im);
    for (const M of U && j < U.columns ? [V, U] : [V])
      multiplyColumn(workspace, M.column(j), [re / modulus, -im / modulus]);
    v.im.set(lead, 0, 0);
  }
  return V;
}
