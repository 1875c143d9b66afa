// A field that its constructor assigns at once needs no declaration at run time. With one, every object is filled twice,
// and the bundle is 1% larger.

/** A class at the top level of a bundled file, and its constructor. */
const CLASS = /^var \w+ = class\b.*\{\n[^]*?^\};$/gm;
const CONSTRUCTOR = /^ {2}constructor\(.*\{\n[^]*?^ {2}\}$/m;

/** One file of the bundle, without the declarations of such fields. */
export function dropAssignedFields(code: string): string {
  return code.replace(CLASS, (text) => {
    const body = CONSTRUCTOR.exec(text)?.[0] ?? '';
    return text.replace(/^ {2}([\w$]+);\n/gm, (line, name: string) =>
      body.includes(`\n    this.${name} = `) ? '' : line,
    );
  });
}
