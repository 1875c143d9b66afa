// Repairs to the classes that esbuild writes. Each function takes one file of the bundle.

/** A class at the top level of a bundled file, and its constructor. */
const CLASS = /^var \w+ = class\b.*\{\n[^]*?^\};$/gm;
const CONSTRUCTOR = /^ {2}constructor\(.*\{\n[^]*?^ {2}\}$/m;

/**
 * A field that its constructor assigns at once needs no declaration at run time. With one, every object is filled twice,
 * and the bundle is 1% larger.
 */
export function dropAssignedFields(code: string): string {
  return code.replace(CLASS, (text) => {
    const body = CONSTRUCTOR.exec(text)?.[0] ?? '';
    return text.replace(/^ {2}([\w$]+);\n/gm, (line, name: string) =>
      body.includes(`\n    this.${name} = `) ? '' : line,
    );
  });
}

/** esbuild declares the field of a constructor's parameter under its long name, and then uses only the short one. */
export function dropUnusedFields(code: string, shortened: RegExp): string {
  return code.replace(/^ {2}(\w+);\n/gm, (declaration, name: string) => (shortened.test(name) ? '' : declaration));
}

/** esbuild renames a class that refers to itself, and debuggers and messages would show `_Algebra`. */
export function restoreClassNames(code: string): string {
  return code.replace(CLASS, (text) => {
    const [, name, inner] = /^var (\w+) = class (_\1|\1\d+)\b/.exec(text) ?? [];
    return inner ? text.replace(new RegExp(`\\b${inner}\\b`, 'g'), name) : text;
  });
}
