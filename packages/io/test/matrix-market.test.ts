import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { formatMatrixMarket, parseMatrixMarket } from '@colt-ts/io';
import { readMatrix } from '@colt-ts/io/node';
import { DenseDoubleMatrix2D, RCDoubleMatrix2D, SparseDoubleMatrix2D } from '@colt-ts/matrix';
import { hasMatrices, MATRICES } from '#test/public-data.js';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { cellsOf, fixture, inPieces, refusal } from './support.js';

const file = (kind, ...lines) => [`%%MatrixMarket matrix ${kind}`, ...lines, ''].join('\n');
const general = (...lines) => file('coordinate real general', ...lines);

describe('reading', () => {
  // prettier-ignore
  it.each([
    ['general', [[0.1, 0, 3], [0, -1e-300, 0]]],
    ['symmetric', [[1, 0.1, 0], [0.1, 0, -3], [0, -3, 5]]],
    ['skew-symmetric', [[0, -0.1, 0], [0.1, 0, 3], [0, -3, 0]]],
  ])("gives SciPy's %s matrices", (symmetry, rows) => {
    const [dense, sparse] = ['array', 'coordinate'].map((kind) => parseMatrixMarket(fixture(`scipy/${kind}-${symmetry}.mtx`)));
    expect(dense).toBeInstanceOf(DenseDoubleMatrix2D);
    expect(sparse).toBeInstanceOf(RCDoubleMatrix2D);
    expect([cellsOf(dense), cellsOf(sparse)]).toEqual([rows, rows]);
  });

  it('sums duplicates and reads patterns as ones', () => {
    expect(cellsOf(parseMatrixMarket(general('1 2 3', '1 2 1.5', '1 1 0', '1 2 2')))).toEqual([[0, 3.5]]);
    expect(cellsOf(parseMatrixMarket(file('coordinate pattern general', '1 2 1', '1 2')))).toEqual([[0, 1]]);
  });

  it('takes odd case, spacing, comments, line ends and exponents, however the bytes are cut', () => {
    const text =
      '\ufeff%MATRIXMARKET  Matrix\tCoordinate REAL general \r\n% é\r\n\r\n 1 3  3\r1 1 1.5D+2 % x\r\n%\n1\t2 −.5\n1 3 2.d-1';
    for (const bytes of [Buffer.from(text), Buffer.from(text, 'utf16le')]) {
      for (const length of [1, 2, 7, 1000]) {
        expect(cellsOf(parseMatrixMarket(inPieces(bytes, length)))).toEqual([[150, -0.5, 0.2]]);
      }
    }
  });

  it('rounds every decimal as the language does', () => {
    const decimal = fc.stringMatching(/^[-+]?\d{1,18}(\.\d{0,25})?([eE][-+]?\d{1,2})?$/);
    const printed = fc
      .tuple(fc.double({ min: -1e308, max: 1e308, noNaN: true }), fc.integer({ min: 14, max: 20 }))
      .map(([x, digits]) => x.toExponential(digits));
    fc.assert(
      fc.property(fc.array(fc.oneof(decimal, printed), { minLength: 30 }), (texts) => {
        const A = parseMatrixMarket(file('array real general', `1 ${texts.length}`, ...texts));
        expect(cellsOf(A)).toEqual([texts.map(Number)]);
      }),
    );
  });

  it('rounds at and beside the points halfway between doubles', () => {
    const significand = fc.bigInt({ min: 2n ** 52n, max: 2n ** 53n - 1n });
    fc.assert(
      fc.property(significand, fc.integer({ min: -15, max: 40 }), (m, power) => {
        const halfway = (2n * m + 1n) * (power < 0 ? 5n : 2n) ** BigInt(Math.abs(power));
        const texts = [-1n, 0n, 1n].map((step) => `${halfway + step}e${Math.min(power, 0)}`);
        expect(cellsOf(parseMatrixMarket(file('array real general', '1 3', ...texts)))).toEqual([texts.map(Number)]);
      }),
      { numRuns: 1000 },
    );
  });

  it('keeps a vast, nearly empty matrix small', () => {
    const A = parseMatrixMarket(general('2000000000 1000000 1', '2000000000 1000000 7'));
    expect(A).toBeInstanceOf(SparseDoubleMatrix2D);
    expect(A.get(1_999_999_999, 999_999)).toBe(7);
  });

  it('counts lines and columns across many chunks', () => {
    const text = general('9 9 50001', `% ${'long '.repeat(40_000)}`) + '1 1 0.25\n'.repeat(50_000) + '1  1  x\n';
    expect(refusal(() => parseMatrixMarket(text))).toMatchObject({ line: 50_004, column: 7 });
  });

  it.each([
    ['', 1, 1, /banner/],
    [file('array complex general', '1 1', '1 2'), 1, 29, /complex/],
    [file('array pattern general', '1 1'), 1, 29, /coordinate layout/],
    [file('coordinate real lower'), 1, 39, /"lower"/],
    [general('2 2'), 2, 4, /number of entries/],
    [general('2 -2 0'), 2, 3, /whole number/],
    [general('2 2 2', '1 1 1'), 4, 1, /ends after 1 of 2 entries/],
    [general('2 2 1', '1 1 1', '2 2 2'), 4, 1, /goes on after/],
    [general('2 2 1', '1 3 1'), 3, 3, /from 1 to 2, but found 3/],
    [general('2 2 1', '0 1 1'), 3, 1, /row index/],
    [general('2 2 1', '1 1'), 3, 4, /expected a value/],
    [general('2 2 1', '1 1 1,5'), 3, 5, /"1,5" is not a number/],
    [general('2 2 1', '1 1 0x10'), 3, 5, /not a number/],
    [general('2 2 1', '1 1 1e999'), 3, 5, /too large/],
    [general('2 2 1', '1 1 1 2'), 3, 7, /end of the line/],
    [general('2 2 999999999999'), 2, 1, /maxBytes/],
    [general('3000000000 1 0'), 2, 1, /dimension/],
    [file('array real general', '100000 100000'), 2, 1, /80000000000 bytes.*maxBytes/],
    [file('array real symmetric', '2 3'), 2, 1, /square/],
    [file('array integer general', '1 1', '1.5'), 3, 1, /integers/],
    [file('coordinate real symmetric', '2 2 2', '2 1 1', '1 2 1'), 4, 5, /both sides/],
    [file('coordinate real skew-symmetric', '2 2 1', '1 1 1'), 3, 5, /diagonal/],
  ])('refuses %j', (text, line, column, cause) => {
    expect(refusal(() => parseMatrixMarket(text))).toMatchObject({
      line,
      column,
      message: expect.stringMatching(cause),
    });
  });

  it('allocates for what arrives, not for what is promised', () => {
    const text = file('array real general', '1000000 1000000', '1');
    expect(refusal(() => parseMatrixMarket(text, { maxBytes: Infinity })).message).toMatch(/cut short/);
  });
});

describe('writing', () => {
  it('chooses the layout by storage, unless told', () => {
    const A = new DenseDoubleMatrix2D([[1, 0, -0]]);
    expect(formatMatrixMarket(A)).toBe(file('array real general', '1 3', '1', '0', '-0'));
    expect(formatMatrixMarket(A, { layout: 'coordinate' })).toBe(general('1 3 1', '1 1 1'));
    expect(formatMatrixMarket(RCDoubleMatrix2D.from(A).viewDice())).toBe(general('3 1 1', '1 1 1'));
  });

  it('refuses to list the zeros of a vast matrix', () => {
    expect(() => formatMatrixMarket(new SparseDoubleMatrix2D(1e6, 1e6), { layout: 'array' })).toThrow(/maxBytes/);
  });
});

describe.skipIf(!hasMatrices)('the public matrices', () => {
  const expected = hasMatrices ? JSON.parse(readFileSync(join(MATRICES, 'expected.json'), 'utf8')) : {};

  it.each(Object.entries(expected))('%s', (name, want) => {
    const read = () => readMatrix(join(MATRICES, name));
    if (want.field === 'complex') return expect(refusal(read).message).toMatch(/complex numbers/);
    const A = read();
    const { columns, values } = A.getNonZeros();
    const columnSums = new Float64Array(A.columns());
    values.forEach((value, k) => (columnSums[columns[k]] += Math.abs(value)));
    expect([A.rows(), A.columns(), values.length]).toEqual([want.rows, want.columns, want.nnz]);
    const normF = Math.sqrt(values.reduce((sum, value) => sum + value * value, 0));
    expect(Math.abs(normF - want.normF)).toBeLessThanOrEqual(1e-12 * want.normF);
    expect(Math.abs(Math.max(...columnSums) - want.norm1)).toBeLessThanOrEqual(1e-13 * want.norm1);
    if (want.dense) expect(cellsOf(A)).toEqual(want.dense);
  });
});

describe('complex files', () => {
  it.each(['array', 'coordinate'])("mirror the conjugate in SciPy's Hermitian %s", (layout) => {
    const bytes = fixture(`scipy/${layout}-hermitian.mtx`);
    expect(cellsOf(parseMatrixMarket(bytes, { type: 'complex' })).flat()).toEqual([1, 0, 2, -1, 2, 1, 0, 0]);
    expect(refusal(() => parseMatrixMarket(bytes)).reason).toContain("`type: 'complex'`");
  });

  it.each([
    ['symmetric', [0, 0, 1, 2, 1, 2, 0, 0]],
    ['skew-symmetric', [0, 0, -1, -2, 1, 2, 0, 0]],
  ])('mirror both parts if %s', (symmetry, cells) => {
    const text = file(`coordinate complex ${symmetry}`, '2 2 1', '2 1 1 2');
    expect(cellsOf(parseMatrixMarket(text, { type: 'complex' })).flat()).toEqual(cells);
  });

  it.each([
    [file('array complex hermitian', '2 2', '1 0', '2 1', '3 1'), /diagonal of a Hermitian/],
    [file('coordinate complex hermitian', '1 1 1', '1 1 1 1'), /diagonal of a Hermitian/],
    [file('coordinate complex general', '1 1 1', '1 1 1'), /imaginary part/],
    [file('coordinate pattern general', '1 1 1', '1 1 1'), /declares a pattern/],
  ])('refuse %j', (text, cause) => {
    expect(refusal(() => parseMatrixMarket(text, { type: 'complex' })).reason).toMatch(cause);
  });
});
