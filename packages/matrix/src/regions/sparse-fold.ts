import { IllegalArgumentError, MAX_CELLS } from '@colt-ts/kernels';
import { DOUBLE } from '../elements/double.js';
import type { ElementType } from '../elements/element-type.js';
import type { Formula } from '../functions/formula.js';

/** Enough steps for a product to underflow or overflow. */
const STEPS_TO_SETTLE = 4096;

/**
 * The left fold of `size` terms, most of which equal `background`. It gives what folding them one by one would, but
 * crosses a run of the background as soon as the result repeats, which needs `combine` to be pure.
 */
export class SparseFold {
  private result: unknown;
  private next = 0;

  constructor(
    private readonly type: ElementType,
    private readonly combine: Formula,
    private readonly background: unknown,
    private readonly size: number,
  ) {}

  /** Takes the term at `position`, which must be above all earlier ones. */
  add(position: number, term: unknown): void {
    if (position > this.next) this.skipTo(position);
    this.result = position === 0 ? this.type.cast(term) : this.joined(term);
    this.next = position + 1;
  }

  finish(): unknown {
    this.skipTo(this.size);
    return this.result;
  }

  private joined(term: unknown): unknown {
    return this.type.cast(this.combine.operation.evaluate(this.result, this.type.cast(term), this.combine));
  }

  private skipTo(position: number): void {
    const { type, combine, background } = this;
    if (this.next === 0 && position > 0) this.add(0, background);
    const run = position - this.next;
    if (type === DOUBLE && combine.operation.arithmetic === 'add' && run > 1) {
      const [start, term] = [this.result as number, Number(background) * (combine.constant as number)];
      if (addsExactly(start, term, run)) return void (this.result = start + term * run);
    }
    let before: unknown;
    for (let step = 1; step <= run; step++) {
      const now = this.result;
      this.result = this.joined(background);
      if (type.isSame(this.result, now)) return;
      if (step > 1 && type.isSame(this.result, before)) {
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
