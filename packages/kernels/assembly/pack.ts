import { storePair } from './lanes';

/**
 * Copies `width` (at most 4) strided lines of `depth` cells into a sliver: 4 cells for each step in depth, padded
 * with zeros. Packing absorbs every stride, so the microkernel reads only contiguous memory.
 */
export function packSliver(width: i32, depth: i32, from: usize, across: usize, along: usize, to: usize): void {
  const end = to + ((<usize>depth) << 5);
  if (width === 4 && across === 8) {
    for (; to < end; to += 32, from += along) {
      v128.store(to, v128.load(from));
      v128.store(to, v128.load(from, 16), 16);
    }
  } else if (width === 4 && along === 8) {
    for (; to + 32 < end; to += 64, from += 16) {
      const a = v128.load(from);
      const b = v128.load(from + across);
      const c = v128.load(from + 2 * across);
      const d = v128.load(from + 3 * across);
      v128.store(to, f64x2.shuffle(a, b, 0, 2));
      v128.store(to, f64x2.shuffle(c, d, 0, 2), 16);
      v128.store(to, f64x2.shuffle(a, b, 1, 3), 32);
      v128.store(to, f64x2.shuffle(c, d, 1, 3), 48);
    }
  }
  for (; to < end; to += 32, from += along) {
    store<f64>(to, load<f64>(from));
    store<f64>(to, width > 1 ? load<f64>(from + across) : 0, 8);
    store<f64>(to, width > 2 ? load<f64>(from + 2 * across) : 0, 16);
    store<f64>(to, width > 3 ? load<f64>(from + 3 * across) : 0, 24);
  }
}

/** The inverse of {@link packSliver}. */
export function unpackSliver(width: i32, depth: i32, to: usize, across: usize, along: usize, from: usize): void {
  const end = from + ((<usize>depth) << 5);
  for (; width === 4 && from < end; from += 32, to += along) {
    storePair(to, across, v128.load(from));
    storePair(to + 2 * across, across, v128.load(from, 16));
  }
  for (; from < end; from += 32, to += along) {
    store<f64>(to, load<f64>(from));
    if (width > 1) store<f64>(to + across, load<f64>(from, 8));
    if (width > 2) store<f64>(to + 2 * across, load<f64>(from, 16));
  }
}

/** Packs `lines` lines as consecutive slivers. */
export function packPanel(lines: i32, depth: i32, from: usize, across: usize, along: usize, to: usize): void {
  for (let i = 0; i < lines; i += 4, from += 4 * across, to += (<usize>depth) << 5) {
    packSliver(min(4, lines - i), depth, from, across, along, to);
  }
}
