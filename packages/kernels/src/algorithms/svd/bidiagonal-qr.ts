import type { Workspace } from '../../machinery/workspace/workspace.js';
import type { Block } from '../../machinery/blocks/block.js';
import { EPSILON, hypot } from '../../basics/floating-point.js';
import { forEachUnreduced, normalizeBand, putLargeEndFirst, scaleRange } from '../spectral/band.js';
import type { IterationBudget } from '../spectral/iteration-budget.js';
import { RotationChain } from '../spectral/rotation-chain.js';
import { Rotation } from '../spectral/rotation.js';

/** The relative change in a singular value that dropping a cell of e may cause. */
const TOLERANCE = 2 * EPSILON;
/** In a band scaled to 1, a cell below this is dropped whatever its neighbours are. */
const VANISHING = 1e-290;
/** Shifts cannot resolve values that agree to rounding. The tolerance grows after this many shifted sweeps in vain. */
const PATIENT_SWEEPS = 10;

/** Whether e[i] is too small to matter to either of the rows that it joins. */
export function splitsBidiagonal(d: Float64Array, e: Float64Array, i: number): boolean {
  return Math.abs(e[i]) <= EPSILON * EPSILON * Math.min(Math.abs(d[i]), Math.abs(d[i + 1]));
}

/**
 * Overwrites d with the singular values of the upper bidiagonal (d, e), in no order, by the QR iteration of Demmel and
 * Kahan, which finds even the smallest to high relative accuracy. The columns of U and V, if given, are rotated along,
 * which takes 2 n cells of the workspace each.
 */
export function bidiagonalQR(
  workspace: Workspace,
  d: Float64Array,
  e: Float64Array,
  U: Block | undefined,
  V: Block | undefined,
  budget: IterationBudget,
): void {
  const leftChain = U && new RotationChain(workspace, U);
  const rightChain = V && new RotationChain(workspace, V);
  forEachUnreduced(
    d.length,
    (i) => splitsBidiagonal(d, e, i),
    (first, last) => {
      const scale = normalizeBand(d, e, first, last);
      // Reversing an upper bidiagonal matrix makes it lower bidiagonal, so the two bases change places.
      const reversed = putLargeEndFirst(workspace, d, e, first, last, U, V);
      const sweeper = reversed ? new Sweeper(d, e, rightChain, leftChain) : new Sweeper(d, e, leftChain, rightChain);
      sweeper.diagonalize(first, last, budget);
      scaleRange(d, first, last, 1 / scale);
    },
  );
  moveSignsToBasis(workspace, d, V);
}

/** Negates each negative value, and its column of V with it. */
export function moveSignsToBasis(workspace: Workspace, d: Float64Array, V: Block | undefined): void {
  for (let i = 0; i < d.length; i++) {
    if (V && d[i] < 0) workspace.ops.scale(V.rows, -1, V.at(0, i));
    d[i] = Math.abs(d[i]);
  }
}

const left = /* @__PURE__ */ new Rotation();
const right = /* @__PURE__ */ new Rotation();

class Sweeper {
  constructor(
    private readonly d: Float64Array,
    private readonly e: Float64Array,
    private readonly leftChain: RotationChain | undefined,
    private readonly rightChain: RotationChain | undefined,
  ) {}

  diagonalize(first: number, last: number, budget: IterationBudget): void {
    const { d, e } = this;
    for (let high = last, shifted = 0; high > first;) {
      const tolerance = TOLERANCE * Math.max(1, shifted - PATIENT_SWEEPS);
      if (Math.abs(e[high - 1]) <= tolerance * Math.abs(d[high]) + VANISHING) {
        high--;
        shifted = 0;
        continue;
      }
      let low = high - 1;
      while (low > first && Math.abs(e[low - 1]) > VANISHING) low--;
      const rcond = this.splitOrEstimateCondition(low, high, tolerance);
      if (rcond === undefined) continue;
      budget.spend();
      // A shift would swamp the small singular values of an ill-conditioned band, which converges fast without one.
      if (rcond * (last - first + 1) < 0.01) {
        this.sweepWithoutShift(low, high);
      } else {
        shifted++;
        this.sweep(low, high, smallerSingularValue(d[high - 1], e[high - 1], d[high]));
      }
      this.leftChain?.applyFrom(low);
      this.rightChain?.applyFrom(low);
    }
  }

  /** Runs the recurrence for the smallest singular value. Returns undefined after zeroing a cell that it finds negligible. */
  private splitOrEstimateCondition(low: number, high: number, tolerance: number): number | undefined {
    const { d, e } = this;
    let bound = Math.abs(d[low]);
    let smallest = bound;
    let largest = bound;
    for (let i = low; i < high; i++) {
      const coupling = Math.abs(e[i]);
      if (coupling <= tolerance * bound) {
        e[i] = 0;
        return undefined;
      }
      bound = Math.abs(d[i + 1]) * (bound / (bound + coupling));
      if (bound < smallest) smallest = bound;
      largest = Math.max(largest, coupling, Math.abs(d[i + 1]));
    }
    return smallest / largest;
  }

  private sweep(low: number, high: number, shift: number): void {
    const { d, e } = this;
    // The first column of BᵀB - shift², divided by d[low].
    let lead = (Math.abs(d[low]) - shift) * (Math.sign(d[low]) + shift / d[low]);
    let bulge = e[low];
    for (let i = low; i < high; i++) {
      const length = right.annihilate(lead, bulge);
      if (i > low) e[i - 1] = length;
      const upper = right.c * e[i] - right.s * d[i];
      const lower = right.c * d[i + 1];
      d[i] = left.annihilate(right.c * d[i] + right.s * e[i], right.s * d[i + 1]);
      lead = e[i] = left.c * upper + left.s * lower;
      d[i + 1] = left.c * lower - left.s * upper;
      if (i + 1 < high) {
        bulge = left.s * e[i + 1];
        e[i + 1] *= left.c;
      }
      this.recordRotations();
    }
  }

  /** With no shift the sweep needs no subtraction, so every cell keeps its relative accuracy. */
  private sweepWithoutShift(low: number, high: number): void {
    const { d, e } = this;
    left.c = right.c = 1;
    for (let i = low; i < high; i++) {
      const length = right.annihilate(right.c * d[i], e[i]);
      if (i > low) e[i - 1] = left.s * length;
      d[i] = left.annihilate(left.c * length, right.s * d[i + 1]);
      this.recordRotations();
    }
    e[high - 1] = left.s * right.c * d[high];
    d[high] *= left.c * right.c;
  }

  private recordRotations(): void {
    this.leftChain?.add(left.c, left.s);
    this.rightChain?.add(right.c, right.s);
  }
}

/** The smaller singular value of [[a, b], [0, c]]: their product over the larger. */
function smallerSingularValue(a: number, b: number, c: number): number {
  const larger = (hypot(a + c, b) + hypot(a - c, b)) / 2;
  return Math.abs((a / larger) * c);
}
