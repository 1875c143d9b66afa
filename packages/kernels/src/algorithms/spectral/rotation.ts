import type { Workspace } from '../../machinery/workspace/workspace.js';
import type { Block } from '../../machinery/blocks/block.js';
import {
  hypot,
  LARGEST_SAFE_SQUARE,
  powerOfTwoScale,
  SMALLEST_SAFE_SQUARE,
  withSign,
} from '../../basics/floating-point.js';
import { ORTHOGONAL } from '../../machinery/sets/orthogonal.js';

/**
 * How far the length of (c, s) exceeds 1. Rounding is biased when the rotated pair has a length near a power of two,
 * and a basis would add those errors up.
 */
export function excessOf(c: number, s: number): number {
  const larger = Math.abs(c) > Math.abs(s) ? c : s;
  const smaller = larger === c ? s : c;
  return ((larger - 1) * (larger + 1) + smaller * smaller) / 2;
}

/** The tangent t of Jacobi's rotation for [[a, b], [b, d]], whose eigenvalues are a - t b and d + t b. */
export function jacobiTangent(a: number, b: number, d: number): number {
  const half = (d - a) / 2;
  return b / (half + withSign(hypot(half, b), half));
}

/** The plane rotation (x, y) → (c x + s y, c y - s x). One object is reused along a whole sweep. */
export class Rotation {
  c = 1;
  s = 0;

  /** Becomes the rotation that maps (x, y) to (r, 0), and returns r. */
  annihilate(x: number, y: number): number {
    const squares = x * x + y * y;
    if (y === 0 || !(squares > SMALLEST_SAFE_SQUARE && squares < LARGEST_SAFE_SQUARE)) return this.annihilateRare(x, y);
    const r = Math.sqrt(squares);
    this.c = x / r;
    this.s = y / r;
    return r;
  }

  /** Rotates columns `first` and `second` of the column-major Z, if there is one. */
  applyToColumns(workspace: Workspace, Z: Block | undefined, first: number, second: number): void {
    if (!Z) return;
    const { c, s } = this;
    const excess = excessOf(c, s);
    workspace.use(ORTHOGONAL).rotate(Z.rows, Z.at(0, first), Z.at(0, second), c - c * excess, s - s * excess);
  }

  /** Rotates `count` pairs of cells from `start` on: `across` apart within a pair, `along` from one to the next. */
  applyToLines(cells: Float64Array, count: number, start: number, across: number, along: number): void {
    const { c, s } = this;
    for (let p = start; count > 0; count--, p += along) {
      const x = cells[p];
      const y = cells[p + across];
      cells[p] = c * x + s * y;
      cells[p + across] = c * y - s * x;
    }
  }

  private annihilateRare(x: number, y: number): number {
    const scale = powerOfTwoScale(Math.max(Math.abs(x), Math.abs(y)));
    const r = Math.sqrt((x * scale) ** 2 + (y * scale) ** 2);
    this.c = y === 0 ? 1 : (x * scale) / r;
    this.s = y === 0 ? 0 : (y * scale) / r;
    return y === 0 ? x : r / scale;
  }
}
