import type { VectorPrimitives } from '../primitives/primitives.js';

/** The twins of the SIMD vector primitives. */
export class PlainVectorPrimitives implements VectorPrimitives {
  constructor(private readonly cells: Float64Array) {}

  dot(n: number, x: number, y: number): number {
    const { cells } = this;
    let even = 0;
    let odd = 0;
    for (let i = 0; i + 1 < n; i += 2) {
      even += cells[x + i] * cells[y + i];
      odd += cells[x + i + 1] * cells[y + i + 1];
    }
    return n % 2 === 1 ? even + odd + cells[x + n - 1] * cells[y + n - 1] : even + odd;
  }

  axpy(n: number, alpha: number, x: number, y: number): void {
    const { cells } = this;
    for (let i = 0; i < n; i++) cells[y + i] += alpha * cells[x + i];
  }

  scale(n: number, factor: number, x: number): void {
    const { cells } = this;
    for (let i = 0; i < n; i++) cells[x + i] *= factor;
  }

  divide(n: number, divisor: number, x: number): void {
    const { cells } = this;
    for (let i = 0; i < n; i++) cells[x + i] /= divisor;
  }

  swap(n: number, x: number, y: number): void {
    const { cells } = this;
    for (let i = 0; i < n; i++) {
      const held = cells[x + i];
      cells[x + i] = cells[y + i];
      cells[y + i] = held;
    }
  }

  sumAbs(n: number, x: number): number {
    const { cells } = this;
    let sum = 0;
    for (let i = 0; i < n; i++) sum += Math.abs(cells[x + i]);
    return sum;
  }

  indexOfLargest(n: number, x: number): number {
    const { cells } = this;
    let index = 0;
    for (let i = 0, largest = 0; i < n; i++) {
      if (Math.abs(cells[x + i]) > largest) largest = Math.abs(cells[x + (index = i)]);
    }
    return index;
  }

  eliminateColumn(m: number, n: number, j: number, distance: number, a: number, lda: number): void {
    const { cells } = this;
    const pivot = a + j * (lda + 1);
    for (let k = 0, p = a + j; k < n; k++, p += lda) {
      const held = cells[p];
      cells[p] = cells[p + distance];
      cells[p + distance] = held;
    }
    if (cells[pivot] !== 0) this.divide(m - j - 1, cells[pivot], pivot + 1);
    for (let column = a + (j + 1) * lda; column < a + n * lda; column += lda) {
      for (let p = 0; p < j; p++) cells[column + j] -= cells[a + j + p * lda] * cells[column + p];
    }
    for (let p = 0; p <= j && j + 1 < n; p++) {
      this.axpy(m - j - 1, -cells[a + (j + 1) * lda + p], a + j + 1 + p * lda, pivot + lda + 1);
    }
  }

  eliminate(m: number, n: number, a: number, lda: number, distances: number): void {
    for (let j = 0; j < m && j < n; j++) {
      const distance = (this.cells[distances + j] = this.indexOfLargest(m - j, a + j * (lda + 1)));
      this.eliminateColumn(m, n, j, distance, a, lda);
    }
  }

  sumMagnitudes(m: number, n: number, a: number, lda: number, rowSums: number, columnSums: number): number {
    const { cells } = this;
    let largest = 0;
    cells.fill(0, rowSums, rowSums + m);
    for (let j = 0; j < n; j++, a += lda) {
      for (let i = 0; i < m; i++) cells[rowSums + i] += Math.abs(cells[a + i]);
      largest = Math.max(largest, (cells[columnSums + j] = this.sumAbs(m, a)));
    }
    return largest;
  }

  ger(m: number, n: number, alpha: number, x: number, y: number, yStep: number, a: number, lda: number): void {
    for (let j = 0; j < n; j++) this.axpy(m, alpha * this.cells[y + j * yStep], x, a + j * lda);
  }

  swapRows(count: number, distances: number, columns: number, a: number, lda: number): void {
    const { cells } = this;
    for (let j = 0; j < columns; j++) {
      for (let i = 0, p = a + j * lda; i < count; i++, p++) {
        const q = p + cells[distances + i];
        const held = cells[p];
        cells[p] = cells[q];
        cells[q] = held;
      }
    }
  }
}
