// Writes one call for each of Parallel Colt's overloads, and compiles them against the installed declarations.
import { addFile, evaluate } from '#test/user-project.js';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { ABSENT, CLASSES, isOn, MEMBERS, REFUSED } from '../../packages/parallel-colt/test/signatures.js';

const CELLS = {
  Double: 'number',
  Float: 'number',
  Int: 'number',
  Real: 'number',
  DComplex: 'P.Complex',
  Object: 'unknown',
};
const TYPES = {
  ...Object.fromEntries(['int', 'long', 'double', 'float', 'DoubleRandomEngine'].map((name) => [name, 'number'])),
  boolean: 'boolean',
  String: 'string',
  Object: 'object',
  AbstractDoubleList: 'P.DoubleArrayList',
  AbstractFloatList: 'P.FloatArrayList',
  AbstractIntList: 'P.IntArrayList',
  DoubleBinFunction1D: '(x: P.DoubleMatrix1D) => number',
  VectorVectorFunction: '(x: P.DoubleMatrix1D, y: P.DoubleMatrix1D) => number',
  ArrayList: 'P.ObjectArrayList<P.Complex>',
  Set: 'Set<number[]>',
  MatrixVectorReader: 'symbol',
  Dcs: 'symbol',
  DZcs: 'symbol',
};

/** What a port has in place of a value of this Java type. */
function typeFor(java) {
  if (java.endsWith('[]')) return `Array<${typeFor(java.slice(0, -2))}>`;
  if (java in TYPES) return TYPES[java];
  if (java.startsWith('AbstractMatrix')) return `P.${java}`;
  const [, word, role] = /^(.*?)(Function|Procedure|Comparator)$/.exec(java) ?? [];
  if (!role) return `P.${java}`;
  if (/\d$/.test(word)) return '(...cells: number[]) => number';
  const operands = word.includes('Matrix')
    ? [`P.${word}`]
    : word.match(/DComplex|[A-Z][a-z]+/g).map((name) => CELLS[name]);
  if (role === 'Comparator') return `(a: ${operands[0]}, b: ${operands[0]}) => number`;
  // A complex function names its result too.
  const result =
    role === 'Procedure'
      ? 'boolean'
      : word.includes('DComplex') && !word.startsWith('Int')
        ? operands.pop()
        : operands.at(-1);
  return `(${operands.map((type, k) => `a${k}: ${type}`).join(', ')}) => ${result}`;
}

const SHARED_ARRAYS = { 'double[]': 'Float64Array', 'float[]': 'Float32Array', 'int[]': 'Int32Array' };

function argumentFor(java, { owner, kind, name, parameters }) {
  if (name === 'setAlignment') return 'P.DoubleFormatter.LEFT';
  const isStrided = kind === 'constructors' && /^Dense.*Matrix/.test(owner) && parameters.at(-1) === 'boolean';
  if (isStrided && java in SHARED_ARRAYS) return `a<${SHARED_ARRAYS[java]}>()`;
  // Java writes a complex number as an array too.
  return `a<${owner.includes('DComplex') && java === 'double[]' ? 'P.Complex' : typeFor(java)}>()`;
}

function callOf(member) {
  const { owner, kind, name, parameters } = member;
  const list = parameters.map((java) => argumentFor(java, member)).join(', ');
  if (kind === 'constructors') return `new P.${owner}(${list});`;
  const instance = /Factory/.test(owner) ? `P.${owner}.dense` : `a<P.${owner}>()`;
  return `${kind === 'methods' ? instance : `P.${owner}`}.${name}(${list});`;
}

test("each of Parallel Colt's overloads compiles, unless it is listed as refused", () => {
  const members = MEMBERS.filter(
    ({ id, owner, kind, isInherited }) =>
      !isInherited &&
      kind !== 'staticFields' &&
      !isOn(ABSENT, id) &&
      !(kind === 'constructors' && CLASSES[owner].abstract),
  );
  const header = "import * as P from 'colt-ts/parallel-colt'; declare function a<T>(): T;";
  const path = addFile('overloads.mts', [header, ...members.map(callOf)].join('\n'));
  const options = { strict: true, module: ts.ModuleKind.NodeNext, lib: ['lib.es2022.d.ts'], types: [] };
  const program = ts.createProgram([path], options);
  const file = program.getSourceFile(path);
  const failing = [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map(
    ({ start }) => members[file.getLineAndCharacterOfPosition(start).line - 1].id,
  );
  expect([...new Set(failing)]).toEqual(members.map(({ id }) => id).filter((id) => isOn(REFUSED, id)));
});

test('the installed entry point runs on the classes of the main one', () => {
  const result = evaluate(`
    const P = await import('colt-ts/parallel-colt');
    const b = new colt.DenseDoubleMatrix1D([6, 12]);
    P.SparseDoubleAlgebra.DEFAULT.chol(new colt.SparseCCDoubleMatrix2D([[4, 2], [2, 10]]), 0).solve(b);
    print([b.toArray(), P.DenseDoubleMatrix1D === colt.DenseDoubleMatrix1D]);`);
  expect(result).toEqual([[1, 1], true]);
});
