import { REAL_DOMAIN } from '../elements/element-type.js';
import type { FunctionSet } from '../functions/function-set.js';
import { readNumber, realFunctions } from '../functions/functions.js';
import { Members } from '../functions/members.js';

const readFloat = (operation: string, value: unknown): number => Math.fround(readNumber(operation, value));

/**
 * The members of {@link Functions} for floats: each rounds its constants and its result to single precision.
 *
 * @example
 * ```ts
 * new DenseFloatMatrix1D([0.1, 0.2]).aggregate(FloatFunctions.plus, FloatFunctions.equals(0.1)); // => 1
 * ```
 * @category Float matrices
 */
export const FloatFunctions: FunctionSet = /* @__PURE__ */ realFunctions(
  /* @__PURE__ */ new Members(REAL_DOMAIN, readFloat, (a: number) => Math.fround(a), true),
);
