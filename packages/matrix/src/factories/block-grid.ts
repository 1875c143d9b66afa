import { IllegalArgumentError } from '@colt-ts/kernels';
import type { DoubleMatrix2D } from '../hierarchy/double-matrix-2d.js';
import type { Region } from '../regions/region.js';

/**
 * Rows of blocks, with null for a block that is left out.
 *
 * @category Factories
 */
export type BlockGrid<Block = DoubleMatrix2D> = readonly (readonly (Block | null | undefined)[])[];

export interface Placement {
  rows: number;
  columns: number;
  /** Each block that has cells, with the place of its first cell. */
  blocks: { block: Region; row: number; column: number }[];
}

/** Where each line of blocks starts, and then where the last one ends. Colt lets an empty block stand anywhere. */
function startsOf(operation: string, what: string, lines: number[][]): number[] {
  const starts = [0];
  lines.forEach((sizes, k) => {
    const distinct = [...new Set(sizes)].filter((size) => size > 0);
    if (distinct.length > 1) {
      const got = distinct.join(' and ');
      throw new IllegalArgumentError(`${operation}: the blocks in ${what} ${k} of the grid have ${got} ${what}s`);
    }
    starts.push(starts[k] + (distinct[0] ?? 0));
  });
  return starts;
}

/** Checks that the blocks fit together, and lays them out. */
export function placeBlocks(operation: string, lines: BlockGrid<Region>): Placement {
  const width = lines[0]?.length ?? 0;
  const shapes = lines.map((line) => line.map((block) => block?.shape ?? [0, 0]));
  const rows = startsOf(
    operation,
    'row',
    shapes.map((line) => line.map(([height]) => height)),
  );
  const columns = startsOf(
    operation,
    'column',
    Array.from({ length: width }, (_, j) => shapes.map((line) => line[j][1])),
  );
  const blocks = lines.flatMap((line, i) =>
    line.flatMap((block, j) => (block?.size ? [{ block, row: rows[i], column: columns[j] }] : [])),
  );
  return { rows: rows[lines.length], columns: columns[width], blocks };
}
