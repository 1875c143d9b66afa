import { addProduct, bytes, loadPair, storePair } from './lanes';
import { gemv } from './matrix-vector';
import { divide, indexOfLargest } from './vector';

/** Row j of U, right of the diagonal, less its products with the rows above. Lanes past the last column repeat it. */
function finishRow(j: i32, n: i32, a: usize, ld: usize): void {
  const last = a + <usize>(n - 1) * ld, row = bytes(j);
  for (let k = j + 1; k < n && j > 0; k += 4) {
    const near = a + <usize>k * ld, far = min(near + 2 * ld, last);
    const nearStep = min(ld, last - near), farStep = min(ld, last - far);
    let left = loadPair(near + row, nearStep), right = loadPair(far + row, farStep);
    for (let p: usize = 0, l = a + row; p < row; p += 8, l += ld) {
      const multiplier = f64x2.neg(v128.load64_splat(l));
      left = addProduct(left, multiplier, loadPair(near + p, nearStep));
      right = addProduct(right, multiplier, loadPair(far + p, farStep));
    }
    storePair(near + row, nearStep, left);
    storePair(far + row, farStep, right);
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

export function eliminate(m: i32, n: i32, a: i32, lda: i32, distances: i32): void {
  for (let j = 0; j < m && j < n; j++) {
    const distance = indexOfLargest(m - j, a + j * (lda + 1));
    store<f64>(bytes(distances + j), distance);
    eliminateColumn(m, n, j, distance, a, lda);
  }
}
