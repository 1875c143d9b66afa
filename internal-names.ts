// Which property names the build shortens. A user's minifier cannot, and they are 3% of a bundle.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';

const CORE = ['kernels', 'matrix', 'sparse-solvers', 'linalg'];

function textsIn(folder: string, pattern = /(?<!generated)\.ts$/): string[] {
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((file) => pattern.test(file));
  return files.map((file) => readFileSync(join(folder, file), 'utf8'));
}

const withoutComments = (text: string): string => text.replace(/\/\*[^]*?\*\/|^\s*\/\/.*/gm, '');

/** The members of classes and interfaces, and the strings, which may be keys or a worker's source. */
function namesIn(text: string): { members: string[]; strings: string[] } {
  const [members, strings]: string[][] = [[], []];
  const visit = (node: ts.Node): void => {
    const isMember = ts.isClassElement(node) || ts.isTypeElement(node) || (ts.isParameter(node) && node.modifiers);
    if (isMember && node.name && ts.isIdentifier(node.name)) members.push(node.name.text);
    if (ts.isStringLiteralLike(node) && /^\w+$/.test(node.text)) strings.push(node.text);
    if (ts.isTemplateLiteralToken(node) && /[\n[]/.test(node.text)) strings.push(node.text);
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile('source.ts', text, ts.ScriptTarget.Latest));
  return { members, strings };
}

/** The members in the core that nothing outside it can name. */
export function internalNames(): RegExp {
  const core = CORE.flatMap((name) => textsIn(`packages/${name}/src`)).map((text) => ({ text, ...namesIn(text) }));
  const others = readdirSync('packages').filter((name) => !CORE.includes(name) && name !== 'bench');
  const outside = [
    ...others.flatMap((name) => textsIn(`packages/${name}/src`)),
    ...textsIn('packages/kernels/assembly/sets'),
    ...textsIn('node_modules/typescript/lib', /^lib\.es.*\.d\.ts$/),
    // What the core uses of its hosts.
    ...textsIn('packages/kernels/src/machinery/threads'),
    'unref',
    // Every public declaration has a category.
    ...core.flatMap(({ text, members, strings }) => (text.includes('@category') ? [...members, ...strings] : strings)),
  ];
  const visible = new Set(outside.flatMap((text) => withoutComments(text).match(/\w+/g) ?? []));
  const names = new Set(core.flatMap(({ members }) => members).filter((name) => !visible.has(name)));
  return new RegExp(`^(${[...names].join('|')})$`);
}
