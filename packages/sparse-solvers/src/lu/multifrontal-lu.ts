import { type Block, cellsFor, type Workspace } from '@colt-ts/kernels';
import { listFront } from '../analysis/fronts.js';
import { type FrontWork, sweepFronts } from '../analysis/sweep.js';
import { type Compressed, select, transpose } from '../compressed.js';
import type { Budget } from '../memory-limit.js';
import { invertPermutation, permuted } from '../permutation.js';
import { ColumnBuilder, ENTRY_BYTES } from '../triangular.js';
import { largestMagnitude } from '../vectors.js';
import { type Coupling, splitCoupling } from './block-form.js';
import { FrontElimination } from './eliminate-front.js';
import type { LuAnalysis } from './lu-analysis.js';
import { LuFactors } from './lu-factors.js';
import { UpdateStack } from './update-stack.js';

/** The factors, unless a column had no pivot, and the largest magnitude that U reached. */
export interface Elimination {
  readonly factors?: LuFactors;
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
  private readonly coupling?: Coupling;
  private readonly L: ColumnBuilder;
  private readonly transposedU: ColumnBuilder;
  private readonly updates: UpdateStack;
  /** The names of the current front's rows and columns, and the inverse of each list. */
  private readonly rows: Int32Array;
  private readonly columns: Int32Array;
  private readonly localRow: Int32Array;
  private readonly localColumn: Int32Array;
  private readonly pivotRows: Int32Array;
  private readonly pivotColumns: Int32Array;
  private pivotCount = 0;
  private singletonCells?: Float64Array;

  constructor(
    S: Compressed,
    private readonly analysis: LuAnalysis,
    private readonly threshold: number,
    private readonly budget: Budget,
  ) {
    const n = S.columns;
    const { fronts, rowOrder, singletons } = analysis;
    const { kept, coupling } = splitCoupling(select(S, invertPermutation(rowOrder), fronts.order), analysis.blocks);
    this.byColumns = kept;
    this.coupling = coupling;
    this.byRows = transpose(this.byColumns);
    // The margin is for pivots that are put off. Pages that stay untouched cost nothing.
    const expected = Math.ceil(1.1 * fronts.entries) + (singletons > 0 ? S.values.length : 0);
    this.L = new ColumnBuilder(n, expected);
    this.transposedU = new ColumnBuilder(n, expected);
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
    this.budget.require(entries, entries * ENTRY_BYTES + 8 * (this.updates.size + size * size));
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
    for (let k = 0; k < pivots; k++) this.storePivot(F, k);
    if (elimination.foundZeroColumn) return false;
    if (size > ready) updates.push(F, pivots, ready - pivots, rows, columns);
    return true;
  }

  growth(): number {
    return largestMagnitude(this.transposedU.finish(this.rows.length).values);
  }

  finish(): LuFactors {
    const { pivotRows, pivotColumns, analysis, coupling } = this;
    const rowPosition = invertPermutation(pivotRows);
    return new LuFactors(
      this.L.finish(pivotRows.length, rowPosition),
      this.transposedU.finish(pivotRows.length, invertPermutation(pivotColumns)),
      permuted(analysis.rowOrder, pivotRows),
      permuted(analysis.fronts.order, pivotColumns),
      // Pivoting has exchanged rows and columns within the blocks only.
      coupling && { ...coupling, entries: select(coupling.entries, rowPosition, pivotColumns) },
    );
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

  private storePivot(F: Block, k: number): void {
    this.transposedU.append(this.columns, k, F.rows, F.cells, F.at(k, 0), F.columnStride);
    F.set(k, k, 1);
    this.L.append(this.rows, k, F.rows, F.cells, F.at(0, k), 1);
    this.pivotRows[this.pivotCount] = this.rows[k];
    this.pivotColumns[this.pivotCount++] = this.columns[k];
  }

  /** The rest of a singleton's row and column go to the factors as they are. */
  private storeSingleton(k: number): boolean {
    const cells = (this.singletonCells ??= new Float64Array(this.rows.length));
    const rowLength = listLine(this.byRows, k, this.columns, cells);
    const pivot = cells[0];
    if (pivot === 0) return false;
    this.transposedU.append(this.columns, 0, rowLength, cells, 0, 1);
    const columnLength = listLine(this.byColumns, k, this.rows, cells);
    for (let i = 0; i < columnLength; i++) cells[i] /= pivot;
    this.L.append(this.rows, 0, columnLength, cells, 0, 1);
    this.pivotRows[k] = this.pivotColumns[k] = this.pivotCount++;
    return true;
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

/** Lists the diagonal entry of line k and then those after it. Returns how many they are. */
function listLine({ starts, indexes, values }: Compressed, k: number, names: Int32Array, cells: Float64Array): number {
  let length = 1;
  names[0] = k;
  cells[0] = 0;
  for (let p = starts[k]; p < starts[k + 1]; p++) {
    if (indexes[p] < k) continue;
    const at = indexes[p] === k ? 0 : length++;
    names[at] = indexes[p];
    cells[at] = values[p];
  }
  return length;
}
