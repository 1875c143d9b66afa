import { readdirSync, readFileSync } from 'node:fs';
import { formatCsv, formatMat, formatNpz, parseCsv, parseMatrix } from '@colt-ts/io';
import { afterEach, expect, it, vi } from 'vitest';
import { cellsOf, inPieces } from './support.js';

afterEach(() => vi.unstubAllGlobals());

it('works without TextEncoder and TextDecoder', () => {
  vi.stubGlobal('TextEncoder', undefined);
  vi.stubGlobal('TextDecoder', undefined);
  const text = 'Größe,5%€\n1.5,-2\n';
  const encoded = [
    Buffer.from(text),
    Buffer.from(`\ufeff${text}`, 'utf16le'),
    Buffer.from(text.replace('€', '\x80'), 'latin1'),
  ];
  for (const bytes of encoded) expect(parseCsv(inPieces(bytes, 3)).columnNames).toEqual(['Größe', '5%€']);
  const A = parseMatrix('[[1.5, -2]]');
  for (const write of [formatCsv, formatMat, formatNpz]) expect(cellsOf(parseMatrix(write(A)))).toEqual([[1.5, -2]]);
});

it('has no BigInt literal or power, which a bundle for ES2015 cannot hold', () => {
  const folder = new URL('../src/', import.meta.url);
  const sources = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.ts'));
  expect(
    sources.filter((name) =>
      /^(?! \*).*(?:\b\d+n\b|\*\* BigInt|BigInt\(\w+\) \*\*)/m.test(readFileSync(new URL(name, folder), 'utf8')),
    ),
  ).toEqual([]);
});
