import { Block } from '../../machinery/blocks/block.js';
import { scaleBlock } from '../../machinery/blocks/cellwise.js';
import { runsDownColumns } from '../../machinery/blocks/copy.js';
import { pooledCells } from '../../machinery/blocks/slabs.js';
import type { ComplexBlock } from '../../machinery/blocks/strided.js';
import type { Workspace } from '../../machinery/workspace/workspace.js';

/** Cells are copied in strips this high, so that a transposing copy finds its cache lines again. */
const STRIP = 32;

/**
 * The complex matrix re + sign · im · i. In a workspace its parts lie apart, so that the real primitives run on them at
 * full speed. A sign of -1 makes a conjugate view, which only products, triangles and the source of a copy may be.
 */
export class SplitBlock implements ComplexBlock {
  constructor(
    readonly re: Block,
    readonly im: Block,
    readonly sign = 1,
  ) {}

  static of({ re, im }: ComplexBlock, conjugate = false): SplitBlock {
    return new SplitBlock(re, im, conjugate ? -1 : 1);
  }

  /** Zeros in a new array, row by row and interleaved, as a user's matrix has them. */
  static interleaved(rows: number, columns: number): SplitBlock {
    const cells = pooledCells(2 * rows * columns, 'matrix');
    const part = (offset: number): Block => new Block(cells, offset, rows, columns, 2 * columns, 2);
    return new SplitBlock(part(0), part(1));
  }

  /** A new column-major matrix of the workspace, which takes the room of two real ones. */
  static in(workspace: Workspace, rows: number, columns: number): SplitBlock {
    return new SplitBlock(workspace.matrix(rows, columns), workspace.matrix(rows, columns));
  }

  get rows(): number {
    return this.re.rows;
  }

  get columns(): number {
    return this.re.columns;
  }

  /** What `change` makes of each part. */
  map(change: (part: Block) => Block): SplitBlock {
    return new SplitBlock(change(this.re), change(this.im), this.sign);
  }

  part(row: number, column: number, rows?: number, columns?: number): SplitBlock {
    return new SplitBlock(
      this.re.part(row, column, rows, columns),
      this.im.part(row, column, rows, columns),
      this.sign,
    );
  }

  /** Column j, from row `top` down. */
  column(j: number, top = 0): SplitBlock {
    return this.part(top, j, this.rows - top, 1);
  }

  transposed(): SplitBlock {
    return this.map((part) => part.transposed());
  }

  /** The conjugate transpose, as a view. */
  adjoint(): SplitBlock {
    return new SplitBlock(this.re.transposed(), this.im.transposed(), -this.sign);
  }

  get(row: number, column: number): [number, number] {
    return [this.re.get(row, column), this.sign * this.im.get(row, column)];
  }

  set(row: number, column: number, re: number, im: number): void {
    this.re.set(row, column, re);
    this.im.set(row, column, im);
  }

  /** Multiplies every cell by a real factor, as `scaleBlock` does. */
  scale(factor: number): SplitBlock {
    return this.map((part) => scaleBlock(part, factor));
  }
}

/** Copies `from`, which may be a conjugate view, and returns `to`: by default a new matrix in a user's layout. */
// prettier-ignore
export function copyComplex(from: SplitBlock, to = SplitBlock.interleaved(from.rows, from.columns)): SplitBlock {
  const [{ re, im, sign, rows }, target] = runsDownColumns(to.re) ? [from, to] : [from.transposed(), to.transposed()];
  const { cells: fromRe, rowStride: down } = re, fromIm = im.cells, gap = im.offset - re.offset;
  const { cells: toRe, rowStride: toDown } = target.re, toIm = target.im.cells, toGap = target.im.offset - target.re.offset;
  const strip = runsDownColumns(re) ? rows : STRIP;
  for (let top = 0; top < rows; top += strip) {
    for (let j = 0; j < re.columns; j++) {
      let p = re.at(top, j), q = target.re.at(top, j);
      for (let left = Math.min(strip, rows - top); left > 0; left--, p = (p + down) | 0, q = (q + toDown) | 0) {
        // Adding 0 turns -0 into 0, so that no rounding accident picks the side of a branch cut.
        toRe[q] = fromRe[p] + 0;
        toIm[(q + toGap) | 0] = sign * fromIm[(p + gap) | 0] + 0;
      }
    }
  }
  return to;
}

/** A column-major copy of A in the workspace. */
export function loadComplex(workspace: Workspace, A: SplitBlock): SplitBlock {
  return copyComplex(A, SplitBlock.in(workspace, A.rows, A.columns));
}

/** C = alpha A B + beta C in a workspace, as four real products. With beta 0, C is not read. */
// prettier-ignore
export function complexGemm(
  workspace: Workspace, alpha: number, A: SplitBlock, B: SplitBlock, beta: number, C: SplitBlock,
): SplitBlock {
  workspace.gemm(alpha, A.re, B.re, beta, C.re);
  workspace.gemm(alpha * B.sign, A.re, B.im, beta, C.im);
  workspace.gemm(alpha * A.sign, A.im, B.re, 1, C.im);
  workspace.gemm(-alpha * A.sign * B.sign, A.im, B.im, 1, C.re);
  return C;
}
