import { cpSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { addFile, evaluate, node, PROJECT, ROOT } from '#test/user-project.js';
import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import { ENTRY_POINTS as entryPoints } from '../../build/entry-points.js';
import { internalNames } from '../../build/internal-names.js';
import { findSnippets } from './snippets.js';

const ENTRY_POINTS = entryPoints.map(({ specifier }) => specifier);
const fixture = (name) => addFile(name, readFileSync(join(ROOT, 'test/package/fixtures', name), 'utf8'));

const exported = evaluate(
  `print({ ${ENTRY_POINTS.map((entry) => `'${entry}': Object.keys(await import('${entry}'))`)} });`,
);
const snippets = findSnippets(exported).map(({ place, code }) =>
  addFile(`snippets/${place.replace(/\W/g, '-')}.mts`, code),
);
const entryFiles = ENTRY_POINTS.map((entry, i) => addFile(`entry-${i}.mts`, `export * from '${entry}';`));
const program = ts.createProgram(
  [
    ...snippets,
    ...entryFiles,
    fixture('types.mts'),
    fixture('element-types.mts'),
    fixture('files.mts'),
    addFile(
      'required.cts',
      "import colt = require('colt-ts');\nexport const n: number = new colt.DenseDoubleMatrix1D(2).size();",
    ),
    addFile('globals.d.ts', 'declare function expectValue(got: unknown, expected: unknown): void;'),
  ],
  {
    strict: true,
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2022,
    lib: ['lib.es2022.d.ts'],
    types: ['node'],
    typeRoots: [join(ROOT, 'node_modules/@types')],
    paths: { 'expect-type': [join(ROOT, 'node_modules/expect-type/dist/index.d.ts')] },
  },
);

test('the declarations, the type-level tests and every example compile', () => {
  const ours = program.getSourceFiles().filter(({ fileName }) => fileName.startsWith(PROJECT));
  const diagnostics = ours.flatMap((file) => [
    ...program.getSyntacticDiagnostics(file),
    ...program.getSemanticDiagnostics(file),
  ]);
  expect(ts.formatDiagnostics(diagnostics, ts.createCompilerHost({}))).toBe('');
});

test('every example runs, and gives the results that it shows', () => {
  for (const path of snippets) program.emit(program.getSourceFile(path));
  fixture('run-snippets.mjs');
  const loaders = snippets
    .map((path) => basename(path, '.mts'))
    .map((name) => `'${name}': () => import('./snippets/${name}.mjs')`);
  const main = `import { runSnippets } from './run-snippets.mjs'; console.log(JSON.stringify(await runSnippets({ ${loaders} })));`;
  const output = node([addFile('all-snippets.mjs', main)]);
  const { failures, checked } = JSON.parse(output.split('\n').at(-1));
  expect(failures).toEqual({});
  expect(checked).toBeGreaterThan(100);
});

test('the build shortens no name that the declarations have', () => {
  const shortened = internalNames();
  const names = [];
  const visit = (node) => {
    if ((ts.isClassElement(node) || ts.isTypeElement(node)) && node.name) names.push(node.name.text ?? '');
    ts.forEachChild(node, visit);
  };
  program
    .getSourceFiles()
    .filter(({ fileName }) => fileName.includes('node_modules/colt-ts/'))
    .forEach(visit);
  expect([names.includes('getQuick'), names.filter((name) => shortened.test(name))]).toEqual([true, []]);
});

test('the public API is the checked-in list', () => {
  const checker = program.getTypeChecker();
  const isPublic = ({ name, declarations = [] }) =>
    !name.startsWith('__') &&
    declarations.some(
      (node) =>
        node.getSourceFile().fileName.includes('node_modules/colt-ts/') &&
        !(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.NonPublicAccessibilityModifier),
    );
  const membersOf = (type) =>
    type
      .getProperties()
      .filter(isPublic)
      .map(({ name }) => name);
  const current = ENTRY_POINTS.flatMap((entry, i) =>
    checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entryFiles[i]))).flatMap((alias) => {
      const symbol = alias.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(alias) : alias;
      const statics = symbol.flags & ts.SymbolFlags.Value ? membersOf(checker.getTypeOfSymbol(symbol)) : [];
      const members = symbol.flags & ts.SymbolFlags.Type ? membersOf(checker.getDeclaredTypeOfSymbol(symbol)) : [];
      const suffixes = ['', ...statics.map((name) => `.${name}`), ...members.map((name) => `#${name}`)];
      return suffixes.map((suffix) => `${entry} ${alias.name}${suffix}`);
    }),
  );
  const listed = readFileSync(join(ROOT, 'test/package/public-api.txt'), 'utf8').trim().split('\n');
  expect(
    listed.filter((name) => !current.includes(name)),
    'removed from the public API',
  ).toEqual([]);
  expect(
    current.filter((name) => !listed.includes(name)),
    'missing from public-api.txt',
  ).toEqual([]);
});

describe('docs/examples', () => {
  cpSync(join(ROOT, 'docs/examples'), join(PROJECT, 'examples'), { recursive: true });

  // The figures come from NumPy, or from the closed form that the program names.
  test.each([
    [
      'main-job',
      [/mean temperature +25\.000000/, /log \|det A\| +1886\.928842/, /residual +\d\.\de-1[56]/, /backend +wasm/],
    ],
    ['regression', [/intercept +45\.1744 ± 5\.4158/, /age +-0\.9138 ± 0\.0727/, /R² = 0\.9938/]],
    ['principal-components', [/1: 69\.7% .* area 0\.570, rooms 0\.543, age -0\.178, price 0\.590/, /2: 24\.0%/]],
    ['solve-in-worker', [/^x = 1,2\n.*singular/s]],
    ['heat-flow', [/90000 unknowns/, /steps: 0\.6764\d\nin theory: 0\.6764\d/]],
  ])('%s', (name, patterns) => {
    const output = node([`examples/${name}.mjs`]);
    for (const pattern of patterns) expect(output).toMatch(pattern);
  });
});
