import { describeBytes, IllegalArgumentError, MAX_CELLS } from '@colt-ts/kernels';
import { describe } from '@colt-ts/matrix';

let limit = 4 * 2 ** 30;

/** Offsets are 32-bit, so no limit can allow more. */
const MAX_BYTES = 8 * MAX_CELLS;

/**
 * The most memory, in bytes, that one sparse factorization may take. It starts at 4 GiB.
 *
 * @category Sparse solvers
 */
export function getSparseMemoryLimit(): number {
  return limit;
}

/**
 * Sets the most memory, in bytes, that one sparse factorization may take, in `Algebra` too. A factorization that needs
 * more is refused with an {@link IllegalArgumentError} that gives its size. No limit allows more than 16 GiB.
 *
 * @example
 * ```ts
 * setSparseMemoryLimit(8 * 2 ** 30);
 * getSparseMemoryLimit(); // => 8589934592
 * ```
 * @category Sparse solvers
 */
export function setSparseMemoryLimit(bytes: number): void {
  limit = checkLimit('setSparseMemoryLimit', bytes);
}

function checkLimit(operation: string, bytes: number): number {
  if (typeof bytes === 'number' && bytes > 0) return bytes;
  throw new IllegalArgumentError(
    `${operation}: the memory limit must be a positive number of bytes, but is ${describe(bytes)}`,
  );
}

/** Lets a caller that has another way tell this refusal from bad input. */
class FactorTooLargeError extends IllegalArgumentError {}

/** The operation that a factorization serves, and the memory that it may take. */
export class Budget {
  private readonly bytes: number;

  constructor(
    readonly operation: string,
    bytes: number = limit,
  ) {
    this.bytes = Math.min(checkLimit(operation, bytes), MAX_BYTES);
  }

  /** A square front of a larger order does not fit beside its own triangle of the factor. */
  get largestFront(): number {
    return Math.sqrt(this.bytes / 12);
  }

  /** This budget, lowered to `bytes` if that is less. */
  atMost(bytes: number): Budget {
    return new Budget(this.operation, Math.min(this.bytes, bytes || 1));
  }

  /** Refuses factors of the given size if they, with their working space, need too much. */
  require(entries: number, bytes: number): void {
    if (bytes <= this.bytes) return;
    throw new FactorTooLargeError(
      `${this.operation}: the factors would have about ${entries} entries and need ${describeBytes(bytes)}, ` +
        `above the limit of ${describeBytes(this.bytes)}. Use an iterative solver (conjugateGradient, bicgstab, ` +
        'gmres or lsqr), or raise the limit with setSparseMemoryLimit',
    );
  }
}

/** The result of a job, or its refusal for want of memory. */
export function orRefusal<T>(job: () => T): T | FactorTooLargeError {
  try {
    return job();
  } catch (error) {
    if (error instanceof FactorTooLargeError) return error;
    throw error;
  }
}
