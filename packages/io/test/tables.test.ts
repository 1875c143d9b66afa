import {
  luDecomp,
  luDecompN,
  matrixFromCellRecords,
  matrixFromRecords,
  matrixToCellRecords,
  matrixToRecords,
} from '@colt-ts/io';
import { NonSquareMatrixError } from '@colt-ts/kernels';
import { DenseDoubleMatrix2D, SparseDoubleMatrix2D } from '@colt-ts/matrix';
import { randomRows } from '#test/random.js';
import fc from 'fast-check';
import initSqlJs from 'sql.js';
import { beforeAll, describe, expect, it } from 'vitest';
import { anyRows, cellsOf } from './support.js';

// prettier-ignore
const PUBLISHED = [[0.002, 1.231, 2.471], [1.196, 3.165, 2.54], [1.475, 4.271, 2.142]];
const factorOf = (records, type) => cellsOf(matrixFromCellRecords(records, { groupColumn: 'Type', groupValue: type }));

it('gives the published table, in its order', () => {
  const records = luDecomp(PUBLISHED.map(([a, b, c]) => ({ a, b, c })));
  const order = [...'LUP'].flatMap((type) => [0, 1, 2].flatMap((i) => [0, 1, 2].map((j) => `${type}${i}${j}`)));
  expect(records.map(({ Type, RowNum, ColNum }) => `${Type}${RowNum}${ColNum}`)).toEqual(order);
  expect(Object.keys(records[0])).toEqual(['RowNum', 'ColNum', 'Value', 'Type']);
  const [L, P] = [factorOf(records, 'L'), factorOf(records, 'P')];
  expect([L[1][0], L[2][0], L[2][1]]).toEqual(
    [0.00167224080267559, 1.23327759197324, 0.299970803835884].map((x) => expect.closeTo(x, 13)),
  );
  expect(P.map((row) => row.indexOf(1))).toEqual([1, 0, 2]);
  expect(luDecomp(PUBLISHED.join(';'))).toEqual(records);
  expect(luDecomp(PUBLISHED)).toEqual(records);
});

describe('on rows from SQLite', () => {
  const groups = [PUBLISHED, randomRows(3, 3, 1), [1, 2, 3].map((i) => [i, 2 * i, 3 * i])];
  let db;
  function query(sql, config = {}) {
    const statement = db.prepare(sql);
    const rows = [];
    while (statement.step()) rows.push(statement.getAsObject(null, config));
    statement.free();
    return rows;
  }

  /** Has the database rebuild A as P'LU. */
  function expectRebuilt(records, A) {
    db.run('DROP TABLE IF EXISTS f; CREATE TABLE f (RowNum, ColNum, Value, Type)');
    for (const record of records) db.run('INSERT INTO f VALUES (?, ?, ?, ?)', Object.values(record));
    const product = query(`SELECT p.ColNum AS i, u.ColNum AS j, SUM(p.Value * l.Value * u.Value) AS total
      FROM f p JOIN f l ON l.RowNum = p.RowNum JOIN f u ON u.RowNum = l.ColNum
      WHERE p.Type = 'P' AND l.Type = 'L' AND u.Type = 'U' GROUP BY 1, 2`);
    expect(cellsOf(matrixFromCellRecords(product))).toEqual(A.map((row) => row.map((x) => expect.closeTo(x, 14))));
  }

  beforeAll(async () => {
    db = new (await initSqlJs()).Database();
    db.run('CREATE TABLE wide (g INTEGER, a REAL, b REAL, c REAL); CREATE TABLE cells (g INTEGER, r, k, amount)');
    groups.forEach((A, g) =>
      A.forEach((row, i) => {
        db.run('INSERT INTO wide VALUES (?, ?, ?, ?)', [g, ...row]);
        row.forEach((value, j) => db.run('INSERT INTO cells VALUES (?, ?, ?, ?)', [g, i + 1, j + 1, value]));
      }),
    );
  });

  it.each([0, 1, 2])("group %i is P'LU", (groupValue) => {
    const group = { groupColumn: 'g', groupValue };
    expectRebuilt(luDecomp(query('SELECT * FROM wide'), { columns: ['a', 'b', 'c'], ...group }), groups[groupValue]);
    expectRebuilt(
      luDecomp(query('SELECT * FROM wide', { useBigInt: true }), { columns: '*', ...group }),
      groups[groupValue],
    );
    expectRebuilt(
      luDecompN(query('SELECT * FROM cells ORDER BY amount', { useBigInt: true }), group),
      groups[groupValue],
    );
  });

  it('converts text, and takes arrays and names in any case', () => {
    const text = query('SELECT CAST(g AS TEXT) AS g, CAST(a AS TEXT) AS a, b, c FROM wide');
    expectRebuilt(luDecomp(text, { columns: 'A, B, C', groupColumn: 'G', groupValue: 0 }), PUBLISHED);
    expectRebuilt(luDecomp(db.exec('SELECT * FROM wide')[0].values, { groupColumn: 0, groupValue: 0 }), PUBLISHED);
  });

  it.each([
    ['SELECT g, a, NULLIF(b, 4) AS b, c FROM wide', 'luDecomp: row 7, column "b" is NULL'],
    ["SELECT g, a, b, 'n/a' AS c FROM wide", 'row 6, column "c" is "n/a", not a number'],
    ["SELECT g, '' AS a, b, c FROM wide", 'row 6, column "a" is "", not a number'],
    ['SELECT g, a, 1e999 AS b, c FROM wide', 'row 6, column "b" is Infinity'],
    ['SELECT g, a, b FROM wide', '3 rows and 2 columns ("a", "b")'],
    ['SELECT a, b FROM wide', 'there is no column "g"; the columns are "a", "b"'],
    ['SELECT * FROM wide WHERE g < 2', 'no row has 2 in column "g"'],
  ])('refuses %s', (sql, message) => {
    expect(() => luDecomp(query(sql), { groupColumn: 'g', groupValue: 2 })).toThrow(message);
  });

  it('refuses cells that do not make one square matrix', () => {
    expect(() => luDecompN(query('SELECT r, k, amount FROM cells'))).toThrow('rows 0 and 9 both hold cell (1, 1)');
    expect(() => luDecompN(query('SELECT * FROM cells'))).toThrow('set `columnColumn`, `valueColumn`');
    expect(() => luDecompN(query('SELECT r, k, amount FROM cells WHERE g = 0 AND k < 3'))).toThrow(
      NonSquareMatrixError,
    );
    expect(() => luDecompN([[0, 0.5, 1]])).toThrow('row 0, column "1" is 0.5, not an index');
    expect(() => luDecompN([[1e6, 1e6, 1]])).toThrow('records');
    expect(() => luDecomp([])).toThrow('no rows');
  });
});

it('tells apart group keys that round to the same double', () => {
  const records = [
    { g: '9007199254740992', a: 1 },
    { g: '9007199254740993', a: 2 },
  ];
  expect(cellsOf(matrixFromRecords(records, { groupColumn: 'g', groupValue: 9007199254740993n }))).toEqual([[2]]);
});

it('converts matrices to both shapes and back', () => {
  fc.assert(
    fc.property(anyRows, (rows) => {
      const A = new DenseDoubleMatrix2D(rows);
      expect(cellsOf(matrixFromRecords(matrixToRecords(A)))).toEqual(rows);
      expect(cellsOf(matrixFromCellRecords(matrixToCellRecords(A).reverse()))).toEqual(rows);
    }),
  );
});

it('keeps a sparse matrix sparse, and its shape', () => {
  const A = new SparseDoubleMatrix2D(1e6, 2e6);
  A.set(5, 7, 1);
  const records = matrixToCellRecords(A);
  expect(records).toHaveLength(3);
  expect(matrixFromCellRecords(records).equals(A)).toBe(true);
});

it.each([
  [{ x: 1, y: 2, z: 5 }],
  [{ a: 1, b: 2, c: 5 }],
  [{ u: 1, v: 2, w: 5 }],
  [{ p: 1, q: 2, r: 5 }],
  [{ value: 5, x: 1, y: 2 }],
  [{ w: 5, j: 2, i: 1 }],
  [{ id: 9, x: 5, c: 2, r: 1 }],
])('finds the row, column and value in %j', (record) => {
  expect(matrixFromCellRecords([record]).toArray()).toEqual([[0, 5]]);
});

it('takes decimal objects as values and as the group, whether or not they print', () => {
  const silent = (value) => ({ toNumber: () => value });
  const printing = (value) => ({ ...silent(Number(value)), toString: () => value });
  const records = [1, 2].map((g) => ({ g: silent(g), a: silent(g / 4) }));
  expect(matrixFromRecords(records, { groupColumn: 'g', groupValue: silent(2) }).toArray()).toEqual([[0.5]]);
  const wide = ['9007199254740992', '9007199254740993'].map((g, a) => ({ g: printing(g), a }));
  const groupValue = printing('9007199254740993');
  expect(matrixFromRecords(wide, { groupColumn: 'g', groupValue }).toArray()).toEqual([[1]]);
});

it('loses no column to two names that are one key', () => {
  expect(() => matrixToRecords(matrixFromRecords([[5, 6]]), [1, '1'] as never)).toThrow('2 different names');
});
