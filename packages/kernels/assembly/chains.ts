// Each transformation of a chain starts one cell after the one before, so the cells they share stay in registers.
import { addProduct, bytes, loadPair, storePair } from './lanes';

export function rotateChain(count: i32, rotations: i32, rows: i32, z: i32, ldz: i32): void {
  const ld = bytes(ldz), first = bytes(rotations), end = first + bytes(2 * count);
  const lastRow = bytes(z + rows - 1);
  for (let row = bytes(z); row <= lastRow; row += 32) {
    // Lanes past the last row repeat it.
    const nearStep = min<usize>(8, lastRow - row), far = min<usize>(16, lastRow - row);
    const farStep = min<usize>(8, lastRow - row - far);
    let p = row;
    let x0 = loadPair(p, nearStep), x1 = loadPair(p + far, farStep);
    for (let q = first; q < end; q += 16, p += ld) {
      const c = v128.load64_splat(q), s = v128.load64_splat(q, 8), minusS = f64x2.neg(s);
      const y0 = loadPair(p + ld, nearStep), y1 = loadPair(p + ld + far, farStep);
      storePair(p, nearStep, addProduct(f64x2.mul(c, x0), s, y0));
      storePair(p + far, farStep, addProduct(f64x2.mul(c, x1), s, y1));
      x0 = addProduct(f64x2.mul(c, y0), minusS, x0);
      x1 = addProduct(f64x2.mul(c, y1), minusS, x1);
    }
    storePair(p, nearStep, x0);
    storePair(p + far, farStep, x1);
  }
}

export function reflectChain(count: i32, reflectors: i32, lines: i32, x: i32, across: i32, along: i32): void {
  const gap = bytes(across), step = bytes(along), first = bytes(reflectors), end = first + bytes(3 * count);
  for (let line = bytes(x); lines > 0; lines -= 4, line += 4 * step) {
    // Lanes past the last line repeat it.
    const nearStep = lines > 1 ? step : 0, far = <usize>min(2, lines - 1) * step, farStep = lines > 3 ? step : 0;
    let p = line;
    let a0 = loadPair(p, nearStep), b0 = loadPair(p + gap, nearStep);
    let a1 = loadPair(p + far, farStep), b1 = loadPair(p + gap + far, farStep);
    for (let q = first; q < end; q += 24, p += gap) {
      const minusTau = f64x2.neg(v128.load64_splat(q)), v1 = v128.load64_splat(q, 8), v2 = v128.load64_splat(q, 16);
      const c0 = loadPair(p + 2 * gap, nearStep), c1 = loadPair(p + 2 * gap + far, farStep);
      const t0 = f64x2.mul(minusTau, addProduct(addProduct(a0, v2, c0), v1, b0));
      const t1 = f64x2.mul(minusTau, addProduct(addProduct(a1, v2, c1), v1, b1));
      storePair(p, nearStep, f64x2.add(a0, t0));
      storePair(p + far, farStep, f64x2.add(a1, t1));
      a0 = addProduct(b0, v1, t0);
      a1 = addProduct(b1, v1, t1);
      b0 = addProduct(c0, v2, t0);
      b1 = addProduct(c1, v2, t1);
    }
    storePair(p, nearStep, a0);
    storePair(p + far, farStep, a1);
    storePair(p + gap, nearStep, b0);
    storePair(p + gap + far, farStep, b1);
  }
}

export function reflectAround(reflector: i32, columns: i32, above: i32, rows: i32, h: i32, ldh: i32): void {
  const ld = bytes(ldh), minusTau = f64x2.neg(v128.load64_splat(bytes(reflector)));
  const v1 = v128.load64_splat(bytes(reflector), 8), v2 = v128.load64_splat(bytes(reflector), 16);
  inline.always(reflectOnce(minusTau, v1, v2, columns, bytes(h), 8, ld));
  inline.always(reflectOnce(minusTau, v1, v2, rows, bytes(h - above), ld, 8));
}

function reflectOnce(minusTau: v128, v1: v128, v2: v128, lines: i32, p: usize, gap: usize, step: usize): void {
  for (; lines > 0; lines -= 2, p += 2 * step) {
    const next = lines > 1 ? step : 0;
    const a = loadPair(p, next), b = loadPair(p + gap, next), c = loadPair(p + 2 * gap, next);
    const weight = f64x2.mul(minusTau, addProduct(addProduct(a, v2, c), v1, b));
    storePair(p, next, f64x2.add(a, weight));
    storePair(p + gap, next, addProduct(b, v1, weight));
    storePair(p + 2 * gap, next, addProduct(c, v2, weight));
  }
}
