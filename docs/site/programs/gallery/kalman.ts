// Tracking with a Kalman filter
// A vehicle drives a figure of eight, and each fix of its position is metres off.
// The filter weighs every fix against where the last estimate was heading.
import {
  Algebra,
  DenseDoubleMatrix1D,
  DenseDoubleMatrix2D,
  DoubleFactory2D,
  type DoubleMatrix1D,
  type DoubleMatrix2D,
  Functions as F,
} from 'colt-ts';
import { chart, show } from 'playground';

const [algebra, dense] = [Algebra.DEFAULT, DoubleFactory2D.dense];
const [steps, noise, acceleration] = [240, 5, 0.25];

const truth = new DenseDoubleMatrix2D(steps, 2);
for (let t = 0; t < steps; t++) {
  const angle = (2 * Math.PI * t) / steps;
  truth.viewRow(t).assign([100 * Math.cos(angle), 60 * Math.sin(2 * angle)]);
}
const errors = truth.like().assign(F.randomNormal(1));
const fixes = truth.copy().assign(errors, F.plusMult(noise));

// The state is (x, y, x′, y′), and both axes follow one model.
const perAxis = (...rows: number[][]): DoubleMatrix2D =>
  algebra.kron(new DenseDoubleMatrix2D(rows), dense.identity(2));
const A = perAxis([1, 1], [0, 1]);
const H = perAxis([1, 0]);
const Q = perAxis([1 / 4, 1 / 2], [1 / 2, 1]).assign(F.mult(acceleration ** 2));
const R = perAxis([noise ** 2]);

let x: DoubleMatrix1D = new DenseDoubleMatrix1D([...fixes.viewRow(0), 0, 0]);
let P = perAxis([noise ** 2, 0], [0, 10]);
let gain: DoubleMatrix2D = dense.make(4, 2);
const track = truth.like();
for (let t = 0; t < steps; t++) {
  const HP = H.zMult(P);
  const S = HP.zMult(H.viewDice()).assign(R, F.plus);
  gain = algebra.solve(S, HP).viewDice();
  const surprise = fixes.viewRow(t).copy().assign(H.zMult(x), F.minus);
  x.assign(gain.zMult(surprise), F.plus);
  P.assign(gain.zMult(HP), F.minus);
  track.viewRow(t).assign(H.zMult(x));

  x = A.zMult(x);
  P = A.zMult(P).zMult(A.viewDice()).assign(Q, F.plus);
}

chart('The track', {
  x: { label: 'east (m)' },
  y: { label: 'north (m)' },
  series: [
    { name: 'filtered', x: track.viewColumn(0), y: track.viewColumn(1) },
    { name: 'fixes', x: fixes.viewColumn(0), y: fixes.viewColumn(1), mark: 'dots' },
    {
      name: 'true',
      x: truth.viewColumn(0),
      y: truth.viewColumn(1),
      mark: 'dashes',
    },
  ],
});

const rmsError = (path: DoubleMatrix2D): string =>
  (algebra.normF(path.copy().assign(truth, F.minus)) / Math.sqrt(steps)).toFixed(2);
show('RMS error of the fixes (m)', rmsError(fixes));
show('RMS error of the filter (m)', rmsError(track));
show('Final weight of a fix', gain.get(0, 0).toFixed(6));
