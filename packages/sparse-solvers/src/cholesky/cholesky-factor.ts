import { allocateCells, type Block, cellsFor, choleskyInPlace, type Workspace } from '@colt-ts/kernels';
import { chooseOrder } from '../analysis/choose-order.js';
import { type Fronts, listFront, planFronts, trapezoid } from '../analysis/fronts.js';
import { type FrontWork, sweepFronts } from '../analysis/sweep.js';
import type { Compressed, Pattern } from '../basics/compressed.js';
import type { Budget } from '../basics/memory-limit.js';
import { invertPermutation } from '../basics/permutation.js';
import { diagonalScaling, scaleMatrix } from '../basics/scaling.js';
import { FrontalFactors } from '../factors/frontal-factors.js';
import { BULK_LINE, frontalTriangle, packLower } from '../factors/frontal-triangle.js';
import { ScaledSystem } from '../factors/scaled-system.js';
import { withoutDiagonal } from '../ordering/graph.js';

/** Up to this many multiplications, plain loops beat the calls and the packing of the blocked kernels. */
const UNBLOCKED_WORK = 250;

/** Orders a symmetric pattern and plans its fronts, or refuses a factor that is too large. */
export function analyzeCholesky(A: Pattern, budget: Budget, treeOf = chooseOrder): Fronts {
  const graph = withoutDiagonal(A);
  const tree = treeOf(graph, budget.largestFront);
  budget.require(tree.entries, 8 * tree.entries);
  const fronts = planFronts(graph, tree);
  const cells = fronts.entries + fronts.stackEntries + fronts.largest ** 2;
  budget.require(tree.entries, 8 * cells + fronts.borders.byteLength);
  return fronts;
}

/** Factors a symmetric A, given whole, within the analysed pattern. Undefined if it is not positive definite. */
export function factorCholesky(
  A: Compressed,
  fronts: Fronts,
  operation: string,
): ScaledSystem<FrontalFactors> | undefined {
  const scaling = diagonalScaling(A);
  const scaled = scaleMatrix(A, scaling);
  const work = new CholeskyWork(scaled, fronts, operation);
  if (!sweepFronts(fronts.count, work.cellsNeeded(), operation, work)) return undefined;
  const L = frontalTriangle(fronts, work.values);
  return new ScaledSystem(A, scaling, scaled, new FrontalFactors('sparse Cholesky', L, L, fronts.order, fronts.order));
}

/** The multifrontal method on the lower triangles of the fronts. */
class CholeskyWork implements FrontWork {
  readonly values: Float64Array;
  private valuesUsed = 0;
  /** The updates that wait for their parents, as packed triangles, and the fronts that left them. */
  private readonly stack: Float64Array;
  private stackUsed = 0;
  private readonly waiting: number[] = [];
  private readonly position: Int32Array;
  /** The row of the current front that each position has. */
  private readonly local: Int32Array;
  private readonly list: Int32Array;

  constructor(
    private readonly A: Compressed,
    private readonly fronts: Fronts,
    operation: string,
  ) {
    this.values = allocateCells(fronts.entries, operation);
    this.stack = allocateCells(fronts.stackEntries, operation);
    this.position = invertPermutation(fronts.order);
    this.local = new Int32Array(A.columns);
    this.list = new Int32Array(fronts.largest);
  }

  cellsNeeded(): number {
    return cellsFor(this.fronts.largest + 8) * this.fronts.largest;
  }

  process(f: number, workspace: Workspace): boolean {
    const { fronts, list, local } = this;
    const pivots = fronts.pivotStarts[f + 1] - fronts.pivotStarts[f];
    const size = listFront(fronts, f, list);
    for (let i = 0; i < size; i++) local[list[i]] = i;

    const F = workspace.matrix(size, size);
    clearLower(F);
    this.addOwnColumns(F, fronts.pivotStarts[f], pivots);
    for (let child = 0; child < fronts.childCounts[f]; child++) this.addUpdate(F, this.waiting.pop() as number);
    const isSmall = pivots * size * size <= 2 * UNBLOCKED_WORK;
    if (!(isSmall ? eliminateByColumns(F, pivots) : eliminateBlocked(workspace, F, pivots))) return false;

    this.valuesUsed = packLower(F, 0, pivots, this.values, this.valuesUsed);
    this.stackUsed = packLower(F, pivots, size, this.stack, this.stackUsed);
    if (size > pivots) this.waiting.push(f);
    return true;
  }

  private addOwnColumns({ cells, offset, columnStride }: Block, first: number, pivots: number): void {
    const { starts, indexes, values } = this.A;
    for (let c = 0; c < pivots; c++) {
      const column = this.fronts.order[first + c];
      for (let p = starts[column]; p < starts[column + 1]; p++) {
        const row = this.position[indexes[p]];
        if (row >= first + c) cells[offset + c * columnStride + this.local[row]] = values[p];
      }
    }
  }

  /** Pops a child's update. Borders ascend, so its lower triangle lands in the front's. */
  private addUpdate({ cells, offset, columnStride }: Block, child: number): void {
    const { borderStarts, borders } = this.fronts;
    const { stack, list } = this;
    const size = borderStarts[child + 1] - borderStarts[child];
    for (let i = 0; i < size; i++) list[i] = this.local[borders[borderStarts[child] + i]];
    let p = (this.stackUsed = (this.stackUsed - trapezoid(size, 0)) | 0);
    for (let j = 0; j < size; j++) {
      const column = offset + list[j] * columnStride;
      for (let i = j; i < size; i++) cells[column + list[i]] += stack[p++];
    }
  }
}

function clearLower({ cells, offset, rows, columnStride }: Block): void {
  for (let j = 0; j < rows; j++) {
    const column = offset + j * columnStride;
    if (rows - j >= BULK_LINE) cells.fill(0, column + j, column + rows);
    else for (let i = j; i < rows; i++) cells[column + i] = 0;
  }
}

function eliminateBlocked(workspace: Workspace, F: Block, pivots: number): boolean {
  const L11 = F.part(0, 0, pivots, pivots);
  const L21 = F.part(pivots, 0, F.rows - pivots, pivots);
  if (choleskyInPlace(workspace, L11) < pivots) return false;
  workspace.solveLower(L11, L21.transposed());
  workspace.gemmLower(-1, L21, L21.transposed(), F.part(pivots, pivots));
  return true;
}

function eliminateByColumns({ cells, offset, rows, columnStride }: Block, pivots: number): boolean {
  for (let k = 0; k < pivots; k++) {
    const source = offset + k * columnStride;
    if (!(cells[source + k] > 0)) return false;
    const root = (cells[source + k] = Math.sqrt(cells[source + k]));
    for (let i = k + 1; i < rows; i++) cells[source + i] /= root;
    for (let j = k + 1; j < rows; j++) {
      const target = offset + j * columnStride;
      const factor = cells[source + j];
      for (let i = j; i < rows; i++) cells[target + i] -= factor * cells[source + i];
    }
  }
  return true;
}
