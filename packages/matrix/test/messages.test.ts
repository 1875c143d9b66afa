import * as colt from 'colt-ts';
import { storageOf } from '@colt-ts/matrix';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';

const { Algebra, DenseDoubleMatrix2D, Functions: F, fromMessage, IllegalArgumentError, toMessage } = colt;

function send(A) {
  const { message, transfer } = toMessage(A);
  return fromMessage(structuredClone(message, { transfer }));
}

/** Every concrete class, as a function that makes a matrix of side 4 whose non-zeros fit any band. */
const MAKERS = Object.keys(colt)
  .filter((name) => /^(Dense|Sparse|RC|Diagonal|Tridiagonal)\w*Matrix\dD$/.test(name))
  .map((name) => {
    const rank = Number(name.at(-2));
    const make = () => {
      const A = new colt[name](...Array(rank).fill(4));
      for (const i of [0, 1, 3]) A.set(...Array(rank).fill(i), name.includes('Complex') ? [i + 1, -2] : i + 1);
      return A;
    };
    return [name, make, rank];
  });

const VIEWS = [
  [],
  [(x) => x.viewFlip(), (x) => x.viewPart(1, 2), (x) => x.viewPart(2, 0), (x) => x.viewSelection([3, 3, 0])],
  [
    (A) => A.viewDice(),
    (A) => A.viewRowFlip(),
    (A) => A.viewPart(1, 0, 2, 3),
    (A) => A.viewPart(2, 2, 1, 1),
    (A) => A.viewStrides(3, 1),
    (A) => A.viewSelection([3, 3, 0], [0, 3]),
    (A) => A.viewRow(1),
    (A) => A.viewDiagonal(),
  ],
  [(A) => A.viewDice(2, 0, 1), (A) => A.viewSlice(1), (A) => A.viewSelection([3, 0], null, [3, 3])],
];
const PARTS = [(Z) => Z.viewReal(), (Z) => Z.viewImaginary()];

describe('a message', () => {
  test.each(MAKERS)('carries a %s and its views as copy() does, and leaves them usable', (name, make, rank) => {
    for (const view of [(A) => A, ...VIEWS[rank], ...(name.includes('Complex') ? PARTS : [])]) {
      const A = view(make());
      const copy = A.copy();
      const B = send(A);
      expect([B.constructor, storageOf(B), B.isView()]).toEqual([copy.constructor, storageOf(copy), false]);
      expect([B.toArray(), A.toArray(), send(A).toArray()]).toEqual(Array(3).fill(copy.toArray()));
    }
  });

  test.each(MAKERS)('leaves the neighbours of a %s in memory alone, and shares no shape with it', (_, make) => {
    const [before, A, after] = [make(), make(), make()];
    const { message, transfer } = toMessage(A);
    structuredClone(message, { transfer });
    message.shape.fill(0);
    expect([before, A, after].map((B) => B.toArray())).toEqual(Array(3).fill(make().toArray()));
  });

  test('keeps every bit of any doubles', () => {
    fc.assert(
      fc.property(fc.array(fc.double()), (values) => {
        expect(send(new colt.DenseDoubleMatrix1D(values)).toArray()).toEqual(values);
      }),
    );
  });

  test('keeps the place of a diagonal, even one of zeros', () => {
    const sent = [-2, 2, 4].map((index) => send(new colt.DiagonalDoubleMatrix2D(3, 5, index)));
    expect(sent.map((D) => D.diagonalIndex())).toEqual([-2, 2, 4]);
    expect(sent.map((D) => D.diagonalLength())).toEqual([1, 3, 1]);
    expect(send(sent[2].like(2, 2)).diagonalIndex()).toBe(sent[2].like(2, 2).diagonalIndex());
  });

  test('carries objects by structured cloning, and a subclass as dense cells', () => {
    const cells = [new Date(5), null, { a: [1n] }];
    expect(send(new colt.SparseObjectMatrix1D(cells)).toArray()).toEqual(cells);
    class Table extends colt.IntMatrix2D {
      getQuick(i, j) {
        return 10 * i + j;
      }
    }
    const B = send(new Table(2, 2).viewDice());
    expect([B.constructor, B.toArray().flat()]).toEqual([colt.DenseIntMatrix2D, [0, 10, 1, 11]]);
  });

  test('holds only the cells that are stored and shown', () => {
    const bytes = (A) => toMessage(A).transfer.reduce((sum, buffer) => sum + buffer.byteLength, 0);
    expect(bytes(new DenseDoubleMatrix2D(300, 300).viewPart(5, 5, 2, 3))).toBe(48);
    for (const Class of [colt.SparseDoubleMatrix2D, colt.RCDoubleMatrix2D, colt.SparseCCDoubleMatrix2D]) {
      const A = new Class(9e7, 9e7);
      A.set(9e7 - 1, 7, 3);
      expect([bytes(A.viewDice()), send(A.viewDice()).get(7, 9e7 - 1)]).toEqual([16, 3]);
    }
  });

  test.each(MAKERS)('gives a %s cells of its own each time', (_, make) => {
    const A = make();
    const { message } = toMessage(A);
    const [B, C] = [message, message].map(fromMessage);
    B.assign(A.like());
    message.values.fill(9);
    expect([B.cardinality(), C.equals(A), A.equals(make())]).toEqual([0, true, true]);
  });

  test('is checked against a class', () => {
    const { message } = toMessage(new colt.SparseIntMatrix2D(2, 3));
    expect(fromMessage(message, colt.IntMatrix2D)).toBeInstanceOf(colt.SparseIntMatrix2D);
    expect(() => fromMessage(message, colt.DenseIntMatrix2D)).toThrow(/DenseIntMatrix2D.*2 x 3 hash matrix of int/);
    for (const other of ['int', () => 1]) expect(() => fromMessage(message, other)).toThrow(/a class of matrices/);
  });

  test.each([
    { format: 'colt-ts' },
    { type: 'half' },
    { storage: 'skyline' },
    { storage: 'diagonal' },
    { storage: 'diagonal', diagonalIndex: 0 },
    { storage: 'tridiagonal', shape: [1, 4] },
    { storage: 'tridiagonal', shape: [1, 2, 2] },
    { storage: 'row-compressed', shape: [4] },
    { storage: 'row-compressed', type: 'int', values: Int32Array.of(5, 7) },
    { storage: 'toString', type: 'constructor' },
    { type: Symbol('double') },
    { count: Object.create(null) },
    { storage: 'dense' },
    { shape: [] },
    { shape: [2, -2] },
    { shape: [1, 2] },
    { values: [5, 7] },
    { values: Float64Array.of(5) },
    { places: undefined },
    { places: Float64Array.of(2, 1) },
    { places: Float64Array.of(1, 1.5) },
  ])('that is changed to %j is refused', (change) => {
    const { message } = toMessage(new colt.SparseDoubleMatrix2D(2, 2).assign([0, 5, 7, 0]));
    const read = () => fromMessage({ ...message, ...change });
    expect(read).toThrow(IllegalArgumentError);
    expect(read).toThrow(/^fromMessage: /);
  });

  test('that has been sent away is refused, as is anything else', () => {
    const A = new colt.SparseDoubleMatrix1D([0, 1]);
    const packed = toMessage(A);
    structuredClone(packed.message, { transfer: packed.transfer });
    expect(() => fromMessage(packed.message)).toThrow(/already sent/);
    for (const other of [null, packed, A, structuredClone(A)]) expect(() => fromMessage(other)).toThrow(/toMessage/);
    expect(() => toMessage([[1]])).toThrow(/expected a matrix/);
  });
});

describe('a matrix whose buffer was transferred', () => {
  const transfer = ({ buffer }) => structuredClone(buffer, { transfer: [buffer] });
  const first = (a) => a;
  const USES = {
    get: (A, _, at) => A.get(...at),
    set: (A, _, at) => A.set(...at, 1),
    copy: (A) => A.copy(),
    toArray: (A) => A.toArray(),
    toString: (A) => A.toString(),
    toJSON: (A) => A.toJSON(),
    toMessage: (A) => toMessage(A),
    zSum: (A) => A.zSum(),
    cardinality: (A) => A.cardinality(),
    getNonZeros: (A) => A.getNonZeros(),
    vectorize: (A) => A.vectorize(),
    equals: (A, B) => B.equals(A),
    fill: (A) => A.assign(0),
    map: (A) => A.assign(first),
    target: (A, B) => A.assign(B),
    source: (A, B) => B.assign(A),
    values: (A, B) => A.assign(B.toArray()),
    combine: (A, B) => B.assign(A, (a, b) => b),
    aggregate: (A, B) =>
      B.aggregate(
        A,
        (a, b) => b,
        (a, b) => b,
      ),
    swap: (A, B) => B.swap(A),
    product: (A, B, at) => (at.length === 2 ? B.zMult(A) : at.length === 1 ? B.zDotProduct(A) : A.zSum()),
    visit: (A, _, at) => (at.length === 2 ? A.forEachNonZero(() => {}) : A.zSum()),
    selection: (A, _, at) => A.viewSelection(...at.map((i) => [i])).toArray(),
    part: (A) => (A.viewReal?.() ?? A).zSum(),
  };
  const exposed = MAKERS.filter(([, make]) => ArrayBuffer.isView(make().elements()));

  test.each(exposed)('says so in every use of a %s, and changes no other', (_, make, rank) => {
    const [A, B] = [make(), make()];
    transfer(A.elements());
    const quiet = Object.keys(USES).filter((use) => {
      try {
        USES[use](A, B, Array(rank).fill(1));
        return true;
      } catch (error) {
        return !(error instanceof IllegalArgumentError && /transferred/.test(error.message));
      }
    });
    expect([quiet, B.equals(make())]).toEqual([[], true]);
  });

  test.each([3, 70])('says so in the fast paths and the algebra, at order %i', (n) => {
    const B = colt.DoubleFactory2D.dense.identity(n);
    const A = DenseDoubleMatrix2D.wrap(B.copy().elements(), n, n);
    const row = A.viewRow(0);
    transfer(A.elements());
    const methods = ['det', 'inverse', 'lu', 'qr', 'chol', 'svd', 'eig', 'norm1', 'normF', 'trace', 'rank'];
    for (const use of [
      ...methods.map((name) => () => Algebra.DEFAULT[name](A)),
      () => Algebra.DEFAULT.solve(B, row),
      () => [...row],
      () => A.zMult(B),
      () => B.zMult(B, A),
      () => A.assign(B, F.plus),
      () => B.assign(A, F.plus),
      () => B.aggregate(A, F.plus, F.mult),
      () => row.zDotProduct(B.viewRow(0)),
    ]) {
      expect(use).toThrow(/transferred/);
    }
  });

  test.each(['getRowPointers', 'getColumnIndexes', 'getValues'])('says so if it was that of %s', (name) => {
    const A = new colt.RCDoubleMatrix2D([[1, 2]]);
    transfer(A[name]());
    expect(() => A.zSum()).toThrow(/transferred/);
  });
});

describe('two handles on one SharedArrayBuffer', () => {
  function handles(Class, Cells) {
    const cells = new Cells(new SharedArrayBuffer(9 * Cells.BYTES_PER_ELEMENT));
    cells.set([1, 2, 3, 4, 5, 6, 7, 8, 9]);
    return [cells, structuredClone(cells)].map((handle) => Class.wrap(handle, 3, 3));
  }

  test.each([
    [DenseDoubleMatrix2D, Float64Array],
    [colt.DenseIntMatrix2D, Int32Array],
  ])('overlap, in assign and in a product', (Class, Cells) => {
    const [A, B] = handles(Class, Cells);
    expect(A.assign(B.viewDice()).toArray().flat()).toEqual([1, 4, 7, 2, 5, 8, 3, 6, 9]);
    const square = B.zMult(B).toArray();
    expect(B.zMult(B, A).toArray()).toEqual(square);
  });
});
