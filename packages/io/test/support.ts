import { readFileSync } from 'node:fs';
import { ParseError } from '@colt-ts/io';
import fc from 'fast-check';
import { expect } from 'vitest';

export const fixturePath = (name) => new URL(`fixtures/${name}`, import.meta.url);
export const fixture = (name) => readFileSync(fixturePath(name));

/** The cells as nested plain arrays. */
export function cellsOf(A) {
  const plain = (value) => (typeof value === 'number' ? value : Array.from(value, plain));
  return plain(A.toArray());
}

/** The ParseError that `parse` must throw. */
export function refusal(parse) {
  try {
    parse();
  } catch (error) {
    expect(error).toBeInstanceOf(ParseError);
    return error;
  }
  return expect.unreachable('the input was accepted');
}

/** The bytes in pieces of the given length. */
export function* inPieces(bytes, length) {
  for (let start = 0; start < bytes.length; start += length) yield bytes.subarray(start, start + length);
}

/** Rows of any doubles, mixed with the short decimals that look like grouped thousands. */
export const anyRows = fc
  .tuple(fc.integer({ min: 1, max: 5 }), fc.integer({ min: 1, max: 5 }))
  .chain(([rows, columns]) => {
    const cell = fc.oneof(
      fc.double(),
      fc.integer({ min: -999, max: 2100 }),
      fc.integer({ min: 100, max: 999 }),
      fc.integer({ min: -99_999, max: 99_999 }).map((k) => k / 1000),
    );
    return fc.array(fc.array(cell, { minLength: columns, maxLength: columns }), { minLength: rows, maxLength: rows });
  });
