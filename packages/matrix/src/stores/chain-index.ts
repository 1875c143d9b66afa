import { scramble } from '../basics/random.js';

/** Entries share a chain in about this number, which keeps the index near 4 bytes an entry. */
export const ENTRIES_PER_CHAIN = 8;

/** Finds the entries of a store that have a given row (or column, or slice), without looking at most of the others. */
export class ChainIndex {
  /** Links are entry numbers plus one, so that 0 ends a chain. */
  private readonly heads: Int32Array;
  private readonly links: Int32Array;

  constructor(
    capacity: number,
    count: number,
    private readonly coordinateOf: (entry: number) => number,
  ) {
    this.heads = new Int32Array(Math.ceil((capacity + 1) / ENTRIES_PER_CHAIN));
    this.links = new Int32Array(capacity);
    for (let entry = 0; entry < count; entry++) this.add(entry);
  }

  add(entry: number): void {
    const chain = this.chainOf(this.coordinateOf(entry));
    this.links[entry] = this.heads[chain];
    this.heads[chain] = entry + 1;
  }

  forEachAt(coordinate: number, visit: (entry: number) => void): void {
    for (let link = this.heads[this.chainOf(coordinate)]; link !== 0; link = this.links[link - 1]) {
      if (this.coordinateOf(link - 1) === coordinate) visit(link - 1);
    }
  }

  private chainOf(coordinate: number): number {
    return (scramble(coordinate) >>> 1) % this.heads.length;
  }
}
