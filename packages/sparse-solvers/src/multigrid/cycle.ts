import { Block, cellsFor, cellsForRows, type VectorSpace } from '@colt-ts/kernels';
import type { Product, Resident } from '../iterative/resident.js';
import type { Level } from './hierarchy.js';

/** A level is visited twice if it has at most this share of the entries of the one before, so the work stays linear. */
const TWICE_BELOW = 0.4;

/** Improves x towards the solution for b. Unless `isWarm`, x counts as zero. */
type Visit = (b: Float64Array, x: Float64Array, isWarm: boolean) => void;

/**
 * One multigrid cycle for the matrix that `roots` scale to the first level. The sweeps before and after each coarse
 * correction are adjoint, which makes the cycle symmetric and positive definite.
 */
export function cycle(levels: Level[], roots: Float64Array): Resident {
  let cells = 0;
  for (const { order, solver, transfer } of levels) {
    cells += cellsFor(order, 3) + (solver instanceof Block ? cellsFor(order, order) : solver.cells);
    if (transfer) cells += cellsForRows(transfer.interpolation) + cellsForRows(transfer.restriction);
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

function loadLevel(space: VectorSpace, [level, ...coarser]: Level[]): Visit {
  if (level.solver instanceof Block) {
    const inverse = space.workspace.load(level.solver);
    return (b, x) => space.workspace.gemm(1, inverse, space.block(b), 0, space.block(x));
  }
  const { before, after } = level.solver.load(space);
  const r = space.vector(level.order);
  const correct = loadCorrection(space, level, coarser);
  return (b, x, isWarm) => {
    before(b, x, r, isWarm);
    correct?.(r, x);
    after(b, x, r);
  };
}

/** What adds to x the coarser levels' solution for its residual r. */
function loadCorrection(space: VectorSpace, { entries, transfer }: Level, coarser: Level[]): Product | undefined {
  if (!transfer) return undefined;
  const [P, R] = [space.load(transfer.interpolation), space.load(transfer.restriction)];
  const [next] = coarser;
  const [coarseB, coarseX] = [space.vector(next.order), space.vector(next.order)];
  const visit = loadLevel(space, coarser);
  const isTwice = !(next.solver instanceof Block) && next.entries <= TWICE_BELOW * entries;
  return (r, x) => {
    space.multiply(R, r, coarseB);
    visit(coarseB, coarseX, false);
    if (isTwice) visit(coarseB, coarseX, true);
    space.multiply(P, coarseX, x, 1, 1);
  };
}
