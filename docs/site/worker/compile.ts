// Turns a TypeScript module into a function. Every line keeps its number, so that a stack trace names the right one.
import {
  type ExpressionStatement,
  type ImportDeclaration,
  type Node,
  parse,
  type Program,
  type VariableDeclaration,
} from 'acorn';
import { simple as walk } from 'acorn-walk';
import MagicString from 'magic-string';
import { transform } from 'sucrase';
import { PROGRAM_FILE } from './failure.js';
import type { importLater, importModule } from './modules.js';
import type { showValue } from './output.js';
import type { timers } from './timers.js';

type Host = {
  importModule: typeof importModule;
  importLater: typeof importLater;
  showValue: typeof showValue;
} & typeof timers;

const RESULT_COMMENT = /^[ \t]*\/\/ ?=>/;

/** Replaces a range, but not its line ends. */
function replace(text: MagicString, { start, end }: Pick<Node, 'start' | 'end'>, replacement: string): void {
  text.overwrite(start, end, replacement + text.original.slice(start, end).replace(/[^\n]/g, ''));
}

/** Imports are bound before the first statement, but loaded by a function in their place, which an error then names. */
function hoistImport(text: MagicString, node: ImportDeclaration): void {
  const load = `$import${node.start}`;
  replace(text, node, `function ${load}(name) { return $host.importModule(${node.source.raw}, name); }`);
  const constants = node.specifiers.map((specifier) => {
    const name = JSON.stringify(importedName(specifier));
    return `const ${specifier.local.name} = ${load}(${name});`;
  });
  text.appendLeft(0, constants.join(' ') || `${load}();`);
}

function importedName(specifier: ImportDeclaration['specifiers'][number]): unknown {
  if (specifier.type === 'ImportNamespaceSpecifier') return undefined;
  if (specifier.type === 'ImportDefaultSpecifier') return 'default';
  return specifier.imported.type === 'Identifier' ? specifier.imported.name : specifier.imported.value;
}

function removeModuleSyntax(text: MagicString, program: Program): void {
  walk(program, {
    ImportExpression: ({ start }) => replace(text, { start, end: start + 'import'.length }, '$host.importLater'),
  });
  for (const node of program.body) {
    if (node.type === 'ImportDeclaration') hoistImport(text, node);
    else if (node.type === 'ExportAllDeclaration') replace(text, node, ';');
    else if (node.type === 'ExportDefaultDeclaration' && !('id' in node.declaration && node.declaration.id)) {
      const end = text.original.indexOf('default', node.start) + 'default'.length;
      replace(text, { start: node.start, end }, ';const $default =');
    } else if (node.type === 'ExportNamedDeclaration' || node.type === 'ExportDefaultDeclaration') {
      replace(text, { start: node.start, end: node.declaration?.start ?? node.end }, ';');
    }
  }
}

/** Shows the value of each expression or declaration before a `// =>`, and of the last statement if it has any. */
function showResults(text: MagicString, program: Program): void {
  const show = (value: Node, title: Node, isMarked: boolean): void => {
    const label = JSON.stringify(text.original.slice(title.start, title.end).replace(/\s*\n\s*/g, ' '));
    text.appendRight(value.start, `$host.showValue(${label}, ${isMarked}, (`).appendLeft(value.end, '))');
  };
  const precedesMark = ({ end }: Node): boolean => RESULT_COMMENT.test(text.original.slice(end));
  walk(program, {
    VariableDeclaration(statement: VariableDeclaration): void {
      if (!precedesMark(statement)) return;
      for (const { id, init } of statement.declarations) if (init) show(init, id, true);
    },
    ExpressionStatement(statement: ExpressionStatement): void {
      const isMarked = precedesMark(statement);
      if (isMarked || statement === program.body.at(-1)) show(statement.expression, statement.expression, isMarked);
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
