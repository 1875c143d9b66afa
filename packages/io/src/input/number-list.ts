const FIRST_CAPACITY = 1024;
/** Room that is never written costs address space only, so a large factor saves copying for free. */
const GROWTH = 4;

/** Numbers collected from an input. Memory follows what has arrived, never what a header promised. */
export class NumberList {
  length = 0;
  private cells = new Float64Array(0);

  /** `expected` is the length at which growth stops, unless more arrive. */
  constructor(private readonly expected = Infinity) {}

  push(value: number): void {
    if (this.length === this.cells.length) this.grow();
    this.cells[this.length++] = value;
  }

  /** The numbers so far, sharing the list's memory. */
  view(): Float64Array {
    return this.cells.subarray(0, this.length);
  }

  /** The numbers in an array with no spare room. */
  finish(): Float64Array {
    return this.length === this.cells.length ? this.cells : this.cells.slice(0, this.length);
  }

  private grow(): void {
    const capacity = Math.max(FIRST_CAPACITY, GROWTH * this.length);
    const cells = new Float64Array(this.length < this.expected ? Math.min(capacity, this.expected) : capacity);
    cells.set(this.cells);
    this.cells = cells;
  }
}
