// Whole programs as a user of each library would write them. Each returns one number.
import {
  Algebra,
  DenseDoubleMatrix1D as Vector,
  DenseDoubleMatrix2D as Matrix,
  DoubleFactory2D,
  Functions as F,
} from 'colt-ts';
import * as ml from 'ml-matrix';
import numeric from 'numeric';
import { type Contest, randomRows } from './contest.js';

const algebra = Algebra.DEFAULT;

function kalmanFilter(): Contest {
  const step = [
    [1, 0, 0.1, 0],
    [0, 1, 0, 0.1],
    [0, 0, 1, 0],
    [0, 0, 0, 1],
  ];
  const seen = [
    [1, 0, 0, 0],
    [0, 1, 0, 0],
  ];
  const readings = randomRows(300, 2);
  return {
    name: 'Kalman filter, 4 states',
    colt() {
      const [T, H, I] = [new Matrix(step), new Matrix(seen), DoubleFactory2D.dense.identity(4)];
      const R = DoubleFactory2D.dense.identity(2);
      let [x, P] = [new Vector(4), I.copy()];
      for (const z of readings) {
        x = T.zMult(x);
        P = T.zMult(P).zMult(T.viewDice()).assign(I, F.plus);
        const K = P.zMult(H.viewDice()).zMult(algebra.inverse(H.zMult(P).zMult(H.viewDice()).assign(R, F.plus)));
        x.assign(K.zMult(new Vector(z).assign(H.zMult(x), F.minus)), F.plus);
        P = I.copy().assign(K.zMult(H), F.minus).zMult(P);
      }
      return x.get(0);
    },
    peers: {
      'ml-matrix'() {
        const [T, H, I, R] = [new ml.Matrix(step), new ml.Matrix(seen), ml.Matrix.eye(4), ml.Matrix.eye(2)];
        let [x, P] = [new ml.Matrix(4, 1), I.clone()];
        for (const z of readings) {
          x = T.mmul(x);
          P = T.mmul(P).mmul(T.transpose()).add(I);
          const K = P.mmul(H.transpose()).mmul(ml.inverse(H.mmul(P).mmul(H.transpose()).add(R)));
          x.add(K.mmul(ml.Matrix.columnVector(z).sub(H.mmul(x))));
          P = I.clone().sub(K.mmul(H)).mmul(P);
        }
        return x.get(0, 0);
      },
      'numeric.js'() {
        const { add, dot, identity, inv, sub, transpose } = numeric;
        const [T, H, I, R] = [step, seen, identity(4), identity(2)];
        let [x, P] = [[0, 0, 0, 0], identity(4)];
        for (const z of readings) {
          x = dot(T, x);
          P = add(dot(dot(T, P), transpose(T)), I);
          const K = dot(dot(P, transpose(H)), inv(add(dot(dot(H, P), transpose(H)), R)));
          x = add(x, dot(K, sub(z, dot(H, x))));
          P = dot(sub(I, dot(K, H)), P);
        }
        return x[0];
      },
    },
  };
}

function nearestCentres(): Contest {
  const [points, centres] = [randomRows(2000, 8), randomRows(10, 8)];
  const [X, C] = [new Matrix(points), new Matrix(centres)];
  return {
    name: 'nearest centres, through row views',
    colt() {
      let total = 0;
      for (let i = 0; i < X.rows(); i++) {
        let least = Infinity;
        for (let k = 0; k < C.rows(); k++)
          least = Math.min(least, X.viewRow(i).aggregate(C.viewRow(k), F.plus, F.chain(F.square, F.minus)));
        total += least;
      }
      return total;
    },
    peers: {
      'numeric.js'() {
        let total = 0;
        for (const point of points) {
          let least = Infinity;
          for (const centre of centres) least = Math.min(least, numeric.norm2Squared(numeric.sub(point, centre)));
          total += least;
        }
        return total;
      },
    },
  };
}

function gramSchmidt(): Contest {
  const vectors = randomRows(30, 40);
  return {
    name: 'Gram-Schmidt, 30 rows of 40',
    colt() {
      const Q = new Matrix(vectors);
      for (let i = 0; i < Q.rows(); i++) {
        const q = Q.viewRow(i);
        for (let k = 0; k < i; k++) q.assign(Q.viewRow(k), F.minusMult(q.zDotProduct(Q.viewRow(k))));
        q.assign(F.div(algebra.norm2(q)));
      }
      return Q.get(29, 0);
    },
    peers: {
      'numeric.js'() {
        const Q = numeric.clone(vectors);
        for (let i = 0; i < Q.length; i++) {
          for (let k = 0; k < i; k++) numeric.subeq(Q[i], numeric.mul(Q[k], numeric.dot(Q[i], Q[k])));
          numeric.diveq(Q[i], numeric.norm2(Q[i]));
        }
        return Q[29][0];
      },
    },
  };
}

function jacobiSweeps(): Contest {
  const plate = randomRows(20);
  return {
    name: 'Jacobi sweeps, through part views',
    colt() {
      const U = new Matrix(plate);
      const part = (i: number, j: number): Matrix => U.viewPart(i, j, 18, 18);
      for (let sweep = 0; sweep < 50; sweep++)
        part(1, 1).assign(
          part(0, 1)
            .copy()
            .assign(part(2, 1), F.plus)
            .assign(part(1, 0), F.plus)
            .assign(part(1, 2), F.plus)
            .assign(F.mult(0.25)),
        );
      return U.get(3, 3);
    },
    peers: {
      'numeric.js'() {
        const U = numeric.clone(plate);
        const part = (i: number, j: number): number[][] => numeric.getBlock(U, [i, j], [i + 17, j + 17]);
        for (let sweep = 0; sweep < 50; sweep++)
          numeric.setBlock(
            U,
            [1, 1],
            [18, 18],
            numeric.mul(numeric.add(part(0, 1), part(2, 1), part(1, 0), part(1, 2)), 0.25),
          );
        return U[3][3];
      },
    },
  };
}

export function programs(): Contest[] {
  return [kalmanFilter(), nearestCentres(), gramSchmidt(), jacobiSweeps()];
}
