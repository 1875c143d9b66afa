import { Block, copyBlock, product, qrFactor, scaleBlock, solveTriangular, svd } from '@colt-ts/kernels';
import { type Compressed, multiplyVector } from '../basics/compressed.js';
import type { Budget } from '../basics/memory-limit.js';
import { combine } from '../basics/vectors.js';
import type { QrFactors } from './qr-factors.js';
import type { Projector } from './row-space.js';

/** How many dense blocks of each height are alive at once. */
const COPIES = 4;

const columnOf = ({ cells, rows }: Block, j: number): Float64Array => cells.subarray(j * rows, (j + 1) * rows);

/**
 * The smallest singular values of S, and their vectors. Each deferred column, less its projection on the factored
 * ones, gives a combination of columns. As the factored columns are well conditioned, those combinations span every
 * direction that S nearly annuls, and the SVD of S on their span finds them (Rayleigh and Ritz).
 */
export class WeakSubspace {
  /** The right singular vectors whose values count as 0. */
  private readonly nullVectors: Block;
  /** The other right vectors, and their left ones divided by their values. */
  private readonly right: Block;
  private readonly left: Block;

  constructor(
    S: Compressed,
    factors: QrFactors,
    readonly deferred: number[],
    cutOff: number,
    private readonly budget: Budget,
  ) {
    const { rows: m, columns: n } = S;
    const k = deferred.length;
    budget.require((m + n) * k, 8 * COPIES * (m + n) * k);
    const images = Block.columnMajor(m, k);
    const basis = Block.columnMajor(n, k);
    deferred.forEach((column, j) => basis.set(column, j, 1));
    // The combinations can be nearly parallel, so making them orthonormal magnifies their errors. A second pass mends that.
    for (let pass = 0; pass < 2; pass++) {
      for (let j = 0; j < k; j++) {
        multiplyVector(S, columnOf(basis, j), columnOf(images, j));
        combine(-1, factors.basicSolution(columnOf(images, j)), 1, columnOf(basis, j));
      }
      orthonormalize(basis);
    }
    for (let j = 0; j < k; j++) multiplyVector(S, columnOf(basis, j), columnOf(images, j));

    const { values, bases } = svd(images, 'economy', budget.operation);
    const rank = values.filter((value) => value > cutOff).length;
    const vectors = product(basis, bases.V);
    this.right = vectors.part(0, 0, n, rank);
    this.nullVectors = vectors.part(0, rank);
    this.left = bases.U.part(0, 0, m, rank);
    for (let j = 0; j < rank; j++) scaleBlock(this.left.part(0, j, m, 1), 1 / values[j]);
  }

  /** Flags, in place of the deferred columns, one for each null vector. Pivoting leaves the others most independent. */
  settle(isDependent: Uint8Array): void {
    const { order = new Int32Array() } = qrFactor(this.nullVectors.transposed(), true, this.budget.operation);
    for (const j of this.deferred) isDependent[j] = 0;
    for (const j of order.subarray(0, this.nullVectors.columns)) isDependent[j] = 1;
  }

  /** Adds to x the pseudoinverse of S on this subspace, or its transpose, times r. */
  addSolution(r: Float64Array, x: Float64Array, transposed: boolean): void {
    const [from, to] = transposed ? [this.right, this.left] : [this.left, this.right];
    addProduct(1, to, from, r, x);
  }

  /** Removes from x its part along the right vectors whose values count. */
  removeRight(x: Float64Array): void {
    addProduct(-1, this.right, this.right, x, x);
  }

  /** A projection that removes the null vectors as well as what the given one removes. */
  deflating(project: Projector): Projector {
    const basis = copyBlock(this.nullVectors, Block.columnMajor(this.nullVectors.rows, this.nullVectors.columns));
    for (let j = 0; j < basis.columns; j++) project(columnOf(basis, j));
    orthonormalize(basis);
    return (x) => (addProduct(-1, basis, basis, project(x), x), x);
  }
}

/** y += sign P Qᵀ x. */
function addProduct(sign: number, P: Block, Q: Block, x: Float64Array, y: Float64Array): void {
  const term = product(P, product(Q.transposed(), Block.columnMajor(x.length, 1, x)));
  for (let i = 0; i < y.length; i++) y[i] += sign * term.get(i, 0);
}

/** Multiplies the columns by the inverse of their factor R. Unlike forming Q, that keeps each row's error in proportion. */
function orthonormalize(basis: Block): void {
  const { QR } = qrFactor(basis, false, 'solve');
  solveTriangular(QR.part(0, 0, basis.columns).transposed(), basis.transposed(), 'lower');
}
