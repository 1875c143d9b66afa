import { identityPermutation, IllegalArgumentError } from '@colt-ts/kernels';
import { checkOptions, type DoubleMatrix1D, DoubleMatrix2D, refuse } from '@colt-ts/matrix';
import { checkCount, readFiniteVector } from '../basics/arguments.js';
import { diagonalOf } from '../basics/compressed.js';
import { readDefinite } from '../iterative/operator.js';
import { preconditionerOf } from '../iterative/resident.js';
import type { Preconditioner } from '../iterative/types.js';
import { normalize } from '../basics/vectors.js';
import { cycle } from './cycle.js';
import { buildLevels } from './hierarchy.js';

const OPERATION = 'multigrid';

/**
 * What {@link multigrid} accepts.
 *
 * @category Iterative solvers
 */
export interface MultigridOptions {
  /**
   * Vectors that A would take to zero but for its boundary conditions, as the columns of a matrix or as a list. In
   * elasticity they are the rigid motions: 3 in the plane, 6 in space. Default a constant for each unknown of a node.
   */
  nearNullVectors?: DoubleMatrix2D | readonly (DoubleMatrix1D | ArrayLike<number>)[];
  /**
   * The number of consecutive unknowns that belong to one node of the mesh. By default it is read from a near-null
   * vector that moves one unknown of each node, as a translation does, and is otherwise 1.
   */
  blockSize?: number;
}

/**
 * Algebraic multigrid by smoothed aggregation, for a symmetric positive definite or semidefinite A. On diffusion and
 * elasticity problems it keeps the iterations of {@link conjugateGradient} nearly independent of the size of the mesh.
 * The preconditioner is itself symmetric and positive definite.
 *
 * @throws {@link IllegalArgumentError} unless A is finite and symmetric, or if it is seen to have a negative eigenvalue.
 * @example
 * ```ts
 * const A = new SparseDoubleMatrix2D([[4, 1], [1, 3]]);
 * conjugateGradient(A, [6, 7], { preconditioner: multigrid(A) }).x; // => [1, 2]
 * ```
 * @category Iterative solvers
 */
export function multigrid(A: DoubleMatrix2D, options: MultigridOptions = {}): Required<Preconditioner> {
  checkOptions(OPERATION, options, ['nearNullVectors', 'blockSize']);
  const matrix = readDefinite(OPERATION, A, 'matrix', true);
  const n = matrix.columns;
  const given = options.nearNullVectors == null ? undefined : readVectors(options.nearNullVectors, n);
  const size = checkCount(OPERATION, 'blockSize', options.blockSize ?? (given ? periodOf(given) : 1), 1);
  if (n % size !== 0) throw new IllegalArgumentError(`${OPERATION}: blockSize ${size} does not divide the order ${n}`);
  const vectors = given ?? Array.from({ length: Math.min(size, n) }, (_, c) => translation(n, c, size));
  const isScalar = size === 1 && vectors.length === 1;
  const nodeStarts = isScalar ? undefined : identityPermutation(n / size + 1).map((node) => node * size);
  const roots = diagonalOf(matrix);
  for (let i = 0; i < n; i++) roots[i] = Math.sqrt(roots[i]) || 1;
  const resident = cycle(buildLevels(matrix, roots, { vectors, nodeStarts }), roots);
  return preconditionerOf(n, () => resident);
}

/** Unit copies. */
function readVectors(given: NonNullable<MultigridOptions['nearNullVectors']>, n: number): Float64Array[] {
  const list =
    given instanceof DoubleMatrix2D ? Array.from({ length: given.columns() }, (_, j) => given.viewColumn(j)) : given;
  if (!Array.isArray(list) || list.length === 0) refuse(OPERATION, 'a matrix or a list of nearNullVectors', given);
  return list.map((one: DoubleMatrix1D | ArrayLike<number>, j) => {
    const vector = readFiniteVector(OPERATION, `nearNullVectors[${j}]`, one, n);
    if (normalize(vector) > 0 || n === 0) return vector;
    throw new IllegalArgumentError(`${OPERATION}: nearNullVectors[${j}] is zero`);
  });
}

function translation(n: number, first: number, step: number): Float64Array {
  const vector = new Float64Array(n);
  for (let i = first; i < n; i += step) vector[i] = 1;
  return vector;
}

/** The largest step, up to the number of vectors, at which one of them has its non-zeros. */
function periodOf(vectors: Float64Array[]): number {
  for (let step = vectors.length; step > 1; step--) {
    const hasStep = (vector: Float64Array): boolean => {
      const first = vector.findIndex((cell) => cell !== 0);
      return vector.length % step === 0 && vector.every((cell, i) => cell === 0 || (i - first) % step === 0);
    };
    if (vectors.some(hasStep)) return step;
  }
  return 1;
}
