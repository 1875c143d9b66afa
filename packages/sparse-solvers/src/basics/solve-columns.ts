import { Block, copyBlock } from '@colt-ts/kernels';

/** A factored matrix. */
export interface Solver {
  /** What to call it in reports. */
  readonly method: string;
  /** The solution for one right-hand side. */
  solve(b: Float64Array): Float64Array;
}

interface Attempt {
  solve(b: Float64Array): Float64Array | undefined;
}

/** A new row-major block with the solution, of the given length, for each column of B. */
export function solveColumns(B: Block, length: number, solver: Solver): Block;
/** The same for a solver that may give up, which ends the whole. */
export function solveColumns(B: Block, length: number, solver: Attempt): Block | undefined;
export function solveColumns(B: Block, length: number, solver: Attempt): Block | undefined {
  const X = Block.rowMajor(length, B.columns);
  const b = Block.columnMajor(B.rows, 1);
  for (let j = 0; j < B.columns; j++) {
    copyBlock(B.part(0, j, B.rows, 1), b);
    const x = solver.solve(b.cells);
    if (!x) return undefined;
    copyBlock(Block.columnMajor(length, 1, x), X.part(0, j, length, 1));
  }
  return X;
}
