/** About 15 µs of work: below it, handing a part to another thread costs more than it saves. */
const MIN_TASK_FLOPS = 3e5;
/** Above this much work a thread, finer tasks let a fast thread make up for a slow or late one. */
const BALANCED_FLOPS = 2e7;
/** Each task packs its own operands, which a narrower tile would not repay. */
const NARROWEST_BALANCED = 256;

export interface Tile {
  top: number;
  left: number;
  rows: number;
  columns: number;
}

export function worthSharing(flops: number): boolean {
  return flops >= 2 * MIN_TASK_FLOPS;
}

/** Divides an m x n result into near-square tiles, at most 8 a thread, omitting those above the diagonal if asked. */
export function partition(m: number, n: number, flops: number, threads: number, lowerOnly: boolean): Tile[] {
  const fine = Math.min(flops / BALANCED_FLOPS, (m * n) / NARROWEST_BALANCED ** 2);
  const perThread = Math.max(lowerOnly ? 2 : 1, Math.min(8, Math.floor(fine / threads)));
  const count = Math.min(threads * perThread, Math.floor(flops / MIN_TASK_FLOPS));
  const tiles: Tile[] = [];
  const divide = (top: number, left: number, rows: number, columns: number, parts: number): void => {
    if (lowerOnly && top + rows <= left) return;
    if (parts <= 1 || Math.max(rows, columns) <= 8) return void tiles.push({ top, left, rows, columns });
    const first = parts >> 1;
    const cut = 4 * Math.max(1, Math.round((Math.max(rows, columns) * first) / parts / 4));
    if (rows > columns) {
      divide(top, left, cut, columns, first);
      divide(top + cut, left, rows - cut, columns, parts - first);
    } else {
      divide(top, left, rows, cut, first);
      divide(top, left + cut, rows, columns - cut, parts - first);
    }
  };
  divide(0, 0, m, n, count);
  return tiles;
}
