import { EPSILON } from '../../basics/floating-point.js';
import type { PrimitiveSet, VectorPrimitives } from '../primitives/primitives.js';
import { PANELS_BINARIES } from '../simd-engine/binaries.generated.js';

/** The columns of a panel. It is stored by rows, each of which fills a cache line. */
export const PANEL_WIDTH = 8;

/** Sparse matrices applied to panels. Arguments are offsets in cells, and all lists but `values` hold 32-bit integers. */
export interface PanelPrimitives {
  /**
   * The steps of X = L⁻¹ X, or of L⁻ᵀ X, for the fronts `from` up to `to`. Front f has the columns from `pivotStarts[f]`.
   * They follow one another from `valueStarts[f]`, each from its diagonal down through the front's own rows and then
   * through those listed in `borders` from `borderStarts[f]`. The lists of starts end with one for the next front.
   */
  // prettier-ignore
  substitute(
    from: number, to: number, transposed: number, x: number,
    pivotStarts: number, borderStarts: number, valueStarts: number, borders: number, values: number,
  ): void;
  /** {@link residualErrors} for each column, and a row-compressed A of n rows. Of three rows of zeros at `errors`, two get them. */
  // prettier-ignore
  residuals(
    n: number, x: number, b: number, r: number, errors: number, starts: number, indexes: number, values: number,
  ): void;
}

/**
 * r = b − A x, where A is compressed by columns or by rows. Returns two componentwise backward errors of x (Oettli and
 * Prager), which no scaling changes. The first, strict one sees unknowns far below the largest, but stays near 1 where
 * an unknown should be 0 and holds rounding noise. The second, lenient one measures such rows against that noise.
 */
export function residualErrors(
  { starts, indexes, values }: { starts: Int32Array; indexes: Int32Array; values: Float64Array },
  byRows: boolean,
  x: Float64Array,
  [b, r, sizes]: Float64Array[],
): number[] {
  let [strict, lenient, noise] = [0, 0, 0];
  r.set(b);
  sizes.fill(0);
  for (let j = 0; j < x.length; j++) {
    if (EPSILON * Math.abs(x[j]) > noise) noise = EPSILON * Math.abs(x[j]);
    for (let p = starts[j], end = starts[j + 1]; p < end; p++) {
      const term = values[p] * x[byRows ? indexes[p] : j];
      const i = byRows ? j : indexes[p];
      r[i] -= term;
      sizes[i] += Math.abs(term);
    }
  }
  for (let i = 0; i < x.length; i++) {
    const miss = Math.abs(r[i]);
    const size = sizes[i] + Math.abs(b[i]);
    if (miss > strict * size) strict = miss / size;
    if (miss > lenient * (size + noise)) lenient = miss / (size + noise);
  }
  return [strict, lenient];
}

class PlainPanels implements PanelPrimitives {
  constructor(
    private readonly cells: Float64Array,
    private readonly core: VectorPrimitives,
  ) {}

  substitute(from: number, to: number, transposed: number, x: number, ...lists: number[]): void {
    const { cells, core } = this;
    const [pivotStarts, borderStarts, valueStarts, borders] = lists.map((list) => this.integers(list));
    const step = transposed ? -1 : 1;
    for (let f = transposed ? to - 1 : from; f >= from && f < to; f += step) {
      const pivots = pivotStarts[f + 1] - pivotStarts[f];
      const border = borderStarts[f] - pivots;
      const size = borderStarts[f + 1] - border;
      for (let c = transposed ? pivots - 1 : 0; c >= 0 && c < pivots; c += step) {
        const column = lists[4] + valueStarts[f] + c * size - (c * (c + 1)) / 2;
        const own = x + PANEL_WIDTH * (pivotStarts[f] + c);
        if (!transposed) core.divide(PANEL_WIDTH, cells[column + c], own);
        for (let i = c + 1; i < size; i++) {
          const row = x + PANEL_WIDTH * (i < pivots ? pivotStarts[f] + i : borders[border + i]);
          core.axpy(PANEL_WIDTH, -cells[column + i], transposed ? row : own, transposed ? own : row);
        }
        if (transposed) core.divide(PANEL_WIDTH, cells[column + c], own);
      }
    }
  }

  residuals(n: number, x: number, b: number, r: number, errors: number, ...lists: number[]): void {
    const { cells } = this;
    const A = { starts: this.integers(lists[0]), indexes: this.integers(lists[1]), values: cells.subarray(lists[2]) };
    const vectors = [0, 1, 2, 3].map(() => new Float64Array(n));
    for (let k = 0; k < PANEL_WIDTH; k++) {
      for (let i = 0, at = k; i < n; i++, at += PANEL_WIDTH) {
        vectors[0][i] = cells[b + at];
        vectors[3][i] = cells[x + at];
      }
      [cells[errors + k], cells[errors + PANEL_WIDTH + k]] = residualErrors(A, true, vectors[3], vectors);
      for (let i = 0; i < n; i++) cells[r + PANEL_WIDTH * i + k] = vectors[1][i];
    }
  }

  private integers(offset: number): Int32Array {
    return new Int32Array(this.cells.buffer, 8 * offset);
  }
}

export const PANELS: PrimitiveSet<PanelPrimitives> = { binaries: PANELS_BINARIES, Plain: PlainPanels };
