import { cellsFor, type Workspace } from '../../machinery/workspace/workspace.js';
import type { Block } from '../../machinery/blocks/block.js';
import { copyBlock } from '../../machinery/blocks/copy.js';
import { powerOfTwoScale, UNIT_ROUNDOFF, withSign } from '../../basics/floating-point.js';
import { ascendingOrder, gatherColumns } from '../../machinery/blocks/permutation.js';
import { scaleRange } from './band.js';
import { Rotation } from './rotation.js';
import { SecularEquation } from './secular-equation.js';

// The conquering step of divide and conquer, after Cuppen, and Gu and Eisenstat. Two solved halves leave a diagonal
// matrix with a rank-one change, in a basis whose first `split` columns are zero below row `split` and whose other
// columns are zero above it. A merge overwrites d with the values of the whole, in no order, and updates the basis.

/** Up to this order, QR iteration is faster than dividing. */
export const UNDIVIDED_ORDER = 24;

/** A change this small, relative to the matrix, is dropped. */
const NEGLIGIBLE = 4 * UNIT_ROUNDOFF;

/** Which rows of a basis column may be non-zero. */
const TOP = 1;
const BOTTOM = 2;
const BOTH = 3;

/** The scratch cells for dividing and merging a problem of order n. */
export function mergeCells(n: number): number {
  return n > UNDIVIDED_ORDER ? cellsFor(n + 1, 2 * n + 8) + 8 * n : 0;
}

/** Diagonalizes diag(d) + rho z zᵀ in the basis Q, for rho > 0 and ‖z‖² = 2. */
export function mergeEigen(
  workspace: Workspace,
  d: Float64Array,
  z: Float64Array,
  rho: number,
  Q: Block,
  split: number,
): void {
  const merge = new Merge(workspace, d, z, split);
  const scale = merge.normalize(2 * rho);
  merge.deflate([Q], NEGLIGIBLE / (Math.SQRT2 * rho * scale));
  merge.solve(rho * scale, false);
  merge.transform(Q);
  scaleRange(d, 0, d.length - 1, 1 / scale);
}

/** Diagonalizes diag(d) with z in row `split - 1`, where d is 0, in the bases U and V. */
export function mergeSingular(
  workspace: Workspace,
  d: Float64Array,
  z: Float64Array,
  U: Block,
  V: Block,
  split: number,
): void {
  const coupling = z.reduce((largest, cell) => Math.max(largest, Math.abs(cell)), 0);
  if (coupling === 0) return;
  const merge = new Merge(workspace, d, z, split);
  const scale = merge.normalize(coupling);
  scaleRange(z, 0, z.length - 1, scale);
  merge.deflate([U, V], NEGLIGIBLE, split - 1);
  merge.solve(1, true);
  merge.transform(V);
  merge.turnToLeftVectors();
  merge.transform(U);
  scaleRange(d, 0, d.length - 1, 1 / scale);
}

class Merge {
  private readonly support: number[];
  /** The columns that take part in the secular equation, by ascending d, and those that are solved already. */
  private readonly kept: number[] = [];
  private readonly deflated: number[] = [];
  /** The kept columns grouped as TOP, BOTH, BOTTOM, so that the products skip the zero blocks. */
  private grouped: number[] = [];
  /** The row of `vectors` for each kept column. */
  private rowOf: number[] = [];
  private poles!: Float64Array;
  /** The unit eigenvectors of the kept part, and the length of each before it was normalized. */
  private vectors!: Block;
  private lengths!: Float64Array;

  constructor(
    private readonly workspace: Workspace,
    private readonly d: Float64Array,
    private readonly z: Float64Array,
    private readonly split: number,
  ) {
    this.support = Array.from(d, (_, j) => (j < split ? TOP : BOTTOM));
  }

  /** Scales d so that the larger of it and `coupling` is near 1, and returns the factor. */
  normalize(coupling: number): number {
    const scale = powerOfTwoScale(this.d.reduce((largest, cell) => Math.max(largest, Math.abs(cell)), coupling));
    scaleRange(this.d, 0, this.d.length - 1, scale);
    return scale;
  }

  /**
   * Sets aside each column whose z is negligible, or can be rotated into a neighbour with nearly the same d.
   * The `anchor` of a singular value problem always stays, as the pole at 0.
   */
  deflate(bases: Block[], negligibleZ: number, anchor?: number): void {
    const { d, z, kept, deflated, support } = this;
    const rotation = new Rotation();
    for (const j of ascendingOrder(d)) {
      if (j === anchor) continue;
      if (Math.abs(z[j]) <= negligibleZ) {
        deflated.push(j);
        continue;
      }
      const previous = kept.at(-1);
      if (previous !== undefined) {
        const combined = rotation.annihilate(z[j], z[previous]);
        const gap = d[j] - d[previous];
        if (Math.abs(gap * rotation.c * rotation.s) <= NEGLIGIBLE) {
          for (const basis of bases) rotation.applyToColumns(this.workspace, basis, j, previous);
          z[j] = combined;
          d[j] -= gap * rotation.s ** 2;
          d[previous] += gap * rotation.s ** 2;
          support[j] |= support[previous];
          deflated.push(previous);
          kept.pop();
        }
      }
      kept.push(j);
    }
    if (anchor === undefined) return;
    if (kept.length > 0) d[kept[0]] = Math.max(d[kept[0]], NEGLIGIBLE / 2);
    z[anchor] = withSign(Math.max(Math.abs(z[anchor]), NEGLIGIBLE / 2), z[anchor]);
    support[anchor] = BOTH;
    kept.unshift(anchor);
  }

  /** Finds the roots and their vectors. Afterwards d holds the roots, then the deflated values. */
  solve(rho: number, squared: boolean): void {
    const { workspace, d, z, kept, support } = this;
    const k = kept.length;
    this.grouped = [TOP, BOTH, BOTTOM].flatMap((rows) => kept.filter((j) => support[j] === rows));
    const rowOfColumn: number[] = new Array<number>(d.length).fill(0);
    this.grouped.forEach((j, row) => (rowOfColumn[j] = row));
    this.rowOf = kept.map((j) => rowOfColumn[j]);

    const weights = workspace.array(k);
    this.poles = workspace.array(k);
    this.vectors = workspace.matrix(k, k);
    kept.forEach((j, i) => {
      this.poles[i] = d[j];
      weights[i] = rho * z[j] ** 2;
    });
    const solved = this.deflated.map((j) => d[j]);
    d.set(solved, k);
    const equation = new SecularEquation(this.poles, weights, squared);
    for (let i = 0; i < k; i++) d[i] = equation.solve(i, workspace.cells, this.vectors.at(0, i));
    this.formVectors(this.consistentZ(equation));
  }

  /** The z for which the computed roots are exact (Löwner's formula). Vectors made from it are orthogonal. */
  private consistentZ(equation: SecularEquation): Float64Array {
    const { vectors: distances, kept, z } = this;
    const { cells, rows: k } = distances;
    const product = this.workspace.array(k).fill(1);
    for (let i = 0; i < k; i++) {
      for (let j = 0, p = distances.at(0, i); j < k; j++, p++) {
        product[j] *= j === i ? cells[p] : cells[p] / equation.gap(j, i);
      }
    }
    for (let j = 0; j < k; j++) product[j] = withSign(Math.sqrt(Math.abs(product[j])), z[kept[j]]);
    return product;
  }

  /** Replaces each column of distances by the unit vector along zⱼ / (pⱼ - λ). */
  private formVectors(z: Float64Array): void {
    const { workspace, vectors, rowOf } = this;
    const { cells, rows: k } = vectors;
    const vector = workspace.vector(k);
    this.lengths = workspace.array(k);
    for (let i = 0; i < k; i++) {
      const column = vectors.at(0, i);
      for (let j = 0; j < k; j++) cells[vector + rowOf[j]] = z[j] / cells[column + j];
      cells.copyWithin(column, vector, vector + k);
      this.lengths[i] = this.makeUnit(column);
    }
  }

  /** The left singular vectors lie along dⱼ zⱼ / (dⱼ² - σ²), with -1 at the anchor. */
  turnToLeftVectors(): void {
    const { vectors, rowOf, poles } = this;
    const { cells, rows: k } = vectors;
    for (let i = 0; i < k; i++) {
      const column = vectors.at(0, i);
      for (let j = 1; j < k; j++) cells[column + rowOf[j]] *= poles[j];
      cells[column + rowOf[0]] = -1 / this.lengths[i];
      this.makeUnit(column);
    }
  }

  private makeUnit(column: number): number {
    const { ops } = this.workspace;
    const length = Math.sqrt(ops.dot(this.kept.length, column, column));
    ops.scale(this.kept.length, 1 / length, column);
    return length;
  }

  /** Replaces the basis by its kept columns times `vectors`, followed by its deflated columns. */
  transform(basis: Block): void {
    const { workspace, grouped, support, split, vectors } = this;
    const k = grouped.length;
    const topOnly = grouped.filter((j) => support[j] === TOP).length;
    const inTop = grouped.filter((j) => support[j] !== BOTTOM).length;
    const below = basis.rows - split;
    workspace.scoped(() => {
      const old = gatherColumns(basis, grouped.concat(this.deflated), workspace.matrix(basis.rows, basis.columns));
      workspace.gemm(1, old.part(0, 0, split, inTop), vectors.part(0, 0, inTop), 0, basis.part(0, 0, split, k));
      workspace.gemm(
        1,
        old.part(split, topOnly, below, k - topOnly),
        vectors.part(topOnly, 0),
        0,
        basis.part(split, 0, below, k),
      );
      copyBlock(old.part(0, k), basis.part(0, k));
    });
  }
}
