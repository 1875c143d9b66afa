import { allocateCells } from '@colt-ts/kernels';
import { refuse } from './checks.js';

/** A round of sampling leaves at most a quarter of its draws to the next, unless the numbers are not random. */
const MAX_ROUNDS = 100;

/** The finalizer of MurmurHash3: every bit of the result depends on every bit of `z`. */
export function scramble(z: number): number {
  z = Math.imul(z ^ (z >>> 16), 0x85ebca6b);
  z = Math.imul(z ^ (z >>> 13), 0xc2b2ae35);
  return z ^ (z >>> 16);
}

/** Uniform numbers in (0, 1) with 52 random bits, from the SFC32 generator. Without a seed, each sequence differs. */
export function uniform(operation: string, seed = Math.floor(Math.random() * 2 ** 53)): () => number {
  if (!Number.isSafeInteger(seed)) refuse(operation, 'an integer as the seed', seed);
  let [a, b, c, counter] = [0, scramble(seed | 0), scramble((seed / 2 ** 32) | 0), 1];
  const next26Bits = (): number => {
    const sum = (a + b + counter) | 0;
    counter = (counter + 1) | 0;
    a = b ^ (b >>> 9);
    b = (c + (c << 3)) | 0;
    c = (((c << 21) | (c >>> 11)) + sum) | 0;
    return sum >>> 6;
  };
  // Similar seeds start from similar states, which the first rounds drive apart.
  for (let round = 0; round < 16; round++) next26Bits();
  return () => (next26Bits() * 2 ** 26 + next26Bits() + 0.5) / 2 ** 52;
}

/** Standard normal numbers, by the Box-Muller transform. */
export function normal(operation: string, seed?: number): () => number {
  const random = uniform(operation, seed);
  let [radius, angle, isSecond] = [0, 0, true];
  return () => {
    isSecond = !isSecond;
    if (isSecond) return radius * Math.sin(angle);
    radius = Math.sqrt(-2 * Math.log(random()));
    angle = 2 * Math.PI * random();
    return radius * Math.cos(angle);
  };
}

/** A user's source of random numbers, which is refused as soon as it gives anything but a number in [0, 1). */
export function checkedSource(operation: string, source: () => number): () => number {
  return () => {
    const draw = source();
    return typeof draw === 'number' && draw >= 0 && draw < 1 ? draw : refuse(operation, 'draws in [0, 1)', draw);
  };
}

/** Exactly `round(size * fraction)` distinct integers below `size`, ascending, each such set being equally likely. */
export function sampleIndexes(operation: string, size: number, fraction: number, random: () => number): Float64Array {
  if (typeof fraction !== 'number' || !(fraction >= 0 && fraction <= 1)) {
    refuse(operation, 'a fraction from 0 to 1', fraction);
  }
  const count = Math.round(size * fraction);
  const chosen = allocateCells(count, operation);
  if (4 * count > size) {
    for (let index = 0, taken = 0; taken < count; index++) {
      if (random() * (size - index) < count - taken) chosen[taken++] = index;
    }
    return chosen;
  }
  // Few are wanted: draw them, and draw again for those that came up twice.
  for (let round = 0, distinct = 0; distinct < count; round++) {
    if (round === MAX_ROUNDS) refuse(operation, 'a source of uniform random numbers', random);
    for (let k = distinct; k < count; k++) chosen[k] = Math.floor(random() * size);
    chosen.sort();
    distinct = 1;
    for (let k = 1; k < count; k++) if (chosen[k] !== chosen[distinct - 1]) chosen[distinct++] = chosen[k];
  }
  return chosen;
}
