import { cellsFor, withWorkspace } from '../../machinery/workspace/workspace.js';
import type { Block } from '../../machinery/blocks/block.js';
import { copyBlock } from '../../machinery/blocks/copy.js';
import { EPSILON } from '../../basics/floating-point.js';
import { jacobiTangent, Rotation } from '../spectral/rotation.js';
import { OPERATION } from './operation.js';

/** Convergence is quadratic, and the caller checks the result. */
const MAX_SWEEPS = 30;

/**
 * Diagonalizes the symmetric A by Jacobi's rotations, applies them to the rows of Y, and writes the diagonal to `values`.
 * A cell is negligible only beside its own two diagonal cells, so that the small values of a graded matrix keep their
 * digits (Demmel and Veselić, 1992).
 */
export function rotateToDiagonal(A: Block, Y: Block, values: Float64Array): void {
  const n = A.rows;
  withWorkspace(cellsFor(n, 2 * n), OPERATION, (workspace) => {
    const [S, X] = [workspace.load(A), workspace.load(Y.transposed())];
    const rotation = new Rotation();
    const mirror = (j: number): void => void copyBlock(S.part(0, j, n, 1), S.transposed().part(0, j, n, 1));
    for (let sweep = 0, isDiagonal = false; sweep < MAX_SWEEPS && !isDiagonal; sweep++) {
      isDiagonal = true;
      // Row p is brought up to date only at the end of its turn, as nothing reads it before.
      for (let p = n - 1; p > 0; mirror(p--)) {
        for (let q = 0; q < p; q++) {
          const [a, b, d] = [S.get(p, p), S.get(q, p), S.get(q, q)];
          if (Math.abs(b) <= EPSILON * Math.sqrt(Math.abs(a)) * Math.sqrt(Math.abs(d))) continue;
          isDiagonal = false;
          const tangent = jacobiTangent(d, b, a);
          rotation.annihilate(1, tangent);
          rotation.applyToColumns(workspace, S, p, q);
          rotation.applyToColumns(workspace, X, p, q);
          S.set(p, p, a + tangent * b);
          S.set(q, q, d - tangent * b);
          S.set(p, q, 0);
          mirror(q);
        }
      }
    }
    for (let k = 0; k < n; k++) values[k] = S.get(k, k);
    workspace.copy(X, Y.transposed());
  });
}
