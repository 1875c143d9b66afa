// The primitive that src/machinery/sets/jacobi.ts documents, and whose steps its twin explains.
import { MAX_SWEEPS, SETTLED, VANISHING } from '../../src/machinery/primitives/jacobi-limits';
import { addProduct, bytes, storePair, sumLanes } from '../lanes';

/** u + sine (v - halfTangent u). */
function turned(u: v128, v: v128, sine: v128, halfTangent: v128): v128 {
  return addProduct(u, sine, f64x2.sub(v, f64x2.mul(halfTangent, u)));
}

/**
 * Finds the rotation of the columns at x and y, and returns whether it is far from settled. The sine and the half
 * tangent go to the two cells that are `spare` into x, and the new diagonal cells to those of y.
 */
function plan(x: usize, y: usize, p: usize, q: usize, height: usize, spare: usize, symmetric: bool): bool {
  let first: f64, second: f64, coupling: f64;
  if (symmetric) {
    first = load<f64>(x + p);
    second = load<f64>(y + q);
    coupling = load<f64>(y + p);
  } else {
    let uu = f64x2.splat(0), vv = uu, uv = uu, i: usize = 0;
    do {
      const u = v128.load(x + i), v = v128.load(y + i);
      uu = addProduct(uu, u, u);
      vv = addProduct(vv, v, v);
      uv = addProduct(uv, u, v);
    } while ((i += 16) < height);
    first = sumLanes(uu);
    second = sumLanes(vv);
    coupling = sumLanes(uv);
  }
  const square = coupling * coupling, product = abs(first * second), half = (second - first) * 0.5;
  store<f64>(x + spare, 0);
  if (square <= f64.EPSILON * f64.EPSILON * product + VANISHING) return false;
  let adjacent = abs(half + half), hypotenuse = adjacent;
  // For a settled angle the roots round to those values, and they are the slowest step.
  const isWide = square > SETTLED * half * half;
  if (isWide) {
    adjacent = abs(half) + sqrt(half * half + square);
    hypotenuse = sqrt(adjacent * adjacent + square);
  }
  const opposite = half < 0 ? -coupling : coupling;
  store<f64>(x + spare, opposite / hypotenuse);
  store<f64>(x + spare, opposite / (hypotenuse + adjacent), 8);
  const shift = (opposite / adjacent) * coupling;
  store<f64>(y + spare, first - shift);
  store<f64>(y + spare, second + shift, 8);
  return isWide || square > SETTLED * product;
}

/** Carries out what {@link plan} found. */
function turn(x: usize, y: usize, p: usize, q: usize, height: usize, spare: usize, symmetric: bool, column: usize): void {
  if (load<f64>(x + spare) === 0) return;
  const sine = v128.load64_splat(x + spare), halfTangent = v128.load64_splat(x + spare, 8), ld = spare + 16;
  const minusSine = f64x2.neg(sine), minusTangent = f64x2.neg(halfTangent), mirrored = symmetric ? height : 0;
  let i: usize = 0;
  do {
    const u = v128.load(x + i), v = v128.load(y + i);
    const newU = inline.always(turned(u, v, minusSine, minusTangent)), newV = inline.always(turned(v, u, sine, halfTangent));
    v128.store(x + i, newU);
    v128.store(y + i, newV);
    if (i < mirrored) {
      storePair(column + p, ld, newU);
      storePair(column + q, ld, newV);
      column += 2 * ld;
    }
  } while ((i += 16) < spare);
  if (!symmetric) return;
  store<f64>(x + p, load<f64>(y + spare));
  store<f64>(y + q, load<f64>(y + spare, 8));
  store<f64>(x + q, 0);
  store<f64>(y + p, 0);
}

export function sweepPairs(m: i32, n: i32, symmetric: bool, a: i32, lda: i32): bool {
  const start = bytes(a), last = bytes(n - 1), count = bytes((n - 1) | 1), height = bytes(m), spare = bytes(lda - 2), step = <usize>lda;
  for (let sweeps = 0; sweeps < MAX_SWEEPS; sweeps++) {
    let unsettled = false;
    // A round-robin: pairs with one sum modulo an odd count share no column, and the one left over meets the last.
    // Their rotations are found together, so that the roots overlap in time.
    for (let sum: usize = 0; sum < count; sum += 8) {
      for (let p: usize = 0, rest = sum; p < count; p += 8, rest = (rest === 0 ? count : rest) - 8) {
        const q = p === rest && count === last ? last : rest;
        if (p < q && plan(start + p * step, start + q * step, p, q, height, spare, symmetric)) unsettled = true;
      }
      for (let p: usize = 0, rest = sum; p < count; p += 8, rest = (rest === 0 ? count : rest) - 8) {
        const q = p === rest && count === last ? last : rest;
        if (p < q) turn(start + p * step, start + q * step, p, q, height, spare, symmetric, start);
      }
    }
    if (!unsettled) return true;
  }
  return false;
}
