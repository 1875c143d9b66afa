/** Cells to bytes. Negative strides wrap, as addresses do. */
export function bytes(cells: i32): usize {
  return (<usize>cells) << 3;
}

/** c + a b, fused where the engine has relaxed SIMD. */
export function addProduct(c: v128, a: v128, b: v128): v128 {
  if (ASC_FEATURE_RELAXED_SIMD) return f64x2.relaxed_madd(a, b, c);
  return f64x2.add(f64x2.mul(a, b), c);
}

export function sumLanes(x: v128): f64 {
  return f64x2.extract_lane(x, 0) + f64x2.extract_lane(x, 1);
}

/** The cells at `at` and `at + stride`. */
export function loadPair(at: usize, stride: usize): v128 {
  return v128.load64_lane(at + stride, v128.load64_zero(at), 1);
}

export function storePair(at: usize, stride: usize, pair: v128): void {
  v128.store64_lane(at, pair, 0);
  v128.store64_lane(at + stride, pair, 1);
}

export function addTo(at: usize, value: f64): void {
  store<f64>(at, load<f64>(at) + value);
}
