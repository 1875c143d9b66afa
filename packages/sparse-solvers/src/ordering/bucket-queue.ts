const NONE = -1;

/** A priority queue of the items 0..size-1 with keys in 0..size. Among equal keys the latest insertion comes first. */
export class BucketQueue {
  private readonly size: number;
  /** Doubly linked lists. Slot `size + key` of `next` is the head of that key's list. */
  private readonly next: Int32Array;
  private readonly previous: Int32Array;
  private lowestKey = 0;

  constructor(size: number) {
    this.size = size;
    this.next = new Int32Array(2 * size + 1).fill(NONE);
    this.previous = new Int32Array(size);
  }

  insert(item: number, key: number): void {
    const head = this.size + key;
    const second = this.next[head];
    this.next[item] = second;
    this.previous[item] = head;
    this.next[head] = item;
    if (second !== NONE) this.previous[second] = item;
    if (key < this.lowestKey) this.lowestKey = key;
  }

  remove(item: number): void {
    const after = this.next[item];
    this.next[this.previous[item]] = after;
    if (after !== NONE) this.previous[after] = this.previous[item];
  }

  /** Removes and returns an item of the lowest key. The queue must not be empty. */
  pop(): number {
    while (this.next[this.size + this.lowestKey] === NONE) this.lowestKey++;
    const item = this.next[this.size + this.lowestKey];
    this.remove(item);
    return item;
  }
}
