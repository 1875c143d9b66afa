import { type Block, exponentOf, EPSILON, isOrdinary, rowMajorCopy } from '@colt-ts/kernels';
import { scaleCell, type Scaling, tabledPower } from '../basics/scaling.js';

const MAX_REFINEMENTS = 8;
/** Computing a residual makes two rounding errors, so refinement can promise no less. */
const SETTLED = 2 * EPSILON;
/** Scaled right-hand sides stay below 2 to this power, which leaves room for the condition number. */
const MAX_EXPONENT = 900;

/** A scaled system that is solved for `width` right-hand sides at once. Its arrays have that many cells to a row. */
export interface Lanes {
  readonly width: number;
  /** The right-hand sides, their residuals, and room for two solutions. */
  readonly arrays: Float64Array[];
  /** The row of each equation and of each unknown, unless they are in order. */
  readonly rowPosition?: Int32Array;
  readonly columnPosition?: Int32Array;
  /** Overwrites x with the solution for it, and adds `base` to that. */
  solve(x: Float64Array, base?: Float64Array): void;
  /**
   * Writes the residuals of x, and returns a new array with its strict and then its lenient backward errors. It is left
   * out if refinement has nothing to gain.
   */
  measure?(x: Float64Array): ArrayLike<number>;
}

/** The exponent to add to `exponents` so that the scaled b lies in the middle of the range of doubles. */
export function centeringShift(b: Float64Array, exponents: Int32Array): number {
  let lowest = Infinity;
  let highest = -Infinity;
  for (let i = 0; i < b.length; i++) {
    if (b[i] === 0) continue;
    const exponent = exponentOf(b[i]) + exponents[i];
    if (exponent < lowest) lowest = exponent;
    if (exponent > highest) highest = exponent;
  }
  return lowest > highest ? 0 : Math.min(MAX_EXPONENT - highest, -((lowest + highest) >> 1));
}

/** Fills the row-major X with the solution for B, given the system that `scaling` makes of the matrix. */
export function solveInLanes(lanes: Lanes, { rows, columns }: Scaling, B: Block, X: Block): Block {
  const { width, arrays } = lanes;
  for (let left = 0; left < B.columns; left += width) {
    const [given, wanted] = [B, X].map((M) => M.part(0, left, B.rows, Math.min(width, B.columns - left)));
    let shifts: Int32Array | undefined;
    if (given.columns < width) arrays[0].fill(0);
    if (!scaleIn(lanes, given, rows)) {
      shifts = new Int32Array(given.columns).map((_, k) =>
        centeringShift(rowMajorCopy(given.part(0, k, B.rows, 1)).cells, rows),
      );
      scaleIn(lanes, given, rows, shifts);
    }
    scaleOut(lanes, refinedSolution(lanes), wanted, columns, shifts);
  }
  return X;
}

/** Makes B the right-hand sides. Returns whether all its non-zeros lie well inside the range of doubles once scaled. */
function scaleIn(
  { width, arrays: [b], rowPosition }: Lanes,
  B: Block,
  exponents: Int32Array,
  shifts?: Int32Array,
): boolean {
  const { cells, offset, rows, columns, rowStride, columnStride } = B;
  let isInside = true;
  for (let i = 0; i < rows; i++) {
    const row = width * (rowPosition ? rowPosition[i] : i);
    const factor = shifts ? 0 : tabledPower(exponents[i]);
    for (let k = 0, at = offset + i * rowStride; k < columns; k++, at += columnStride) {
      const cell = factor > 0 ? factor * cells[at] : scaleCell(cells[at], exponents[i] + (shifts?.[k] ?? 0));
      b[row + k] = cell;
      if (!isOrdinary(Math.abs(cell)) && cells[at] !== 0) isInside = false;
    }
  }
  return isInside;
}

function scaleOut(
  { width, columnPosition }: Lanes,
  x: Float64Array,
  X: Block,
  exponents: Int32Array,
  shifts?: Int32Array,
): void {
  const { cells, offset, rows, columns, rowStride } = X;
  for (let j = 0; j < rows; j++) {
    const row = width * (columnPosition ? columnPosition[j] : j);
    const factor = shifts ? 0 : tabledPower(exponents[j]);
    for (let k = 0, at = offset + j * rowStride; k < columns; k++, at++) {
      cells[at] = factor > 0 ? factor * x[row + k] : scaleCell(x[row + k], exponents[j] - (shifts?.[k] ?? 0));
    }
  }
}

/** Each lane is refined until it has settled or stops gaining, whatever the others do. */
function refinedSolution(lanes: Lanes): Float64Array {
  const { width, arrays } = lanes;
  const [b, residual] = arrays;
  let [, , x, previous] = arrays;
  if (!lanes.measure) {
    lanes.solve(b);
    return b;
  }
  x.set(b);
  lanes.solve(x);
  let errors = lanes.measure(x);
  const isOpen = Array.from({ length: width }, (_, k) => errors[k] > SETTLED);
  for (let step = 0; step < MAX_REFINEMENTS && isOpen.includes(true); step++) {
    [x, previous] = [previous, x];
    x.set(residual);
    lanes.solve(x, previous);
    const before = errors;
    errors = lanes.measure(x);
    for (let k = 0; k < width; k++) {
      const [strict, lenient] = [errors[k], errors[width + k]];
      const isKept = isOpen[k] && lenient <= Math.max(before[width + k], SETTLED);
      const gains = strict <= before[k] / 2 || (lenient <= before[width + k] / 2 && lenient > SETTLED);
      isOpen[k] = isKept && gains && strict > SETTLED;
      if (!isKept) for (let at = k; at < x.length; at += width) x[at] = previous[at];
    }
  }
  return x;
}
