import { EPSILON, hypot, powerOfTwoScale, SMALLEST_SAFE_SQUARE } from '../../basics/floating-point.js';
import { clearBelowDiagonal, maxAbs } from '../../machinery/blocks/cellwise.js';
import type { ComplexScalar } from '../../machinery/blocks/strided.js';
import { COMPLEX } from '../../machinery/sets/complex.js';
import type { Workspace } from '../../machinery/workspace/workspace.js';
import { EXCEPTIONAL_PERIOD, PATIENT_SWEEPS, VANISHING } from '../eigen/francis-iteration.js';
import type { IterationBudget } from '../spectral/iteration-budget.js';
import { excessOf } from '../spectral/rotation.js';
import { moduli, setComplexIdentity } from './cellwise.js';
import { complexHessenberg } from './reductions.js';
import { applyComplexQ } from './reflectors.js';
import { minus, plus, quotient, root, scaled, sizeOf, times } from './scalars.js';
import type { SplitBlock } from './split-block.js';

/** How many rotations reach the rest of the matrix together. */
const WINDOW = 16;
/** The scratch cells of {@link complexSchur}, beyond those of a reduction and its reflectors. */
export const ROTATION_CELLS = 6 * WINDOW;

/**
 * Overwrites H with the upper triangular Zᴴ H Z, by the QR iteration with Wilkinson's shift, and fills Z if it is given.
 * Without Z, only the diagonal holds.
 */
export function complexSchur(
  workspace: Workspace,
  H: SplitBlock,
  Z: SplitBlock | undefined,
  budget: IterationBudget,
): void {
  const n = H.rows;
  const taus = workspace.scoped(() => complexHessenberg(workspace, H, false));
  if (Z) applyComplexQ(workspace, H.part(1, 0), taus, setComplexIdentity(Z).part(1, 1));
  H.part(1, 0).map(clearBelowDiagonal);
  for (let high = n - 1, low = 0, sweeps = 0; high > 0;) {
    const order = high + 1 - low;
    const floor = sweeps > PATIENT_SWEEPS ? EPSILON * maxAbs(moduli(H.part(low, low, order, order))) : VANISHING;
    for (low = high; low > 0 && !isNegligible(H, low, floor);) low--;
    if (low > 0) H.set(low, low - 1, 0, 0);
    if (low === high) {
      high--;
      sweeps = 0;
    } else {
      budget.spend();
      workspace.scoped(() => sweep(workspace, H, Z, low, high, shiftFor(H, low, high, ++sweeps)));
    }
  }
}

/** Whether cell (i, i - 1) is small beside the diagonal, and also moves no eigenvalue much (Ahues and Tisseur). */
function isNegligible(H: SplitBlock, i: number, floor: number): boolean {
  const size = (row: number, column: number): number =>
    column < 0 || row >= H.rows ? 0 : Math.abs(H.re.get(row, column)) + Math.abs(H.im.get(row, column));
  const below = size(i, i - 1);
  const diagonal = size(i, i);
  if (below <= floor) return true;
  if (below > EPSILON * (size(i - 1, i - 1) + diagonal || size(i - 1, i - 2) + size(i + 1, i))) return false;
  const above = size(i - 1, i);
  const gap = sizeOf(minus(H.get(i - 1, i - 1), H.get(i, i)));
  const scale = powerOfTwoScale(Math.max(below, above, diagonal, gap));
  return below * (above * scale) <= Math.max(VANISHING, EPSILON * diagonal * (gap * scale));
}

/** The eigenvalue of the last 2 x 2 block that is nearer its corner, or now and then a shift that breaks any cycle. */
function shiftFor(H: SplitBlock, low: number, high: number, sweeps: number): ComplexScalar {
  if (sweeps % EXCEPTIONAL_PERIOD === 0) {
    const i = sweeps % (2 * EXCEPTIONAL_PERIOD) === 0 ? low + 1 : high;
    return plus(H.get(i, i), scaled([0.75, 0.4375], sizeOf(H.get(i, i - 1))));
  }
  const corner = H.get(high, high);
  const mean = times(root(H.get(high - 1, high)), root(H.get(high, high - 1)));
  const half = scaled(minus(H.get(high - 1, high - 1), corner), 0.5);
  const scale = powerOfTwoScale(sizeOf(mean) + sizeOf(half));
  const [u, h] = [scaled(mean, scale), scaled(half, scale)];
  const radius = root(plus(times(h, h), times(u, u)));
  const further = (h[0] * radius[0] + h[1] * radius[1] < 0 ? minus : plus)(h, radius);
  return sizeOf(further) === 0 ? corner : minus(corner, times(mean, quotient(u, further)));
}

/** Chases a bulge from row `low` to row `high`: at once within a window, and afterwards beside and above it. */
function sweep(
  workspace: Workspace,
  H: SplitBlock,
  Z: SplitBlock | undefined,
  low: number,
  high: number,
  shift: ComplexScalar,
): void {
  const { cells } = workspace;
  const ops = workspace.use(COMPLEX);
  const { re, im } = H;
  const [ld, gap] = [re.columnStride, im.offset - re.offset];
  const [top, end] = Z ? [0, H.rows] : [low, high + 1];
  // The rotations for the rows, and their conjugates for the columns.
  const forRows = workspace.vector(ROTATION_CELLS);
  const forColumns = forRows + 3 * WINDOW;
  for (let first = low; first < high; first += WINDOW) {
    const stop = Math.min(first + WINDOW, high);
    for (let i = first, at = 0; i < stop; i++, at += 3) {
      if (i === low) {
        const [x, y] = minus(H.get(i, i), shift);
        cells.set([x, re.get(i + 1, i), y, im.get(i + 1, i)], forColumns);
      }
      annihilate(cells, i === low ? forColumns : re.at(i, i - 1), i === low ? 2 : gap, forRows + at, forColumns + at);
      ops.rotateChain(1, forRows + at, stop + 1 - i, re.at(i, i), gap, 1, ld);
      ops.rotateChain(1, forColumns + at, Math.min(i + 2, high) + 1 - first, re.at(first, i), gap, ld, 1);
    }
    ops.rotateChain(stop - first, forRows, end - stop - 1, re.at(first, stop + 1), gap, 1, ld);
    ops.rotateChain(stop - first, forColumns, first - top, re.at(top, first), gap, ld, 1);
    if (Z) ops.rotateChain(stop - first, forColumns, Z.rows, Z.re.at(0, first), gap, ld, 1);
  }
}

/** Rotates the two complex cells (f, g) at `at` to (r, 0), and writes the triples of that rotation and its conjugate. */
// prettier-ignore
function annihilate(cells: Float64Array, at: number, gap: number, rotation: number, conjugate: number): void {
  const size = Math.abs(cells[at]) + Math.abs(cells[at + gap]) + Math.abs(cells[at + 1]) + Math.abs(cells[at + gap + 1]);
  const scale = powerOfTwoScale(size);
  const fr = cells[at] * scale, fi = cells[at + gap] * scale, gr = cells[at + 1] * scale, gi = cells[at + gap + 1] * scale;
  const f = hypot(fr, fi), r = Math.sqrt(f * f + gr * gr + gi * gi);
  // The direction of f, if it has the digits for one.
  const x = f > SMALLEST_SAFE_SQUARE ? fr / f : 1, y = f > SMALLEST_SAFE_SQUARE ? fi / f : 0;
  const c = r ? f / r : 1, sr = r && (x * gr + y * gi) / r, si = r && (y * gr - x * gi) / r;
  const excess = excessOf(c, sr) + (si * si) / 2;
  cells[at] = (x * r) / scale;
  cells[at + gap] = (y * r) / scale;
  cells[at + 1] = cells[at + gap + 1] = 0;
  cells[rotation] = cells[conjugate] = c - c * excess;
  cells[rotation + 1] = cells[conjugate + 1] = sr - sr * excess;
  cells[conjugate + 2] = -(cells[rotation + 2] = si - si * excess);
}
