import { bytes } from './lanes';

function copyCells(m: i32, n: i32, from: usize, down: usize, across: usize, to: usize, ld: usize): void {
  for (; n > 0; n--, from += across, to += ld) {
    let p = from, q = to, left = m;
    if (down === 8) {
      for (; left >= 4; left -= 4, p += 32, q += 32) {
        v128.store(q, v128.load(p));
        v128.store(q, v128.load(p, 16), 16);
      }
    }
    for (; left > 0; left--, p += down, q += 8) store<f64>(q, load<f64>(p));
  }
}

/** Transposes the 2 x 2 tile at `from` into `to`. */
function turnTile(from: usize, down: usize, to: usize, ld: usize): void {
  const upper = v128.load(from), lower = v128.load(from + down);
  v128.store(to, f64x2.shuffle(upper, lower, 0, 2));
  v128.store(to + ld, f64x2.shuffle(upper, lower, 1, 3));
}

/** Copies an m x n matrix with any strides to a column-major one. */
export function copy(m: i32, n: i32, from: i32, fromRow: i32, fromColumn: i32, to: i32, ldTo: i32): void {
  const down = bytes(fromRow), ld = bytes(ldTo);
  let source = bytes(from), target = bytes(to);
  if (fromColumn === 1 && fromRow !== 1) {
    // Eight rows at a time fill a whole cache line of each column.
    for (; m >= 8; m -= 8, source += 8 * down, target += 64) {
      let p = source, q = target;
      for (const end = p + bytes(n & ~1); p < end; p += 16, q += 2 * ld) {
        inline.always(turnTile(p, down, q, ld));
        inline.always(turnTile(p + 2 * down, down, q + 16, ld));
        inline.always(turnTile(p + 4 * down, down, q + 32, ld));
        inline.always(turnTile(p + 6 * down, down, q + 48, ld));
      }
      copyCells(8, n & 1, p, down, 8, q, ld);
    }
  }
  copyCells(m, n, source, down, bytes(fromColumn), target, ld);
}
