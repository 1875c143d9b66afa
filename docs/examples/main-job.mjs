// The steady temperature of a square plate: 1,600 unknowns, assembled through views and solved by dense LU.
import {
  Algebra,
  DenseDoubleMatrix1D,
  DenseDoubleMatrix2D,
  DoubleFactory2D,
  Functions as F,
  getBackend,
} from 'colt-ts';

const algebra = Algebra.DEFAULT;
const side = 40;
const n = side * side;

// Each point is the mean of its four neighbours. Those in its own row give a tridiagonal block, the others -I.
const identity = DoubleFactory2D.dense.identity(side);
const withinRow = identity.copy().assign(F.mult(4));
const nextInRow = identity.viewPart(0, 0, side - 1, side - 1);
withinRow.viewPart(0, 1, side - 1, side - 1).assign(nextInRow, F.minus);
withinRow.viewPart(1, 0, side - 1, side - 1).assign(nextInRow, F.minus);

const A = new DenseDoubleMatrix2D(n, n);
for (let start = 0; start < n; start += side) {
  A.viewPart(start, start, side, side).assign(withinRow);
  if (start === 0) continue;
  A.viewPart(start, start - side, side, side).assign(identity, F.minus);
  A.viewDice()
    .viewPart(start, start - side, side, side)
    .assign(identity, F.minus);
}

// The top edge is held at 100 degrees, and the other three at 0.
const b = new DenseDoubleMatrix1D(n);
b.viewPart(0, side).assign(100);

const started = performance.now();
const lu = algebra.lu(A);
const x = lu.solve(b);
const milliseconds = performance.now() - started;

const residual = algebra.norm2(A.zMult(x).assign(b, F.minus)) / algebra.norm2(b);
console.log(`unknowns           ${n}`);
console.log(`mean temperature   ${(x.zSum() / n).toFixed(6)}`);
console.log(`log |det A|        ${lu.logDet().log.toFixed(6)}`);
console.log(`relative residual  ${residual.toExponential(1)}`);
console.log(`backend            ${getBackend()}`);
console.log(`factor and solve   ${milliseconds.toFixed(0)} ms`);
