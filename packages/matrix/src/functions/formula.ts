import type { Block, Term } from '@colt-ts/kernels';
import type { Cells } from '../elements/element-type.js';

export type AnyFunction = (...args: never[]) => unknown;

/** Computes `formula` for the cell a, or for a and b. A function of one cell gets `undefined` as b. */
export type Evaluate = (a: unknown, b: unknown, formula: Formula) => unknown;

/** Builds an {@link Evaluate} from those of a formula's parts. It is cloned from its source, so it names nothing else. */
export type Combinator = (first: Evaluate, second: Evaluate, third: Evaluate) => Evaluate;

/** Runs formulas over a plane of cells, as loops/templates.ts describes. */
// prettier-ignore
export type Loop = (
  x: Cells, xStart: number, xRow: number, xColumn: number,
  y: Cells, yStart: number, yRow: number, yColumn: number,
  rows: number, columns: number, f: Formula, combine: Formula, skip: number, result: unknown,
) => unknown;

/** The arithmetic that has a loop of its own on doubles. A sum scales its second term by the formula's constant. */
export type PlainArithmetic = 'add' | 'multiply' | 'divide';

/** A faster way to fold f over many doubles. Each method declines an f that it does not know. */
export interface StreamedFold {
  /** Writes the fold of each column of A, whose rows are contiguous, to the one-row block y. */
  columns(A: Block, f: Formula, y: Block): boolean;
  line(cells: Float64Array, start: number, count: number, f: Formula): number | undefined;
}

/** What is known of an operation. The last four let doubles do without a copy of a loop. */
export interface Traits {
  /** `REAL_DOMAIN` or `COMPLEX_DOMAIN`, unless it takes cells of any type. */
  readonly domain?: number;
  /** The same operation on the unboxed form of the cells. */
  readonly unboxed?: AnyFunction;
  /** Whether it refuses some cells, as a division of integers does. */
  readonly mayThrow?: boolean;
  readonly arithmetic?: PlainArithmetic;
  /** The loop that assigns such arithmetic. */
  readonly readyMade?: Loop;
  readonly streamed?: StreamedFold;
  /** What a streamed fold calls this function of one cell. */
  readonly term?: Term;
}

/** What a formula computes, whatever its constant and its parts. */
export interface Operation extends Traits {
  readonly domain: number;
  readonly mayThrow: boolean;
  /** A small number, by which loops are looked up. */
  readonly id: number;
  readonly evaluate: Evaluate;
  readonly combinator: Combinator | undefined;
}

/** The cells that a function takes. 0 suits any use, and a factory none. */
export type Arity = 0 | 1 | 2 | 'factory';

/** What a function given to `assign` or `aggregate` is. Members of the function sets carry theirs. */
export class Formula {
  // Declared and assigned, because defining fields makes an object that is created this often measurably slower.
  declare readonly operation: Operation;
  declare readonly arity: Arity;
  /** The result depends on the arguments alone, so one call answers for all the zeros of a sparse matrix. */
  declare readonly isPure: boolean;
  /** Whether a callback takes part. That may hold on to anything, so such a formula is never remembered. */
  declare readonly hasCallback: boolean;
  /** Those of all its operations together. */
  declare readonly domain: number;
  declare readonly mayThrow: boolean;
  /** The factory's argument, or the user's callback. */
  declare readonly constant: unknown;
  declare readonly first: Formula | undefined;
  declare readonly second: Formula | undefined;
  declare readonly third: Formula | undefined;

  // prettier-ignore
  constructor(
    operation: Operation, arity: Arity, isPure: boolean, constant?: unknown,
    first?: Formula, second?: Formula, third?: Formula,
  ) {
    this.operation = operation;
    this.arity = arity;
    this.isPure = isPure;
    this.hasCallback = operation === CALL || !!(first?.hasCallback || second?.hasCallback || third?.hasCallback);
    this.domain = operation.domain | (first?.domain ?? 0) | (second?.domain ?? 0) | (third?.domain ?? 0);
    this.mayThrow = operation.mayThrow || !!(first?.mayThrow || second?.mayThrow || third?.mayThrow);
    this.constant = constant;
    this.first = first;
    this.second = second;
    this.third = third;
  }
}

let operations = 0;

/** An operation that `f` computes by itself. It gets the formula as a third argument. */
export function primitive(
  f: AnyFunction,
  { domain = 0, mayThrow = false, unboxed, arithmetic, readyMade, streamed, term }: Traits = {},
): Operation {
  return {
    id: operations++,
    evaluate: f as Evaluate,
    combinator: undefined,
    domain,
    mayThrow,
    unboxed,
    arithmetic,
    readyMade,
    streamed,
    term,
  };
}

export function composite(combinator: Combinator, traits?: Traits): Operation {
  return Object.assign(primitive(combinator(evaluate, evaluate, evaluate), traits), { combinator });
}

export function evaluate(a: unknown, b: unknown, formula: Formula): unknown {
  return formula.operation.evaluate(a, b, formula);
}

/** Calls the function that is the formula's constant, with no argument but the cells. */
export const CALL: Operation = /* @__PURE__ */ composite(() => (a, b, formula) => {
  const f = formula.constant as (a: unknown, b?: unknown) => unknown;
  return b === undefined ? f(a) : f(a, b);
});

export function callback(f: AnyFunction, isPure = false): Formula {
  return new Formula(CALL, 0, isPure, f);
}

/** The formula of a function that the library has just written, and knows to be pure. */
export function pure(f: (a: number, b: number) => unknown): Formula {
  return callback(f, true);
}

export const FORMULA = /* @__PURE__ */ Symbol('formula');
export type Described = AnyFunction & { [FORMULA]?: Formula };

/** Makes `f` say what it is. */
export function described<F extends AnyFunction>(f: F, formula: Formula): F {
  (f as Described)[FORMULA] = formula;
  return f;
}

/** The formula of a member of a function set, or of what one has made. */
export function knownFormula(f: unknown): Formula | undefined {
  return typeof f === 'function' ? (f as Described)[FORMULA] : undefined;
}
