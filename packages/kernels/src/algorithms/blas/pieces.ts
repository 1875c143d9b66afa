/**
 * Covers a product of m x k and k x n with pieces whose three operands have at most `limit` cells together, by halving
 * the longest side. The pieces of one part of the result come in order of `start`, their place along k.
 */
export function forEachPiece(
  m: number,
  n: number,
  k: number,
  limit: number,
  job: (top: number, left: number, start: number, rows: number, columns: number, depth: number) => void,
): void {
  const sides = [m, n, k];
  while (sides[0] * sides[1] + sides[2] * (sides[0] + sides[1]) > limit) {
    const longest = sides.indexOf(Math.max(...sides));
    sides[longest] = Math.ceil(sides[longest] / 2);
  }
  const [rows, columns, depth] = sides;
  for (let i = 0; i < m; i += rows) {
    for (let j = 0; j < n; j += columns) {
      for (let p = 0; p < k; p += depth) {
        job(i, j, p, Math.min(rows, m - i), Math.min(columns, n - j), Math.min(depth, k - p));
      }
    }
  }
}
