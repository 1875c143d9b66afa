// Parallel Colt's decompositions write the solution over the right-hand side.
import { IllegalArgumentError } from '@colt-ts/kernels';
import { checkVector, type DoubleMatrix1D, DoubleMatrix2D } from '@colt-ts/matrix';

type Overwritable = DoubleMatrix1D | DoubleMatrix2D;

/** An array would be read like a vector, but could not be given the solution. */
export function checkOverwritable(B: Overwritable): void {
  if (!(B instanceof DoubleMatrix2D)) checkVector('solve', B);
}

/** The view of the first cells of a vector, or the first rows of a matrix. */
function topOf(B: Overwritable, rows: number): Overwritable {
  return B instanceof DoubleMatrix2D ? B.viewPart(0, 0, rows, B.columns()) : B.viewPart(0, rows);
}

/** Overwrites the start of B with the solution for its first `equations` rows. B has room for the longer of the two. */
export function overwriteWithSolution(
  solver: { solve(B: DoubleMatrix2D): DoubleMatrix2D },
  B: Overwritable,
  equations: number,
  unknowns = equations,
): void {
  checkOverwritable(B);
  checkRoom(B instanceof DoubleMatrix2D ? B.rows() : B.size(), equations, unknowns);
  // The solvers and `assign` take vectors as they take matrices.
  const [given, target] = [topOf(B, equations), topOf(B, unknowns)] as DoubleMatrix2D[];
  target.assign(solver.solve(given));
}

/** Refuses a right-hand side of these rows unless it is exactly long enough for both the equations and the unknowns. */
export function checkRoom(rows: number, equations: number, unknowns: number): void {
  const needed = Math.max(equations, unknowns);
  if (rows === needed) return;
  throw new IllegalArgumentError(
    `solve: the right-hand side of a ${equations} x ${unknowns} matrix needs ${needed} rows, since the solution ` +
      `overwrites it, but has ${rows}`,
  );
}
