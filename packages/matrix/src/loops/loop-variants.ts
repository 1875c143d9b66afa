// An engine inlines a function only at a call site that has met no other, and a loop that has met many is ten times
// slower. So each kind of formula that does much work gets its own copy of the loop, for each element type. Only the
// library's source is ever compiled: a callback's text serves as the name of its copy, and nothing more.
import type { CellAccess } from '../elements/element-type.js';
import { type AnyFunction, CALL, callback, evaluate, type Formula, type Loop } from '../functions/formula.js';
import { generate, generation, mayGenerateCode } from './code-generation.js';
import type { Template } from './templates.js';

/** A job of this many cells gets a copy at once. */
const LARGE_JOB = 1024;
/** Smaller ones get it when they have together done this much, where a call counts for some cells too. */
const WORK_BEFORE_COPY = 2 ** 14;
const WORK_OF_A_CALL = 16;
/** From here a copy replaces the ready-made loop for a constant, which that loop reads from memory for every cell. */
const LONG_JOB = 2 ** 16;
/** Below this many cells, reading a callback's text would cost more than its copy saves. */
const MIN_CELLS_TO_NAME = 8;
/** Two callbacks written alike share a name. A few of each text get their own, once they have done this much. */
const WORK_BEFORE_OWN_NAME = 2 ** 22;
const MAX_OWN_NAMES = 4;
/** Beyond this many copies, or kinds that have been seen, all are forgotten. */
const MAX_COPIES = 256;
const MAX_KINDS = 4096;
/** A power of two, above the number of operations in a function set. */
const RECENT_COPIES = 64;

/** A tree of kinds of formula. A kind is the path that spells its operations, and its callbacks by their text. */
class Kind {
  readonly byOperation: (Kind | undefined)[] = [];
  byName: Map<string, Kind> | undefined;
  ownNames = 0;
  work = 0;
  loop: Loop | undefined;
}

const IDLE = /* @__PURE__ */ callback(evaluate);

let roots: (Kind | undefined)[] = [];
let rootsGeneration = 0;
let kinds = 0;
let copies = 0;
let variants = 0;
const heavyCallbacks = /* @__PURE__ */ new WeakMap<AnyFunction, { work: number; suffix: string }>();

function newKind(): Kind {
  kinds++;
  return new Kind();
}

function named(kind: Kind, name: string): Kind {
  let next = (kind.byName ??= new Map<string, Kind>()).get(name);
  if (!next) kind.byName.set(name, (next = newKind()));
  return next;
}

function kindOfCallback(kind: Kind, f: AnyFunction, cells: number): Kind {
  const alike = named(kind, Function.prototype.toString.call(f));
  if (cells < LARGE_JOB) return alike;
  const record = heavyCallbacks.get(f) ?? { work: 0, suffix: '' };
  if (record.work === 0) heavyCallbacks.set(f, record);
  if (record.work >= WORK_BEFORE_OWN_NAME && !record.suffix && alike.ownNames < MAX_OWN_NAMES) {
    record.suffix = `#${alike.ownNames++}`;
  }
  record.work += cells;
  return record.suffix ? named(alike, record.suffix) : alike;
}

/** Follows the path of `f` from `kind` on. Undefined if that is not worth its cost. */
function follow(kind: Kind | undefined, f: Formula, cells: number): Kind | undefined {
  if (!kind) return undefined;
  const { operation, first, second, third } = f;
  if (operation === CALL) {
    return cells < MIN_CELLS_TO_NAME ? undefined : kindOfCallback(kind, f.constant as AnyFunction, cells);
  }
  kind = kind.byOperation[operation.id] ??= newKind();
  if (first) kind = follow(kind, first, cells);
  if (second) kind = follow(kind, second, cells);
  return third ? follow(kind, third, cells) : kind;
}

/** The source of a private `Evaluate` for `f`. Primitives need no copy, and are appended to `given`. */
function sourceOf({ operation, first, second, third }: Formula, given: unknown[], isUnboxed: boolean): string {
  if (!operation.combinator) return `given[${given.push(isUnboxed ? operation.unboxed : operation.evaluate) - 1}]`;
  const parts = [first, second, third].map((part) => (part ? sourceOf(part, given, isUnboxed) : ''));
  return `(${String(operation.combinator)})(${parts.filter(Boolean).join()})`;
}

function canBeUnboxed(f: Formula | undefined): boolean {
  return !f || (f.first ? [f.first, f.second, f.third].every(canBeUnboxed) : f.operation.unboxed !== undefined);
}

/** A hash of the operations that most often tell two jobs apart. */
function placeOf(f: Formula, combine: Formula | undefined): number {
  return ((f.first ?? f).operation.id + 7 * (combine?.operation.id ?? 0)) & (RECENT_COPIES - 1);
}

/** One template for one element type, with its copies. */
export class LoopVariants {
  private readonly id = variants++;
  private readonly shared: Loop;
  /** The last copy for each {@link placeOf}. A tight loop asks for a few in turn, if perhaps with other constants. */
  private readonly recent: (
    { f: Formula; combine: Formula | undefined; loop: Loop; generation: number } | undefined
  )[] = new Array(RECENT_COPIES);

  constructor(
    private readonly template: Template<Loop>,
    private readonly access: CellAccess,
    private readonly isPair: boolean,
    /** A loop for some formulas that is fast without being copied. */
    private readonly readyMade?: (f: Formula) => Loop | undefined,
  ) {
    this.shared = template(access, isPair, evaluate, evaluate);
  }

  /** The loop for a job of `cells` cells. */
  pick(cells: number, f: Formula, combine?: Formula): Loop {
    const last = this.recent[placeOf(f, combine)];
    const isSame =
      last !== undefined &&
      (last.f === f || (last.f.operation === f.operation && last.f.first === f.first && !f.second && !f.hasCallback));
    return isSame && cells < LONG_JOB && last.combine === combine && last.generation === generation
      ? last.loop
      : this.find(cells, f, combine);
  }

  private find(cells: number, f: Formula, combine: Formula | undefined): Loop {
    const ready = this.readyMade?.(f);
    if (ready && (this.isPair || cells < LONG_JOB)) return this.remember(cells, f, combine, ready);
    const uncopied = ready ?? this.shared;
    if (!mayGenerateCode()) return uncopied;
    if (rootsGeneration !== generation || kinds > MAX_KINDS || copies > MAX_COPIES) {
      [roots, rootsGeneration, kinds, copies] = [[], generation, 0, 0];
    }
    let kind = follow((roots[this.id] ??= newKind()), f, cells);
    if (combine) kind = follow(kind, combine, cells);
    if (!kind) return uncopied;
    if (kind.loop) return this.remember(cells, f, combine, kind.loop);
    kind.work += cells + WORK_OF_A_CALL;
    return cells < LARGE_JOB && kind.work < WORK_BEFORE_COPY
      ? uncopied
      : (kind.loop = this.copy(f, combine) ?? uncopied);
  }

  /** Long jobs are left out, so that they never change the loop that short ones get. */
  private remember(cells: number, f: Formula, combine: Formula | undefined, loop: Loop): Loop {
    if (cells < LONG_JOB && !f.hasCallback && !combine?.hasCallback) {
      this.recent[placeOf(f, combine)] = { f, combine, loop, generation };
    }
    return loop;
  }

  private copy(f: Formula, combine: Formula | undefined): Loop | undefined {
    copies++;
    const isUnboxed = !combine && this.access.unboxed !== undefined && canBeUnboxed(f);
    const given: unknown[] = [isUnboxed ? this.access.unboxed : this.access];
    const formulas = (combine ? [f, combine] : [f]).map((formula) => sourceOf(formula, given, isUnboxed));
    const source = `(${String(this.template)})(given[0], ${this.isPair}, ${formulas.join()})`;
    const probe = (loop: Loop): unknown => loop([], 0, 0, 0, [], 0, 0, 0, 0, 0, IDLE, IDLE, 0, 0);
    return generate(source, given, probe);
  }
}
