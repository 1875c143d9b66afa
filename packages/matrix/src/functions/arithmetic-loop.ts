// A loop of assign that needs no copy to be fast. It hangs on the members of Functions that can use it, so that a
// program without those does not bundle it.
import { WITH_SECOND } from './combinators.js';
import type { Formula, Loop, PlainArithmetic, Traits } from './formula.js';

/** The traits of a member that is plain arithmetic on two cells. */
export function plainArithmetic(arithmetic: PlainArithmetic): Traits {
  return { arithmetic, readyMade: arithmeticLoop };
}

/** The constant of a function of one cell, as an operand whose steps are 0. */
const fixed = /* @__PURE__ */ new Float64Array(1);

/** `writeLoop` on doubles, for two cells or for a cell and a constant. */
const arithmeticLoop: Loop = (cells, xStart, xRow, xColumn, others, yStart, yRow, yColumn, rows, columns, f) => {
  const x = cells as Float64Array;
  let y = others as Float64Array;
  if (f.operation === WITH_SECOND) {
    y = fixed;
    y[0] = f.constant as number;
    yStart = yRow = yColumn = 0;
    f = f.first as Formula;
  }
  const { arithmetic } = f.operation;
  const scale = +(f.constant as number);
  for (let i = 0; i < rows; i++) {
    let p = (xStart + i * xRow) | 0;
    let q = (yStart + i * yRow) | 0;
    let left = columns;
    if (arithmetic === 'add') {
      for (; left >= 4; left -= 4, p = (p + xColumn) | 0, q = (q + yColumn) | 0) {
        x[p] += y[q] * scale;
        x[(p = (p + xColumn) | 0)] += y[(q = (q + yColumn) | 0)] * scale;
        x[(p = (p + xColumn) | 0)] += y[(q = (q + yColumn) | 0)] * scale;
        x[(p = (p + xColumn) | 0)] += y[(q = (q + yColumn) | 0)] * scale;
      }
      for (; left > 0; left--, p = (p + xColumn) | 0, q = (q + yColumn) | 0) x[p] += y[q] * scale;
    } else if (arithmetic === 'multiply') {
      for (; left >= 4; left -= 4, p = (p + xColumn) | 0, q = (q + yColumn) | 0) {
        x[p] *= y[q];
        x[(p = (p + xColumn) | 0)] *= y[(q = (q + yColumn) | 0)];
        x[(p = (p + xColumn) | 0)] *= y[(q = (q + yColumn) | 0)];
        x[(p = (p + xColumn) | 0)] *= y[(q = (q + yColumn) | 0)];
      }
      for (; left > 0; left--, p = (p + xColumn) | 0, q = (q + yColumn) | 0) x[p] *= y[q];
    } else {
      for (; left > 0; left--, p = (p + xColumn) | 0, q = (q + yColumn) | 0) x[p] /= y[q];
    }
  }
};
