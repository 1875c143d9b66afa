import * as colt from 'colt-ts';
import * as entry from 'colt-ts/parallel-colt';
import { expect, test } from 'vitest';
import { ABSENT, CLASSES, isOn, MEMBERS } from './signatures.js';

function exists({ owner, kind, name }) {
  const offered = entry[owner];
  // Functions and enumerations are plain objects, and a factory's methods are reached through its instances.
  if (kind === 'constructors') return typeof offered === 'function' || owner.endsWith('Functions');
  if (kind === 'staticFields') return offered[name] !== undefined;
  const holder = kind === 'staticMethods' ? offered : (offered.dense ?? offered.prototype);
  return typeof holder[name] === 'function';
}

test("each of Parallel Colt's members exists, unless it is listed as absent", () => {
  expect(MEMBERS.length).toBeGreaterThan(3000);
  expect(MEMBERS.filter((member) => exists(member) === isOn(ABSENT, member.id)).map(({ id }) => id)).toEqual([]);
});

test.each(Object.entries(ABSENT))('the reason is in use: %s', (_, pattern) => {
  expect(MEMBERS.some(({ id }) => pattern.test(id))).toBe(true);
});

test('the walk covers every export that Parallel Colt has among its matrix classes', () => {
  expect(
    Object.keys(entry)
      .filter((name) => !(name in CLASSES))
      .sort(),
  ).toEqual([
    'AbstractDoublePreconditioner',
    'ArithmeticError',
    'ConcurrencyUtils',
    'DoubleArrayList',
    'DoubleBinFunctions1D',
    'FloatArrayList',
    'IllegalArgumentError',
    'IndexOutOfBoundsError',
    'IntArrayList',
    'ObjectArrayList',
    'Reason',
    'SingularMatrixError',
    'UnsupportedOperationError',
  ]);
});

test('a name that both entry points have is one class', () => {
  const shared = Object.keys(entry).filter((name) => name in colt);
  expect(shared).toContain('SparseRCDoubleMatrix2D');
  expect(shared.filter((name) => entry[name] !== colt[name])).toEqual([]);
});
