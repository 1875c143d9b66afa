// The checks of a user's functions.
import { checkFunction, refuse } from '../basics/checks.js';
import type { ElementType } from '../elements/element-type.js';
import { type AnyFunction, callback, composite, Formula, knownFormula, type Operation } from './formula.js';

/** The formula of an argument that must be a function of one cell or of two. */
export function formulaOf(operation: string, f: unknown, type?: ElementType): Formula {
  checkFunction(operation, f);
  const formula = knownFormula(f);
  if (!formula) return callback(f as AnyFunction);
  if (formula.arity === 'factory') {
    refuse(operation, `a function of cells, such as ${formula.constant}(...) gives when it is called`, f);
  }
  if (type && formula.domain & type.foreignDomains)
    refuse(operation, `a function of ${type.name} cells, not of another set`, f);
  return formula;
}

/** Checks a function of one cell. `F.mult` in place of `F.mult(2)` would fill the matrix with NaN. */
export function unary(operation: string, f: unknown, type?: ElementType): Formula {
  const formula = formulaOf(operation, f, type);
  if (formula.arity === 2) refuse(operation, 'a function of one cell, such as F.mult(2) rather than F.mult', f);
  return formula.arity === 0 && (f as AnyFunction).length > 1 ? missingSecond(operation, f, formula) : formula;
}

/** Checks a function of two cells. `F.mult(2)` in place of `F.mult` would ignore the second. */
export function binary(operation: string, f: unknown, type?: ElementType): Formula {
  const formula = formulaOf(operation, f, type);
  if (formula.arity === 1) refuse(operation, 'a function of two cells, such as F.mult rather than F.mult(2)', f);
  return formula;
}

/** Checks a function that gets indexes, vectors or a neighbourhood. A member of a set would take those for its cells. */
export function checkCallback(operation: string, f: unknown): void {
  const { arity, hasCallback } = formulaOf(operation, f);
  if (arity && !hasCallback) refuse(operation, 'a callback, not a function of one or two cells', f);
}

const GUARD: Operation = /* @__PURE__ */ composite(
  (first) => (a, b, formula) => {
    const result = first(a, b, formula.first as Formula);
    if (result !== undefined && result === result) return result;
    // A function that makes do with one argument may well give NaN for NaN.
    return a === a ? (formula.constant as () => never)() : result;
  },
  { mayThrow: true },
);

/** A user's function that declares a second parameter may not need it. It is refused once it shows that it does. */
function missingSecond(operation: string, f: unknown, formula: Formula): Formula {
  const expected = 'a function of one cell, not one that declares two parameters and gives no value for one';
  return new Formula(GUARD, 1, formula.isPure, () => refuse(operation, expected, f), formula);
}
