// The reductions to condensed forms. As for real matrices, the reflections of a whole panel reach the rest in one product.
import type { ComplexScalar } from '../../machinery/blocks/strided.js';
import { cellsFor, type Workspace } from '../../machinery/workspace/workspace.js';
import { multiplyColumn, subtractMultiple } from './cellwise.js';
import { makeComplexReflector } from './reflectors.js';
import { complexGemm, copyComplex, SplitBlock } from './split-block.js';

/** How many rank-one updates are held. Each column of a reduction makes two. */
const HELD = 32;

/** The scratch cells of a reduction of an m x n matrix. */
export function reductionCells(m: number, n: number): number {
  return 2 * (cellsFor(m, HELD) + cellsFor(n, HELD) + HELD);
}

/** A matrix held as A - P Qᴴ. What is done to it from the left is done to its adjoint from the right. */
class Deferred {
  constructor(
    private readonly workspace: Workspace,
    private readonly A: SplitBlock,
    readonly P = SplitBlock.in(workspace, A.rows, HELD),
    readonly Q = SplitBlock.in(workspace, A.columns, HELD),
    private readonly weights = SplitBlock.in(workspace, HELD, 1),
  ) {}

  adjoint(): Deferred {
    return new Deferred(this.workspace, this.A.adjoint(), this.Q, this.P, this.weights);
  }

  /** Subtracts the first `count` updates from `target`, which holds cells of A from (top, left) on. */
  update(count: number, top: number, left: number, target = this.A.part(top, left)): SplitBlock {
    const Q = this.Q.part(left, 0, target.columns, count);
    return complexGemm(this.workspace, -1, this.P.part(top, 0, target.rows, count), Q.adjoint(), 1, target);
  }

  /** Brings column j up to date from row `top` down, and returns it. At the end of a panel, so it does all the rest. */
  startColumn(top: number, j: number): SplitBlock {
    const column = this.A.column(j, top);
    this.update(j && ((2 * j) % HELD || HELD), top, j, (2 * j) % HELD ? column : undefined);
    return column;
  }

  /** Makes update number `count` the product, from the right and from row `top` down, with the reflector stored in x. */
  reflect(count: number, top: number, x: SplitBlock, tau: ComplexScalar): void {
    const { workspace, A, P, Q } = this;
    const left = A.columns - x.rows;
    const [v, y, weights] = [
      copyComplex(x, Q.column(count, left)),
      P.column(count, top),
      this.weights.part(0, 0, count),
    ];
    v.set(0, 0, 1, 0);
    Q.part(0, count, left, 1).scale(0);
    complexGemm(workspace, 1, A.part(top, left), v, 0, y);
    complexGemm(workspace, 1, Q.part(left, 0, v.rows, count).adjoint(), v, 0, weights);
    complexGemm(workspace, -1, P.part(top, 0, y.rows, count), weights, 1, y);
    multiplyColumn(workspace, y, tau);
  }
}

/**
 * Reduces the square A to the upper Hessenberg Qᴴ A Q with a real subdiagonal, below which the n - 1 reflectors are
 * stored, and returns their factors. For a `hermitian` A the form is tridiagonal, and the cells above it are not set.
 */
export function complexHessenberg(workspace: Workspace, A: SplitBlock, hermitian: boolean): ComplexScalar[] {
  const { ops } = workspace;
  const deferred = new Deferred(workspace, A);
  const { P, Q } = deferred;
  const taus: ComplexScalar[] = [];
  for (let j = 0, next = 1; j < A.rows; j++, next++) {
    const count = (2 * j) % HELD;
    deferred.startColumn(hermitian ? j : 0, j);
    if (next === A.rows) break;
    const x = A.column(j, next);
    const tau = (taus[j] = makeComplexReflector(workspace, x));
    deferred.reflect(count, hermitian ? next : 0, x, tau);
    if (hermitian) {
      // Hᴴ A H = A - w vᴴ - v wᴴ, where w = p - (tau pᴴ v / 2) v and p = tau A v. That factor is real.
      const [v, w] = [Q.column(count, next), P.column(count, next)];
      const dot = (a: 're' | 'im', b: 're' | 'im'): number => ops.dot(x.rows, w[a].offset, v[b].offset);
      const factor = tau[0] * (dot('re', 're') + dot('im', 'im')) - tau[1] * (dot('re', 'im') - dot('im', 're'));
      subtractMultiple(workspace, x.rows, [factor / 2, 0], v, w);
      copyComplex(v, P.column(count + 1, next));
      copyComplex(w, Q.column(count + 1, next));
    } else {
      deferred.adjoint().reflect(count + 1, next, x, tau);
    }
  }
  return taus;
}

/**
 * Reduces the tall or square A to the real, upper bidiagonal Qᴴ A P, and returns the factors of the reflectors of Q and
 * of P. The diagonal and those of Q replace A. The superdiagonal and those of P fill `right`, of order n - 1.
 */
export function complexBidiagonalize(workspace: Workspace, A: SplitBlock, right: SplitBlock): ComplexScalar[][] {
  const deferred = new Deferred(workspace, A);
  const adjoint = deferred.adjoint();
  const [leftTaus, rightTaus]: ComplexScalar[][] = [[], []];
  for (let j = 0, next = 1; j < A.columns; j++, next++) {
    const count = (2 * j) % HELD;
    const column = deferred.startColumn(j, j);
    leftTaus[j] = makeComplexReflector(workspace, column);
    if (next === A.columns) break;
    adjoint.reflect(count, next, column, leftTaus[j]);
    const row = adjoint.update(count + 1, next, j, copyComplex(A.adjoint().column(j, next), right.column(j, j)));
    rightTaus[j] = makeComplexReflector(workspace, row);
    deferred.reflect(count + 1, next, row, rightTaus[j]);
  }
  return [leftTaus, rightTaus];
}
