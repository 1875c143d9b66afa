import { ascendingOrder, Block, EPSILON, gatherColumns, symmetricEigen } from '@colt-ts/kernels';
import type { EigenProblem, RitzPair } from './eigen-problem.js';

/** Rounding errors grow with the largest eigenvalue, so those below this share of it wait for a run without it. */
const TRUSTED_SHARE = 1e-4;
/** A pair that is not wanted has shown so once its residual is this share of its distance from those that are. */
const LOSING_SHARE = 1e-6;
/** Of an inverse's eigenvalue, about this share stays behind when its vector is projected out. */
const REMNANT = 1e-28;

export function largestRelativeResidual(pairs: RitzPair[]): number {
  return pairs.reduce((most, { value, residual }) => Math.max(most, Math.abs(residual / value) || 0), 0);
}

/** The best pairs that a Lanczos search has found, against which it judges those of its current run. It sees no basis. */
export class Standings {
  /** The most dominant first. */
  found: RitzPair[] = [];
  /** The largest magnitude of a Ritz value in the current run. */
  norm = 0;
  /** The same in all runs. */
  private largestNorm = 0;
  /** The problem's noise for the vectors of the current run. */
  private noise = 0;

  constructor(private readonly problem: EigenProblem) {}

  startRun(noise: number): void {
    this.norm = 0;
    this.noise = noise;
  }

  /** Whether the values of the current run are far below those of an earlier one. */
  get isDwarfed(): boolean {
    return this.norm < TRUSTED_SHARE * this.largestNorm;
  }

  /** The eigenvalues of T, the most dominant first, and its eigenvectors. */
  ritzPairs(T: Block, coupling: number): { pairs: RitzPair[]; Y: Block } {
    const { values, V } = symmetricEigen(T, true);
    const order = ascendingOrder(values.map((value) => -this.problem.dominance(value)));
    const Y = gatherColumns(V as Block, order, Block.columnMajor(T.rows, T.rows));
    this.norm = Math.max(this.norm, -values[0], values[T.rows - 1]);
    this.largestNorm = Math.max(this.largestNorm, this.norm);
    const { rounding, noise } = this;
    return {
      pairs: order.map((k, i) => ({
        value: values[k],
        residual: Math.abs(coupling * Y.get(T.rows - 1, i)),
        rounding,
        noise,
      })),
      Y,
    };
  }

  /** By how much the pair beats the one found that it would displace, as the run's pair number `rank`. */
  lead({ value }: RitzPair, rank: number): number {
    const { count, dominance } = this.problem;
    const rival = this.found[count - 1 - rank];
    if (!rival) return Infinity;
    return dominance(value) - dominance(rival.value) - Math.max(this.allowance(rival.value), rival.rounding);
  }

  /** How many of the pairs would fill a free place or clearly beat one that has been found. */
  countWanted(pairs: RitzPair[]): number {
    let wanted = 0;
    while (wanted < Math.min(this.problem.count, pairs.length) && this.lead(pairs[wanted], wanted) > 0) wanted++;
    return wanted;
  }

  /** How many of the wanted pairs this run should finish. The rest gain by waiting only if these set the norm. */
  countTrusted(pairs: RitzPair[], wanted: number): number {
    const leading = Math.abs(pairs[0].value);
    if (!this.problem.isInverse && leading < this.norm / 2) return wanted;
    // A nearly singular inverse is symmetric only to its noise, which makes up Ritz values of that size.
    const share = Math.max(TRUSTED_SHARE, this.problem.isInverse ? Math.min(0.5, 4 * this.noise * leading) : 0);
    const small = pairs.findIndex(({ value }) => Math.abs(value) < share * leading);
    return small < 0 ? wanted : Math.min(small, wanted);
  }

  /** The largest ratio of a residual to what would end the run. */
  excess(pairs: RitzPair[], trusted: number, wanted: number): number {
    // The errors of these pairs pass on to all that are found later: to small ones that wait, and to copies of any.
    const tolerance = trusted < wanted ? 0 : this.problem.tolerance;
    const judged = pairs.slice(0, Math.max(1, trusted));
    const allowances = judged.map(({ value }) => this.allowance(value, tolerance));
    if (!this.problem.isInverse) allowances.fill(allowances.reduce((least, one) => Math.min(least, one)));
    if (wanted === 0) allowances[0] = Math.max(allowances[0], -LOSING_SHARE * this.lead(pairs[0], 0));
    return judged.reduce((most, { residual }, i) => Math.max(most, residual && residual / allowances[i]), 0);
  }

  /** How many of the pairs found are out of reach of the run that this pair leads. */
  countSafeFrom(leader: RitzPair): number {
    const { dominance } = this.problem;
    const reach = dominance(leader.value) + leader.residual;
    return this.found.filter(({ value }) => dominance(value) > reach).length;
  }

  /** Adds pairs behind those found, and keeps the best in order. Returns the place that each of those had. */
  admit(pairs: RitzPair[]): number[] {
    const { count, dominance } = this.problem;
    const all = [...this.found, ...pairs];
    const best = ascendingOrder(all.map(({ value }) => -dominance(value))).slice(0, count);
    this.found = best.map((k) => all[k]);
    return best;
  }

  /** The rounding error of a Ritz value of the current run. */
  private get rounding(): number {
    return EPSILON * this.norm + (this.problem.isInverse ? REMNANT * this.largestNorm : 0);
  }

  private allowance(value: number, tolerance = this.problem.tolerance): number {
    return this.problem.allowance(value, tolerance, this.noise) + this.rounding;
  }
}
