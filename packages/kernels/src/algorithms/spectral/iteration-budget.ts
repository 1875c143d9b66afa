import { IllegalArgumentError, NotConvergedError } from '../../basics/errors.js';

/** Two or three sweeps find most eigenvalues; a defective one, which converges only linearly, can take dozens. */
const SWEEPS_PER_VALUE = 100;

/** The cap on the QR sweeps of one decomposition of order n. */
export class IterationBudget {
  private readonly limit: number;
  private spent = 0;

  constructor(
    private readonly operation: string,
    n: number,
    limit: number | undefined,
  ) {
    if (limit !== undefined && !(Number.isInteger(limit) && limit >= 0)) {
      throw new IllegalArgumentError(`${operation}: maxIterations must be a whole number of at least 0, got ${limit}`);
    }
    this.limit = limit ?? SWEEPS_PER_VALUE * Math.max(n, 10);
  }

  /** Counts one sweep, or throws if there is none left. */
  spend(): void {
    if (this.spent++ < this.limit) return;
    throw new NotConvergedError(`${this.operation}: no convergence within maxIterations = ${this.limit}`, this.limit);
  }
}
