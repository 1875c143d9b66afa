// The loops of assign and aggregate, for any element type and any formulas. Each works on a plane of `rows` by `columns`
// cells, which in the array x starts at `xStart` and has the steps `xRow` and `xColumn`, and likewise in y.
//
// They are cloned from their source, so they name nothing but their parameters. Cells are taken four at a time, because
// the engine repeats its checks of the arrays in each turn of a loop.
import type { CellAccess } from '../elements/element-type.js';
import type { Evaluate, Loop } from '../functions/formula.js';

/** `term` computes the formula `f`, of x alone unless `isPair`, and `join` the formula `combine`. */
export type Template<Loop> = (access: CellAccess, isPair: boolean, term: Evaluate, join: Evaluate) => Loop;

/** x = f(x, y). */
export const writeLoop: Template<Loop> =
  ({ read, write, width }, isPair, term) =>
  (x, xStart, xRow, xColumn, y, yStart, yRow, yColumn, rows, columns, f) => {
    // Four copies of the arithmetic of wider cells would be more than the engine inlines, so those go by twos.
    const unrolled = width === 1 && xColumn === 1 ? columns & ~3 : 0;
    for (let i = 0; i < rows; i++) {
      let p = (xStart + i * xRow) | 0;
      let q = (yStart + i * yRow) | 0;
      for (const end = (p + unrolled) | 0; p < end; p = (p + 1) | 0, q = (q + yColumn) | 0) {
        write(x, p, term(read(x, p), isPair ? read(y, q) : undefined, f));
        write(x, (p = (p + 1) | 0), term(read(x, p), isPair ? read(y, (q = (q + yColumn) | 0)) : undefined, f));
        write(x, (p = (p + 1) | 0), term(read(x, p), isPair ? read(y, (q = (q + yColumn) | 0)) : undefined, f));
        write(x, (p = (p + 1) | 0), term(read(x, p), isPair ? read(y, (q = (q + yColumn) | 0)) : undefined, f));
      }
      for (let j = unrolled; j < columns; j++, p = (p + xColumn) | 0, q = (q + yColumn) | 0) {
        write(x, p, term(read(x, p), isPair ? read(y, q) : undefined, f));
        if (width === 1) continue;
        if (++j === columns) break;
        write(x, (p = (p + xColumn) | 0), term(read(x, p), isPair ? read(y, (q = (q + yColumn) | 0)) : undefined, f));
      }
    }
  };

/** The left fold of f(x, y) into `result`, or with `skip` 1 into the first term. */
export const foldLoop: Template<Loop> =
  ({ read, cast, width }, isPair, term, join) =>
  (x, xStart, xRow, xColumn, y, yStart, yRow, yColumn, rows, columns, f, combine, skip, start) => {
    let result = cast(skip ? term(read(x, xStart), isPair ? read(y, yStart) : undefined, f) : start);
    for (let i = 0; i < rows; i++, skip = 0) {
      let p = (xStart + i * xRow + skip * xColumn) | 0;
      let q = (yStart + i * yRow + skip * yColumn) | 0;
      let left = columns - skip;
      for (; !isPair && width === 1 && xColumn === 1 && left >= 4; left -= 4, p = (p + 4) | 0) {
        result = cast(join(result, cast(term(read(x, p), undefined, f)), combine));
        result = cast(join(result, cast(term(read(x, (p + 1) | 0), undefined, f)), combine));
        result = cast(join(result, cast(term(read(x, (p + 2) | 0), undefined, f)), combine));
        result = cast(join(result, cast(term(read(x, (p + 3) | 0), undefined, f)), combine));
      }
      for (; left > 0; left--, p = (p + xColumn) | 0, q = (q + yColumn) | 0) {
        result = cast(join(result, cast(term(read(x, p), isPair ? read(y, q) : undefined, f)), combine));
      }
    }
    return result;
  };

/** The left fold of f down each column of x, into the line y, reading x row by row. `skip` is as above. */
export const foldDownLoop: Template<Loop> =
  ({ read, write, cast }, _isPair, term, join) =>
  (x, xStart, xRow, xColumn, y, yStart, _yRow, _yColumn, rows, columns, f, combine, skip) => {
    const end = (yStart + columns) | 0;
    for (let p = xStart, q = yStart; skip && q < end; p += xColumn, q++) write(y, q, term(read(x, p), undefined, f));
    let i = skip;
    for (; i + 4 <= rows; i += 4) {
      for (let p = (xStart + i * xRow) | 0, q = yStart; q < end; p = (p + xColumn) | 0, q = (q + 1) | 0) {
        let at = p;
        let result = cast(join(read(y, q), cast(term(read(x, at), undefined, f)), combine));
        result = cast(join(result, cast(term(read(x, (at = (at + xRow) | 0)), undefined, f)), combine));
        result = cast(join(result, cast(term(read(x, (at = (at + xRow) | 0)), undefined, f)), combine));
        write(y, q, join(result, cast(term(read(x, (at + xRow) | 0), undefined, f)), combine));
      }
    }
    for (; i < rows; i++) {
      for (let p = (xStart + i * xRow) | 0, q = yStart; q < end; p = (p + xColumn) | 0, q = (q + 1) | 0) {
        write(y, q, join(read(y, q), cast(term(read(x, p), undefined, f)), combine));
      }
    }
  };
