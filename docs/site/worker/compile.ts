// Turns a TypeScript module into a function. Every line keeps its number, so that a stack trace names the right one.
import { type ExpressionStatement, type ImportDeclaration, type Node, parse, type Program } from 'acorn';
import { simple as walk } from 'acorn-walk';
import MagicString from 'magic-string';
import { transform } from 'sucrase';
import { PROGRAM_FILE } from './failure.js';
import type { importModule } from './modules.js';
import type { showValue } from './output.js';
import type { timers } from './timers.js';

type Host = { importModule: typeof importModule; showValue: typeof showValue } & typeof timers;

const RESULT_COMMENT = /^[ \t]*\/\/ ?=>/;

/** Replaces a range, but not its line ends. */
function replace(text: MagicString, { start, end }: Pick<Node, 'start' | 'end'>, replacement: string): void {
  text.overwrite(start, end, replacement + text.original.slice(start, end).replace(/[^\n]/g, ''));
}

function importAsConstants({ source, specifiers }: ImportDeclaration): string {
  const load = (...names: unknown[]): string =>
    `$host.importModule(${JSON.stringify([source.value, ...names]).slice(1, -1)})`;
  const constants = specifiers.map((specifier) => {
    if (specifier.type === 'ImportNamespaceSpecifier') return `const ${specifier.local.name} = ${load()};`;
    if (specifier.type === 'ImportDefaultSpecifier') return `const ${specifier.local.name} = ${load('default')};`;
    const { imported, local } = specifier;
    return `const ${local.name} = ${load(imported.type === 'Identifier' ? imported.name : imported.value)};`;
  });
  return constants.join(' ') || `${load()};`;
}

function removeModuleSyntax(text: MagicString, { body }: Program): void {
  for (const node of body) {
    if (node.type === 'ImportDeclaration') replace(text, node, importAsConstants(node));
    else if (node.type === 'ExportAllDeclaration') replace(text, node, ';');
    else if (node.type === 'ExportDefaultDeclaration' && !('id' in node.declaration && node.declaration.id)) {
      const end = text.original.indexOf('default', node.start) + 'default'.length;
      replace(text, { start: node.start, end }, ';const $default =');
    } else if (node.type === 'ExportNamedDeclaration' || node.type === 'ExportDefaultDeclaration') {
      replace(text, { start: node.start, end: node.declaration?.start ?? node.end }, ';');
    }
  }
}

/** Shows the value of each statement before a `// =>`, and of the last one if it has any. */
function showResults(text: MagicString, program: Program): void {
  walk(program, {
    ExpressionStatement(statement: ExpressionStatement): void {
      const isMarked = RESULT_COMMENT.test(text.original.slice(statement.end));
      if (!isMarked && statement !== program.body.at(-1)) return;
      const { start, end } = statement.expression;
      const label = JSON.stringify(text.original.slice(start, end).replace(/\s*\n\s*/g, ' '));
      text.appendRight(start, `$host.showValue(${label}, ${isMarked}, (`).appendLeft(end, '))');
    },
  });
}

export function compile(typescript: string): (host: Host) => Promise<void> {
  const { code } = transform(typescript, { transforms: ['typescript'], disableESTransforms: true });
  const program = parse(code, { ecmaVersion: 'latest', sourceType: 'module' });
  const text = new MagicString(code);
  removeModuleSyntax(text, program);
  showResults(text, program);
  const head = `'use strict'; (async ($host) => { const { setTimeout, setInterval, clearTimeout, clearInterval } = $host; {`;
  return (0, eval)(`${head}${text}\n}})\n//# sourceURL=${PROGRAM_FILE}`);
}
