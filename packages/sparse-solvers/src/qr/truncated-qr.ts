import { type Compressed, multiplyTransposed } from '../basics/compressed.js';
import type { Budget } from '../basics/memory-limit.js';
import { combine } from '../basics/vectors.js';
import { residualOf } from './column-units.js';
import type { QrAnalysis } from './qr-analysis.js';
import type { QrFactors } from './qr-factors.js';
import { cutOffOf, factorIfClear, factorIndependent, factorSafeColumns } from './rank-revealing-qr.js';
import { type Projector, rowSpaceProjector } from './row-space.js';
import { WeakSubspace } from './weak-subspace.js';

/**
 * A matrix S cut to the rank that its SVD would give. Without column pivoting, columns can be dependent though no
 * diagonal entry of R is small. If R shows that, S is factored again without each column that would make R
 * ill-conditioned, and a dense SVD settles what those columns add.
 */
export class TruncatedQr {
  /** The factors of the columns that are clearly independent. */
  readonly factors: QrFactors;
  /** What the columns in doubt add to those, if there are any. */
  readonly weak?: WeakSubspace;
  private settledFactors?: QrFactors;
  private projector?: Projector;

  constructor(
    private readonly S: Compressed,
    private readonly analysis: QrAnalysis,
    private readonly budget: Budget,
  ) {
    const cutOff = cutOffOf(S);
    const clear = factorIfClear(S, analysis, budget, cutOff);
    const { factors, deferred } = clear
      ? { factors: clear, deferred: [] }
      : factorSafeColumns(S, analysis, budget, cutOff);
    this.factors = factors;
    if (deferred.length > 0) this.weak = new WeakSubspace(S, this.factors, deferred, cutOff, budget);
  }

  /** Flags as many columns as the rank falls short by, such that the others are independent. */
  dependentColumns(): Uint8Array {
    const flags = this.factors.dependentColumns();
    this.weak?.settle(flags);
    return flags;
  }

  /** Factors with a row of R for each unit of the rank. */
  settled(): QrFactors {
    if (!this.weak) return this.factors;
    return (this.settledFactors ??= factorIndependent(this.S, this.analysis, this.dependentColumns(), this.budget));
  }

  /** S⁺ b. */
  solve(b: Float64Array): Float64Array {
    const x = this.factors.basicSolution(b);
    this.weak?.addSolution(residualOf(this.S, x, b), x, false);
    return this.project(x);
  }

  /** The transpose of S⁺ times b, which is overwritten. */
  solveTransposed(b: Float64Array): Float64Array {
    const x = new Float64Array(this.S.rows);
    const image = new Float64Array(b.length);
    this.project(b);
    this.weak?.addSolution(b, x, true);
    multiplyTransposed(this.S, x, image);
    combine(-1, image, 1, b);
    // The factors would magnify, on the other columns, whatever rounding has left in the directions that they miss.
    this.weak?.removeRight(b);
    combine(1, this.factors.transposedSolution(this.project(b)), 1, x);
    return x;
  }

  private project(x: Float64Array): Float64Array {
    const { factors, weak, budget } = this;
    if (!this.projector) {
      const first = rowSpaceProjector(factors, new Int32Array(x.length), budget, weak?.deferred);
      this.projector = weak?.deflating(first) ?? first;
    }
    return this.projector(x);
  }
}
