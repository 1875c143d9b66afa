// The SIMD side of src/machinery/sets/complex.ts.
import { addProduct, bytes, loadPair, storePair } from '../lanes';

/** A line in each lane. The cell that two rotations share stays in registers. */
export function rotateChain(count: i32, rotations: i32, lines: i32, x: i32, gap: i32, across: i32, along: i32): void {
  const im = bytes(gap), step = bytes(across), first = bytes(rotations), end = first + bytes(3 * count);
  for (; lines > 0; lines -= 2, x += 2 * along) {
    const next = lines > 1 ? bytes(along) : 0;
    let p = bytes(x), xr = loadPair(p, next), xi = loadPair(p + im, next);
    for (let q = first; q < end; q += 24, p += step) {
      const c = v128.load64_splat(q), sr = v128.load64_splat(q, 8), si = v128.load64_splat(q, 16);
      const yr = loadPair(p + step, next), yi = loadPair(p + step + im, next);
      storePair(p, next, addProduct(f64x2.sub(f64x2.mul(sr, yr), f64x2.mul(si, yi)), c, xr));
      storePair(p + im, next, addProduct(addProduct(f64x2.mul(sr, yi), si, yr), c, xi));
      const held = f64x2.sub(f64x2.sub(f64x2.mul(c, yr), f64x2.mul(sr, xr)), f64x2.mul(si, xi));
      xi = addProduct(f64x2.sub(f64x2.mul(c, yi), f64x2.mul(sr, xi)), si, xr);
      xr = held;
    }
    storePair(p, next, xr);
    storePair(p + im, next, xi);
  }
}
