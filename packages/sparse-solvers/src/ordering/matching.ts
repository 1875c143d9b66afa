import type { Compressed } from '../basics/compressed.js';
import { entryExponents, equilibrate, type Scaling, spread } from '../basics/scaling.js';

const NONE = -1;
const UNREACHED = 2 ** 30;

/** The diagonal counts as 2 to this power times its size, since leaving it in place keeps a pattern symmetric. */
const DIAGONAL_BONUS = 1;

/**
 * A scaling that spans many more powers of two than the entries do is not undoing a choice of units. It is hiding true
 * ill-conditioning, as in a long bidiagonal matrix of 1 and 2, and plain equilibration takes its place.
 */
const MAX_DRIFT = 16;

/**
 * Searches that reach more rows than this wait, and are then made in scattered order, by steps of a prime above any n.
 * One beside the other, each would have to cross all that the earlier ones had levelled.
 */
const SHORT_SEARCH = 8;
const SCATTERING_PRIME = 2654435761;

/** A choice of one entry in each row and column. */
interface Matching {
  /** The row matched with each column. */
  readonly rowOf: Int32Array;
  /** Leaves no entry much above 1 and, unless it would drift, brings the matched entries near 1. */
  readonly scaling: Scaling;
}

/**
 * Matches rows with columns so that the product of the matched entries is largest (Olschowka and Neumaier, 1996).
 * Returns undefined if no matching exists, which is to say that the square matrix A is structurally singular.
 */
export function matchLargeEntries(A: Compressed): Matching | undefined {
  const assignment = new Assignment(A);
  const { rowOf, scaling, costs } = assignment;
  const n = A.columns;
  for (let j = 0; j < n; j++) if (rowOf[j] === NONE) assignment.augment(j, SHORT_SEARCH);
  const step = (SCATTERING_PRIME % n) | 0;
  for (let k = 0, j = 0; k < n; k++, j = (j + step) % n) {
    if (rowOf[j] === NONE && !assignment.augment(j, n)) return undefined;
  }
  const hasDrifted = Math.max(spread(scaling.rows), spread(scaling.columns)) > 4 * spread(costs) + MAX_DRIFT;
  return { rowOf, scaling: hasDrifted ? equilibrate(A) : scaling };
}

/**
 * The assignment problem by shortest augmenting paths. An entry costs the exponent that would bring it to 1, so the
 * dual variables are a scaling. The slack of an entry, its cost less its duals, is never negative, and zero if matched.
 */
class Assignment {
  readonly rowOf: Int32Array;
  readonly scaling: Scaling;
  private readonly columnOf: Int32Array;
  readonly costs: Int32Array;
  /** For each row that the current search has reached: the length of its path, and the column before it. */
  private readonly distance: Int32Array;
  private readonly via: Int32Array;

  constructor(private readonly A: Compressed) {
    const n = A.columns;
    this.rowOf = new Int32Array(n).fill(NONE);
    this.columnOf = new Int32Array(n).fill(NONE);
    this.distance = new Int32Array(n).fill(UNREACHED);
    this.via = new Int32Array(n);
    this.costs = entryExponents(A);
    for (let j = 0; j < n; j++) {
      for (let p = A.starts[j]; p < A.starts[j + 1]; p++) if (A.indexes[p] === j) this.costs[p] -= DIAGONAL_BONUS;
    }
    this.scaling = equilibrate(A, this.costs);
    this.matchTightDiagonal();
  }

  /** Matches one more column, by Dijkstra's search for the nearest free row. False if none is among `limit` rows. */
  augment(first: number, limit: number): boolean {
    const { starts, indexes } = this.A;
    const { distance, via, columnOf } = this;
    const reached: number[] = [];
    // Distances are small integers, so the queue is a list of rows for each. Short paths are tried first among equals.
    const levels: number[][] = [];
    let freeRow = NONE;
    let shortest = UNREACHED;

    const scan = (column: number, base: number): void => {
      for (let p = starts[column]; p < starts[column + 1]; p++) {
        const row = indexes[p];
        const length = base + this.slack(p, column);
        // Among equals the column's own row is best. In a symmetric matrix any other would be missed by its own column.
        const isOwn = row === first && columnOf[row] === NONE;
        if (length >= (isOwn ? shortest + 1 : shortest) || length >= distance[row]) continue;
        if (distance[row] === UNREACHED) reached.push(row);
        distance[row] = length;
        via[row] = column;
        if (columnOf[row] !== NONE) (levels[length] ??= []).push(row);
        else [freeRow, shortest] = [row, length];
      }
    };
    scan(first, 0);
    for (let level = 0; level < shortest && level < levels.length; level++) {
      const rows = levels[level] ?? [];
      for (let k = 0; k < rows.length && level < shortest; k++) {
        if (reached.length > limit) return this.abandon(reached);
        if (distance[rows[k]] === level) scan(columnOf[rows[k]], level);
      }
    }
    if (freeRow === NONE) return this.abandon(reached);
    this.tightenPath(first, reached, shortest);
    this.flipPath(freeRow);
    return true;
  }

  private abandon(reached: number[]): false {
    for (const row of reached) this.distance[row] = UNREACHED;
    return false;
  }

  private slack(entry: number, column: number): number {
    return this.costs[entry] - this.scaling.rows[this.A.indexes[entry]] - this.scaling.columns[column];
  }

  private matchTightDiagonal(): void {
    const { columns, starts, indexes } = this.A;
    for (let j = 0; j < columns; j++) {
      for (let p = starts[j]; p < starts[j + 1]; p++) {
        if (indexes[p] === j && this.slack(p, j) === 0) this.rowOf[j] = this.columnOf[j] = j;
      }
    }
  }

  /** Moves the duals so that the path has no slack, and clears the search. */
  private tightenPath(first: number, reached: number[], shortest: number): void {
    const { rows, columns } = this.scaling;
    columns[first] += shortest;
    for (const row of reached) {
      const lead = shortest - this.distance[row];
      this.distance[row] = UNREACHED;
      if (lead <= 0) continue;
      rows[row] -= lead;
      columns[this.columnOf[row]] += lead;
    }
  }

  private flipPath(freeRow: number): void {
    for (let row = freeRow; row !== NONE;) {
      const column = this.via[row];
      const displaced = this.rowOf[column];
      this.rowOf[column] = row;
      this.columnOf[row] = column;
      row = displaced;
    }
  }
}
