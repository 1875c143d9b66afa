import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import { createTypeScriptImportResolver } from 'eslint-import-resolver-typescript';
import { importX } from 'eslint-plugin-import-x';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** What each package's source may import by name. Everything else is refused, so imports point one way. */
const ALLOWED_IMPORTS = {
  kernels: [],
  matrix: ['@colt-ts/kernels'],
  'sparse-solvers': ['@colt-ts/(kernels|matrix)'],
  linalg: ['@colt-ts/(kernels|matrix|sparse-solvers)'],
  io: ['@colt-ts/(kernels|matrix|linalg)', 'node:.*', 'papaparse', 'fflate/browser'],
  native: ['@colt-ts/kernels', 'node:.*'],
  'parallel-colt': ['@colt-ts/(kernels|matrix|sparse-solvers|linalg)'],
  cli: ['@colt-ts/(kernels|matrix|sparse-solvers|linalg|io|io/node)', 'node:.*'],
  'colt-ts': ['@colt-ts/(kernels|matrix|sparse-solvers|linalg|io|io/node|native|parallel-colt)'],
};

const layers = Object.entries(ALLOWED_IMPORTS).map(([name, allowed]) => ({
  files: [`packages/${name}/src/**`],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          { regex: `^(?!(${['\\..*', ...allowed].join('|')})$)`, message: `Not a dependency of ${name}.` },
          { regex: '^\\..*/src/', message: 'Import another package by its name.' },
        ],
      },
    ],
  },
}));

export default defineConfig(
  { ignores: ['**/dist', '.types', 'site', '**/*.generated.ts'] },
  js.configs.recommended,
  tseslint.configs.strict,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: {
      eqeqeq: ['error', 'always', { null: 'ignore' }],
      // Overloads mirror Colt's, and each carries its own documentation.
      '@typescript-eslint/unified-signatures': 'off',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
    },
  },
  {
    files: ['packages/*/src/**'],
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts'],
      'import-x/parsers': { '@typescript-eslint/parser': ['.ts'] },
      'import-x/resolver-next': [createTypeScriptImportResolver({ project: 'tsconfig.json' })],
    },
    rules: {
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/explicit-module-boundary-types': 'error',
    },
  },
  {
    // The storages make one another (a row of a matrix, a compressed copy), but only in calls, never while loading.
    files: ['packages/matrix/src/double/**'],
    rules: { 'import-x/no-cycle': 'off' },
  },
  {
    // The bundler turns a namespace into an object of getters, which is slow and whose names it must not shorten.
    files: ['packages/{kernels,matrix,sparse-solvers,linalg}/src/**'],
    rules: { 'import-x/no-namespace': 'error' },
  },
  {
    files: ['docs/site/**/*.{ts,tsx}'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  layers,
);
