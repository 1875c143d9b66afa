import type { Workspace } from '../../machinery/workspace/workspace.js';
import type { Block } from '../../machinery/blocks/block.js';
import { UNIT_ROUNDOFF } from '../../basics/floating-point.js';
import { forEachUnreduced, normalizeBand, putLargeEndFirst, scaleRange } from '../spectral/band.js';
import type { IterationBudget } from '../spectral/iteration-budget.js';
import { RotationChain } from '../spectral/rotation-chain.js';
import { jacobiTangent, Rotation } from '../spectral/rotation.js';

/** In a band scaled to 1, products of off-diagonal cells below this would underflow. */
const VANISHING = 1e-150;
/** After this many sweeps on one eigenvalue, cells are judged against the whole band rather than their neighbours. */
const PATIENT_SWEEPS = 20;

/** Whether e[i] is too small to move the eigenvalues near d[i] and d[i + 1], even relatively. */
export function splitsTridiagonal(d: Float64Array, e: Float64Array, i: number): boolean {
  return Math.abs(e[i]) <= UNIT_ROUNDOFF * Math.sqrt(Math.abs(d[i])) * Math.sqrt(Math.abs(d[i + 1]));
}

/**
 * Overwrites d with the eigenvalues of the symmetric tridiagonal (d, e), in no order, by implicit QR iteration with
 * Wilkinson's shift. The columns of Z, if given, are rotated along, which takes 2 n cells of the workspace.
 */
export function tridiagonalQR(
  workspace: Workspace,
  d: Float64Array,
  e: Float64Array,
  Z: Block | undefined,
  budget: IterationBudget,
): void {
  const chain = Z && new RotationChain(workspace, Z);
  forEachUnreduced(
    d.length,
    (i) => splitsTridiagonal(d, e, i),
    (first, last) => {
      const scale = normalizeBand(d, e, first, last);
      putLargeEndFirst(workspace, d, e, first, last, Z);
      for (let high = last, sweeps = 0; high > first;) {
        const low = startOfBlock(d, e, first, high, sweeps > PATIENT_SWEEPS);
        if (low > first) e[low - 1] = 0;
        if (low === high) {
          high--;
          sweeps = 0;
          continue;
        }
        budget.spend();
        sweeps++;
        if (low + 1 === high) diagonalizePair(d, e, chain, low);
        else sweep(d, e, chain, low, high);
        chain?.applyFrom(low);
      }
      scaleRange(d, first, last, 1 / scale);
    },
  );
}

/** The first row of the unreduced block that ends at `high`: {@link splitsTridiagonal} without roots, for a band scaled to 1. */
function startOfBlock(d: Float64Array, e: Float64Array, first: number, high: number, impatient: boolean): number {
  const relative = UNIT_ROUNDOFF * UNIT_ROUNDOFF;
  const floor = impatient ? relative : VANISHING * VANISHING;
  let low = high;
  while (low > first && e[low - 1] * e[low - 1] > relative * Math.abs(d[low - 1] * d[low]) + floor) low--;
  return low;
}

const rotation = /* @__PURE__ */ new Rotation();

function diagonalizePair(d: Float64Array, e: Float64Array, chain: RotationChain | undefined, i: number): void {
  const tangent = jacobiTangent(d[i], e[i], d[i + 1]);
  d[i] -= tangent * e[i];
  d[i + 1] += tangent * e[i];
  e[i] = 0;
  const cosine = 1 / Math.sqrt(1 + tangent * tangent);
  chain?.add(cosine, -tangent * cosine);
}

function sweep(d: Float64Array, e: Float64Array, chain: RotationChain | undefined, low: number, high: number): void {
  const shift = d[high] + jacobiTangent(d[high - 1], e[high - 1], d[high]) * e[high - 1];
  let lead = d[low] - shift;
  let bulge = e[low];
  for (let i = low; i < high; i++) {
    const length = rotation.annihilate(lead, bulge);
    const { c, s } = rotation;
    if (i > low) e[i - 1] = length;
    const transfer = s * (d[i + 1] - d[i]) + 2 * c * e[i];
    d[i] += s * transfer;
    d[i + 1] -= s * transfer;
    lead = e[i] = c * transfer - e[i];
    if (i + 1 < high) {
      bulge = s * e[i + 1];
      e[i + 1] *= c;
    }
    chain?.add(c, s);
  }
}
