import { cellsFor, cellsForRows, type VectorSpace } from '@colt-ts/kernels';
import type { Resident } from '../iterative/resident.js';
import type { Level } from './hierarchy.js';

/** A level is visited twice if it has at most this share of the entries of the one before, so the work stays linear. */
const TWICE_BELOW = 0.4;

/** Improves x towards the solution for b. Unless `isWarm`, x counts as zero. */
type Visit = (b: Float64Array, x: Float64Array, isWarm: boolean) => void;

/**
 * One multigrid cycle for the matrix that `roots` scale to the first level. A forward Gauss-Seidel sweep precedes each
 * coarse correction and a backward one follows it, which makes the cycle symmetric and positive definite.
 */
export function cycle(levels: Level[], roots: Float64Array): Resident {
  let cells = 0;
  for (const { lower, upper, interpolation, restriction, inverse } of levels) {
    for (const rows of [lower, upper, interpolation, restriction]) if (rows) cells += cellsForRows(rows);
    cells += cellsFor(lower.columns, 3 + (inverse?.columns ?? 0));
  }
  return {
    cells,
    load(space) {
      const [divisors, b] = [space.copy(roots), space.vector(roots.length)];
      const visit = loadLevel(space, levels);
      return (r, z) => {
        space.divide(r, divisors, b);
        visit(b, z, false);
        space.divide(z, divisors, z);
      };
    },
  };
}

const sizeOf = ({ lower }: Level): number => lower.columns + 2 * lower.values.length;

function loadLevel(space: VectorSpace, [level, ...coarser]: Level[]): Visit {
  if (level.inverse) {
    const inverse = space.workspace.load(level.inverse);
    return (b, x) => space.workspace.gemm(1, inverse, space.block(b), 0, space.block(x));
  }
  const [L, U] = [space.load(level.lower), space.load(level.upper)];
  const [P, R] = [level.interpolation, level.restriction].map((rows) => rows && space.load(rows));
  const next = coarser.at(0);
  const work = space.vector(level.lower.columns);
  const [coarseB, coarseX] = [0, 1].map(() => space.vector(next?.lower.columns ?? 0));
  const visitNext = next && loadLevel(space, coarser);
  const isTwice = next && !next.inverse && sizeOf(next) <= TWICE_BELOW * sizeOf(level);
  return (b, x, isWarm) => {
    if (isWarm) space.multiply(U, x, work, -1, 1, b);
    space.substitute(L, 1, isWarm ? work : b, x);
    if (P && R && visitNext) {
      // The sweep leaves the residual U (x before − x after).
      if (isWarm) space.combine(1, b, -1, work);
      space.multiply(U, x, work, -1, Number(isWarm));
      space.multiply(R, work, coarseB);
      visitNext(coarseB, coarseX, false);
      if (isTwice) visitNext(coarseB, coarseX, true);
      space.multiply(P, coarseX, x, 1, 1);
    }
    space.multiply(L, x, work, -1, 1, b);
    space.substitute(U, -1, work, x);
  };
}
