import { DOUBLE } from '../elements/double.js';
import type { ElementType } from '../elements/element-type.js';
import { WITH_SECOND } from '../functions/combinators.js';
import type { Formula, Loop } from '../functions/formula.js';
import { generate } from './code-generation.js';
import { LoopVariants } from './loop-variants.js';
import { foldDownLoop, foldLoop, writeLoop } from './templates.js';
import { transfers, type Transfers } from './transfers.js';

function readyMadeLoopOf(f: Formula): Loop | undefined {
  return (f.operation === WITH_SECOND ? (f.first as Formula) : f).operation.readyMade;
}

/** Every loop over the cells of one element type. */
export class Loops {
  readonly fold: LoopVariants;
  readonly foldPairs: LoopVariants;
  readonly foldDown: LoopVariants;
  readonly map: LoopVariants;
  readonly combine: LoopVariants;
  private ownTransfers: Transfers | undefined;

  constructor(readonly type: ElementType) {
    const readyMade = type === DOUBLE ? readyMadeLoopOf : undefined;
    this.map = new LoopVariants(writeLoop, type, false, readyMade);
    this.combine = new LoopVariants(writeLoop, type, true, readyMade);
    this.fold = new LoopVariants(foldLoop, type, false);
    this.foldPairs = new LoopVariants(foldLoop, type, true);
    this.foldDown = new LoopVariants(foldDownLoop, type, false);
  }

  /** Doubles have the original to themselves, wherever the other types can have copies. */
  get transfers(): Transfers {
    return (this.ownTransfers ??= this.copyOfTransfers() ?? transfers(this.type));
  }

  private copyOfTransfers(): Transfers | undefined {
    if (this.type === DOUBLE) return undefined;
    return generate<Transfers>(`(${String(transfers)})(given[0])`, [this.type], (copy) => copy.load([], 0, []));
  }
}
