import { isolatedIndexes } from '../eigen/balance.js';
import { expm } from '../functions/expm.js';
import { checkFiniteParts, moduli } from './cellwise.js';
import { complexForm, realForm } from './real-form.js';
import type { SplitBlock } from './split-block.js';

/** e^A for a square A. NaN and Infinity are refused. */
export function complexExpm(A: SplitBlock): SplitBlock {
  checkFiniteParts(A, 'expm');
  const E = complexForm(expm(realForm(A)));
  // Where a diagonal cell is an eigenvalue, that of the exponential is known outright, however fast it turns.
  for (const i of isolatedIndexes(moduli(A))) {
    const [rate, angle] = A.get(i, i);
    const modulus = Math.exp(rate);
    if (modulus < Infinity) E.set(i, i, modulus * Math.cos(angle), modulus * Math.sin(angle));
  }
  return E;
}
