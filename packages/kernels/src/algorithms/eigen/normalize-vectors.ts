import type { Workspace } from '../../machinery/workspace/workspace.js';
import type { Block } from '../../machinery/blocks/block.js';
import { hypot } from '../../basics/floating-point.js';
import { norm2 } from '../reflectors/householder.js';
import { leadingIndex } from '../spectral/results.js';
import { ORTHOGONAL } from '../../machinery/sets/orthogonal.js';

/** Gives each eigenvector length 1 and a real, positive largest cell. A complex one takes two columns. */
export function normalizeVectors(workspace: Workspace, V: Block, imaginary: Float64Array): void {
  const { cells, ops } = workspace;
  const n = V.rows;
  for (let j = 0; j < n; j++) {
    const re = V.at(0, j);
    if (imaginary[j] === 0) {
      ops.divide(n, norm2(workspace, n, re), re);
      if (cells[re + leadingIndex(cells, n, re)] < 0) ops.scale(n, -1, re);
      continue;
    }
    const im = V.at(0, ++j);
    const length = hypot(norm2(workspace, n, re), norm2(workspace, n, im));
    ops.divide(n, length, re);
    ops.divide(n, length, im);
    const lead = leadingIndex(cells, n, re, im);
    const modulus = hypot(cells[re + lead], cells[im + lead]);
    workspace.use(ORTHOGONAL).rotate(n, re, im, cells[re + lead] / modulus, cells[im + lead] / modulus);
    cells[im + lead] = 0;
  }
}
