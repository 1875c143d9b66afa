import type { Engine, PrimitiveSet, VectorPrimitives } from '../primitives/primitives.js';
import type { Block } from '../blocks/block.js';
import { copyBlock } from '../blocks/copy.js';
import { plainGemm } from './gemm.js';
import { plainSolveLower } from './triangular.js';
import { PlainVectorPrimitives } from './vector.js';

/** The primitives in plain TypeScript, for hosts without WebAssembly. */
export class PlainEngine implements Engine {
  readonly firstFree = 0;
  readonly ops: VectorPrimitives;
  readonly sets: unknown[] = [];
  readonly copy = copyBlock;
  readonly gemm = plainGemm;
  readonly solveLower = plainSolveLower;

  constructor(readonly cells: Float64Array) {
    this.ops = new PlainVectorPrimitives(cells);
  }

  instantiate<Ops>(set: PrimitiveSet<Ops>): Ops {
    return new set.Plain(this.cells, this.ops);
  }

  swapRows(count: number, distances: number, A: Block): void {
    this.ops.swapRows(count, distances, A.columns, A.offset, A.columnStride);
  }
}
