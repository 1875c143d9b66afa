// Bundling turns each constant of a module into a variable, which neither a user's minifier nor the engine treats as
// fixed. Writing the numbers in where they are used saves 1% of a bundle.
import { transformSync } from 'esbuild';

/** A constant, by its capitals, that is a number or a power of two. */
const DECLARATION = /^var ([A-Z][A-Z\d_]+) = (2 \*\* )?(\d[\d.]*(?:e-?\d+)?);\n/gm;
/** A longer number would cost more than its name, once it is used twice. */
const MAX_DIGITS = 8;

/** One file of the bundle, without those constants that no other file imports. */
export function inlineConstants(code: string): string {
  const exported = new Set(/^export \{[^}]*\}/m.exec(code)?.[0].match(/\w+/g));
  const define: Record<string, string> = {};
  const rest = code.replace(DECLARATION, (declaration, name: string, power: string | undefined, digits: string) => {
    const value = power ? String(2 ** Number(digits)) : digits;
    if (exported.has(name) || value.length > MAX_DIGITS) return declaration;
    define[name] = value;
    return '';
  });
  return transformSync(rest, { define }).code;
}
