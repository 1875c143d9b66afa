import { refuse } from '../basics/checks.js';

let isAllowed = true;
let serial = 0;
/** Counts the calls of {@link setCodeGeneration}, each of which makes the copies so far void. */
export let generation = 0;

/**
 * Allows or forbids the use of `new Function`, which is allowed at first. With it, `assign` and `aggregate` run a private
 * copy of their loop for each function that does much work, which is several times faster. Results are the same.
 * Where the host forbids code generation the library notices by itself, at the price of one violation report.
 *
 * @category Utilities
 */
export function setCodeGeneration(allowed: boolean): void {
  if (typeof allowed !== 'boolean') refuse('setCodeGeneration', 'true or false', allowed);
  isAllowed = allowed;
  generation++;
}

export function mayGenerateCode(): boolean {
  return isAllowed;
}

/**
 * The value of `expression`, which is the library's own source and may name `given`; or undefined where code cannot be
 * generated. A tool that instruments the source leaves names in it that a copy cannot see, so `probe` must run it once.
 */
export function generate<Result>(
  expression: string,
  given: unknown[],
  probe: (copy: Result) => void,
): Result | undefined {
  if (!isAllowed) return undefined;
  try {
    // The serial number defeats the engine's cache, which would hand back the same function for the same text.
    const copy = new Function(`"use strict"; return (given) => ${expression} // ${serial++}`)()(given) as Result;
    probe(copy);
    return copy;
  } catch {
    isAllowed = false;
    return undefined;
  }
}
