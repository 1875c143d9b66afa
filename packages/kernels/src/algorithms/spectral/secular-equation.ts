import { UNIT_ROUNDOFF } from '../../basics/floating-point.js';

/** Interpolation takes some four steps. After this many, every other step bisects, which cannot fail. */
const TRUSTED_STEPS = 12;
/** Enough bisections to close any bracket of doubles. */
const MAX_STEPS = 400;

/**
 * The equation 1 + Σ wⱼ / (pⱼ - λ) = 0 with positive weights w and strictly ascending poles p, which are the `values`
 * or, if `squared`, their squares. It has a root above each pole. A root is found as an offset from its nearer pole,
 * so that its distance from every pole has full relative accuracy.
 */
export class SecularEquation {
  constructor(
    private readonly values: Float64Array,
    private readonly weights: Float64Array,
    private readonly squared: boolean,
  ) {}

  /** pᵢ - pⱼ, without cancellation. */
  gap(i: number, j: number): number {
    const { values } = this;
    return this.squared ? (values[i] - values[j]) * (values[i] + values[j]) : values[i] - values[j];
  }

  /** Returns root i (its square root, if `squared`), and writes pⱼ - λ for each j from `cells[distances]` on. */
  solve(i: number, cells: Float64Array, distances: number): number {
    const { values, weights } = this;
    const count = values.length;
    const isLast = i === count - 1;
    const width = isLast ? 2 * weights.reduce((sum, weight) => sum + weight, 0) : this.gap(i + 1, i);
    let origin = i;
    let offset = width / 2;
    let low = 0;
    let high = width;
    for (let j = 0; j < count; j++) cells[distances + j] = this.gap(j, i);

    for (let step = 0; step < MAX_STEPS; step++) {
      let below = 0, belowSlope = 0, above = 0, aboveSlope = 0; // prettier-ignore
      for (let j = 0; j <= i; j++) {
        const reciprocal = 1 / (cells[distances + j] - offset);
        below += weights[j] * reciprocal;
        belowSlope += weights[j] * reciprocal * reciprocal;
      }
      for (let j = count - 1; j > i; j--) {
        const reciprocal = 1 / (cells[distances + j] - offset);
        above += weights[j] * reciprocal;
        aboveSlope += weights[j] * reciprocal * reciprocal;
      }
      const value = 1 + below + above;
      if (Math.abs(value) <= 4 * UNIT_ROUNDOFF * (1 - below + above)) break;
      if (step === 0 && value < 0 && !isLast) {
        origin = i + 1;
        for (let j = 0; j < count; j++) cells[distances + j] = this.gap(j, origin);
        offset = -width / 2;
        high = 0;
      }
      if (value < 0) low = offset;
      else high = offset;

      // Li's middle way: match the value and slope of each side by a constant and its nearest pole.
      const toLower = cells[distances + i] - offset;
      const toUpper = isLast ? 0 : cells[distances + i + 1] - offset;
      const constant = value - toLower * belowSlope - toUpper * aboveSlope;
      const lowerWeight = toLower * toLower * belowSlope;
      const upperWeight = toUpper * toUpper * aboveSlope;
      let next = isLast
        ? lowerWeight / constant
        : origin === i
          ? rootBetweenPoles(constant, lowerWeight, upperWeight, width)
          : -rootBetweenPoles(-constant, upperWeight, lowerWeight, width);
      if (Math.abs(next - offset) <= 2 * UNIT_ROUNDOFF * Math.abs(offset)) break;
      if (!(next > low && next < high) || (step > TRUSTED_STEPS && step % 2 === 0)) next = bisect(low, high);
      if (!(next > low && next < high)) break;
      offset = next;
    }

    for (let j = 0; j < count; j++) cells[distances + j] -= offset;
    const pole = values[origin];
    return pole + (this.squared ? offset / (pole + Math.sqrt(pole * pole + offset)) : offset);
  }
}

/** The x in (0, width) at which constant - near / x + far / (width - x) is 0. */
function rootBetweenPoles(constant: number, near: number, far: number, width: number): number {
  const b = constant * width + near + far;
  const root = Math.sqrt((constant * width - near + far) ** 2 + 4 * near * far);
  return b > 0 ? (2 * near * width) / (b + root) : (b - root) / (2 * constant);
}

/** Halves the bracket in the exponent while its ends, which have one sign, are far apart; then in the value. */
function bisect(low: number, high: number): number {
  const far = Math.abs(low) > Math.abs(high) ? low : high;
  const ratio = Math.max((far === low ? high : low) / far, 1e-8);
  return ratio < 0.25 ? far * Math.sqrt(ratio) : (low + high) / 2;
}
