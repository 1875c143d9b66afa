// A small system is eliminated together with its right-hand sides, in one pass that keeps no factors. That settles one
// which is clearly regular. Any other is left to solve-square.ts, which alone scales columns, refines and refuses.
import { Determinant } from '../../basics/determinant.js';
import { isOrdinary, powerOfTwoScale } from '../../basics/floating-point.js';
import { Block } from '../../machinery/blocks/block.js';
import { rowMajorCopy } from '../../machinery/blocks/copy.js';
import { AUGMENTED, type AugmentedPrimitives, PlainAugmented } from '../../machinery/sets/augmented.js';
import { getBackend } from '../../machinery/workspace/selection.js';
import { withWorkspace, type Workspace } from '../../machinery/workspace/workspace.js';
import { CLEARLY_REGULAR, EVEN_RATIO, LOPSIDED, nextProbe, SPARE_BITS, SUSPECT_GROWTH } from './trust.js';

/** Up to this many cells of [A B], plain loops finish before a workspace is set up. */
const TINY_CELLS = 80;
/** Up to this many rows and right-hand sides, [A B] stays in the cache without packing. */
const SMALL_ORDER = 96;

const tiny = /* @__PURE__ */ new Float64Array(96);
const tinyOps = /* @__PURE__ */ new PlainAugmented(tiny);

/**
 * Works on the rows of `width` cells at `a`. They start with A, and have zeros for right-hand sides from column `first`
 * on. The 1-norms of A's rows are in the n cells before `a`.
 */
// prettier-ignore
type Job<T> = (
  cells: Float64Array, ops: AugmentedPrimitives, n: number, width: number, a: number, first: number,
  B?: Block, workspace?: Workspace,
) => T | undefined;

/** Runs `job` on A with room for `sides` more columns, if that is small. */
function withAugmented<T>(A: Block, sides: number, operation: string, job: Job<T>, B?: Block): T | undefined {
  const { cells: source, rows: n, columnStride } = A;
  if (n * (n + sides) > TINY_CELLS) return inWorkspace(A, sides, operation, job, B);
  const cells = tiny;
  for (let i = 0, at = n; i < n; i++) {
    let sum = 0;
    for (let j = 0, p = A.at(i, 0); j < n; j++, p += columnStride) sum += Math.abs((cells[at++] = source[p]));
    for (let j = 0; j < sides; j++) cells[at++] = 0;
    cells[i] = sum;
  }
  return job(cells, tinyOps, n, n + sides, n, n, B);
}

function inWorkspace<T>(A: Block, sides: number, operation: string, job: Job<T>, B?: Block): T | undefined {
  const n = A.rows;
  if (n > SMALL_ORDER || sides > SMALL_ORDER + 1 || getBackend() !== 'wasm') return undefined;
  const first = (n + 3) & ~3;
  const width = first + ((sides + 3) & ~3);
  return withWorkspace(first * (width + 2), operation, (workspace) => {
    const { cells } = workspace;
    const columnSums = workspace.vector(2 * first);
    const a = workspace.vector(first * width);
    cells.fill(0, a, a + first * width);
    workspace.copy(A, new Block(cells, a, n, n, width, 1));
    workspace.ops.sumMagnitudes(n, n, a, width, columnSums, a - n);
    return job(cells, workspace.use(AUGMENTED), n, width, a, first, B, workspace);
  });
}

/** The largest of the n norms before `a`, if all are ordinary and within `ratio` of one another; otherwise 0. */
function evenNorm(cells: Float64Array, n: number, a: number, ratio: number): number {
  let smallest = Infinity;
  let largest = 0;
  for (let at = a - n; at < a; at++) {
    if (!isOrdinary(cells[at])) return 0;
    if (cells[at] < smallest) smallest = cells[at];
    if (cells[at] > largest) largest = cells[at];
  }
  return largest <= ratio * smallest ? largest : 0;
}

const multiplyPivots: Job<Determinant> = (cells, ops, n, width, a) => {
  const norm = evenNorm(cells, n, a, LOPSIDED);
  if (norm === 0) return undefined;
  const product = new Determinant().multiply(ops.eliminateRows(n, width, a));
  for (let i = 0; i < n; i++, a += width + 1) {
    // Lopsided columns show in the pivots.
    if (!(LOPSIDED * Math.abs(cells[a]) >= norm)) return undefined;
    product.multiply(cells[a]);
  }
  return product;
};

/** The last right-hand side is a probe. L⁻¹ enlarges it as it does the factors, and A⁻¹ shows the condition number. */
const solveWithProbe: Job<Block> = (cells, ops, n, width, a, first, B, workspace) => {
  const count = B ? B.columns : n;
  const probe = a + first + count;
  const norm = evenNorm(cells, n, a, EVEN_RATIO);
  // Uneven rows are scaled to norms below 2. A solution would then need refinement, but an inverse has bits to spare.
  if (norm === 0 && (B || evenNorm(cells, n, a, 2 ** SPARE_BITS) === 0)) return undefined;
  const sides = new Block(cells, a + first, n, count, width, 1);
  if (B && workspace) workspace.copy(B, sides);
  let before = 0;
  for (let i = 0, row = a, state = 1; i < n; i++, row += width) {
    const factor = norm > 0 ? 1 : powerOfTwoScale(cells[a - n + i]);
    for (let j = 0; factor !== 1 && j < n; j++) cells[row + j] *= factor;
    if (!B) cells[row + first + i] = factor;
    else if (!workspace) for (let j = 0; j < count; j++) cells[row + first + j] = B.get(i, j);
    before += Math.abs((cells[probe + i * width] = state = nextProbe(state)));
  }

  ops.eliminateRows(n, width, a);
  let grown = 0;
  for (let i = 0; i < n; i++) grown += Math.abs(cells[probe + i * width] * cells[a + i * width + i]);
  ops.substituteRows(n, width, a, first);
  let after = 0;
  for (let i = 0; i < n; i++) after += Math.abs(cells[probe + i * width]);
  if (!(grown <= SUSPECT_GROWTH * before && CLEARLY_REGULAR * (norm || 2) * after <= before)) return undefined;
  return workspace ? workspace.store(sides) : rowMajorCopy(sides);
};

/** The determinant of the square A, unless it is large, lopsided or nearly singular. */
export function smallDeterminant(A: Block): Determinant | undefined {
  // For order 2 the formula is as accurate as elimination under the best scaling.
  const value = A.rows === 2 ? A.get(0, 0) * A.get(1, 1) - A.get(0, 1) * A.get(1, 0) : 0;
  return isOrdinary(Math.abs(value)) ? new Determinant().multiply(value) : withAugmented(A, 0, 'det', multiplyPivots);
}

/** A⁻¹ B, or without B the inverse, in a new row-major block, if the square A is small and clearly regular. */
export function smallSolution(A: Block, B: Block | undefined, operation: string): Block | undefined {
  return withAugmented(A, (B ?? A).columns + 1, operation, solveWithProbe, B);
}
