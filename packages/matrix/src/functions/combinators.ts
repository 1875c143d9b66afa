// Formulas that are made of formulas, for cells of any type.
import { composite, Formula, type Operation, primitive } from './formula.js';

const AFTER: Operation = /* @__PURE__ */ composite(
  (g, h) => (a, b, f) => g(h(a, b, f.second as Formula), undefined, f.first as Formula),
);
const AFTER_BOTH: Operation = /* @__PURE__ */ composite(
  (outer, g, h) => (a, b, f) =>
    outer(g(a, undefined, f.second as Formula), h(b, undefined, f.third as Formula), f.first as Formula),
);
export const WITH_SECOND: Operation = /* @__PURE__ */ composite(
  (g) => (a, _, f) => g(a, f.constant, f.first as Formula),
);
const SWAPPED: Operation = /* @__PURE__ */ composite((g) => (a, b, f) => g(b, a, f.first as Formula));
const WHERE: Operation = /* @__PURE__ */ composite(
  (condition, g) => (a, b, f) => (condition(a, b, f.first as Formula) ? g(a, b, f.second as Formula) : a),
);
const CONSTANT: Operation = /* @__PURE__ */ primitive((_a: unknown, _b: unknown, f: Formula) => f.constant);

/** g(h(a)) or g(h(a, b)). */
export function after(g: Formula, h: Formula): Formula {
  return new Formula(AFTER, h.arity, g.isPure && h.isPure, undefined, g, h);
}

/** f(g(a), h(b)). */
export function afterBoth(f: Formula, g: Formula, h: Formula): Formula {
  return new Formula(AFTER_BOTH, 2, f.isPure && g.isPure && h.isPure, undefined, f, g, h);
}

/** f(a, b) for a fixed b. */
export function withSecond(f: Formula, b: unknown): Formula {
  return new Formula(WITH_SECOND, 1, f.isPure, b, f);
}

/** f(b, a). */
export function swapped(f: Formula): Formula {
  return new Formula(SWAPPED, 2, f.isPure, undefined, f);
}

/** f(a) if a meets the condition, and otherwise a. */
export function onlyWhere(condition: Formula, f: Formula): Formula {
  return new Formula(WHERE, 1, condition.isPure && f.isPure, undefined, condition, f);
}

export function constant(value: unknown): Formula {
  return new Formula(CONSTANT, 0, true, value);
}
