/**
 * Bounds the weight, or squared component, that the start vector of a Lanczos recurrence has in the eigenvalues from x
 * on. While the polynomials pₖ of the recurrence stay positive at x, it is at most 1 / Σ pₖ(x)² (Chebyshev, Markov and
 * Stieltjes). That a Ritz value has stopped rising is no such proof, as it may rest for a while on a cluster.
 */
export class WeightBound {
  private sum = 1;
  private p = 1;
  /** The polynomial before p, times the coupling between them. */
  private previous = 0;

  constructor(private readonly x: number) {}

  get weight(): number {
    return 1 / this.sum;
  }

  /** Takes the next diagonal cell and coupling. False if there is an eigenvalue from x on, which ends the bound. */
  extend(diagonal: number, coupling: number): boolean {
    const p = ((this.x - diagonal) * this.p - this.previous) / coupling;
    if (!(p > 0)) return false;
    this.previous = coupling * this.p;
    this.p = p;
    this.sum += p * p;
    return true;
  }
}
