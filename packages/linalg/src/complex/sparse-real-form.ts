import { IllegalArgumentError } from '@colt-ts/kernels';
import { type DComplexMatrix2D, type DoubleMatrix2D, SparseCCDoubleMatrix2D, visitNonZeros } from '@colt-ts/matrix';

/**
 * The kernels' `realForm` of a sparse matrix, with the rows that are `turned` multiplied by -i first.
 * If an operation is named, NaN and Infinity are refused for it.
 */
export function sparseRealForm(A: DComplexMatrix2D, finiteFor?: string, turned?: Set<number>): DoubleMatrix2D {
  const [rows, columns, values]: number[][] = [[], [], []];
  [A.viewReal(), A.viewImaginary()].forEach((view, part) => {
    visitNonZeros(view, (i, j, value) => {
      if (finiteFor && !Number.isFinite(value)) {
        throw new IllegalArgumentError(`${finiteFor}: every cell must be finite, but (${i}, ${j}) is ${value}`);
      }
      const turn = turned?.has(i) ? 1 : 0;
      const isImaginary = part ^ turn;
      const cell = turn > part ? -value : value;
      rows.push(2 * i + isImaginary, 2 * i + 1 - isImaginary);
      columns.push(2 * j, 2 * j + 1);
      values.push(cell, isImaginary ? -cell : cell);
    });
  });
  return SparseCCDoubleMatrix2D.fromTriplets(2 * A.rows(), 2 * A.columns(), rows, columns, values);
}

/**
 * The rows whose diagonal cell is nearer the imaginary axis, as at a node of capacitors and coils. Turning them puts the
 * larger part on the real form's diagonal, where a sparse LU can pivot on it without fill.
 */
export function rowsToTurn(A: DComplexMatrix2D): Set<number> {
  const turned = new Set<number>();
  const real = A.viewReal();
  visitNonZeros(A.viewImaginary(), (i, j, value) => {
    if (i === j && Math.abs(value) > Math.abs(real.getQuick(i, i))) turned.add(i);
  });
  return turned;
}
