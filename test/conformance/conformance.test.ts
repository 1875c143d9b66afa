import { readFileSync } from 'node:fs';
import { describeBackends } from '#test/backends.js';
import * as colt from 'colt-ts';
import { expect, test } from 'vitest';
import { replay, reviveNumber } from './replay.js';

const read = (name) => readFileSync(new URL(`data/${name}`, import.meta.url), 'utf8');
const cases = read('colt-cases.jsonl')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line, reviveNumber));

describeBackends('programs recorded from Colt', () => {
  test.each([...new Set(cases.map(({ group }) => group))])('%s', (name) => {
    cases.filter(({ group }) => group === name).forEach(replay);
  });
});

test('a wrong expectation fails the replay', () => {
  const steps = [{ new: 'DenseDoubleMatrix1D', args: [[1]], want: { shape: [1], cells: [1.001] } }];
  expect(() => replay({ id: 'wrong', steps, final: {} })).toThrow('case wrong fails at step 0');
});

test.each(Object.entries(JSON.parse(read('colt-api.json'))))("%s has all of Colt's members", (name, api) => {
  const type = colt[name];
  const instances = [type.prototype, ...api.staticFields.map((field) => type[field])];
  const hasMethod = (method) =>
    instances.some((x) => typeof x?.[method] === 'function' && x[method] !== Object.prototype[method]);
  expect([
    ...[...api.staticFields, ...Object.keys(api.staticMethods)].filter((member) => type[member] === undefined),
    ...Object.keys(api.methods).filter((method) => !hasMethod(method)),
  ]).toEqual([]);
});
