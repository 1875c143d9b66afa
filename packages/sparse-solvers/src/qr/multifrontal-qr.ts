import {
  applyReflectorBlock,
  type Block,
  cellsFor,
  identityPermutation,
  makeReflector,
  ORTHOGONAL,
  norm2,
  REFLECTOR_BLOCK,
  reflectorCells,
  swapBlockRows,
  type Workspace,
} from '@colt-ts/kernels';
import { listFront } from '../analysis/fronts.js';
import { type FrontWork, sweepFronts } from '../analysis/sweep.js';
import { ColumnBuilder, ENTRY_BYTES } from '../basics/column-builder.js';
import { type Compressed, countsToStarts, select, transpose } from '../basics/compressed.js';
import type { Budget } from '../basics/memory-limit.js';
import { invertPermutation, permuted, withFlaggedLast } from '../basics/permutation.js';
import type { PivotRule } from './column-screen.js';
import type { QrAnalysis } from './qr-analysis.js';
import { QrFactors } from './qr-factors.js';

/** Rows are exchanged if the pivot is less than this share of the largest cell below it. */
const PIVOT_SHARE = 0.01;
const ANY_NONZERO: PivotRule = { admits: (_, left) => left > 0 };

/**
 * Factors S, whose entries lie within the analysed pattern. A column that the rule does not admit gets no row of R, and
 * what is left of it is dropped. By default it admits each of which anything is left.
 */
export function multifrontalQr(S: Compressed, analysis: QrAnalysis, budget: Budget, rule = ANY_NONZERO): QrFactors {
  const { count, largest } = analysis.fronts;
  const work = new QrWork(S, analysis, rule, budget);
  sweepFronts(count, cellsFor(largest, largest), budget.operation, work);
  return work.finish();
}

/** The rows that a front leaves for its parent. Each runs from its first column to the end of the front's border. */
interface Update {
  readonly front: number;
  /** For each row, its name and then the place of its first column in the border. */
  readonly rows: number[];
  /** Where the rows begin on the stack of cells. */
  readonly start: number;
}

/**
 * The multifrontal Householder method (George and Liu; Amestoy, Duff and Puglisi). A front stacks the rows of S that
 * begin at its pivots on those that its children left, sorted by first column into a staircase. A row keeps the name of
 * the row of S whose place it has, so the reflectors act directly on vectors of length m.
 */
class QrWork implements FrontWork {
  private readonly byRows: Compressed;
  /** The rows that begin at position k are those from `ownStarts[k]` up to `ownStarts[k + 1]` in `ownRows`. */
  private readonly ownStarts: Int32Array;
  private readonly ownRows: Int32Array;
  private readonly updates: Update[] = [];
  private readonly stack: Float64Array;
  private stackUsed = 0;

  private readonly reflectors: ColumnBuilder;
  private readonly taus: number[] = [];
  private readonly transposedR: ColumnBuilder;
  private readonly pivotRows: number[] = [];
  private readonly isDependent: Uint8Array;

  /** The current front: the names of its rows and columns, the inverse of the latter, and its staircase. */
  private readonly rows: Int32Array;
  private readonly columns: Int32Array;
  private readonly local: Int32Array;
  /** Column c has only zeros from row `stairs[c]` on. */
  private readonly stairs: Int32Array;

  constructor(
    S: Compressed,
    private readonly analysis: QrAnalysis,
    private readonly rule: PivotRule,
    private readonly budget: Budget,
  ) {
    const { rows: m, columns: n } = S;
    const { fronts, reflectorEntries } = analysis;
    const { starts, indexes } = (this.byRows = transpose(select(S, identityPermutation(m), fronts.order)));
    this.ownStarts = new Int32Array(n + 1);
    this.ownRows = new Int32Array(m);
    for (let i = 0; i < m; i++) if (starts[i] < starts[i + 1]) this.ownStarts[indexes[starts[i]] + 1]++;
    const next = countsToStarts(this.ownStarts);
    for (let i = 0; i < m; i++) if (starts[i] < starts[i + 1]) this.ownRows[next[indexes[starts[i]]]++] = i;

    this.stack = new Float64Array(fronts.stackEntries);
    this.reflectors = new ColumnBuilder(n + fronts.borders.length, reflectorEntries);
    this.transposedR = new ColumnBuilder(n, fronts.entries);
    this.isDependent = new Uint8Array(n);
    this.rows = new Int32Array(m);
    this.columns = new Int32Array(fronts.largest);
    this.local = new Int32Array(n);
    this.stairs = new Int32Array(fronts.largest + 1);
  }

  cellsNeeded(f: number): number {
    const { pivotStarts, borderStarts, childCounts } = this.analysis.fronts;
    const width = pivotStarts[f + 1] - pivotStarts[f] + borderStarts[f + 1] - borderStarts[f];
    let height = this.ownStarts[pivotStarts[f + 1]] - this.ownStarts[pivotStarts[f]];
    for (let child = 1; child <= childCounts[f]; child++)
      height += this.updates[this.updates.length - child].rows.length / 2;
    const entries = this.reflectors.entries + this.transposedR.entries;
    this.budget.require(entries, entries * ENTRY_BYTES + 8 * height * width);
    // A shorter block may get a longer leading dimension, hence the eight rows more.
    return cellsFor(height, width) + REFLECTOR_BLOCK + reflectorCells(height + 8, width, width);
  }

  process(f: number, workspace: Workspace): boolean {
    const { pivotStarts } = this.analysis.fronts;
    const pivots = pivotStarts[f + 1] - pivotStarts[f];
    const F = this.assemble(f, workspace);
    const firstColumns = this.triangularize(workspace, F, pivots);
    const rowsOfR = firstColumns.filter((c) => c < pivots).length;
    for (let c = pivots; c < F.columns; c++) this.rule.hearCells?.(this.columns[c], F, c, rowsOfR);

    const update: Update = { front: f, rows: [], start: this.stackUsed };
    firstColumns.forEach((c, row) => {
      if (c < pivots) {
        this.transposedR.append(this.columns, c, F.columns, F.cells, F.at(row, 0), F.columnStride);
        this.pivotRows.push(this.rows[row]);
      } else {
        update.rows.push(this.rows[row], c - pivots);
        for (let j = c, p = F.at(row, c); j < F.columns; j++, p += F.columnStride)
          this.stack[this.stackUsed++] = F.cells[p];
      }
    });
    if (F.columns > pivots) this.updates.push(update);
    return true;
  }

  finish(): QrFactors {
    const { order } = this.analysis.fronts;
    const independentFirst = withFlaggedLast(identityPermutation(order.length), this.isDependent);
    return new QrFactors(
      this.reflectors.finish(this.rows.length),
      this.taus,
      Int32Array.from(this.pivotRows),
      this.transposedR.finish(order.length, invertPermutation(independentFirst)),
      permuted(order, independentFirst),
    );
  }

  private assemble(f: number, workspace: Workspace): Block {
    const { fronts } = this.analysis;
    const { borders, borderStarts } = fronts;
    const { local, stairs, ownStarts } = this;
    const first = fronts.pivotStarts[f];
    const pivots = fronts.pivotStarts[f + 1] - first;
    const width = listFront(fronts, f, this.columns);
    const children = this.updates.splice(this.updates.length - fronts.childCounts[f]);

    // A counting sort by first column, after which `stairs[c]` has moved from the first such row to past the last.
    stairs[0] = 0;
    for (let c = 0; c < width; c++) {
      local[this.columns[c]] = c;
      stairs[c + 1] = c < pivots ? ownStarts[first + c + 1] - ownStarts[first + c] : 0;
    }
    for (const { front, rows } of children) {
      for (let k = 1; k < rows.length; k += 2) stairs[local[borders[borderStarts[front] + rows[k]]] + 1]++;
    }
    for (let c = 0; c < width; c++) stairs[c + 1] += stairs[c];

    const F = workspace.matrix(stairs[width], width);
    F.cells.fill(0, F.offset, F.offset + width * F.columnStride);
    for (const child of children) this.addUpdate(F, child);
    for (let p = ownStarts[first]; p < ownStarts[first + pivots]; p++) this.addOwnRow(F, this.ownRows[p]);
    if (children.length > 0) this.stackUsed = children[0].start;
    return F;
  }

  private addOwnRow(F: Block, name: number): void {
    const { starts, indexes, values } = this.byRows;
    const row = this.stairs[this.local[indexes[starts[name]]]]++;
    this.rows[row] = name;
    for (let p = starts[name]; p < starts[name + 1]; p++) F.set(row, this.local[indexes[p]], values[p]);
  }

  private addUpdate({ cells, offset, columnStride }: Block, { front, rows, start }: Update): void {
    const { borders, borderStarts } = this.analysis.fronts;
    const { local, stack } = this;
    for (let k = 0, p = start; k < rows.length; k += 2) {
      const from = borderStarts[front] + rows[k + 1];
      const row = this.stairs[local[borders[from]]]++;
      this.rows[row] = rows[k];
      for (let q = from, end = borderStarts[front + 1]; q < end; q++) {
        cells[offset + row + local[borders[q]] * columnStride] = stack[p++];
      }
    }
  }

  /** Reduces F to echelon form, stores the reflectors, and returns the first column of each row that is left. */
  private triangularize(workspace: Workspace, F: Block, pivots: number): number[] {
    const { cells } = workspace;
    const ops = workspace.use(ORTHOGONAL);
    const { columns: width, columnStride: lda } = F;
    const taus = workspace.vector(REFLECTOR_BLOCK);
    const firstColumns: number[] = [];
    for (let c = 0; c < width;) {
      const top = firstColumns.length;
      const panelEnd = Math.min(width, c + REFLECTOR_BLOCK);
      let count = 0;
      for (; c < panelEnd; c++) {
        const row = top + count;
        const length = this.stairs[c] - row;
        const v = F.at(row, c);
        if (c < pivots ? !this.admits(workspace, F, row, c) : length === 0) continue;
        this.raiseLargest(workspace, F, row, c);
        const tau = (cells[taus + count++] = makeReflector(workspace, length, v));
        if (c < pivots) this.rule.hearPivot?.(this.columns[c], cells[v], row);
        firstColumns.push(c);
        if (tau === 0) continue;
        ops.reflectColumns(length, panelEnd - c - 1, v, tau, v + lda, lda);
        this.storeReflector(F, row, c, tau);
      }
      if (c < width && count > 0) this.applyPanel(workspace, F, firstColumns.slice(top), top, taus, c);
    }
    return firstColumns;
  }

  /** Asks the rule whether pivot column c is to get the given row. */
  private admits(workspace: Workspace, F: Block, row: number, c: number): boolean {
    const k = this.columns[c];
    this.rule.hearCells?.(k, F, c, row);
    if (this.rule.admits(k, norm2(workspace, this.stairs[c] - row, F.at(row, c)))) return true;
    this.isDependent[k] = 1;
    return false;
  }

  /** A reflection whose pivot is far from the largest cell would swamp a light row with heavy ones (Powell and Reid). */
  private raiseLargest({ ops }: Workspace, F: Block, row: number, c: number): void {
    const { rows } = this;
    const largest = row + ops.indexOfLargest(this.stairs[c] - row, F.at(row, c));
    if (Math.abs(F.get(row, c)) >= PIVOT_SHARE * Math.abs(F.get(largest, c))) return;
    swapBlockRows(F, row, largest);
    [rows[row], rows[largest]] = [rows[largest], rows[row]];
  }

  /** Applies the reflectors in the given columns, whose first row is `top`, to the columns of F from `from` on. */
  private applyPanel(workspace: Workspace, F: Block, columns: number[], top: number, taus: number, from: number): void {
    const height = this.stairs[columns[columns.length - 1]] - top;
    // Skipped columns leave gaps between the reflectors. Below the rows of R nothing else is needed, so they can close up.
    columns.forEach((c, k) => {
      const [source, below] = [F.at(top + k + 1, c), height - k - 1];
      if (c > columns[0] + k) F.cells.copyWithin(F.at(top + k + 1, columns[0] + k), source, source + below);
    });
    const H = F.part(top, columns[0], height, columns.length);
    applyReflectorBlock(workspace, H, taus, F.part(top, from, height), true);
  }

  private storeReflector(F: Block, row: number, c: number, tau: number): void {
    const diagonal = F.get(row, c);
    F.set(row, c, 1);
    this.reflectors.append(this.rows, row, this.stairs[c], F.cells, F.at(0, c), 1);
    this.taus.push(tau);
    F.set(row, c, diagonal);
  }
}
