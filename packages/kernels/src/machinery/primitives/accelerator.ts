import type { Block } from '../blocks/block.js';
import type { ComplexBlock, ComplexScalar, Strided } from '../blocks/strided.js';

/**
 * Whole routines that an outside library performs in place of ours. Each has the contract of the function that
 * calls it, and returns false (or undefined), having changed nothing, for a job that it leaves to us.
 */
export interface Accelerator {
  /** See `multiply`. */
  gemm(alpha: number, A: Block, B: Block, beta: number, C: Block): boolean;
  /** See `multiplyFloat`. */
  gemmFloat(
    alpha: number,
    A: Strided<Float32Array>,
    B: Strided<Float32Array>,
    beta: number,
    C: Strided<Float32Array>,
  ): boolean;
  /** See `multiplyComplex`. */
  gemmComplex(
    alpha: ComplexScalar,
    A: ComplexBlock,
    conjugateA: boolean,
    B: ComplexBlock,
    conjugateB: boolean,
    beta: ComplexScalar,
    C: ComplexBlock,
  ): boolean;
  /** See `Workspace.solveLower` and `Workspace.solveUpper`. */
  solveTriangular(T: Block, B: Block, lower: boolean, unit: boolean): boolean;
  /** See `luInPlace`. */
  lu(A: Block, swaps: number): boolean;
  /** See `choleskyInPlace`. */
  cholesky(A: Block): number | undefined;
  /** See `qrInPlace`. */
  qr(A: Block, tau: number): boolean;
  /** The eigenvalues of the symmetric A at offset `values`, and its eigenvectors in V if given. A is destroyed. */
  symmetricEigen(A: Block, values: number, V: Block | undefined): boolean;
  /** The real Schur form of A in its place, and the Schur vectors in Z if given. */
  schur(A: Block, Z: Block | undefined): boolean;
  /** The singular values of a tall A at offset `values`, and its singular vectors if wanted. A is destroyed. */
  svd(A: Block, values: number, vectors: { U: Block; V: Block } | undefined): boolean;
}
