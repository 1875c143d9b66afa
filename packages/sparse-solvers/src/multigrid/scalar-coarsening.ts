// Smoothed aggregation for one mode, as in diffusion. Every matrix is stored by rows, and A has a unit diagonal.
import type { Compressed } from '../basics/compressed.js';
import { aggregate } from './aggregation.js';
import { type Coarsening, fitModes } from './modes.js';
import { sparseProduct } from './product.js';

/** A link is strong if it has this share of the strongest. A stretched bilinear element has weak ones of 1/4. */
const STRONG = 0.3;
/** The Jacobi step has the usual length, 4/3 over the largest eigenvalue, which for a weighted mean is at most 2. */
const DAMPING = 2 / 3;
/** A push discounts the links of its row by at most this share of the strongest. */
const MOST_DISCOUNT = 0.25;

/**
 * The values of A are overwritten.
 *
 * @param limit - The most entries that the smoothed interpolation may have.
 * @param corners - Given if A has stiff ties: unknowns that pass unchanged to the coarse level, and are its last ones.
 */
export function coarsenScalars(A: Compressed, mode: Float64Array, limit: number, corners?: Int32Array): Coarsening {
  const links = linksAlong(A, mode);
  if (corners) dropCancelled(links);
  const { count, groupOf } = aggregate(links, STRONG, corners);
  const { tentative, vectors } = fitModes([mode], count, groupOf);
  for (const i of corners ?? []) links.values.fill(0, links.starts[i], links.starts[i + 1]);
  const smoothed = sparseProduct([tentative, averaging(links, mode, groupOf)], limit);
  return { coarse: { vectors }, tentative, smoothed };
}

/** Two unknowns are linked as far as A pulls them towards the signs that they have in the mode. */
function linksAlong(A: Compressed, mode: Float64Array): Compressed {
  const { columns, starts, indexes, values } = A;
  for (let i = 0, p = 0; i < columns; i++) {
    for (const end = starts[i + 1]; p < end; p++) if (mode[i] < 0 === mode[indexes[p]] < 0) values[p] = -values[p];
  }
  return A;
}

/**
 * Drops the links that are weak once the largest push in their row is taken off them. Under anisotropy across a mesh, a
 * push cancels the pull of the links beside it, which would otherwise pass for strong ones.
 */
function dropCancelled({ columns, starts, indexes, values }: Compressed): void {
  for (let i = 0; i < columns; i++) {
    let strongest = 0;
    let push = 0;
    for (let p = starts[i]; p < starts[i + 1]; p++) {
      strongest = Math.max(strongest, values[p]);
      if (indexes[p] !== i) push = Math.max(push, -values[p]);
    }
    push = Math.min(push, MOST_DISCOUNT * strongest);
    for (let p = starts[i]; p < starts[i + 1]; p++) if (values[p] - push <= STRONG * (strongest - push)) values[p] = 0;
  }
}

/**
 * The Jacobi step for one mode, written over the links: each unknown moves towards the weighted mean of its strong
 * neighbours. Leaving out the weak ones keeps the coarse levels sparse under anisotropy, and the mode stays as it is.
 */
function averaging(links: Compressed, mode: Float64Array, groupOf: Int32Array): Compressed {
  const { columns, starts, indexes, values } = links;
  for (let i = 0; i < columns; i++) {
    const [first, end] = [starts[i], starts[i + 1]];
    let strongest = 0;
    for (let p = first; p < end; p++) {
      if (groupOf[indexes[p]] < 0) values[p] = 0;
      strongest = Math.max(strongest, values[p] * Math.abs(mode[indexes[p]]));
    }
    let total = 0;
    for (let p = first; p < end; p++) {
      const pull = values[p] * Math.abs(mode[indexes[p]]);
      if (pull > STRONG * strongest) total += pull;
      else values[p] = 0;
    }
    const step = total === 0 ? 0 : groupOf[i] < 0 ? 1 : DAMPING;
    const weight = step && (step * mode[i]) / total;
    for (let p = first; p < end; p++) {
      values[p] = indexes[p] === i ? 1 - step : values[p] * (mode[indexes[p]] < 0 ? -weight : weight);
    }
  }
  return links;
}
