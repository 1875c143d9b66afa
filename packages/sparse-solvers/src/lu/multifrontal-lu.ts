import { Block, cellsFor, type Workspace } from '@colt-ts/kernels';
import { listFront } from '../analysis/fronts.js';
import { type FrontWork, sweepFronts } from '../analysis/sweep.js';
import { type Compressed, select, transpose } from '../basics/compressed.js';
import type { Budget } from '../basics/memory-limit.js';
import { invertPermutation, permuted } from '../basics/permutation.js';
import { largestMagnitude } from '../basics/vectors.js';
import { type Coupling, FrontalFactors } from '../factors/frontal-factors.js';
import { TriangleBuilder } from '../factors/triangle-builder.js';
import { splitCoupling } from './block-form.js';
import { FrontElimination } from './eliminate-front.js';
import type { LuAnalysis } from './lu-analysis.js';
import { UpdateStack } from './update-stack.js';

/** The most room that a factor gets for pivots that are put off, beyond a tenth of its plan. */
const SPARE_ENTRIES = 2 ** 23;

/** The factors, unless a column had no pivot, and the largest magnitude that U reached. */
export interface Elimination {
  readonly factors?: FrontalFactors;
  readonly growth: number;
}

/** Factors S, whose entries lie within the analysed pattern. */
export function multifrontalLu(S: Compressed, analysis: LuAnalysis, threshold: number, budget: Budget): Elimination {
  const { count, largest } = analysis.fronts;
  const work = new LuWork(S, analysis, threshold, budget);
  const isComplete = sweepFronts(count, cellsFor(largest, largest), budget.operation, work);
  return { growth: work.growth(), factors: isComplete ? work.finish() : undefined };
}

/**
 * The multifrontal method on the pattern of S + Sᵀ (Duff and Reid, 1984). Rows and columns are named by their planned
 * positions. A front lists its own pivots, those that its children put off, and its border.
 */
class LuWork implements FrontWork {
  private readonly byColumns: Compressed;
  private readonly byRows: Compressed;
  private readonly above?: Compressed;
  private readonly L: TriangleBuilder;
  private readonly transposedU: TriangleBuilder;
  private readonly updates: UpdateStack;
  /** The names of the current front's rows and columns, and the inverse of each list. */
  private readonly rows: Int32Array;
  private readonly columns: Int32Array;
  private readonly localRow: Int32Array;
  private readonly localColumn: Int32Array;
  private readonly pivotRows: Int32Array;
  private readonly pivotColumns: Int32Array;
  private pivotCount = 0;
  private readonly lineCells: Float64Array;

  constructor(
    S: Compressed,
    private readonly analysis: LuAnalysis,
    private readonly threshold: number,
    private readonly budget: Budget,
  ) {
    const n = S.columns;
    const { fronts, rowOrder, singletons } = analysis;
    [this.byColumns, this.above] = splitCoupling(select(S, invertPermutation(rowOrder), fronts.order), analysis.blocks);
    this.byRows = transpose(this.byColumns);
    // The margin is for pivots that are put off. Pages that stay untouched cost nothing.
    const unlisted = singletons > 0 ? S.values.length : 0;
    const entries = Math.ceil(1.1 * fronts.entries) + Math.min(2 * fronts.entries, SPARE_ENTRIES);
    [this.L, this.transposedU] = [0, 1].map(
      () => new TriangleBuilder(n, 2 * fronts.borders.length + unlisted, entries + unlisted),
    );
    this.lineCells = new Float64Array(n);
    this.updates = new UpdateStack(2 * fronts.stackEntries);
    this.rows = new Int32Array(n);
    this.columns = new Int32Array(n);
    this.localRow = new Int32Array(n);
    this.localColumn = new Int32Array(n);
    this.pivotRows = new Int32Array(n);
    this.pivotColumns = new Int32Array(n);
  }

  cellsNeeded(f: number): number {
    const { pivotStarts, borderStarts, childCounts } = this.analysis.fronts;
    const planned = pivotStarts[f + 1] - pivotStarts[f] + borderStarts[f + 1] - borderStarts[f];
    const size = planned + this.updates.countDelayed(childCounts[f]);
    const entries = this.L.entries + this.transposedU.entries;
    this.budget.require(entries, 8 * (entries + this.updates.size + size * size));
    return cellsFor(size, size);
  }

  process(f: number, workspace: Workspace): boolean {
    const { fronts, singletons } = this.analysis;
    if (f < singletons) return this.storeSingleton(f);
    const { rows, columns, updates } = this;
    const children = fronts.childCounts[f];
    const own = fronts.pivotStarts[f + 1] - fronts.pivotStarts[f];
    const ready = own + updates.countDelayed(children);
    const size = this.listNames(f, own, ready);

    const F = workspace.matrix(size, size);
    F.cells.fill(0, F.offset, F.offset + size * F.columnStride);
    for (let c = 0; c < own; c++) this.addOwnEntries(F, c);
    for (let child = 0; child < children; child++) updates.popInto(F, this.localRow, this.localColumn);

    const elimination = new FrontElimination(workspace, F, rows, columns, ready, this.threshold);
    const pivots = elimination.run();
    if (pivots > 0) this.store(F, pivots);
    if (elimination.foundZeroColumn) return false;
    if (size > ready) updates.push(F, pivots, ready - pivots, rows, columns);
    return true;
  }

  growth(): number {
    return largestMagnitude(this.transposedU.cells);
  }

  finish(): FrontalFactors {
    const { pivotRows, pivotColumns, analysis, above } = this;
    const rowPosition = invertPermutation(pivotRows);
    const L = this.L.finish(rowPosition);
    return new FrontalFactors(
      'sparse LU',
      L,
      this.transposedU.finish(invertPermutation(pivotColumns)),
      permuted(analysis.rowOrder, pivotRows),
      permuted(analysis.fronts.order, pivotColumns),
      above && this.coupling(above, L.pivotStarts, rowPosition),
    );
  }

  /** Pivoting has exchanged rows and columns within the blocks only. */
  private coupling(above: Compressed, pivotStarts: Int32Array, rowPosition: Int32Array): Coupling {
    const { blocks } = this.analysis;
    const columns = new TriangleBuilder(above.columns, above.values.length, above.values.length + above.columns);
    for (const k of this.pivotColumns) columns.append(this.line(above, k, 0, 1), 1, this.rows);
    const blockStarts: number[] = [];
    pivotStarts.forEach((k, f) => blocks[k] !== (blocks[k - 1] ?? 0) && blockStarts.push(f));
    return { columns: columns.finish(rowPosition), blockStarts };
  }

  private listNames(f: number, own: number, ready: number): number {
    const { rows, columns } = this;
    const { fronts } = this.analysis;
    const planned = listFront(fronts, f, rows);
    const size = planned + ready - own;
    if (ready > own) rows.copyWithin(ready, own, planned);
    for (let i = 0; i < size; i++) columns[i] = rows[i];
    this.updates.listDelayed(fronts.childCounts[f], rows, columns, own);
    for (let i = 0; i < size; i++) this.localRow[rows[i]] = this.localColumn[columns[i]] = i;
    return size;
  }

  /** Adds the entries of the front's c-th pivot that no earlier pivot has taken: those below it and to its right. */
  private addOwnEntries(F: Block, c: number): void {
    const k = this.rows[c];
    addLine(this.byColumns, k, k, this.localRow, F.cells, F.at(0, c), 1);
    addLine(this.byRows, k, k + 1, this.localColumn, F.cells, F.at(c, 0), F.columnStride);
  }

  private store(F: Block, pivots: number): void {
    this.transposedU.append(F.transposed(), pivots, this.columns);
    for (let k = 0; k < pivots; k++) {
      F.set(k, k, 1);
      this.pivotRows[this.pivotCount] = this.rows[k];
      this.pivotColumns[this.pivotCount++] = this.columns[k];
    }
    this.L.append(F, pivots, this.rows);
  }

  /** The rest of a singleton's row and column go to the factors as they are. */
  private storeSingleton(k: number): boolean {
    const cells = this.lineCells;
    this.transposedU.append(this.line(this.byRows, k, k, 0), 1, this.rows);
    const pivot = cells[0];
    const column = this.line(this.byColumns, k, k, 0);
    for (let i = 0; i < column.rows; i++) cells[i] /= pivot;
    this.L.append(column, 1, this.rows);
    this.pivotRows[k] = this.pivotColumns[k] = this.pivotCount++;
    return pivot !== 0;
  }

  /** Line k as a column, named in `rows`: its diagonal entry or else `diagonal`, then the others from index `from` on. */
  private line({ starts, indexes, values }: Compressed, k: number, from: number, diagonal: number): Block {
    const cells = this.lineCells;
    let length = 1;
    cells[0] = diagonal;
    for (let p = starts[k]; p < starts[k + 1]; p++) {
      if (indexes[p] < from) continue;
      const at = indexes[p] === k ? 0 : length++;
      this.rows[at] = indexes[p];
      cells[at] = values[p];
    }
    return Block.columnMajor(length, 1, cells);
  }
}

/** Writes the entries of line k from index `from` on to `cells[offset + local[index] * stride]`. */
function addLine(
  { starts, indexes, values }: Compressed,
  k: number,
  from: number,
  local: Int32Array,
  cells: Float64Array,
  offset: number,
  stride: number,
): void {
  for (let p = starts[k]; p < starts[k + 1]; p++) {
    if (indexes[p] >= from) cells[offset + local[indexes[p]] * stride] = values[p];
  }
}
