import { EPSILON, powerOfTwoScale } from '../../basics/floating-point.js';
import type { Block } from '../../machinery/blocks/block.js';
import { maxAbs } from '../../machinery/blocks/cellwise.js';
import type { ComplexScalar } from '../../machinery/blocks/strided.js';
import type { Workspace } from '../../machinery/workspace/workspace.js';
import { schurNoise } from '../eigen/schur-noise.js';
import { LARGEST_CELL, SMALLEST_PIVOT } from '../eigen/schur-vectors.js';
import { moduli, subtractMultiple } from './cellwise.js';
import { minus, quotient, sizeOf } from './scalars.js';
import type { SplitBlock } from './split-block.js';

/** Overwrites the cells of the column x above row `end` with the solution of (T - value I) x = b, up to a factor. */
export type ShiftedSolver = (value: ComplexScalar, x: SplitBlock, end: number) => void;

/**
 * Back substitution on the Schur form T = Zᴴ A Z, which settles a repeated eigenvalue by the rule of the real
 * `BackSubstitution`. `sizes` gives the moduli of A. Needs the scratch of a product.
 */
export function shiftedSolver(workspace: Workspace, T: SplitBlock, Z: SplitBlock, sizes: () => Block): ShiftedSolver {
  const n = T.rows;
  const triangle = moduli(T);
  const floor = SMALLEST_PIVOT * (maxAbs(triangle) || 1);
  const noise = schurNoise(workspace, triangle, moduli(Z), sizes);
  const columns = Array.from({ length: n }, (_, j) => T.column(j));
  const noiseAt = (i: number, j = i): number => (noise && i < n ? noise.get(i, j) : 0);
  return (value, x, end) => {
    for (let i = end - 1; i >= 0; i--) {
      const smallest = Math.max(EPSILON * sizeOf(value), floor, noiseAt(end), noiseAt(i));
      let pivot = minus(T.get(i, i), value);
      if (sizeOf(pivot) < smallest) {
        let [rowNoise, squares] = [0, 0];
        for (let j = i + 1; j <= end && j < n; j++) {
          rowNoise = Math.max(rowNoise, noiseAt(i, j));
          squares += sizeOf(x.get(j, 0)) ** 2;
        }
        // If the right-hand side vanishes too, the unknown is free, and 0 keeps this vector apart from the earlier one.
        if (sizeOf(x.get(i, 0)) <= rowNoise * Math.sqrt(squares)) x.set(i, 0, 0, 0);
        pivot = [Math.max(smallest, rowNoise), 0];
      }
      const unknown = quotient(x.get(i, 0), pivot);
      x.set(i, 0, ...unknown);
      if (sizeOf(unknown) > LARGEST_CELL) x.scale(powerOfTwoScale(sizeOf(unknown)));
      subtractMultiple(workspace, i, x.get(i, 0), columns[i], x);
    }
  };
}
