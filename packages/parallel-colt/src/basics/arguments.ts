import { IllegalArgumentError, SingularMatrixError, UnsupportedOperationError } from '@colt-ts/kernels';
import { checkVector, DoubleMatrix2D, type DoubleMatrix1D, refuse } from '@colt-ts/matrix';

export type Overwritable = DoubleMatrix1D | DoubleMatrix2D;

export function checkFlag(operation: string, flag: unknown): boolean {
  return typeof flag === 'boolean' ? flag : refuse(operation, 'true or false', flag);
}

/** The ordering that Parallel Colt's `order` stands for. Its other numbers name kinds of minimum degree. */
export function orderingOf(operation: string, order: number, highest: number): 'natural' | 'fill-reducing' {
  if (!Number.isInteger(order) || order < 0 || order > highest) {
    refuse(operation, `an order from 0 to ${highest}`, order);
  }
  return order === 0 ? 'natural' : 'fill-reducing';
}

/** An array would be read like a vector, but could not be given the solution. */
export function checkOverwritable(B: Overwritable): void {
  if (!(B instanceof DoubleMatrix2D)) checkVector('solve', B);
}

/** The view of the first cells of a vector, or the first rows of a matrix. */
export function topOf(B: Overwritable, rows: number): Overwritable {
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

export function checkRoom(rows: number, equations: number, unknowns: number): void {
  const needed = Math.max(equations, unknowns);
  if (rows === needed) return;
  throw new IllegalArgumentError(
    `solve: the right-hand side of a ${equations} x ${unknowns} matrix needs ${needed} rows, since the solution ` +
      `overwrites it, but has ${rows}`,
  );
}

export function notDefinite(operation: string, A: { toStringShort(): string }, kind = 'symmetric'): Error {
  return new IllegalArgumentError(`${operation}: the ${A.toStringShort()} is not ${kind} positive definite`);
}

export function rankDeficient(rows: number, columns: number): Error {
  return new SingularMatrixError(`solve: the ${rows} x ${columns} matrix is rank deficient`, NaN);
}

/** Marks a shared instance, which {@link checkChangeable} then guards. */
export function constant<Instance extends object>(instance: Instance): Instance {
  Object.freeze(instance);
  return instance;
}

export function checkChangeable(operation: string, instance: object): void {
  if (Object.isFrozen(instance)) {
    throw new UnsupportedOperationError(`${operation}: this instance is a shared constant; make one of your own`);
  }
}
