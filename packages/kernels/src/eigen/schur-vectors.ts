import type { Workspace } from '../backend/workspace.js';
import type { Block } from '../core/block.js';
import { fillBlock, maxAbs } from '../core/cellwise.js';
import { EPSILON, powerOfTwoScale } from '../core/floating-point.js';
import { eigenvaluesAt, startsPair } from './two-by-two.js';

/** A vector is scaled back when a cell passes this, and no pivot is below SMALLEST_PIVOT ‖T‖, so none overflows. */
const LARGEST_CELL = 1e10;
const SMALLEST_PIVOT = 1e-130;

interface Complex {
  re: number;
  im: number;
}

const complex = (re: number, im = 0): Complex => ({ re, im });
const size = ({ re, im }: Complex): number => Math.abs(re) + Math.abs(im);

/** a - b c. */
function subtractProduct(a: Complex, b: Complex, c: Complex): Complex {
  return complex(a.re - b.re * c.re + b.im * c.im, a.im - b.re * c.im - b.im * c.re);
}

/** a / b by Smith's method, which squares nothing. */
function divide(a: Complex, b: Complex): Complex {
  const mostlyReal = Math.abs(b.re) >= Math.abs(b.im);
  const re = mostlyReal ? 1 : b.re / b.im;
  const im = mostlyReal ? b.im / b.re : 1;
  const denominator = b.re * re + b.im * im;
  return complex((a.re * re + a.im * im) / denominator, (a.im * re - a.re * im) / denominator);
}

/**
 * Fills X with eigenvectors of the quasi-triangular T, by back substitution. A complex pair takes two columns: the
 * real and imaginary parts of the vector for its positive imaginary value. A pivot that vanishes, as at a defective
 * eigenvalue, is replaced by one of the size of a rounding error, so that T x = λ x still holds to rounding.
 */
export function quasiTriangularVectors(workspace: Workspace, T: Block, X: Block): Block {
  fillBlock(X, 0);
  const floor = SMALLEST_PIVOT * (maxAbs(T) || 1);
  for (let k = 0; k < T.rows; k += startsPair(T, k) ? 2 : 1) new BackSubstitution(workspace, T, X, k, floor).run();
  return X;
}

class BackSubstitution {
  private readonly isPair: boolean;
  private readonly value: Complex;
  private readonly smallestPivot: number;
  /** The offsets of the vector's two parts. */
  private readonly re: number;
  private readonly im: number;

  constructor(
    private readonly workspace: Workspace,
    private readonly T: Block,
    X: Block,
    private readonly k: number,
    floor: number,
  ) {
    this.isPair = startsPair(T, k);
    const pair = this.isPair ? eigenvaluesAt(T, k) : undefined;
    this.value = pair ? complex(pair.first, pair.imaginary) : complex(T.get(k, k));
    this.smallestPivot = Math.max(EPSILON * size(this.value), floor);
    this.re = X.at(0, k);
    this.im = X.at(0, k + 1);
  }

  run(): void {
    const { T, k } = this;
    if (this.isPair) {
      const { lead, imaginary } = eigenvaluesAt(T, k);
      const scale = powerOfTwoScale(Math.max(Math.abs(lead), imaginary, Math.abs(T.get(k + 1, k))));
      this.settle(k, complex(lead * scale, imaginary * scale), complex(T.get(k + 1, k) * scale));
    } else {
      this.settle(k, complex(1));
    }
    for (let i = k - 1; i >= 0; i--) {
      if (startsPair(T, i - 1)) this.solvePair(--i);
      else this.settle(i, divide(this.cell(i), this.safe(this.shifted(i, i))));
    }
  }

  private cell(i: number): Complex {
    const { cells } = this.workspace;
    return complex(cells[this.re + i], this.isPair ? cells[this.im + i] : 0);
  }

  /** Cell (i, j) of T - λ I. */
  private shifted(i: number, j: number): Complex {
    return i === j ? complex(this.T.get(i, i) - this.value.re, -this.value.im) : complex(this.T.get(i, j));
  }

  private safe(pivot: Complex): Complex {
    return size(pivot) < this.smallestPivot ? complex(this.smallestPivot) : pivot;
  }

  /** Solves for cells i and i + 1 by elimination with complete pivoting. */
  private solvePair(i: number): void {
    const corners = [this.shifted(i, i), this.shifted(i, i + 1), this.shifted(i + 1, i), this.shifted(i + 1, i + 1)];
    let best = 0;
    for (let corner = 1; corner < 4; corner++) if (size(corners[corner]) > size(corners[best])) best = corner;
    // Flipping bit 0 of a corner's index changes its column, and bit 1 its row.
    const pivot = this.safe(corners[best]);
    const beside = corners[best ^ 1];
    const multiplier = divide(corners[best ^ 2], pivot);
    const secondPivot = this.safe(subtractProduct(corners[best ^ 3], multiplier, beside));
    const given = this.cell(i + (best >> 1));
    const second = divide(subtractProduct(this.cell(i + 1 - (best >> 1)), multiplier, given), secondPivot);
    const first = divide(subtractProduct(given, beside, second), pivot);
    if (best % 2 === 0) this.settle(i, first, second);
    else this.settle(i, second, first);
  }

  /** Stores the solution for cell i, or for i and i + 1, and moves its share to the right-hand side above. */
  private settle(i: number, first: Complex, second?: Complex): void {
    const largest = second ? Math.max(size(first), size(second)) : size(first);
    const scale = largest > LARGEST_CELL ? powerOfTwoScale(largest) : 1;
    this.settlePart(this.re, i, scale, first.re, second?.re);
    if (this.isPair) this.settlePart(this.im, i, scale, first.im, second?.im);
  }

  private settlePart(x: number, i: number, scale: number, first: number, second: number | undefined): void {
    const { cells, ops } = this.workspace;
    if (scale !== 1) ops.scale(this.k + (this.isPair ? 2 : 1), scale, x);
    ops.axpy(i, -(cells[x + i] = first * scale), this.T.at(0, i), x);
    if (second !== undefined) ops.axpy(i, -(cells[x + i + 1] = second * scale), this.T.at(0, i + 1), x);
  }
}
