import { refuse } from '../checks.js';
import { type AnyFunction, pure, traitsOf } from './traits.js';

// An engine inlines a callback only at a call site that has met no other, and a loop that has met many is ten times
// slower. So each kind of callback gets its own copy of the loop. Only the library's source is ever compiled: a
// callback's text serves as the name of its copy, and nothing more.

/** Below this many cells, finding the copy would cost much of what it saves. */
export const MIN_CELLS_TO_SPECIALIZE = 1024;
/** The copies kept for each loop; the least recently used one is dropped. */
const MAX_COPIES = 256;
/** Two functions written alike share a name. One that is passed this often is given a name of its own. */
const USES_BEFORE_OWN_NAME = 8;

const copies = /* @__PURE__ */ new Map<AnyFunction, Map<string, AnyFunction>>();
const callbacks = /* @__PURE__ */ new WeakMap<AnyFunction, { name: string; uses: number }>();
const lastBuilt = /* @__PURE__ */ new WeakMap<AnyFunction, { parts: unknown[]; f: AnyFunction }>();
let enabled = true;
let forbidden = false;
let serial = 0;

/**
 * Allows or forbids the use of `new Function`, which is allowed at first. With it, `assign` and `aggregate` on a large
 * dense matrix run a private copy of their loop for each callback, which is several times faster. Results are the same.
 * Where the host forbids code generation the library notices by itself, at the price of one violation report.
 *
 * @category Utilities
 */
export function setCodeGeneration(allowed: boolean): void {
  if (typeof allowed !== 'boolean') refuse('setCodeGeneration', 'true or false', allowed);
  enabled = allowed;
  forbidden = false;
  copies.clear();
}

/** Closures made by one expression have one name, and the engine treats them as one callback too. */
function nameOf(f: AnyFunction): string {
  const traits = traitsOf(f);
  if (traits?.recipe) {
    const parts = traits.recipe.parts.map((part) => (typeof part === 'function' ? nameOf(part as AnyFunction) : ''));
    return `${String(traits.recipe.combinator)}(${parts.join()})`;
  }
  if (traits) return String(f);
  const known = callbacks.get(f) ?? { name: Function.prototype.toString.call(f), uses: 0 };
  if (++known.uses === USES_BEFORE_OWN_NAME) known.name = `#${serial++}`;
  callbacks.set(f, known);
  return known.name;
}

function compile(original: AnyFunction, probe: (copy: never) => unknown): AnyFunction {
  try {
    // The serial number defeats the engine's cache, which would hand back the same function for the same text.
    const copy = new Function(`"use strict"; return ${String(original)} // ${serial++}`)() as AnyFunction;
    // A tool that instruments the source leaves names in it that the copy cannot see.
    probe(copy as never);
    return copy;
  } catch {
    forbidden = true;
    return original;
  }
}

function copyOf<F extends AnyFunction>(original: F, name: string, probe: (copy: F) => unknown): F {
  const named = copies.get(original) ?? new Map<string, AnyFunction>();
  copies.set(original, named);
  const copy = named.get(name) ?? compile(original, probe);
  named.delete(name);
  if (named.size === MAX_COPIES) named.delete(named.keys().next().value as string);
  named.set(name, copy);
  return copy as F;
}

/** Whether two parts of compositions with one name compute the same. */
function isSamePart(a: unknown, b: unknown): boolean {
  if (typeof a !== 'function' || typeof b !== 'function' || a === b) return Object.is(a, b);
  const [x, y] = [a, b].map((f) => traitsOf(f as AnyFunction)?.fixed);
  return x !== undefined && x.f === y?.f && Object.is(x.b, y.b);
}

/**
 * A composition has call sites of its own, so it is built again from a private copy of its combinator. The last one
 * built is used again if it fits, since the engine folds a closure's parts into the loop only while it sees no other.
 */
function rebuilt(f: AnyFunction, name: string): AnyFunction {
  const recipe = traitsOf(f)?.recipe;
  if (!recipe || forbidden) return f;
  const parts = recipe.parts.map((part, k) =>
    typeof part === 'function' ? rebuilt(part as AnyFunction, `${name}.${k}`) : part,
  );
  const combinator = copyOf(recipe.combinator, name, (copy) => copy());
  const last = lastBuilt.get(combinator);
  if (last?.parts.every((part, k) => isSamePart(part, parts[k]))) return last.f;
  const built = combinator(...(parts as never[]));
  // A user's closure may hold on to anything, so it is not kept.
  const isOurs = (part: unknown): boolean => typeof part !== 'function' || traitsOf(part as AnyFunction) !== undefined;
  if (parts.every(isOurs)) lastBuilt.set(combinator, { parts, f: pure(built) });
  return built;
}

/**
 * Returns `loop` and `functions`, or faster equivalents for a job of `cells` cells. The loop must name nothing but its
 * parameters, and `probe` must call it with nothing to do.
 */
export function specialize<Loop extends AnyFunction, Functions extends AnyFunction[]>(
  cells: number,
  loop: Loop,
  probe: (copy: Loop) => unknown,
  ...functions: Functions
): [Loop, ...Functions] {
  if (cells < MIN_CELLS_TO_SPECIALIZE || !enabled || forbidden) return [loop, ...functions];
  const name = functions.map(nameOf).join('\n');
  return [copyOf(loop, name, probe), ...(functions.map((f, k) => rebuilt(f, `${name}.${k}`)) as Functions)];
}
