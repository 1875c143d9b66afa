import type { Workspace } from '../../machinery/workspace/workspace.js';
import type { Block } from '../../machinery/blocks/block.js';
import {
  EPSILON,
  LARGEST_SAFE_SQUARE,
  powerOfTwoScale,
  SMALLEST_SAFE_SQUARE,
  withSign,
} from '../../basics/floating-point.js';
import type { IterationBudget } from '../spectral/iteration-budget.js';
import { Rotation } from '../spectral/rotation.js';
import { eigenvaluesAt, eigenvaluesOfPair, type PairOfValues } from './two-by-two.js';
import { ORTHOGONAL } from '../../machinery/sets/orthogonal.js';

/** After each run of this many sweeps without a deflation, one sweep takes shifts that break any cycle. */
export const EXCEPTIONAL_PERIOD = 10;
/** After this many, a subdiagonal cell is judged against the whole block rather than its neighbours. */
export const PATIENT_SWEEPS = 60;
/** Two subdiagonal cells whose relative product is above this are not worth trying as the start of a sweep. */
const PROMISING_PRODUCT = 1e-10;
/** How many reflectors reach the rest of the matrix together. */
const WINDOW = 32;
/** The matrix has been scaled to at least 1e-20, so a cell this small is beyond the reach of the arithmetic. */
export const VANISHING = 1e-290;

const rotation = /* @__PURE__ */ new Rotation();

/** Francis's double-shift QR iteration, which does the job of `hessenbergQR` on a small H with three vectors of scratch. */
export class FrancisIteration {
  /** The unreduced block in hand is rows `low` to `high`. */
  protected low = 0;
  protected high: number;
  /** The column that the next reflector is to reduce. */
  private x = NaN;
  private y = NaN;
  private z = NaN;
  private readonly reflectors: number;

  constructor(
    protected readonly workspace: Workspace,
    protected readonly H: Block,
    protected readonly Z: Block | undefined,
  ) {
    this.high = H.rows - 1;
    this.reflectors = workspace.vector(3 * H.rows);
  }

  run(budget: IterationBudget): void {
    for (let sweeps = 0; this.high > 0;) {
      this.findBlock(sweeps > PATIENT_SWEEPS ? EPSILON * this.blockSize() : VANISHING);
      if (this.high - this.low >= 2) {
        this.step(budget, ++sweeps);
      } else {
        if (this.high > this.low) this.splitRealPair();
        this.high = this.low - 1;
        sweeps = 0;
      }
    }
  }

  /** Works on the block in hand, for the `sweeps`-th time since the last deflation. */
  protected step(budget: IterationBudget, sweeps: number): void {
    budget.spend();
    this.sweep(this.shifts(sweeps));
  }

  private blockSize(): number {
    let size = 0;
    for (let i = this.low; i < this.high; i++) {
      size = Math.max(size, Math.abs(this.H.get(i, i)), Math.abs(this.H.get(i, i + 1)), Math.abs(this.H.get(i + 1, i)));
    }
    return size;
  }

  private findBlock(floor: number): void {
    const { cells, columnStride: ld } = this.H;
    let low = this.high;
    for (let at = this.H.at(low, low - 1); low > 0; low--, at -= ld + 1) {
      const nearby = Math.abs(cells[at - 1]) + Math.abs(cells[at + ld]);
      const isLarge = nearby > 0 && Math.abs(cells[at]) > EPSILON * nearby + floor;
      if (isLarge || !this.isNegligible(low, floor)) continue;
      cells[at] = 0;
      break;
    }
    this.low = low;
  }

  /** Whether cell (i, i - 1) is small beside the diagonal, and also moves no eigenvalue much (Ahues and Tisseur). */
  private isNegligible(i: number, floor: number): boolean {
    const { H } = this;
    const below = Math.abs(H.get(i, i - 1));
    if (below <= floor) return true;
    const diagonal = Math.abs(H.get(i, i));
    let nearby = Math.abs(H.get(i - 1, i - 1)) + diagonal;
    if (nearby === 0)
      nearby = (i > 1 ? Math.abs(H.get(i - 1, i - 2)) : 0) + (i < this.high ? Math.abs(H.get(i + 1, i)) : 0);
    if (below > EPSILON * nearby) return false;
    const above = Math.abs(H.get(i - 1, i));
    const gap = Math.abs(H.get(i - 1, i - 1) - H.get(i, i));
    const scale = powerOfTwoScale(Math.max(below, above, diagonal, gap));
    return below * (above * scale) <= Math.max(VANISHING, EPSILON * diagonal * (gap * scale));
  }

  private shifts(sweeps: number): PairOfValues {
    const { H, low, high } = this;
    if (sweeps % EXCEPTIONAL_PERIOD === 0) {
      // The ad hoc shifts of Martin, Peters and Wilkinson, from each end in turn.
      const fromTop = sweeps % (2 * EXCEPTIONAL_PERIOD) === 0;
      const i = fromTop ? low : high - 2;
      const size = Math.abs(H.get(i + 1, i)) + Math.abs(H.get(i + 2, i + 1));
      const centre = (fromTop ? H.get(low, low) : H.get(high, high)) + 0.75 * size;
      return eigenvaluesOfPair(centre, -0.4375 * size, size, centre);
    }
    // Of two real shifts, the one nearer the corner is used twice, since they could pull against each other.
    const pair = eigenvaluesAt(H, high - 1);
    pair.first = pair.second;
    return pair;
  }

  /** Sets (x, y, z) along the first column of (H - s₁)(H - s₂), for the matrix that starts at row i. */
  startBulge(i: number, { first, second, imaginary }: PairOfValues): void {
    const { H } = this;
    const offset = H.get(i, i) - first;
    const size = Math.abs(offset) + imaginary + Math.abs(H.get(i + 1, i)) || 1;
    const below = H.get(i + 1, i) / size;
    this.x = (H.get(i, i) - second) * (offset / size) + imaginary * (imaginary / size) + below * H.get(i, i + 1);
    this.y = below * (offset + H.get(i + 1, i + 1) - second);
    this.z = below * H.get(i + 2, i + 1);
  }

  /** The lowest row at which a sweep can start with negligible fill, as it can after two small subdiagonal cells. */
  private findStart(shifts: PairOfValues): number {
    const { H } = this;
    const { cells, columnStride: ld } = H;
    for (let i = this.high - 2, at = H.at(i, i); i > this.low; i--, at -= ld + 1) {
      const coupling = Math.abs(cells[at - ld]);
      const nearby = Math.abs(cells[at - ld - 1]) + Math.abs(cells[at]) + Math.abs(cells[at + ld + 1]);
      if (coupling * Math.abs(cells[at + 1]) > PROMISING_PRODUCT * nearby * nearby) continue;
      this.startBulge(i, shifts);
      if (coupling * ((Math.abs(this.y) + Math.abs(this.z)) / Math.abs(this.x)) <= EPSILON * nearby) return i;
    }
    this.startBulge(this.low, shifts);
    return this.low;
  }

  private sweep(shifts: PairOfValues): void {
    const { H, high } = this;
    const start = this.findStart(shifts);
    for (let first = start; first < high - 1; first += WINDOW)
      this.chase(start, first, Math.min(first + WINDOW, high - 1));
    H.set(high - 1, high - 2, rotation.annihilate(H.get(high - 1, high - 2), H.get(high, high - 2)));
    H.set(high, high - 2, 0);
    this.rotateLastRows();
  }

  /** Moves the bulge from row `first` to row `stop`, at once within that window, and afterwards beside and above it. */
  chase(start: number, first: number, stop: number): void {
    const { H, Z, reflectors } = this;
    const { cells } = this.workspace;
    const ops = this.workspace.use(ORTHOGONAL);
    const ld = H.columnStride;
    const edge = stop + 2;
    for (let i = first, reflector = reflectors; i < stop; i++, reflector += 3) {
      if (i > start) this.takeBulge(i);
      this.makeReflector(reflector);
      if (i > start) H.set(i, i - 1, this.x);
      else if (i > this.low) H.set(i, i - 1, (1 - cells[reflector]) * H.get(i, i - 1));
      ops.reflectAround(reflector, edge - i, i - first, Math.min(i + 3, this.high) + 1 - first, H.at(i, i), ld);
    }
    const top = Z ? 0 : this.low;
    const end = Z ? H.columns : this.high + 1;
    if (end > edge) ops.reflectChain(stop - first, reflectors, end - edge, H.at(first, edge), 1, ld);
    if (first > top) ops.reflectChain(stop - first, reflectors, first - top, H.at(top, first), ld, 1);
    if (Z) ops.reflectChain(stop - first, reflectors, Z.rows, Z.at(0, first), Z.columnStride, 1);
  }

  /** Moves the bulge below row i - 1 out of H, to (x, y, z). */
  private takeBulge(i: number): void {
    const { cells } = this.H;
    const at = this.H.at(i, i - 1);
    this.x = cells[at];
    this.y = cells[at + 1];
    this.z = cells[at + 2];
    cells[at + 1] = cells[at + 2] = 0;
  }

  /** Writes the triple (tau, v1, v2) of the reflector that maps (x, y, z) to a new (x, 0, 0). */
  private makeReflector(at: number): void {
    const { x, y, z } = this;
    const { cells } = this.workspace;
    if (y === 0 && z === 0) return void cells.fill(0, at, at + 3);
    const squares = x * x + y * y + z * z;
    const isSafe = squares > SMALLEST_SAFE_SQUARE && squares < LARGEST_SAFE_SQUARE;
    const scale = isSafe ? 1 : powerOfTwoScale(Math.abs(x) + Math.abs(y) + Math.abs(z));
    const length = withSign(Math.sqrt(isSafe ? squares : (x * scale) ** 2 + (y * scale) ** 2 + (z * scale) ** 2), x);
    const v1 = (cells[at + 1] = (y * scale) / (x * scale + length));
    const v2 = (cells[at + 2] = (z * scale) / (x * scale + length));
    cells[at] = 2 / (1 + v1 * v1 + v2 * v2);
    this.x = -length / scale;
  }

  /** Applies `rotation` to the last two rows and columns of the block. */
  private rotateLastRows(): void {
    const { workspace, H, Z, low, high } = this;
    const top = Z ? 0 : low;
    rotation.applyToLines(H.cells, Z ? H.columns - high + 1 : 2, H.at(high - 1, high - 1), 1, H.columnStride);
    rotation.applyToLines(H.cells, high + 1 - top, H.at(top, high - 1), H.columnStride, 1);
    rotation.applyToColumns(workspace, Z, high - 1, high);
  }

  /** Makes a 2 x 2 block triangular if its eigenvalues are real. */
  private splitRealPair(): void {
    const { H, low, high } = this;
    const { first, second, imaginary, lead } = eigenvaluesAt(H, low);
    if (imaginary > 0) return;
    rotation.annihilate(lead, H.get(high, low));
    this.rotateLastRows();
    H.set(low, low, first);
    H.set(high, high, second);
    H.set(high, low, 0);
  }
}
