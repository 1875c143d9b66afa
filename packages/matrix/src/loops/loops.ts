import { DOUBLE } from '../elements/double.js';
import type { ElementType } from '../elements/element-type.js';
import type { Formula } from '../functions/formula.js';
import { arithmeticLoop, isArithmetic } from './arithmetic-loop.js';
import { generate, mayGenerateCode } from './code-generation.js';
import { LARGE_JOB, LoopVariants } from './specialize.js';
import { foldDownLoop, foldLoop, type Loop, writeLoop } from './templates.js';
import { transfers, type Transfers } from './transfers.js';

/** Every loop over the cells of one element type. */
export class Loops {
  readonly fold: LoopVariants;
  readonly foldPairs: LoopVariants;
  readonly foldDown: LoopVariants;
  private readonly map: LoopVariants;
  private readonly combine: LoopVariants;
  private ownTransfers: Transfers | undefined;

  constructor(readonly type: ElementType) {
    this.map = new LoopVariants(writeLoop, type, false);
    this.combine = new LoopVariants(writeLoop, type, true);
    this.fold = new LoopVariants(foldLoop, type, false);
    this.foldPairs = new LoopVariants(foldLoop, type, true);
    this.foldDown = new LoopVariants(foldDownLoop, type, false);
  }

  /** Doubles have the original to themselves, wherever the other types can have copies. */
  get transfers(): Transfers {
    return (this.ownTransfers ??= this.copyOfTransfers() ?? transfers(this.type));
  }

  /** The loop that writes f(x), or f(x, y), to `cells` cells. */
  write(cells: number, f: Formula, isPair: boolean): Loop {
    if (this.type === DOUBLE && (cells < LARGE_JOB || !mayGenerateCode()) && isArithmetic(f)) return arithmeticLoop;
    return (isPair ? this.combine : this.map).pick(cells, f);
  }

  private copyOfTransfers(): Transfers | undefined {
    if (this.type === DOUBLE) return undefined;
    return generate<Transfers>(`(${String(transfers)})(given[0])`, [this.type], (copy) => copy.load([], 0, []));
  }
}
