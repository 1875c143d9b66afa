import { IllegalArgumentError, MAX_CELLS } from '@colt-ts/kernels';
import { sum } from '../functions/arithmetic.js';
import type { DoubleDoubleFunction } from '../functions/types.js';

/** Enough steps for a product to underflow or overflow. */
const STEPS_TO_SETTLE = 4096;

/**
 * The left fold of `size` terms, most of which equal `background`. It gives what folding them one by one would, but
 * crosses a run of the background as soon as the result repeats, which needs `aggregate` to be pure.
 */
export class SparseFold {
  private result = NaN;
  private next = 0;

  constructor(
    private readonly aggregate: DoubleDoubleFunction,
    private readonly background: number,
    private readonly size: number,
  ) {}

  /** Takes the term at `position`, which must be above all earlier ones. */
  add(position: number, term: number): void {
    this.skipTo(position);
    this.result = position === 0 ? +term : +this.aggregate(this.result, term);
    this.next = position + 1;
  }

  finish(): number {
    this.skipTo(this.size);
    return this.result;
  }

  private skipTo(position: number): void {
    const { aggregate, background } = this;
    if (this.next === 0 && position > 0) this.add(0, background);
    const run = position - this.next;
    if (aggregate === sum && run > 1 && addsExactly(this.result, background, run)) {
      this.result += background * run;
      return;
    }
    let before: number | undefined;
    for (let step = 1; step <= run; step++) {
      const now = this.result;
      this.result = +aggregate(now, background);
      if (Object.is(this.result, now)) return;
      if (Object.is(this.result, before)) {
        // The result alternates between two values from here on.
        if ((run - step) % 2 === 1) this.result = now;
        return;
      }
      if (step === STEPS_TO_SETTLE && this.size > MAX_CELLS) {
        throw new IllegalArgumentError(`aggregate: each zero changes the result, and ${this.size} cells are too many`);
      }
      before = now;
    }
  }
}

function addsExactly(start: number, term: number, count: number): boolean {
  return Number.isInteger(start) && Number.isInteger(term) && Math.abs(start) + Math.abs(term) * count < 2 ** 53;
}
