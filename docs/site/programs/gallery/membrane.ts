// The modes of a membrane
// An L-shaped drum, clamped at its edge, vibrates in the eigenvectors of its
// Laplacian. The third mode is that of a unit square, whose eigenvalue is 2π².
import {
  Algebra,
  DenseDoubleMatrix2D,
  DoubleFactory2D,
  Functions as F,
  SparseDoubleMatrix2D,
  symmetricEigenpairs,
} from 'colt-ts';
import { pictures, show } from 'playground';

// A grid on a square of side 2, and the second difference along one of its lines.
const perUnit = 50;
const n = 2 * perUnit - 1;
const line = new SparseDoubleMatrix2D(n, n);
for (let i = 0; i < n; i++) {
  line.set(i, i, 2);
  if (i > 0) line.set(i, i - 1, -1);
  if (i < n - 1) line.set(i, i + 1, -1);
}
line.assign(F.mult(perUnit ** 2));

const algebra = Algebra.DEFAULT;
const I = DoubleFactory2D.sparse.identity(n);
const square = algebra.kron(line, I).assign(algebra.kron(I, line), F.plus);

// Leaving out a quarter of the points leaves the L.
const inside = [...Array(n * n).keys()].filter(
  (point) => point % n < perUnit - 1 || point >= perUnit * n,
);
const laplacian = square.viewSelection(inside, inside);
const { values, vectors } = symmetricEigenpairs(laplacian, 6, {
  which: 'smallest',
});

function shapeOf(mode: number): DenseDoubleMatrix2D {
  const heights = new Float64Array(n * n).fill(NaN);
  inside.forEach((point, k) => (heights[point] = vectors.get(k, mode)));
  return DenseDoubleMatrix2D.wrap(heights, n, n);
}

pictures(
  'The six lowest modes',
  'signed',
  Array.from(values, (value, mode) => [`λ = ${value.toFixed(2)}`, shapeOf(mode)]),
);
show('Unknowns', inside.length);
show('Third eigenvalue ÷ π²', (values.get(2) / Math.PI ** 2).toFixed(5));
