import { withHubsAside } from '../analysis/choose-order.js';
import { eliminationTree } from '../analysis/elimination-tree.js';
import { type Fronts, listFront, planFronts } from '../analysis/fronts.js';
import { ENTRY_BYTES } from '../basics/column-builder.js';
import { type Pattern, transposePattern } from '../basics/compressed.js';
import type { Budget } from '../basics/memory-limit.js';
import { invertPermutation, withFlaggedLast } from '../basics/permutation.js';
import { symmetricGraph, withoutLines } from '../ordering/graph.js';
import { orderColumns } from '../ordering/minimum-degree.js';

/** The plan of a QR factorization, with its cost if the matrix has full rank. R has the pattern of AᵀA's factor. */
export interface QrAnalysis {
  readonly fronts: Fronts;
  readonly reflectorEntries: number;
  readonly multiplications: number;
  readonly bytes: number;
}

/** An order of the columns that keeps R sparse. Long rows need no care: what they fill costs more than their scans. */
export function chooseColumnOrder(A: Pattern, largestFront: number): Int32Array {
  const rows = transposePattern(A);
  return withHubsAside(A, (hubs) => {
    const order = withFlaggedLast(orderColumns(withoutLines(A, new Uint8Array(A.rows), hubs), largestFront), hubs);
    return eliminationTree(starGraph(A, firstColumns(rows, order)), order);
  }).order;
}

/** Orders the columns of A, which is not wide, and plans its factorization. */
export function analyzeTall(A: Pattern, budget: Budget): QrAnalysis {
  return analyzeQr(A, chooseColumnOrder(A, budget.largestFront), budget);
}

/** Plans the factorization of A with its columns in the given order, or refuses factors that are too large. */
export function analyzeQr(A: Pattern, columnOrder: Int32Array, budget: Budget): QrAnalysis {
  const rows = transposePattern(A);
  const graph = starGraph(A, firstColumns(rows, columnOrder));
  const tree = eliminationTree(graph, columnOrder);
  budget.require(tree.entries, tree.entries * ENTRY_BYTES);
  const fronts = planFronts(graph, tree);
  const { reflectorEntries, multiplications, frontCells } = predictCost(fronts, firstColumns(rows, fronts.order));
  const entries = tree.entries + reflectorEntries;
  const bytes = entries * ENTRY_BYTES + 8 * (frontCells + fronts.stackEntries);
  budget.require(entries, bytes);
  return { fronts, reflectorEntries, multiplications, bytes };
}

/** The column of each row that comes first in the order, or -1 for an empty row. The rows are given as columns. */
function firstColumns({ columns, starts, indexes }: Pattern, order: Int32Array): Int32Array {
  const position = invertPermutation(order);
  const first = new Int32Array(columns).fill(-1);
  for (let i = 0; i < columns; i++) {
    for (let p = starts[i]; p < starts[i + 1]; p++) {
      if (first[i] < 0 || position[indexes[p]] < position[first[i]]) first[i] = indexes[p];
    }
  }
  return first;
}

/**
 * Joins the first column of each row to the row's other columns. Eliminating it makes them the clique that they are in
 * AᵀA, so the factor is the same, from no more edges than A has entries.
 */
function starGraph(A: Pattern, firstColumn: Int32Array): Pattern {
  return symmetricGraph({ ...A, rows: A.columns, indexes: A.indexes.map((row) => firstColumn[row]) });
}

/**
 * Follows the rows through the fronts: each column takes one of those that have begun by then. `frontCells` counts the
 * cells of the largest front.
 */
function predictCost(
  fronts: Fronts,
  firstColumn: Int32Array,
): { reflectorEntries: number; multiplications: number; frontCells: number } {
  const { count, pivotStarts, childCounts, order } = fronts;
  const position = invertPermutation(order);
  const beginning = new Int32Array(order.length);
  for (const column of firstColumn) if (column >= 0) beginning[position[column]]++;
  const fromChildren = new Int32Array(order.length);
  const updates: number[][] = [];
  const list = new Int32Array(fronts.largest);
  const cost = { reflectorEntries: 0, multiplications: 0, frontCells: 0 };

  for (let f = 0; f < count; f++) {
    const pivots = pivotStarts[f + 1] - pivotStarts[f];
    const size = listFront(fronts, f, list);
    for (let child = 0; child < childCounts[f]; child++) for (const k of updates.pop() ?? []) fromChildren[k]++;
    const update: number[] = [];
    let rows = 0;
    for (let c = 0, taken = 0; c < size; c++) {
      rows += fromChildren[list[c]] + (c < pivots ? beginning[list[c]] : 0);
      fromChildren[list[c]] = 0;
      if (rows === taken) continue;
      cost.reflectorEntries += rows - taken;
      cost.multiplications += 2 * (rows - taken++) * (size - c);
      if (c >= pivots) update.push(list[c]);
    }
    cost.frontCells = Math.max(cost.frontCells, rows * size);
    if (size > pivots) updates.push(update);
  }
  return cost;
}
