import type { Workspace } from '../../machinery/workspace/workspace.js';
import { Block } from '../../machinery/blocks/block.js';
import { exponentOf, powerOfTwo, timesPowerOfTwo } from '../../basics/floating-point.js';
import { norm2 } from '../reflectors/householder.js';

/** A scaling must shrink its row and column by this much together, so that the sweeps end. */
const WORTHWHILE = 0.95;
const MAX_SWEEPS = 100;
/** Eigenvectors are multiplied by the scaling, and must stay in range. */
const MAX_EXPONENT = 900;

/** Reordering rows and columns alike by `order` leaves a triangular matrix but for rows `first` to `end - 1`. */
export interface Isolation {
  order: number[];
  first: number;
  end: number;
}

/** Peels off rows and columns with nothing beside their diagonal cell, which is then an exact eigenvalue. */
export function isolateEigenvalues(A: Block): Isolation {
  const n = A.rows;
  const inRow: number[] = [];
  const inColumn: number[] = [];
  const rest: number[] = [];
  for (let i = 0; i < n; i++) {
    inRow.push(0);
    inColumn.push(0);
    rest.push(i);
  }
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < n; j++) {
      if (i === j || A.get(i, j) === 0) continue;
      inRow[i]++;
      inColumn[j]++;
    }
  }
  const front: number[] = [];
  const back: number[] = [];
  for (let at; (at = rest.findIndex((i) => inRow[i] === 0 || inColumn[i] === 0)) >= 0;) {
    const [peeled] = rest.splice(at, 1);
    (inColumn[peeled] === 0 ? front : back).push(peeled);
    for (const i of rest) {
      if (A.get(i, peeled) !== 0) inRow[i]--;
      if (A.get(peeled, i) !== 0) inColumn[i]--;
    }
  }
  return {
    order: rest.length === n ? rest : front.concat(rest, back.reverse()),
    first: front.length,
    end: n - back.length,
  };
}

/** The i for which the pattern of A alone shows cell (i, i) to be an eigenvalue. */
export function isolatedIndexes(A: Block): number[] {
  const { order, first, end } = isolateEigenvalues(A);
  return order.filter((_, k) => k < first || k >= end);
}

/**
 * Replaces the column-major A by D⁻¹ A D, with powers of two in D that even out the norms of rows and columns `first`
 * to `end - 1` (Parlett and Reinsch). The norms include the diagonal, which stops the scaling from going further than
 * helps (James, Langou and Lowery). Returns the exponents of D. Needs one vector of scratch.
 */
export function balance(workspace: Workspace, A: Block, { order, first, end }: Isolation): number[] {
  const n = A.rows;
  const exponents = order.map(() => 0);
  const row = workspace.column(workspace.vector(n), end - first);
  for (let sweep = 0, changed = true; changed && sweep < MAX_SWEEPS; sweep++) {
    changed = false;
    for (let i = first; i < end; i++) {
      const columnNorm = norm2(workspace, row.rows, A.at(first, i));
      for (let j = first; j < end; j++) row.set(j - first, 0, A.get(i, j));
      const rowNorm = norm2(workspace, row.rows, row.offset);
      if (columnNorm === 0 || rowNorm === 0 || (rowNorm < 2 * columnNorm && columnNorm < 2 * rowNorm)) continue;
      const wanted = limited(Math.trunc((exponentOf(rowNorm) - exponentOf(columnNorm)) / 2));
      const step = limited(exponents[i] + wanted) - exponents[i];
      const factor = powerOfTwo(step);
      if (!(columnNorm * factor + rowNorm / factor < WORTHWHILE * (columnNorm + rowNorm)) || step === 0) continue;
      const diagonal = A.get(i, i);
      workspace.ops.scale(n, factor, A.at(0, i));
      for (let j = 0; j < n; j++) A.set(i, j, A.get(i, j) / factor);
      A.set(i, i, diagonal);
      exponents[i] += step;
      changed = true;
    }
  }
  return exponents;
}

/** A as {@link isolateEigenvalues} reorders it and {@link balance} scales it. Without exponents, it is only reordered. */
export function similarTo(A: Block, order: number[], exponents: number[]): Block {
  const B = Block.rowMajor(A.rows, A.rows);
  order.forEach((row, i) =>
    order.forEach((column, j) => B.set(i, j, timesPowerOfTwo(A.get(row, column), exponents[j] - exponents[i] || 0))),
  );
  return B;
}

function limited(exponent: number): number {
  return Math.max(-MAX_EXPONENT, Math.min(MAX_EXPONENT, exponent));
}
