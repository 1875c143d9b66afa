// Copies out of a matrix as much as the page shows of it.
import type { ElementTypeName } from 'colt-ts';
import { inspect } from 'node-inspect-extracted';
import type { MatrixPart, Sheet } from '../protocol.js';
import { cellOf, type Flat, gridOf, sidesOf } from './grid.js';
import { isMatrix, isSparse, type Matrix, shapeOf } from './matrices.js';

const [TABLE_ROWS, TABLE_COLUMNS, SLICES] = [24, 24, 16];
const [GRID_SIDE, SLICE_GRID_SIDE] = [200, 64];
const [DIGITS, OBJECT_LENGTH] = [6, 40];

function numberText(x: number): string {
  if (Number.isSafeInteger(x)) return String(x);
  const rounded = Number(x.toPrecision(DIGITS));
  // Written out, 1234567.8 would read as the integer 1234570.
  return Math.abs(rounded) < 10 ** DIGITS ? String(rounded) : rounded.toExponential();
}

function cellText(cell: unknown, type: ElementTypeName): string {
  if (type === 'object') {
    // A matrix in a cell is only named, for it may be the one that holds the cell.
    const text = inspect(cell, { depth: isMatrix(cell) ? -1 : 0, customInspect: false, breakLength: Infinity });
    return text.length > OBJECT_LENGTH ? `${text.slice(0, OBJECT_LENGTH)}…` : text;
  }
  if (type !== 'complex') return numberText(cell as number);
  const [re, im] = cell as [number, number];
  return `${numberText(re)}${im < 0 ? '' : '+'}${numberText(im)}i`;
}

const firstOf = <T>(length: number, most: number, item: (index: number) => T): T[] =>
  Array.from({ length: Math.min(length, most) }, (_, index) => item(index));

function sheetOf(A: Flat, side: number): Sheet {
  const [rows, columns] = sidesOf(A);
  const corner = firstOf(rows, TABLE_ROWS, (i) =>
    firstOf(columns, TABLE_COLUMNS, (j) => cellText(cellOf(A, i, j), A.elementType())),
  );
  return { rows, columns, corner, ...gridOf(A, side) };
}

export function snapshot(A: Matrix): MatrixPart {
  const sheets =
    'slices' in A
      ? firstOf(A.slices(), SLICES, (k) => sheetOf(A.viewSlice(k), SLICE_GRID_SIDE))
      : [sheetOf(A, GRID_SIDE)];
  const nonZeros = isSparse(A) ? A.cardinality() : undefined;
  return { kind: 'matrix', shape: shapeOf(A), type: A.elementType(), nonZeros, sheets };
}
