// Compressing an image
// A picture is a matrix of brightnesses. Its k largest singular triplets make the
// nearest matrix of rank k, whose error in the 2-norm is the next singular value.
import {
  Algebra,
  DenseDoubleMatrix2D,
  DoubleFactory2D,
  type DoubleMatrix2D,
  Functions as F,
  truncatedSvd,
} from 'colt-ts';
import { pictures, show } from 'playground';

/** The moon over two ranges of hills and a lake. */
function scene(x: number, y: number): number {
  if (y > 0.72) return 0.8 * scene(x + 0.012 * Math.sin(170 * y), 1.9 - 1.64 * y);
  if (y > 0.62 + 0.06 * Math.sin(7 * x + 1) + 0.01 * Math.sin(41 * x)) return 0.1;
  if (y > 0.34 + 0.45 * Math.abs(((2.4 * x) % 1) - 0.5)) return 0.5 - 0.35 * y;
  return Math.hypot(x - 0.86, y - 0.2) < 0.11 ? 1 : 0.4 + 0.7 * y;
}

const side = 240;
const image = new DenseDoubleMatrix2D(side, side);
for (let i = 0; i < side; i++) {
  for (let j = 0; j < side; j++) image.set(i, j, scene(j / side, i / side));
}

const { U, values, V } = truncatedSvd(image, 41);

function ofRank(k: number): DoubleMatrix2D {
  const S = DoubleFactory2D.dense.diagonal(values.viewPart(0, k));
  const [left, right] = [U, V].map((vectors) => vectors.viewPart(0, 0, side, k));
  return left.zMult(S).zMult(right.viewDice());
}

const share = (k: number): string => `${Math.round((200 * k) / side)}%`;
pictures('Ranks, and their share of the numbers', 'grey', [
  ...[1, 3, 8, 20, 40].map((k): [string, DoubleMatrix2D] => [
    `rank ${k} (${share(k)})`,
    ofRank(k),
  ]),
  ['the original', image],
]);

const error = ofRank(40).assign(image, F.minus);
show('Error of rank 40', Algebra.DEFAULT.norm2(error).toFixed(6));
show('Singular value 41', values.get(40).toFixed(6));
