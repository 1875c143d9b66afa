import type { Block } from '@colt-ts/kernels';

/** A band in which cell (i, i + low + k), for k below `width`, is `cells[origin + i * width + k * across]`. */
interface Band {
  readonly cells: Float64Array;
  readonly low: number;
  readonly width: number;
  readonly origin: number;
  readonly across: number;
}

/** y = alpha A x + beta y for one-column blocks. */
export function multiplyByBand(A: Band, alpha: number, x: Block, beta: number, y: Block): void {
  const { cells: out, rows, rowStride } = y;
  const end = A.width === 3 ? multiplyInnerRows(A, alpha, x, beta, y) : 1;
  for (let i = 0; i < rows; i = i === 0 ? end : i + 1) {
    const at = y.offset + i * rowStride;
    out[at] = alpha * rowProduct(A, i, x) + (beta === 0 ? 0 : beta * out[at]);
  }
}

/** Row i of A times x, skipping zeros as sparse storage does. */
function rowProduct({ cells, low, width, origin, across }: Band, i: number, x: Block): number {
  let sum = 0;
  for (let k = Math.max(0, -i - low); k < width && i + low + k < x.rows; k++) {
    const value = cells[origin + i * width + k * across];
    if (value !== 0) sum += value * x.get(i + low + k, 0);
  }
  return sum;
}

/** The rows of a tridiagonal A that have all three cells, which start at row 1. Returns the row after them. */
function multiplyInnerRows(A: Band, alpha: number, x: Block, beta: number, y: Block): number {
  const { cells, across } = A;
  const { cells: source, rowStride: step } = x;
  const { cells: out, rowStride } = y;
  const end = Math.min(y.rows, x.rows - 1);
  if (end <= 1) return 1;
  let before = x.get(0, 0);
  let here = x.get(1, 0);
  for (let i = 1, p = (A.origin + 3) | 0, q = x.at(2, 0), at = y.at(1, 0); i < end; i++) {
    const after = source[q];
    let sum = cells[p] * before + cells[(p + across) | 0] * here + cells[(p + across + across) | 0] * after;
    if (sum !== sum) sum = rowProduct(A, i, x);
    out[at] = beta === 0 ? alpha * sum : alpha * sum + beta * out[at];
    before = here;
    here = after;
    p = (p + 3) | 0;
    q = (q + step) | 0;
    at = (at + rowStride) | 0;
  }
  return end;
}
