import { Block } from '../../machinery/blocks/block.js';
import { maxAbs, scaleBlock, setIdentity } from '../../machinery/blocks/cellwise.js';
import { copyBlock, rowMajorCopy } from '../../machinery/blocks/copy.js';
import { ascendingOrder } from '../../machinery/blocks/permutation.js';
import { isSymmetric, settleMirrors, symmetrize } from '../../machinery/blocks/symmetry.js';
import { checkFinite } from '../../machinery/workspace/input-range.js';
import { ArithmeticError, IllegalArgumentError, NotConvergedError, SingularMatrixError } from '../../basics/errors.js';
import { EPSILON, exponentOf, timesPowerOfTwo } from '../../basics/floating-point.js';
import { product } from '../blas/multiply.js';
import { permuted } from '../blas/permute.js';
import { solveTriangular } from '../blas/solve-triangular.js';
import { choleskyRefusal } from '../cholesky/admission.js';
import { choleskyFactor } from '../cholesky/cholesky-factor.js';
import { pointsBackward } from '../spectral/results.js';
import { rotateToDiagonal } from './graded-jacobi.js';
import { OPERATION } from './operation.js';
import { type SymmetricEigen, symmetricEigen } from './symmetric-eigen.js';

/** The largest cell of the scaled K is near 2 to this power, which leaves most of the range to those far below it. */
const TOP_EXPONENT = 300;
/** Values below this share of the largest have lost many digits, and are found again apart from it. */
const LEVEL = 1e-4;
/** Each pass takes about 16 digits off what heavy rows leave in light vectors, so these cover the range of doubles. */
const MAX_PASSES = 40;
/** Each sweep of an equilibration halves the logarithm of the imbalance. */
const SWEEPS = 12;
/** A vector is nearly null if its value is below this share of the terms that make it up. */
const CANCELLED = 1e-10;
/** The backward error that is allowed, in units of n eps. */
const ROUNDINGS = 4;

/**
 * The solutions of K x = λ M x for a symmetric K and a positive definite M, with Vᵀ M V = I.
 *
 * Reduction by a Cholesky factor is accurate only beside the largest value, which a penalty in K or a light mass makes
 * huge. So each pair is checked row by row, on the scales of K and M there. While one fails, the problem is projected on
 * the vectors so far, where it is graded and nearly diagonal, and solved by rotations that respect such grading.
 */
export function definitePencilEigen(stiffness: Block, mass: Block, maxIterations?: number): SymmetricEigen {
  const n = mass.rows;
  checkSymmetric(stiffness, 'the matrix');
  checkSymmetric(mass, 'mass');
  // Powers of two bring the diagonal of M near 1, so that nothing below depends on the units of the unknowns.
  const units = Array.from({ length: n }, (_, i) => (mass.get(i, i) > 0 ? -exponentOf(mass.get(i, i)) >> 1 : 0));
  let top = -Infinity;
  forCells(
    n,
    (i, j) => stiffness.get(i, j) && (top = Math.max(top, exponentOf(stiffness.get(i, j)) + units[i] + units[j])),
  );
  const shift = top > -Infinity ? TOP_EXPONENT - top : 0;
  const [K, M] = [stiffness, mass].map((A, isMass) => {
    const scaled = Block.rowMajor(n, n);
    forCells(n, (i, j) => scaled.set(i, j, timesPowerOfTwo(A.get(i, j), units[i] + units[j] + (isMass ? 0 : shift))));
    return symmetrize(scaled);
  });

  const { values, Y } = checkedPairs(K, M, maxIterations);
  for (let k = 0; k < n; k++) {
    values[k] = timesPowerOfTwo(values[k], -shift);
    if (!Number.isFinite(values[k]))
      throw new ArithmeticError(`${OPERATION}: an eigenvalue is beyond the range of doubles`);
    for (let i = 0; i < n; i++) Y.set(k, i, timesPowerOfTwo(Y.get(k, i), units[i]));
    const y = Y.part(k, 0, 1);
    const direction = rowMajorCopy(y);
    if (pointsBackward(scaleBlock(direction, 1 / maxAbs(y)).cells, n, 0)) scaleBlock(y, -1);
  }
  const order = ascendingOrder(values);
  return { values: Float64Array.from(order, (k) => values[k]), V: permuted(Y, order).transposed() };
}

/** The values in no order, and their vectors as the rows of Y. */
function checkedPairs(K: Block, M: Block, maxIterations: number | undefined): { values: Float64Array; Y: Block } {
  const n = K.rows;
  const roots = rowScales(K);
  const values = new Float64Array(n);
  let Y = setIdentity(Block.rowMajor(n, n));
  let gram = M;
  for (let pass = 0; pass < MAX_PASSES; pass++) {
    const { L, order } = choleskyFactor(gram, OPERATION);
    if (order < n && pass === 0) throw choleskyRefusal(`${OPERATION}: mass`, n, undefined, `pivot ${order}`);
    if (order === n) solveTriangular(L, Y, 'lower');
    // The mass of so long a vector is all rounding error.
    if (order < n || !(EPSILON * Math.max(0, ...lengthsOf(Y)) ** 2 < 1 / ROUNDINGS))
      throw new SingularMatrixError(
        `${OPERATION}: the ${n} x ${n} mass is singular to working precision after scaling`,
      );

    if (pass === 0) diagonalizeByLevels(K, Y, values, maxIterations);
    else rotateToDiagonal(projected(product(Y, K), Y), Y, values);
    // Light vectors come first, so that making the others orthogonal to them mixes nothing heavy in.
    const reaches = lengthsOf(Y, roots);
    const byWeight = ascendingOrder(reaches);
    values.set(byWeight.map((k) => values[k]));
    Y = permuted(Y, byWeight);
    const YM = product(Y, M);
    gram = projected(YM, Y);
    if (holds(values, Y, product(Y, K), YM, gram, roots)) return { values, Y };
  }
  throw new NotConvergedError(`${OPERATION}: K x = λ M x still fails after ${MAX_PASSES} repairs`, MAX_PASSES);
}

/** Turns the M-orthonormal rows of Y into Ritz vectors, then those of the small values among themselves, and so on. */
function diagonalizeByLevels(K: Block, Y: Block, values: Float64Array, maxIterations: number | undefined): void {
  for (let count = Y.rows; count > 0;) {
    const rows = Y.part(0, 0, count);
    const found = symmetricEigen(projected(product(rows, K), rows), true, maxIterations);
    const order = ascendingOrder(found.values.map(Math.abs));
    copyBlock(product(permuted((found.V as Block).transposed(), order), rows), rows);
    values.set(order.map((k) => found.values[k]));
    const floor = LEVEL * Math.abs(values[count - 1]);
    count = values.findIndex((value) => Math.abs(value) >= floor);
  }
}

/**
 * Whether the vectors are M-orthonormal, and each pair is exact for a K and an M whose cells (i, j) differ by rounding
 * errors of `roots[i] roots[j]` and of 1. Rounding decides how the nearly null vectors of K mix, and what that leaves in
 * the rows where they have their mass is allowed too.
 */
function holds(values: Float64Array, Y: Block, YK: Block, YM: Block, gram: Block, roots: number[]): boolean {
  const tolerance = ROUNDINGS * Math.max(Y.rows, 8) * EPSILON;
  const lengths = lengthsOf(Y).map((length) => Math.max(length, 1));
  const reaches = lengthsOf(Y, roots);
  const [stiff, massive] = [[...roots], roots.map(() => 1)];
  forCells(Y.rows, (k, i) => {
    if (Math.abs(values[k]) > CANCELLED * reaches[k] ** 2) return;
    stiff[i] = Math.max(stiff[i], reaches[k] * Math.abs(YM.get(k, i)));
    massive[i] = Math.max(massive[i], lengths[k] * Math.abs(YM.get(k, i)));
  });
  return values.every((value, k) =>
    stiff.every(
      (root, i) =>
        Math.abs(YK.get(k, i) - value * YM.get(k, i)) <=
          tolerance * (root * reaches[k] + Math.abs(value) * massive[i] * lengths[k]) &&
        Math.abs(gram.get(k, i) - +(i === k)) <= tolerance * lengths[k] * lengths[i],
    ),
  );
}

/** The r for which each row of K / r rᵀ has a largest cell near 1 (Ruiz, 2001). An empty row gets the least of the others. */
function rowScales(K: Block): number[] {
  let roots = new Array<number>(K.rows).fill(1);
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    const largest = roots.map(() => 0);
    forCells(K.rows, (i, j) => K.get(i, j) && (largest[i] = Math.max(largest[i], Math.abs(K.get(i, j)) / roots[j])));
    roots = roots.map((root, i) => Math.sqrt(root) * Math.sqrt(largest[i]));
  }
  const least = Math.min(...roots.filter((root) => root > 0));
  return roots.map((root) => root || (least < Infinity ? least : 1));
}

function checkSymmetric(A: Block, name: string): void {
  checkFinite(A, `${OPERATION}: ${name}`);
  if (!isSymmetric(A)) throw new IllegalArgumentError(`${OPERATION}: K x = λ M x needs ${name} to be symmetric`);
}

/** Y K Yᵀ, given Y K. Of two mirror cells, that from the earlier row of Y K is kept, as its errors are the lighter. */
function projected(YK: Block, Y: Block): Block {
  const A = product(YK, Y.transposed());
  settleMirrors(A, (i, j) => (A.set(i, j, A.get(j, i)), true));
  return A;
}

/** The length of each row, with its cells weighted if weights are given. */
function lengthsOf(Y: Block, weights?: number[]): number[] {
  const squares = new Array<number>(Y.rows).fill(0);
  forCells(Y.rows, (k, i) => (squares[k] += (Y.get(k, i) * (weights?.[i] ?? 1)) ** 2));
  return squares.map(Math.sqrt);
}

function forCells(n: number, visit: (i: number, j: number) => unknown): void {
  for (let i = 0; i < n; i++) for (let j = 0; j < n; j++) visit(i, j);
}
