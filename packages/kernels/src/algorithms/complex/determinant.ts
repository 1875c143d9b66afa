import { Determinant } from '../../basics/determinant.js';
import { exponentOf, hypot, timesPowerOfTwo } from '../../basics/floating-point.js';
import { isOddPermutation } from '../../machinery/blocks/permutation.js';
import type { ComplexScalar } from '../../machinery/blocks/strided.js';
import { cellsFor, withWorkspace } from '../../machinery/workspace/workspace.js';
import { ScaledLU, scaledLuCells } from '../lu/scaled-lu.js';
import { LOPSIDED } from '../lu/trust.js';
import { forEachCell } from './cellwise.js';
import { type ComplexLU, complexLU, evenNorm } from './lu.js';
import { realForm } from './real-form.js';
import { quotient, times } from './scalars.js';
import { smallComplexDeterminant } from './small-system.js';
import { copyComplex, loadComplex, type SplitBlock } from './split-block.js';

/**
 * A complex determinant as sign · e^log, which holds values far beyond the range of a double.
 *
 * @category Algebra
 */
export interface DComplexLogDeterminant {
  /** A complex number of modulus 1; `[0, 0]` for a singular matrix. */
  sign: [number, number];
  /** The natural logarithm of the modulus; -Infinity for a singular matrix. */
  log: number;
}

export interface ComplexDeterminant extends DComplexLogDeterminant {
  value: [number, number];
}

/** The determinant of what `factors` came from, times 2^exponent. No partial product overflows or underflows. */
export function complexLuDeterminant({ LU, order }: ComplexLU, exponent = 0): ComplexDeterminant {
  const shifted = (x: ComplexScalar, by: number): [number, number] => [
    timesPowerOfTwo(x[0], by) + 0,
    timesPowerOfTwo(x[1], by) + 0,
  ];
  const reduced = (x: ComplexScalar): ComplexScalar => {
    const own = exponentOf(Math.max(Math.abs(x[0]), Math.abs(x[1])));
    exponent += own;
    return shifted(x, -own);
  };
  let product: ComplexScalar = [isOddPermutation(order) ? -1 : 1, 0];
  for (let i = 0; i < order.length; i++) product = reduced(times(product, reduced(LU.get(i, i))));
  const modulus = hypot(...product);
  const { log } = new Determinant().multiply(modulus).multiplyByPowerOfTwo(exponent).log();
  return { value: shifted(product, exponent), sign: shifted(quotient(product, [modulus || 1, 0]), 0), log };
}

/** The determinant of the square A, scaled as for a solution if it is lopsided. */
export function complexDeterminant(A: SplitBlock): ComplexDeterminant {
  const small = smallComplexDeterminant(A);
  if (small) {
    const [re, im] = [small[0] + 0, small[1] + 0];
    const modulus = hypot(re, im);
    return { value: [re, im], sign: [re / modulus, im / modulus], log: Math.log(modulus) };
  }
  const norm = withWorkspace(2 * cellsFor(A.rows, A.rows + 2), 'det', (space) =>
    evenNorm(space, loadComplex(space, A), LOPSIDED),
  );
  const exponents = !norm && equilibration(A);
  if (!exponents) return complexLuDeterminant(complexLU(A));
  const [rows, columns] = exponents;
  const even = copyComplex(A);
  for (const part of [even.re, even.im]) {
    forEachCell(part, (i, j) => part.set(i, j, timesPowerOfTwo(part.get(i, j), rows[i] + columns[j])));
  }
  return complexLuDeterminant(
    complexLU(even),
    exponents.flat().reduce((sum, exponent) => sum - exponent, 0),
  );
}

/** The exponents by which to scale the rows and the columns of A: the means of those that its real form gets. */
function equilibration(A: SplitBlock): number[][] | undefined {
  return withWorkspace(scaledLuCells(2 * A.rows), 'det', (workspace) => {
    const lu = new ScaledLU(workspace, realForm(A));
    lu.factorAndJudge();
    const { cells } = workspace;
    const means = (at: number): number[] =>
      Array.from({ length: A.rows }, (_, i) => (cells[at + 2 * i] + cells[at + 2 * i + 1]) >> 1);
    return lu.scaling && [lu.scaling.rows, lu.scaling.columns].map(means);
  });
}
