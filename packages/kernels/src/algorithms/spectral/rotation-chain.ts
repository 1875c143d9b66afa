import type { Workspace } from '../../machinery/workspace/workspace.js';
import type { Block } from '../../machinery/blocks/block.js';
import { excessOf } from './rotation.js';
import { ORTHOGONAL } from '../../machinery/sets/orthogonal.js';

/** The rotations of one sweep, on columns (i, i + 1), (i + 1, i + 2) and so on, which reach a basis in one pass. */
export class RotationChain {
  private readonly offset: number;
  private count = 0;

  /** Takes two cells of the workspace for each column of the column-major basis. */
  constructor(
    private readonly workspace: Workspace,
    readonly basis: Block,
  ) {
    this.offset = workspace.vector(2 * basis.columns);
  }

  add(c: number, s: number): void {
    const { cells } = this.workspace;
    const excess = excessOf(c, s);
    cells[this.offset + 2 * this.count] = c - c * excess;
    cells[this.offset + 2 * this.count++ + 1] = s - s * excess;
  }

  /** Applies the rotations added since the last call, starting at column `first`. */
  applyFrom(first: number): void {
    const { basis } = this;
    this.workspace
      .use(ORTHOGONAL)
      .rotateChain(this.count, this.offset, basis.rows, basis.at(0, first), basis.columnStride);
    this.count = 0;
  }
}
