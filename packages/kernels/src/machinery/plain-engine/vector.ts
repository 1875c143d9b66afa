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

  rotate(n: number, x: number, y: number, c: number, s: number): void {
    const { cells } = this;
    for (let i = 0; i < n; i++) {
      const u = cells[x + i];
      const v = cells[y + i];
      cells[x + i] = c * u + s * v;
      cells[y + i] = c * v - s * u;
    }
  }

  rotateChain(count: number, rotations: number, rows: number, z: number, ldz: number): void {
    for (; count > 0; count--, rotations += 2, z += ldz) {
      this.rotate(rows, z, z + ldz, this.cells[rotations], this.cells[rotations + 1]);
    }
  }

  reflectChain(count: number, reflectors: number, lines: number, x: number, across: number, along: number): void {
    const { cells } = this;
    for (; count > 0; count--, reflectors += 3, x += across) {
      const tau = cells[reflectors];
      const v1 = cells[reflectors + 1];
      const v2 = cells[reflectors + 2];
      for (let line = 0, p = x; line < lines; line++, p += along) {
        const weight = tau * (cells[p] + v1 * cells[p + across] + v2 * cells[p + 2 * across]);
        cells[p] -= weight;
        cells[p + across] -= weight * v1;
        cells[p + 2 * across] -= weight * v2;
      }
    }
  }

  reflectAround(reflector: number, columns: number, above: number, rows: number, h: number, ldh: number): void {
    this.reflectChain(1, reflector, columns, h, 1, ldh);
    this.reflectChain(1, reflector, rows, h - above, ldh, 1);
  }

  reflectColumns(m: number, n: number, v: number, tau: number, a: number, lda: number): void {
    for (; n > 0; n--, a += lda) {
      const weight = -tau * (this.cells[a] + this.dot(m - 1, v + 1, a + 1));
      this.cells[a] += weight;
      this.axpy(m - 1, weight, v + 1, a + 1);
    }
  }

  reflectRows(m: number, n: number, v: number, tau: number, a: number, lda: number): void {
    const { cells } = this;
    for (let row = a; row < a + m; row++) {
      let weight = cells[row];
      for (let j = 1; j < n; j++) weight += cells[row + j * lda] * cells[v + j];
      weight *= tau;
      cells[row] -= weight;
      for (let j = 1; j < n; j++) cells[row + j * lda] -= weight * cells[v + j];
    }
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

  symv(n: number, a: number, lda: number, x: number, y: number): void {
    for (let j = 0; j < n; j++, a += lda + 1) {
      this.cells[y + j] += this.dot(n - j, a, x + j);
      this.axpy(n - j - 1, this.cells[x + j], a + 1, y + j + 1);
    }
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
