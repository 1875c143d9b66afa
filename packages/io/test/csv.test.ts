import { formatCsv, parseCsv, parseMatrix } from '@colt-ts/io';
import { DenseDComplexMatrix2D, DenseDoubleMatrix2D, DenseDoubleMatrix3D, SparseDoubleMatrix2D } from '@colt-ts/matrix';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { anyRows, cellsOf, inPieces, refusal } from './support.js';

const read = (input, options?) => cellsOf(parseCsv(input, options).matrix);
// prettier-ignore
const CLEAN = [[1.5, -2], [3000, 4.25]];

describe('the same table', () => {
  it.each([
    ['bare', '1.5,-2\n3000,4.25'],
    ['with tabs', '1.5\t-2\n3000\t4.25\n'],
    ['with bars', '1.5|-2\n3000|4.25\n'],
    ['aligned with spaces', '     1.5   -2\n  3000\t 4.25  \n'],
    ['with blanks after commas', '1.5, -2\n3000,\t"4.25"\n'],
    ['with mixed line ends', '1.5,-2\r\r\n3000,4.25\r\n\x1a'],
    ['with semicolons and decimal commas', '1,5;-2\n3000;4,25\n'],
    ['with spaces and decimal commas', '1,5 -2\n3000 4,25\n'],
    ['with quoted decimal commas', '"1,5",-2\n3000,"4,25"\n'],
    ['with thousands grouped by commas', '1.5,-2\n"3,000",4.25\n'],
    ['with thousands grouped by points', '1,5;-2\n3.000;4,25\n'],
    ['with thousands grouped by spaces', '1,5;-2\n3\u202f000,00;4,25\n'],
    ['with a Unicode minus and exponents', '+1.5,−2\n3E+03,425d−2\n'],
    ['with full-width digits', '１．５,－２\n3000,4.25\n'],
    ['with blank rows', '\n1.5,-2\n,\n \n3000,4.25\n\n'],
    ['with empty columns around it', ',,,\n,1.5,-2,\n,3000,4.25,\n'],
    ['with comments', '# a "b, 1\n1.5,-2\n#off\n3000,4.25\n'],
    ['with % comments', '% run 1 2\n1.5 -2\n%3 4\n3000 4.25\n'],
    ['with trailing comments', '1.5,-2 # a, "b\n3000,4.25 % c 5\n'],
    ['with comments that touch', '1.5 -2#a\n3000 4.25; % c\n'],
    ['with comments after tabs', '1.5\t-2\t# a\n3000\t4.25\n'],
    ['with rows that end in semicolons', '1.5,-2;\n3000,4.25;\n'],
    ['under many comments', `${'# one; of many\n'.repeat(6000)}1.5,-2\n3000,4.25\n`],
    ['under a ruler', '#####\n1.5,-2\n3000,4.25\n'],
    ['from pandas', ',0,1\n0,1.5,-2\n1,3000,4.25\n'],
    ['from pandas, filtered', ',0,1\n7,1.5,-2\n3,3000,4.25\n'],
    ['from pandas, with years', ',2019,2020\n0,1.5,-2\n1,3000,4.25\n'],
    ['from R, with numbers for names', '"","1","2"\n"1",1.5,-2\n"2",3000,4.25\n'],
    ['from R, without quotes', ',1,2\n1,1.5,-2\n2,3000,4.25\n'],
    ['from R, without a corner', '"1" "2"\n"1" 1.5 -2\n"2" 3000 4.25\n'],
    ['from R, without a header', '"1" 1.5 -2\n"2" 3000 4.25\n'],
    ['under quoted numbers', '"2019","2020"\n1.5,-2\n3000,4.25\n'],
    ['with long labels', `${'a b'.repeat(2000)},1.5,-2\n${'c'.repeat(9000)},3000,4.25\n`],
    ['under a sep= line', 'sep=;\n1.5;-2\n3000;4.25\n'],
    ['under a title', 'Results for 2024\n\n1.5,-2\n3000,4.25\n'],
    ['under a title, with spaces', 'Results for May 2024\n1.5 -2\n3000 4.25\n'],
  ])('%s', (_, text) => {
    expect(read(text)).toEqual(CLEAN);
  });

  it.each([
    ['a header', 'x,y\n1.5,-2\n3000,4.25\n'],
    ['a title', 'Results\nx,y\n1.5,-2\n3000,4.25\n'],
    ['a padded title', 'Results,\n,\nx,y\n1.5,-2\n3000,4.25\n'],
    ['a title with commas', 'Results, final, May\nx;y\n1,5;-2\n3000;4,25\n'],
    ['a title as wide as the table', 'Results, final\n\nx,y\n1.5,-2\n3000,4.25\n'],
    ['trailing delimiters', 'x;y;\n1.5;-2;\n3000;4.25;\n'],
    ['a numbered title', 'Table 1\nx y\n1.5 -2\n3000 4.25\n'],
    ['a title and spaces', 'Run 7 of May\nx y\n1.5 -2\n3000 4.25\n'],
  ])('with names and %s', (_, text) => {
    expect(parseCsv(text)).toMatchObject({ columnNames: ['x', 'y'], rowNames: undefined });
    expect(read(text)).toEqual(CLEAN);
  });

  it.each([
    ['words', 'name,x,y\nA,1.5,-2\n"B, ""b""\nb",3000,4.25\n', ['A', 'B, "b"\nb']],
    ['dates', 'day;x;y\n01.02.2024;1,5;-2\n02.02.2024;3000;4,25\n', ['01.02.2024', '02.02.2024']],
    ['one with #', '# v,1,2\nname,x,y\n#a,1.5,-2\n# remark,,\nb,3000,4.25\n', ['#a', 'b']],
    ['all with # or %', 'name;x;y\n#00ff00;1,5;-2\n%up;3000;4,25\n', ['#00ff00', '%up']],
    ['words after #', ',x,y\na,1.5,-2\n# of b,3000,4.25\n', ['a', '# of b']],
    ["pandas' index", ',x,y\n0,1.5,-2\n1,3000,4.25\n', ['0', '1']],
    ["R's write.table", '"x" "y"\n"1" 1.5 -2\n"2" 3000 4.25\n', ['1', '2']],
    ['no name above them', 'x\ty\nA 1\t1.5\t-2\nA 2\t3000\t4.25\n', ['A 1', 'A 2']],
  ])('with row labels: %s', (_, text, rowNames) => {
    expect(parseCsv(text)).toMatchObject({ columnNames: ['x', 'y'], rowNames });
    expect(read(text)).toEqual(CLEAN);
  });

  const named = 'Größe,€\r\n1.5,-2\r\n3000,4.25\r\n';
  it.each([
    ['UTF-8', Buffer.from(named)],
    ['UTF-8 with a mark', Buffer.from(`\ufeff${named}`)],
    ['UTF-16LE with a mark', Buffer.from(`\ufeff${named}`, 'utf16le')],
    ['UTF-16LE', Buffer.from(named, 'utf16le')],
    ['UTF-16BE', Buffer.from(named, 'utf16le').swap16()],
    ['Windows-1252', Buffer.from(named.replace('€', '\x80'), 'latin1')],
  ])('in %s', (_, bytes) => {
    expect(parseCsv(inPieces(bytes, 1)).columnNames).toEqual(['Größe', '€']);
    expect(read(bytes)).toEqual(CLEAN);
  });

  it('in a declared code page', () => {
    expect(parseCsv(Buffer.from('\xe0,\xe1\n1,2', 'latin1'), { encoding: 'windows-1251' }).columnNames).toEqual([
      'а',
      'б',
    ]);
  });
});

it.each([',', ' '])('reads numbers that could be grouped thousands as columns, split by %j', (delimiter) => {
  expect(read(`1${delimiter}200\n3${delimiter}400\n`).flat()).toEqual([1, 200, 3, 400]);
});

describe('an ambiguous file is refused, and read with the option that the message names', () => {
  // prettier-ignore
  it.each([
    ['"1,234",5\n', "decimal: '.'", { decimal: '.' }, [[1234, 5]]],
    ['1,234;5\n', "decimal: ','", { decimal: ',' }, [[1.234, 5]]],
    ['1.234;5\n', "decimal: ','", { decimal: ',' }, [[1234, 5]]],
    ['x\n1,5\n2,25\n', "decimal: ','", { decimal: ',' }, [[1.5], [2.25]]],
    ['x\n1,5\n2,25\n', "delimiter: ','", { delimiter: ',' }, [[1, 5], [2, 25]]],
    ['1,05\n2,5\n', "decimal: ','", { decimal: ',' }, [[1.05], [2.5]]],
    ['1,5\n2\n', "decimal: ','", { decimal: ',' }, [[1.5], [2]]],
    ['x,2\n3,4\n', 'header: true', { header: true }, [[3, 4]]],
    ['town,2020,2021\nA,1,2\nB,3,4\n', 'header: true', { header: true }, [[1, 2], [3, 4]]],
    ['a,b\nkg,m\n1,2\n', 'skipLines: 1', { skipLines: 1 }, [[1, 2]]],
    ['Rain, daily\n1,2,3\n', 'skipLines: 1', { skipLines: 1 }, [[1, 2, 3]]],
    ['1st,1\n2nd,2\n', 'rowLabels: true', { rowLabels: true }, [[1], [2]]],
    ['x,kind\n1,a\n2,b\n', 'columns', { columns: ['x'] }, [[1], [2]]],
    ['A,1\nB,2\nTotal,3\n', 'skipFooter: 1', { skipFooter: 1 }, [[1], [2]]],
    ['A,1\nB,2\nTotal,3\n', 'skipFooter: 0', { skipFooter: 0 }, [[1], [2], [3]]],
    ['about 1.5\n2\n', 'header: true', { header: true }, [[2]]],
    ['x\n1,234.5\n', "delimiter: ';'", { delimiter: ';' }, [[1234.5]]],
    ['x\n1 200\n3 400\n', "delimiter: ';'", { delimiter: ';' }, [[1200], [3400]]],
    ['V1 V2\n1 5 6\n2 7 8\n', 'rowLabels: true', { rowLabels: true }, [[5, 6], [7, 8]]],
    ['x\n4\t0.5\n9\t7\n', 'rowLabels: true', { rowLabels: true }, [[0.5], [7]]],
    ['Some title\n1 5 6\n2 7 8\n', 'skipLines: 1', { skipLines: 1 }, [[1, 5, 6], [2, 7, 8]]],
    ['0 1\n0 5 6\n1 7 8\n', 'rowLabels: true', { header: true, rowLabels: true }, [[5, 6], [7, 8]]],
    ['2 3\n1.5 2 3\n4 5 6\n', 'skipLines: 1', { skipLines: 1 }, [[1.5, 2, 3], [4, 5, 6]]],
    [',10,20\n3,5,6\n9,7,8\n', 'header: true', { header: true }, [[5, 6], [7, 8]]],
    ['1,2;\n3,4;\n', "delimiter: ','", { delimiter: ',' }, [[1, 2], [3, 4]]],
    ['1,2;\n3,4;\n', "delimiter: ';'", { delimiter: ';' }, [[1.2], [3.4]]],
    ['100 200\t3\n400 500\t6\n', "delimiter: ' '", { delimiter: ' ' }, [[100, 200, 3], [400, 500, 6]]],
    ['1+2i,(3-4j)\n', "type: 'complex'", { type: 'complex' }, [[1, 2, 3, -4]]],
    ['1,2\n,NA\n', 'missing', { missing: NaN }, [[1, 2], [NaN, NaN]]],
  ])('%j', (text, advice, options, rows) => {
    expect(refusal(() => parseCsv(text)).message).toContain(`\`${advice}\``);
    expect(read(text, options)).toEqual(rows);
  });

  it('settles the decimal mark from a cell far down', () => {
    const rows = read(`${'1.234;7\n'.repeat(20_000)}0,5;7\n`);
    expect([rows[0][0], rows[19_999][0], rows[20_000][0]]).toEqual([1234, 1234, 0.5]);
  });
});

describe('bad cells', () => {
  it.each([
    ['', 1, 1, /no rows/],
    ['a,b\n', 1, 1, /no row of numbers/],
    ['1,2,3\n4,,6\n', 2, 3, /empty/],
    ['1,2,\n4,5,6\n', 1, 5, /empty/],
    ['a,b,c\n1,2,\n', 2, 5, /empty/],
    ['1,2,3\n4,5\n7,8,9\n', 2, 4, /2 cells, but the table has 3/],
    ['1,2,3\n4,5,6, 7\n', 2, 8, /4 cells/],
    ['a,b\n1,5,2,5\n', 1, 1, /2 names/],
    ['1   2\n3   x4\n', 2, 5, /"x4"/],
    ['1,2\n3,0x10\n', 2, 3, /not a number/],
    ['1.5;2\n3,5;4\n', 2, 1, /decimal point.*"1.5" in line 1/],
    ['"a\nb",c\n1,2\n3,"4\n', 4, 3, /never closed/],
    ['1,2\n3,"4"x\n', 2, 3, /follows the end/],
    ['1,2\n3,4\nTotal,6\n', 3, 1, /"Total"/],
    ['x\n1\n""\n2\n', 3, 1, /empty/],
    ['$1,2\n$3,4\n', 1, 1, /"\$1"/],
    ['a\n1\n####\n3\n', 3, 1, /too wide/],
    ['id,a\n1,2\n#x,3\n4,5\n', 3, 1, /"#x"/],
    ['5 % 6 %\n7 % 8 %\n', 1, 3, /"%"/],
    ['% a\n%%MatrixMarket matrix coordinate real general\n1 1 1\n1 1 4\n', 2, 1, /Matrix Market/],
    ['# name: S\n# type: sparse matrix\n1 1 4\n', 2, 1, /Octave/],
    ['3 x 2 matrix\n1 2\n3 4\n', 1, 1, /declares 3 x 2/],
    ['1,2\n3,\0', 2, 3, /not text/],
  ])('%j', (text, line, column, cause) => {
    expect(refusal(() => parseCsv(text))).toMatchObject({ line, column, message: expect.stringMatching(cause) });
  });

  it.each([
    '1O\n2\n3',
    'O.5\n2',
    '1.2.3\n2',
    '1x,2x\n3,4',
    'NA,NA\n1,2',
    '#N/A,#REF!\n1,2',
    'x\noops\n1',
    'a,b\noops\n1,2',
  ])('the first row of numbers in %j is not dropped', (text) => {
    expect(refusal(() => parseCsv(text)).message).toMatch(/not a number|1 cell/);
  });

  it('a typo anywhere is refused on its line', () => {
    const typo = fc.constantFrom('1O', 'abc', '1..5', '2x', '--3', 'l', '?');
    const wide = anyRows.filter((rows) => rows[0].length > 1);
    fc.assert(
      fc.property(
        wide,
        fc.nat(),
        fc.nat(),
        typo,
        fc.constantFrom(',', ';', '\t', ' '),
        (rows, i, j, text, delimiter) => {
          const cells = rows.map((row) => row.map(String));
          cells[i % rows.length][j % rows[0].length] = text;
          const { line } = refusal(() => parseCsv(cells.map((row) => row.join(delimiter)).join('\n')));
          expect(line).toBe((i % rows.length) + 1);
        },
      ),
      { numRuns: 1000 },
    );
  });

  it('counts lines across many chunks, with quoted line ends among them', () => {
    const text = `name,x\n${'"a\nb",1\n'.repeat(30_000)}c,oops\n`;
    expect(refusal(() => parseCsv(text))).toMatchObject({ line: 60_002, column: 3 });
  });
});

describe('options', () => {
  it('choose columns by name or position', () => {
    const { matrix, columnNames } = parseCsv('a,kind,b\n1,x,2\n3,y,4\n', { columns: ['b', 0] });
    expect([cellsOf(matrix).flat(), columnNames]).toEqual([
      [2, 1, 4, 3],
      ['b', 'a'],
    ]);
    expect(refusal(() => parseCsv('a,b\n1,2', { columns: ['c'] })).message).toContain('the header has "a", "b"');
  });

  it('overrule detection', () => {
    expect(refusal(() => parseCsv('a,b\n1,2', { header: false })).line).toBe(1);
    expect(refusal(() => parseCsv('a,1\nb,2', { rowLabels: false })).line).toBe(1);
    expect(parseCsv('7,1\n8,2', { rowLabels: true }).rowNames).toEqual(['7', '8']);
    expect(refusal(() => parseCsv('1,2\n3,4', { maxBytes: 24 })).line).toBe(2);
  });

  it.each([
    { delimiter: '' },
    { delimiter: '.' },
    { decimal: ';' },
    { skipLines: -1 },
    { encoding: 'x' },
    { maxBytes: NaN },
  ])('refuse %o', (options) => {
    expect(() => parseCsv('1', options)).toThrow(`the option \`${Object.keys(options)[0]}\` must be`);
  });
});

it('reads back what it writes, in every dialect, without options', () => {
  const dialect = fc.constantFrom({}, { delimiter: ';' }, { delimiter: '\t' }, { delimiter: ' ' }, { delimiter: '|' });
  const name = fc.oneof(
    fc.stringMatching(/^x[a-z ,;"\n#é|]{0,5}y$/),
    fc.stringMatching(/^[-+=@'#%$.,; \t"12a]{0,4}$/),
    fc.constantFrom('2020', '1,5', '1 200', 'NA', 'NaN', '1e3', '2i', '####', '#N/A', 'about 1.5', '2 x 2 matrix'),
  );
  const names = fc.option(fc.array(name, { minLength: 10, maxLength: 10 }), { nil: undefined });
  fc.assert(
    fc.property(anyRows, dialect, names, fc.boolean(), (rows, options, pool, labelled) => {
      const columnNames = pool?.slice(0, rows[0].length);
      const rowNames = labelled ? pool?.slice(5, 5 + rows.length) : undefined;
      const result = parseCsv(formatCsv(new DenseDoubleMatrix2D(rows), { ...options, columnNames, rowNames }));
      expect({ ...result, matrix: cellsOf(result.matrix) }).toEqual({ matrix: rows, columnNames, rowNames });
    }),
    { numRuns: 1000 },
  );
});

it('takes a tab at the end of a line for a blank', () => {
  expect(read('100 200\t\n300 400\t\n').flat()).toEqual([100, 200, 300, 400]);
});

it('does not take a late comma in a single column for a decimal mark', () => {
  expect(refusal(() => parseCsv(`${'1\n'.repeat(20_000)}1,5\n`))).toMatchObject({
    line: 20_001,
    reason: expect.stringContaining('delimiter'),
  });
});

it.each([
  [',\n1,2\n,\n# a\n,\n\n3,4\n,\n', [1, 2, 0, 0, 0, 0, 3, 4]],
  ['a\tb\n\t\n1\t2\n', [0, 0, 1, 2]],
  ['1\r\r\n\r\r\n2\r\r\n\r\r\n', [1, 0, 2]],
  [',0,1\n0,5,\n1,,\n', [5, 0, 0, 0]],
  [',5\n1,2\n', [0, 5, 1, 2]],
])('fills the empty rows inside %j, and not those around it', (text, cells) => {
  expect(read(text, { missing: 0 }).flat()).toEqual(cells);
});

it('reads what toString prints, unless that leaves cells out', () => {
  const complex = new DenseDComplexMatrix2D([[1, -2, 30.5, 1e-9]]);
  const cube = new DenseDoubleMatrix3D([[[1, 2]], [[3, 4]]]);
  for (const A of [new DenseDoubleMatrix2D([[100, 200]]), new DenseDoubleMatrix2D(0, 3), cube, complex]) {
    expect(parseMatrix(A.toString(), { type: A.elementType() }).toJSON()).toEqual(A.toJSON());
  }
  expect(refusal(() => parseMatrix(new SparseDoubleMatrix2D(1e5, 1e5).toString())).reason).toContain('left out');
});

it('writes no name that a spreadsheet would run', () => {
  const names = { columnNames: ['=1+1', '@SUM(A1)', '-5'], rowNames: ['+A1'] };
  expect(formatCsv(new DenseDoubleMatrix2D([[-1, 2, 3]]), names)).toBe(`"","'=1+1","'@SUM(A1)","-5"\n'+A1,-1,2,3\n`);
});

describe('maxBytes', () => {
  it('stops a long line while it arrives', () => {
    let sent = 0;
    function* endless() {
      for (const chunk = Buffer.from('0,'.repeat(2 ** 15)); ; sent += chunk.length) yield chunk;
    }
    expect(refusal(() => parseCsv(endless(), { maxBytes: 1e7 })).reason).toContain('maxBytes');
    expect(sent).toBeLessThan(1e6);
  });

  it('counts labels', () => {
    const text = `${'x'.repeat(1000)},1\n`.repeat(100);
    expect(refusal(() => parseCsv(text, { maxBytes: 1e5 })).reason).toMatch(/labels.*maxBytes/);
  });
});

describe('lines that could be lost or taken for data', () => {
  it('keeps a marked row whose cells are all missing', () => {
    expect(parseCsv('n,a,b\n# of cats,NA,NA\ny,1,2\n', { missing: -1 }).rowNames).toEqual(['# of cats', 'y']);
  });

  it('skips a comment after a blank in a table with tabs', () => {
    expect(read('1.5\t-2 #first\n3000\t4.25\n')).toEqual(CLEAN);
  });

  it('refuses Matrix Market whose first line is quoted', () => {
    const text = '"%%MatrixMarket matrix coordinate real general"\n3 3 2\n1 1 5\n2 2 6\n';
    expect(refusal(() => parseMatrix(text)).reason).toMatch(/Matrix Market.*out of quotes/);
  });

  it.each([undefined, true])('asks for `columns` beside an index of two levels, with header: %s', (header) => {
    const text = ',,a,b\n0,0,1.5,-2\n0,1,3000,4.25\n';
    expect(refusal(() => parseCsv(text, { header })).reason).toMatch(/first 2 columns have no names; set `columns`/);
    expect(read(text, { header, columns: ['a', 'b'] })).toEqual(CLEAN);
  });
});
