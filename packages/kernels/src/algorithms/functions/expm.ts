import { cellsFor, withWorkspace } from '../../machinery/workspace/workspace.js';
import { multiply, product } from '../blas/multiply.js';
import { Block } from '../../machinery/blocks/block.js';
import { maxAbs, norm1, scaleBlock, setIdentity } from '../../machinery/blocks/cellwise.js';
import { rowMajorCopy } from '../../machinery/blocks/copy.js';
import { powerOfTwo, powerOfTwoScale, timesPowerOfTwo, UNIT_ROUNDOFF } from '../../basics/floating-point.js';
import { checkFinite } from '../../machinery/workspace/input-range.js';
import { identityPermutation } from '../../machinery/blocks/permutation.js';
import { balance } from '../eigen/balance.js';
import { luFactor, luSolve } from '../lu/lu-factor.js';

const DEGREE = 13;
/** Up to this norm, the Padé approximant of degree 13 is exact to rounding (Al-Mohy and Higham, 2009). */
const ACCURATE_NORM = 4.25;
/** The leading coefficient of that approximant's backward error: 13!² / (26! 27!). */
const ERROR_COEFFICIENT = 8.829961602018678e-36;
/** Tenth powers of a matrix with cells below this cannot overflow. */
const SAFE_FOR_POWERS = 1e20;

/** e^A for a square A, by scaling and squaring with a Padé approximant. NaN and Infinity are refused. */
export function expm(A: Block): Block {
  const n = A.rows;
  if (checkFinite(A, 'expm') <= SAFE_FOR_POWERS) return scaleAndSquare(A);
  // Scaling huge cells down would lose tiny ones. But e^A = D e^B D⁻¹ for the balanced B = D⁻¹ A D, which may have neither.
  const [B, exponents] = withWorkspace(cellsFor(n, n + 1), 'expm', (workspace) => {
    const loaded = workspace.load(A);
    const found = balance(workspace, loaded, { order: [...identityPermutation(n)], first: 0, end: n });
    return [workspace.store(loaded), found] as const;
  });
  if (!(maxAbs(B) < maxAbs(A))) return scaleAndSquare(A);
  const E = scaleAndSquare(B);
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < n; j++) E.set(i, j, timesPowerOfTwo(E.get(i, j), exponents[i] - exponents[j]));
  }
  return E;
}

function scaleAndSquare(A: Block): Block {
  const largest = maxAbs(A);
  const X = rowMajorCopy(A);
  const presquarings = largest > SAFE_FOR_POWERS ? -Math.log2(powerOfTwoScale(largest / SAFE_FOR_POWERS)) : 0;
  scaleBlock(X, powerOfTwo(-presquarings));
  const X2 = product(X, X);
  const X4 = product(X2, X2);
  const X6 = product(X4, X2);

  // Norms of powers can be far below powers of the norm, and each needless squaring costs accuracy.
  const [root6, root8, root10] = [
    norm1(X6) ** (1 / 6),
    norm1(product(X4, X4)) ** (1 / 8),
    norm1(product(X4, X6)) ** 0.1,
  ];
  const reach = Math.min(Math.max(root6, root8), Math.max(root8, root10));
  let halvings = Math.max(0, Math.ceil(Math.log2(reach / ACCURATE_NORM)));
  halvings += extraHalvings(X, halvings);
  [X, X2, X4, X6].forEach((power, i) => scaleBlock(power, powerOfTwo(-halvings * Math.max(1, 2 * i))));

  let result = pade(X, [setIdentity(Block.rowMajor(A.rows, A.rows)), X2, X4, X6]);
  const triangular = isUpperTriangular(A) || isUpperTriangular(A.transposed());
  for (let left = presquarings + halvings; ; left--) {
    // The diagonal of a triangular exponential is known, and restoring it stops its errors from being squared.
    for (let i = 0; triangular && i < A.rows; i++) result.set(i, i, Math.exp(A.get(i, i) * 2 ** -left));
    if (left === 0) return result;
    result = product(result, result);
  }
}

/** q(X)⁻¹ p(X), from the even powers I, X², X⁴, X⁶. With p = even + odd, q is even - odd. */
function pade(X: Block, powers: Block[]): Block {
  const b = [1];
  for (let k = 1; k <= DEGREE; k++) b.push((b[k - 1] * (DEGREE - k + 1)) / ((2 * DEGREE - k + 1) * k));
  const everyOtherTerm = (first: number): Block => {
    const sum = combine(powers, [b[first], b[first + 2], b[first + 4], b[first + 6]]);
    multiply(1, powers[3], combine(powers, [0, b[first + 8], b[first + 10], b[first + 12]]), 1, sum);
    return sum;
  };
  const parts = [everyOtherTerm(0), product(X, everyOtherTerm(1))];
  const denominator = combine(parts, [1, -1]);
  return luSolve(denominator, luFactor(denominator, denominator), combine(parts, [1, 1]), parts[0]);
}

/** The further halvings needed where cancellation hides the size of the powers, judged by ‖|X|²⁷‖₁. */
function extraHalvings(X: Block, halvings: number): number {
  const magnitudes = Block.rowMajor(X.rows, X.rows, X.cells.map(Math.abs));
  let sums = Block.rowMajor(1, X.rows, new Float64Array(X.rows).fill(1));
  let logError = Math.log2(ERROR_COEFFICIENT / UNIT_ROUNDOFF / norm1(X)) - 2 * DEGREE * halvings;
  for (let k = 0; k <= 2 * DEGREE; k++) {
    sums = product(sums, magnitudes);
    const norm = norm1(sums);
    if (norm < 1e-300) return 0;
    logError += Math.log2(norm);
    scaleBlock(sums, 1 / norm);
  }
  return Math.max(0, Math.ceil(logError / (2 * DEGREE)));
}

/** A linear combination of row-major blocks that fill their arrays. */
function combine(terms: Block[], weights: number[]): Block {
  const sum = Block.rowMajor(terms[0].rows, terms[0].columns);
  terms.forEach(({ cells }, k) => {
    for (let i = 0; i < cells.length; i++) sum.cells[i] += weights[k] * cells[i];
  });
  return sum;
}

function isUpperTriangular(A: Block): boolean {
  for (let i = 1; i < A.rows; i++) for (let j = 0; j < i; j++) if (A.get(i, j) !== 0) return false;
  return true;
}
