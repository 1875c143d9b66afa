import { bytes } from './lanes';
import { gemv } from './matrix-vector';
import { divide } from './vector';

/** Row j of U, right of the diagonal, less its products with the rows above: two columns at a time. */
function finishRow(j: i32, n: i32, a: usize, ld: usize): void {
  for (let k = j + 1; k < n; k += 2) {
    const first = a + <usize>k * ld, second = k + 1 < n ? first + ld : first;
    let left = load<f64>(first + bytes(j)), right = load<f64>(second + bytes(j));
    for (let p = 0, l = a + bytes(j); p < j; p++, l += ld) {
      const multiplier = load<f64>(l);
      left -= multiplier * load<f64>(first + bytes(p));
      right -= multiplier * load<f64>(second + bytes(p));
    }
    store<f64>(first + bytes(j), left);
    store<f64>(second + bytes(j), right);
  }
}

export function eliminateColumn(m: i32, n: i32, j: i32, distance: i32, a: i32, lda: i32): void {
  const ld = bytes(lda), pivot = a + j * (lda + 1);
  for (let k = 0, p = bytes(a + j); distance > 0 && k < n; k++, p += ld) {
    const held = load<f64>(p);
    store<f64>(p, load<f64>(p + bytes(distance)));
    store<f64>(p + bytes(distance), held);
  }
  if (load<f64>(bytes(pivot)) !== 0) divide(m - j - 1, load<f64>(bytes(pivot)), pivot + 1);
  finishRow(j, n, bytes(a), ld);
  if (j + 1 < n) gemv(m - j - 1, j + 1, -1, a + j + 1, lda, a + (j + 1) * lda, 1, pivot + lda + 1);
}
