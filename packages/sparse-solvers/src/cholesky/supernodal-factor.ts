import { Determinant } from '@colt-ts/kernels';
import { type Fronts, listFront } from '../analysis/fronts.js';
import type { Factors } from '../scaled-system.js';
import { gather, scatter } from '../permutation.js';
import { ColumnBuilder, type Lower } from '../triangular.js';

/** P S Pᵀ = L Lᵀ. The columns of L follow one another in `values`, each from its diagonal to the end of its front. */
export class SupernodalFactor implements Factors {
  readonly method = 'sparse Cholesky';
  private readonly permutedCells: Float64Array;
  /** The cells of the right-hand side that one front touches, side by side. */
  private readonly frontCells: Float64Array;

  constructor(
    readonly fronts: Fronts,
    private readonly values: Float64Array,
  ) {
    this.permutedCells = new Float64Array(fronts.order.length);
    this.frontCells = new Float64Array(fronts.largest);
  }

  solve(x: Float64Array): void {
    gather(x, this.fronts.order, this.permutedCells);
    this.solveForward(this.permutedCells);
    this.solveBackward(this.permutedCells);
    scatter(this.permutedCells, this.fronts.order, x);
  }

  solveTransposed(x: Float64Array): void {
    this.solve(x);
  }

  determinant(): Determinant {
    const product = new Determinant();
    this.forEachColumn((start) => product.multiply(this.values[start]).multiply(this.values[start]));
    return product;
  }

  /** L, without the zeros that the fronts store. */
  toLower(): Lower {
    const n = this.fronts.order.length;
    const L = new ColumnBuilder(n, this.values.length);
    this.forEachColumn((start, rows, from, to) => L.append(rows, from, to, this.values, start - from, 1));
    return L.finish(n);
  }

  private forEachColumn(visit: (start: number, rows: Int32Array, from: number, to: number) => void): void {
    const { count, pivotStarts, largest } = this.fronts;
    const rows = new Int32Array(largest);
    for (let f = 0, start = 0; f < count; f++) {
      const size = listFront(this.fronts, f, rows);
      for (let c = 0; c < pivotStarts[f + 1] - pivotStarts[f]; start += size - c++) visit(start, rows, c, size);
    }
  }

  private solveForward(x: Float64Array): void {
    const { count, pivotStarts, borderStarts, borders } = this.fronts;
    const w = this.frontCells;
    for (let f = 0, start = 0; f < count; f++) {
      const pivots = pivotStarts[f + 1] - pivotStarts[f];
      const size = this.load(f, x);
      start = substituteForward(this.values, start, pivots, size, w);
      for (let c = 0; c < pivots; c++) x[pivotStarts[f] + c] = w[c];
      for (let i = pivots, p = borderStarts[f]; i < size; i++, p++) x[borders[p]] = w[i];
    }
  }

  private solveBackward(x: Float64Array): void {
    const { count, pivotStarts } = this.fronts;
    const w = this.frontCells;
    for (let f = count - 1, end = this.values.length | 0; f >= 0; f--) {
      const pivots = pivotStarts[f + 1] - pivotStarts[f];
      end = substituteBackward(this.values, end, pivots, this.load(f, x), w);
      for (let c = 0; c < pivots; c++) x[pivotStarts[f] + c] = w[c];
    }
  }

  private load(f: number, x: Float64Array): number {
    const { pivotStarts, borderStarts, borders } = this.fronts;
    const w = this.frontCells;
    let size = 0;
    for (let k = pivotStarts[f], end = pivotStarts[f + 1]; k < end; k++) w[size++] = x[k];
    for (let p = borderStarts[f], end = borderStarts[f + 1]; p < end; p++) w[size++] = x[borders[p]];
    return size;
  }
}

// Both substitutions take four columns at a time, to pass over w a quarter as often. Row i of column a is L[a + i].

/** Applies the columns of one front, which begin at `start`, and returns where they end. */
function substituteForward(L: Float64Array, start: number, pivots: number, size: number, w: Float64Array): number {
  let j = 0;
  for (; j + 4 <= pivots; j += 4) {
    const a = start - j;
    const b = a + size - j - 1;
    const c = b + size - j - 2;
    const d = c + size - j - 3;
    const wa = (w[j] /= L[a + j]);
    const wb = (w[j + 1] = (w[j + 1] - L[a + j + 1] * wa) / L[b + j + 1]);
    const wc = (w[j + 2] = (w[j + 2] - L[a + j + 2] * wa - L[b + j + 2] * wb) / L[c + j + 2]);
    const wd = (w[j + 3] = (w[j + 3] - L[a + j + 3] * wa - L[b + j + 3] * wb - L[c + j + 3] * wc) / L[d + j + 3]);
    for (let i = j + 4; i < size; i++) w[i] -= L[a + i] * wa + L[b + i] * wb + L[c + i] * wc + L[d + i] * wd;
    start = d + size;
  }
  for (; j < pivots; j++) {
    const solved = (w[j] /= L[start++]);
    for (let i = j + 1; i < size; i++) w[i] -= L[start++] * solved;
  }
  return start;
}

/** Applies the transposed columns of one front, which stop at `end`, and returns where they begin. */
function substituteBackward(L: Float64Array, end: number, pivots: number, size: number, w: Float64Array): number {
  let j = pivots - 1;
  for (; j >= 3; j -= 4) {
    const d = end - size;
    const c = d + j - size;
    const b = c + j - 1 - size;
    const a = b + j - 2 - size;
    let wa = w[j - 3];
    let wb = w[j - 2];
    let wc = w[j - 1];
    let wd = w[j];
    for (let i = j + 1; i < size; i++) {
      const known = w[i];
      wa -= L[a + i] * known;
      wb -= L[b + i] * known;
      wc -= L[c + i] * known;
      wd -= L[d + i] * known;
    }
    w[j] = wd /= L[d + j];
    w[j - 1] = wc = (wc - L[c + j] * wd) / L[c + j - 1];
    w[j - 2] = wb = (wb - L[b + j] * wd - L[b + j - 1] * wc) / L[b + j - 2];
    w[j - 3] = (wa - L[a + j] * wd - L[a + j - 1] * wc - L[a + j - 2] * wb) / L[a + j - 3];
    end = a + j - 3;
  }
  for (; j >= 0; j--) {
    let rest = w[j];
    for (let i = size - 1; i > j; i--) rest -= L[--end] * w[i];
    w[j] = rest / L[--end];
  }
  return end;
}
