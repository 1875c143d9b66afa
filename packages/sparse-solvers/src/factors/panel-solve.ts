import { type Block, PANEL_WIDTH, PANELS, withWorkspace } from '@colt-ts/kernels';
import { type Compressed, select, transpose } from '../basics/compressed.js';
import { invertPermutation } from '../basics/permutation.js';
import type { Scaling } from '../basics/scaling.js';
import type { FrontalFactors } from './frontal-factors.js';
import { type Lanes, solveInLanes } from './refinement.js';

/** Fewer right-hand sides do not repay copying the factors to scratch memory, and more cells (1 GiB) are not taken. */
const LEAST_COLUMNS = 4;
const MOST_CELLS = 2 ** 27;

/**
 * Solves for a panel of right-hand sides at a time, in scratch memory and in the order of the pivots, unless that does
 * not pay. S is the factored matrix.
 */
export function solveInPanels(
  factors: FrontalFactors,
  transposed: boolean,
  S: Compressed,
  scaling: Scaling,
  B: Block,
  X: Block,
): Block | undefined {
  const { L, transposedU, coupling } = factors;
  const triangles = [...new Set([L, transposedU, coupling?.columns ?? L])];
  const lists = triangles.map((T) => [T.pivotStarts, T.borderStarts, T.valueStarts, T.borders, T.values]);
  const panelCells = PANEL_WIDTH * B.rows;
  const cells = [...lists.flat(), S.starts, S.indexes, S.values].reduce(
    (sum, list) => sum + cellsOf(list) + 1,
    4 * (panelCells + PANEL_WIDTH),
  );
  if (B.columns < LEAST_COLUMNS || cells > MOST_CELLS) return undefined;

  return withWorkspace(cells, 'solve', (workspace) => {
    const ops = workspace.use(PANELS);
    const arrays = [0, 1, 2, 3].map(() => workspace.array(panelCells));
    const errors = workspace.array(3 * PANEL_WIDTH);
    const at = (array: Float64Array): number => array.byteOffset / 8;
    const load = (list: Int32Array | Float64Array): number => {
      const offset = workspace.vector(cellsOf(list));
      new (list.constructor as typeof Int32Array)(workspace.cells.buffer, 8 * offset, list.length).set(list);
      return offset;
    };
    const orders = [factors.rowOrder, factors.columnOrder];
    const [rowOrder, columnOrder] = transposed ? orders.reverse() : orders;
    const columnPosition = invertPermutation(columnOrder);
    const ordered = select(transposed ? S : transpose(S), columnPosition, rowOrder);
    const matrix = [ordered.starts, ordered.indexes, ordered.values].map(load) as [number, number, number];
    const loaded = lists.map((triangle) => triangle.map(load) as [number, number, number, number, number]);
    const lanes: Lanes = {
      width: PANEL_WIDTH,
      arrays,
      rowPosition: invertPermutation(rowOrder),
      columnPosition,
      solve(x, base) {
        factors.sweepAll(transposed, (T, from, to, back) =>
          ops.substitute(from, to, +back, at(x), ...loaded[triangles.indexOf(T)]),
        );
        if (base) workspace.ops.axpy(panelCells, 1, at(base), at(x));
      },
      measure(x) {
        ops.residuals(B.rows, at(x), at(arrays[0]), at(arrays[1]), at(errors.fill(0)), ...matrix);
        return errors.slice();
      },
    };
    return solveInLanes(lanes, scaling, B, X);
  });
}

function cellsOf(list: Int32Array | Float64Array): number {
  return Math.ceil(list.byteLength / 8);
}
