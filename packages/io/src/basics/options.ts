import { IllegalArgumentError } from '@colt-ts/kernels';
import { describe, quote } from './messages.js';

/** Every option of this package. One object may serve for reading and for writing, and so may a result of `parseCsv`. */
const NAMES = [
  'format',
  'dimensions',
  'type',
  'variable',
  'maxBytes',
  'encoding',
  'missing',
  'delimiter',
  'decimal',
  'header',
  'rowLabels',
  'skipLines',
  'skipFooter',
  'columns',
  'matrix',
  'columnNames',
  'rowNames',
  'layout',
  'compress',
  'groupColumn',
  'groupValue',
  'rowColumn',
  'columnColumn',
  'valueColumn',
  'base',
  'size',
  'resolution',
  'title',
];

/** Refuses anything but an object, and a misspelt name in it, which would be ignored. */
export function checkOptionNames(operation: string, options: unknown): void {
  if (typeof options === 'number') return; // the index that `map` adds
  if (typeof options !== 'object' || options === null) {
    throw new IllegalArgumentError(`${operation}: expected an object of options, but got ${describe(options)}`);
  }
  const unknown = Object.keys(options).find((name) => !NAMES.includes(name));
  if (unknown !== undefined) throw new IllegalArgumentError(`${operation}: there is no option ${quote(unknown)}`);
}

/** Refuses an option that is given but not `valid`. */
export function checkOption(name: string, value: unknown, valid: boolean, expected: string): void {
  if (value === undefined || valid) return;
  throw new IllegalArgumentError(`the option \`${name}\` must be ${expected}, but is ${describe(value)}`);
}

/** Refuses an option that is given but is none of `choices`. */
export function checkChoice(name: string, value: unknown, choices: readonly unknown[]): void {
  checkOption(name, value, choices.includes(value), `one of ${choices.map(describe).join(', ')}`);
}

export function checkMissing({ missing }: { missing?: number }): void {
  checkOption('missing', missing, typeof missing === 'number', 'a number');
}
