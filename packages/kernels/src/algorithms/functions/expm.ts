import { cellsFor, withWorkspace } from '../../machinery/workspace/workspace.js';
import { magnitudes } from '../blas/magnitudes.js';
import { multiply, product } from '../blas/multiply.js';
import { Block } from '../../machinery/blocks/block.js';
import { maxAbs, scaleBlock } from '../../machinery/blocks/cellwise.js';
import { rowMajorCopy } from '../../machinery/blocks/copy.js';
import { exponentOf, powerOfTwo, timesPowerOfTwo } from '../../basics/floating-point.js';
import { checkFinite } from '../../machinery/workspace/input-range.js';
import { identityPermutation } from '../../machinery/blocks/permutation.js';
import { balance, isolatedIndexes } from '../eigen/balance.js';
import { WideMatrix } from './wide-matrix.js';

const DEGREE = 20;
/** The series is summed from the powers up to this one, which divides its degree. */
const POWERS = 5;
/** Up to this norm, the series of that degree is exact to rounding (Al-Mohy and Higham, 2011). */
const ACCURATE_NORM = 1.43;
/** The powers that {@link halve} takes of a matrix with cells below this cannot overflow. */
const SAFE_FOR_POWERS = 1e20;
/** A diagonal cell is known better by its distance from 1 while that is below this. */
const NEAR_ONE = 0.5;

/**
 * e^A for a square A, by scaling and squaring with a Taylor polynomial. Unlike a Padé approximant that takes no pivots,
 * so zeros stay zeros and the order of the rows does not matter. NaN and Infinity are refused.
 */
export function expm(A: Block): Block {
  const n = A.rows;
  // Scaling huge cells down would lose tiny ones. But e^A = D e^B D⁻¹ for the balanced B = D⁻¹ A D, which may have neither.
  const [B, exponents] = (checkFinite(A, 'expm') > SAFE_FOR_POWERS && balanced(A)) || [A];
  const wide = scaleAndSquare(B);
  const E = Block.rowMajor(n, n);
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < n; j++) E.set(i, j, wide.get(i, j, exponents ? exponents[i] - exponents[j] : 0));
  }
  return E;
}

/** D⁻¹ A D and the exponents of D, if that makes the largest cell smaller. */
function balanced(A: Block): [Block, number[]] | undefined {
  const n = A.rows;
  return withWorkspace(cellsFor(n, n + 1), 'expm', (workspace) => {
    const B = workspace.load(A);
    const exponents = balance(workspace, B, { order: [...identityPermutation(n)], first: 0, end: n });
    return maxAbs(B) < maxAbs(A) ? [workspace.store(B), exponents] : undefined;
  });
}

/**
 * The fastest rate in A sets the scaling, which leaves a slow one as a diagonal cell of 1 plus less than a rounding
 * error. So each diagonal cell is carried as its distance from 1, until the squarings have made that large.
 */
function scaleAndSquare(A: Block): WideMatrix {
  const n = A.rows;
  const X = rowMajorCopy(A);
  const halvings = halve(X);
  const E = new WideMatrix(seriesLessIdentity(X));
  const distances = Array.from({ length: n }, (_, i) => E.get(i, i));
  for (let i = 0; i < n; i++) E.set(i, i, 1 + distances[i]);
  const isolated = isolatedIndexes(A);

  for (let left = halvings; ; left--) {
    // Where a diagonal cell of A is an eigenvalue, that of the exponential is known outright.
    for (const i of isolated) {
      const known = Math.exp(timesPowerOfTwo(A.get(i, i), -left));
      if (known < Infinity) E.set(i, i, known);
    }
    if (left === 0) return E;
    distances.forEach((d, i) => (distances[i] = Math.abs(d) < NEAR_ONE ? d * (2 + d) + E.roundTrips(i) : Infinity));
    E.square();
    distances.forEach((d, i) => Math.abs(d) < NEAR_ONE && E.set(i, i, 1 + d));
  }
}

/**
 * Halves the row-major X until the series is accurate for it, and returns how often. Norms of powers can be far below
 * powers of the norm, and the fourth and fifth bound all that the series omits (Al-Mohy and Higham, 2009). They are
 * taken of |X|, since rounding errors do not cancel where the cells do.
 */
function halve(X: Block): number {
  const n = X.rows;
  const forRange = Math.max(0, exponentOf(maxAbs(X) / SAFE_FOR_POWERS));
  const sizes = magnitudes(scaleBlock(X, powerOfTwo(-forRange)));
  let sums = Block.rowMajor(1, n, new Float64Array(n).fill(1));
  let reach = 0;
  for (let power = 1; power <= 5; power++) {
    sums = product(sums, sizes);
    if (power >= 4) reach = Math.max(reach, maxAbs(sums) ** (1 / power));
  }
  const forAccuracy = Math.max(0, Math.ceil(Math.log2(reach / ACCURATE_NORM)));
  scaleBlock(X, powerOfTwo(-forAccuracy));
  return forRange + forAccuracy;
}

/** X + X² / 2! + ..., by Horner's rule in the highest stored power (Paterson and Stockmeyer, 1973). */
function seriesLessIdentity(X: Block): Block {
  const powers = [X];
  while (powers.length < POWERS) powers.push(product(powers[powers.length - 1], X));
  const factorials = [1];
  for (let k = 1; k <= DEGREE; k++) factorials.push(k * factorials[k - 1]);

  let sum: Block | undefined;
  for (let below = DEGREE - POWERS; below >= 0; below -= POWERS) {
    const terms = Block.rowMajor(X.rows, X.rows);
    if (sum) multiply(1, powers[POWERS - 1], sum, 0, terms);
    for (let k = POWERS; k > 0; k--) {
      const [{ cells }, weight] = [powers[k - 1], 1 / factorials[below + k]];
      for (let at = 0; at < cells.length; at++) terms.cells[at] += weight * cells[at];
    }
    sum = terms;
  }
  return sum as Block;
}
