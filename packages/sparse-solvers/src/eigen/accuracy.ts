import { EPSILON } from '@colt-ts/kernels';
import { type Compressed, multiplyTransposed } from '../basics/compressed.js';
import { foreign, type Product, type Resident, storedRows } from '../iterative/resident.js';
import { combine, dot, fillPseudorandom, norm } from '../basics/vectors.js';
import { weighted } from './mass.js';

/** True residuals may exceed the recurrence's estimates by this factor. */
export const MARGIN = 10;
/** The backward error of a long iteration, relative to the scales of the rows. */
const DRIFT = 1e-12;
/** A value is no surer than this many times its {@link Accuracy.noise}. */
export const ROUNDINGS = 64;
/** Each sweep halves the logarithm of the imbalance, so these cover the range of doubles. */
const MAX_SWEEPS = 12;
const PROBES = 4;

/** What {@link Accuracy.measure} finds of a vector. */
export interface Measure {
  readonly value: number;
  readonly noise: number;
  readonly misfit: number;
}

/**
 * Says how well a symmetric A determines an eigenpair. Row i has a scale sᵢ, with |v|ᵀ|A||v| ≲ Σ sᵢ vᵢ², so rounding
 * the cells moves the eigenvalue of v by about ε Σ sᵢ vᵢ² (Barlow and Demmel, 1990). Unlike ε ‖A‖, that counts a huge
 * cell only as far as v reaches it.
 */
export class Accuracy {
  /** The noise of the lightest row. */
  readonly leastNoise: number;
  private readonly isEmpty: Uint8Array;

  /** `roots` holds each √sᵢ. An empty row is given the least scale of the others. */
  constructor(
    readonly apply: Product,
    readonly roots: Float64Array,
    /** The same product, for a vector space. */
    readonly operator: Resident,
    /** The M of A v = λ M v, with a unit diagonal. A unit vector has vᵀ M v = 1. */
    readonly mass?: Compressed,
  ) {
    const least = roots.reduce((low, root) => (root > 0 && (root < low || low === 0) ? root : low), 0);
    this.isEmpty = new Uint8Array(roots.length);
    for (let i = 0; i < roots.length; i++) {
      this.isEmpty[i] = Number(roots[i] === 0);
      roots[i] ||= least;
    }
    this.leastNoise = EPSILON * least * least;
  }

  /** How far rounding the cells of A moves the eigenvalue of the unit vector v. */
  noise(v: Float64Array, leftOut?: Uint8Array): number {
    let sum = 0;
    for (let i = 0; i < v.length; i++) if (!leftOut?.[i]) sum += EPSILON * (this.roots[i] * v[i]) ** 2;
    return sum;
  }

  /** Makes a unit vector exact if it lies in the empty rows but for rounding, as no scale says how near 0 its value is. */
  snap(v: Float64Array): void {
    if (v.every((cell, i) => this.isEmpty[i] || Math.abs(cell) <= DRIFT / MARGIN))
      v.forEach((_, i) => (v[i] *= this.isEmpty[i]));
  }

  /**
   * The Rayleigh quotient λ of the unit vector v, and its residual over what is allowed. A misfit up to 1 makes the pair
   * exact for a matrix that differs from A by about `tolerance` |λ|, and by rounding errors on the scale of each row.
   *
   * A search that could not tell values `blur` apart may have hit on a neighbour of the wanted pair, so that counts too.
   * Among eigenvalues that rounding moves by `crowd`, even the order of the pairs is open by that much.
   */
  measure(v: Float64Array, tolerance: number, blur = 0, crowd = 0): Measure {
    const residual = new Float64Array(v.length);
    this.apply(v, residual);
    const value = dot(v, residual);
    combine(-value, weighted(this.mass, v), 1, residual);
    // Rounding the cells of M counts too, which matters where it is nearly singular and v is long.
    const noise = this.noise(v) + (this.mass ? EPSILON * Math.abs(value) * dot(v, v) : 0);
    const everywhere = Math.max(MARGIN * tolerance, DRIFT) * Math.abs(value) + ROUNDINGS * noise + MARGIN * crowd;
    // The scale of an empty row is only borrowed, and excuses nothing in a heavy one.
    const perRoot = (DRIFT * Math.sqrt(this.noise(v, this.isEmpty))) / Math.sqrt(EPSILON);
    for (let i = 0; i < v.length; i++) residual[i] &&= residual[i] / (everywhere + perRoot * this.roots[i]);
    return { value, noise, misfit: Math.max(norm(residual), blur && blur / (everywhere + (DRIFT / EPSILON) * noise)) };
  }
}

/** Takes the scales from a symmetric equilibration (Ruiz, 2001), so a heavy row does not weigh on its neighbours. */
export function matrixAccuracy(A: Compressed, mass?: Compressed): Accuracy {
  const { columns, starts, indexes, values } = A;
  const roots = new Float64Array(columns).fill(1);
  const [largest, sums] = [roots.slice(), roots.slice()];
  for (let sweep = 0; sweep < MAX_SWEEPS; sweep++) {
    for (let j = 0; j < columns; j++) {
      let most = 0;
      let sum = 0;
      for (let p = starts[j], end = starts[j + 1]; p < end; p++) {
        const cell = Math.abs(values[p]) / roots[indexes[p]];
        if (cell > most) most = cell;
        sum += cell / roots[j];
      }
      largest[j] = most / roots[j];
      sums[j] = sum;
    }
    if (sweep === MAX_SWEEPS - 1 || largest.every((cell) => cell === 0 || (cell > 0.5 && cell < 2))) break;
    for (let j = 0; j < columns; j++) roots[j] *= Math.sqrt(largest[j] || 1);
  }
  for (let j = 0; j < columns; j++) roots[j] *= Math.sqrt(sums[j]);
  return new Accuracy((x, y) => multiplyTransposed(A, x, y), roots, storedRows(A), mass);
}

/** Takes the norms of the rows for their scales, as products with a few random vectors show them. */
export function operatorAccuracy(order: number, apply: Product, mass?: Compressed): Accuracy {
  const [x, y, scales] = [order, order, order].map((length) => new Float64Array(length));
  for (let probe = 0; probe < PROBES; probe++) {
    apply(fillPseudorandom(x, -2 - probe), y);
    for (let i = 0; i < order; i++) scales[i] += Math.abs(y[i]);
  }
  return new Accuracy(apply, scales.map(Math.sqrt), foreign(order, order, apply), mass);
}
