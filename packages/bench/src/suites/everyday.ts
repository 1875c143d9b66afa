// Whole programs, small calls and single passes on one thread, beside the fastest of ml-matrix, numeric.js and numpy-ts.
import { ConcurrencyUtils, DoubleFactory2D, Functions as F } from 'colt-ts';
import numeric from 'numeric';
import { smallCalls, streamingCalls } from '../everyday/calls.js';
import { hold } from '../everyday/contest.js';
import { programs } from '../everyday/programs.js';
import { heading } from '../harness.js';

// The code that numeric.js generates looks for a global.
Object.assign(globalThis, { numeric });
ConcurrencyUtils.setNumberOfThreads(1);

/** A real program has met several storages before its hot loop, so no call site sees only one by luck. */
function meetOtherStorages(): void {
  for (const factory of [DoubleFactory2D.dense, DoubleFactory2D.sparse, DoubleFactory2D.rowCompressed]) {
    const A = factory.random(6, 6, 1);
    for (let round = 0; round < 300; round++) {
      for (const M of [A, A.viewDice(), A.viewSelection([5, 4, 3, 2, 1, 0], null)]) {
        M.copy().assign(M, F.plus).zMult(M).viewPart(0, 0, 2, 2).zSum();
        M.viewRow(0).zDotProduct(M.viewColumn(1));
      }
    }
  }
}

meetOtherStorages();
heading('Whole programs');
for (const program of programs()) hold(program, 2);
heading('Small calls');
const ratios = [2, 3, 4, 6, 8, 16, 32, 64].flatMap((n) => smallCalls(n).map((call) => hold(call, 1)));
const mean = Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
console.log(`\nTheir geometric mean is ${mean.toFixed(2)}x, and the goal 1.6x.`);
heading('One pass over 2^20 cells');
for (const call of streamingCalls()) hold(call, 0.8);
