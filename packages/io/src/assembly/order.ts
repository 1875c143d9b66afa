// From the orders in which files list cells to the one that matrices keep, and back.

/** Column-major cells in row-major order. */
export function toRowMajor(
  cells: Float64Array,
  [slices, rows = 1, columns = 1]: readonly number[],
  isComplex: boolean,
): Float64Array {
  const width = isComplex ? 2 : 1;
  const reordered = new Float64Array(cells.length);
  for (let slice = 0, k = 0; k < cells.length; slice++) {
    for (let row = 0; row < rows; row++) {
      for (let column = 0; column < columns; column++) {
        const from = width * (slice + slices * (row + rows * column));
        for (let part = 0; part < width; part++) reordered[k++] = cells[from + part];
      }
    }
  }
  return reordered;
}

export function interleave(real: Float64Array, imaginary: Float64Array): Float64Array {
  return new Float64Array(2 * real.length).map((_, k) => (k % 2 === 0 ? real : imaginary)[k >>> 1]);
}

/** The line of each entry of compressed storage. Undefined unless the pointers rise from 0 to at most `most`. */
export function linesOf(pointers: Float64Array, most: number): Int32Array | undefined {
  const isNext = (pointer: number, k: number): boolean =>
    Number.isInteger(pointer) && pointer <= most && (k === 0 ? pointer === 0 : pointer >= pointers[k - 1]);
  if (pointers.length === 0 || !pointers.every(isNext)) return undefined;
  const lines = new Int32Array(pointers[pointers.length - 1]);
  for (let line = 1; line < pointers.length; line++) lines.fill(line - 1, pointers[line - 1], pointers[line]);
  return lines;
}

/** Where each of `count` lines starts among entries that are sorted by line. */
export function pointersOf(lines: Int32Array, count: number): Int32Array {
  const pointers = new Int32Array(count + 1);
  for (const line of lines) pointers[line + 1]++;
  for (let line = 0; line < count; line++) pointers[line + 1] += pointers[line];
  return pointers;
}
