// Which property names the build shortens. A user's minifier cannot, and they are 3% of a bundle.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';

const CORE = ['kernels', 'matrix', 'sparse-solvers', 'linalg'];

function textsIn(folder: string, pattern = /(?<!generated)\.ts$/): string[] {
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((file) => pattern.test(file));
  return files.map((file) => readFileSync(join(folder, file), 'utf8'));
}

const parse = (text: string): ts.SourceFile => ts.createSourceFile('source.ts', text, ts.ScriptTarget.Latest, true);

/** The members of classes and interfaces; all properties that are named; and the strings that may be keys or code. */
function namesIn(root: ts.Node): Record<'members' | 'properties' | 'strings', string[]> {
  const [members, properties, strings]: string[][] = [[], [], []];
  const visit = (node: ts.Node): void => {
    const { name, propertyName } = node as Partial<ts.BindingElement>;
    const key = propertyName ?? name;
    const isMember = ts.isClassElement(node) || ts.isTypeElement(node) || (ts.isParameter(node) && node.modifiers);
    const isLocal = !isMember && (ts.isVariableDeclaration(node) || ts.isParameter(node));
    if (key && ts.isIdentifier(key) && !isLocal) (isMember ? members : properties).push(key.text);
    if (ts.isStringLiteralLike(node) && /^\w+$/.test(node.text)) strings.push(node.text);
    if (ts.isTemplateLiteralToken(node) && /[\n[]/.test(node.text)) strings.push(...(node.text.match(/\w+/g) ?? []));
    ts.forEachChild(node, visit);
  };
  visit(root);
  return { members, properties: [...properties, ...members], strings };
}

/** The members in the core that nothing outside it can name. */
export function internalNames(): RegExp {
  const statements = CORE.flatMap((name) => textsIn(`packages/${name}/src`)).flatMap((text) => parse(text).statements);
  const core = statements.map((node) => ({ text: node.getFullText(), ...namesIn(node) }));
  const others = readdirSync('packages').filter((name) => !CORE.includes(name) && name !== 'bench');
  const outside = [
    ...others.flatMap((name) => textsIn(`packages/${name}/src`)),
    ...textsIn('packages/kernels/assembly/sets'),
    ...textsIn('node_modules/typescript/lib', /^lib\.es.*\.d\.ts$/),
    // What the core uses of its hosts.
    ...textsIn('packages/kernels/src/machinery', /^host\.ts$/),
  ].map((text) => namesIn(parse(text)));
  const visible = new Set([
    // The tests find the element types of a bundle by it.
    'prefix',
    ...outside.flatMap(({ properties, strings }) => [...properties, ...strings]),
    // Every public declaration has a category.
    ...core.flatMap(({ text, members, strings }) => (text.includes('@category') ? [...members, ...strings] : strings)),
  ]);
  // A name that is as short as the new ones stays, so that none of those can be mistaken for it.
  const names = new Set(core.flatMap(({ members }) => members).filter((name) => name.length > 2 && !visible.has(name)));
  return new RegExp(`^(${[...names].join('|')})$`);
}
