import { SimdEngine } from '../simd-engine/engine.js';
import type { Tile } from '../threads/partition.js';
import type { Kernel } from '../threads/pool.js';
import type { Workspace } from './workspace.js';

/**
 * Calls `kernel`, a primitive of `ops`, on tiles that cover an m x n result: on several threads if `flops` repays that,
 * and otherwise once for the whole. A tile starts at multiples of 4, and must not read what another writes.
 * After the at most 16 numbers of `argumentsFor`, the SIMD kernel gets the offset of its thread's packing area.
 */
export function shareTiles<Name extends string>(
  { engine }: Workspace,
  ops: Record<NoInfer<Name>, Kernel>,
  kernel: Name,
  m: number,
  n: number,
  flops: number,
  argumentsFor: (tile: Tile) => number[],
): void {
  if (engine instanceof SimdEngine) {
    const pool = engine.poolFor(flops);
    if (pool) return pool.share(ops[kernel], m, n, flops, argumentsFor);
  }
  ops[kernel](...argumentsFor({ top: 0, left: 0, rows: m, columns: n }), 0);
}
