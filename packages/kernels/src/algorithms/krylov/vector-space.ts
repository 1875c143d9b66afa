import { SMALLEST_SAFE_SQUARE } from '../../basics/floating-point.js';
import { allocateCells } from '../../machinery/blocks/allocate.js';
import { Block } from '../../machinery/blocks/block.js';
import { maxAbs } from '../../machinery/blocks/cellwise.js';
import { PlainEngine } from '../../machinery/plain-engine/engine.js';
import { CHUNK, KRYLOV, type KrylovPrimitives } from '../../machinery/sets/krylov.js';
import { MAX_SIMD_CELLS } from '../../machinery/simd-engine/engine.js';
import { shareTiles } from '../../machinery/workspace/share.js';
import { withWorkspace, Workspace } from '../../machinery/workspace/workspace.js';
import { productOrder } from './row-order.js';

/** Fetching a cell or an entry from memory takes about as long as this many operations of a dense product. */
const FLOPS_PER_CELL = 8;

/** Compressed rows: row i has the entries `starts[i]` up to `starts[i + 1]`. */
export interface SparseRows<Values = Float64Array> {
  readonly starts: Int32Array;
  readonly indexes: Int32Array;
  readonly values: Values;
}

/** A matrix that serves only for products. Stored row k is its row `order[k]`, or k if there is no order. */
export interface CompactRows extends SparseRows<Float64Array | Float32Array> {
  readonly order?: Int32Array;
}

/** The cells that {@link VectorSpace.load} and {@link VectorSpace.loadCompact} take. */
export function cellsForRows({ starts, values }: SparseRows): number {
  return starts.length + Math.ceil(1.5 * values.length) + 8;
}

/** The offset, in cells, of an array on the workspace. */
const at = (array: ArrayBufferView): number => array.byteOffset / 8;

/**
 * The vectors and sparse matrices of an iteration, which stay in a workspace from its start to its end. They are typed
 * arrays on the workspace's cells, and the methods take no others.
 */
export class VectorSpace {
  private readonly ops: KrylovPrimitives;
  private readonly sums: Float64Array;

  constructor(
    readonly workspace: Workspace,
    chunks: number,
  ) {
    this.ops = workspace.use(KRYLOV);
    this.sums = workspace.array(chunks);
  }

  /** A new vector of zeros. It takes `cellsFor(length)` cells. */
  vector(length: number): Float64Array {
    return this.workspace.array(length).fill(0);
  }

  /** A new vector with the cells of any array. */
  copy(x: Float64Array): Float64Array {
    const copy = this.workspace.array(x.length);
    copy.set(x);
    return copy;
  }

  /** A copy of a matrix. */
  load({ starts, indexes, values }: SparseRows): SparseRows {
    return { starts: this.integers(starts), indexes: this.integers(indexes), values: this.copy(values) };
  }

  /**
   * The same for products alone. Those wait for memory, so the values are kept as floats if that rounds none. Ragged rows
   * are stored in their {@link productOrder}.
   */
  loadCompact(A: SparseRows): CompactRows {
    const { length } = A.values;
    let exact = 0;
    while (exact < length && Math.fround(A.values[exact]) === A.values[exact]) exact++;
    const values = exact < length ? this.workspace.array(length) : this.halves(Float32Array, length);
    const order = productOrder(A.starts);
    if (!order) {
      values.set(A.values);
      return { starts: this.integers(A.starts), indexes: this.integers(A.indexes), values };
    }
    const [starts, indexes] = [this.halves(Int32Array, A.starts.length), this.halves(Int32Array, length)];
    starts[0] = 0;
    for (let k = 0, q = 0; k < order.length; starts[++k] = q) {
      for (let p = A.starts[order[k]], end = A.starts[order[k] + 1]; p < end; p++, q++) {
        indexes[q] = A.indexes[p];
        values[q] = A.values[p];
      }
    }
    return { starts, indexes, values, order: this.integers(order) };
  }

  /** x as a column-major matrix, for the workspace's dense products. */
  block(x: Float64Array, rows = x.length, columns = 1): Block {
    return new Block(this.workspace.cells, at(x), rows, columns, 1, rows);
  }

  /** y = alpha A x + beta z. Returns xᵀ y if the two have one length. */
  multiply(A: CompactRows, x: Float64Array, y: Float64Array, alpha = 1, beta = 0, z = y): number {
    const w = x.length === y.length ? x : y;
    const [narrow, order] = [Number(A.values instanceof Float32Array), A.order ? at(A.order) : -1];
    const matrix = [at(A.starts), at(A.indexes), at(A.values), narrow, order];
    const parameters = [...matrix, alpha, at(x), beta, at(z), at(y), at(w)];
    return this.sum('multiplyRows', y.length, A.values.length, parameters);
  }

  /** Solves (I + T) x = b for a strictly lower T with `step` 1, or a strictly upper one with -1. b may be x. */
  substitute(T: SparseRows, step: number, b: Float64Array, x: Float64Array): void {
    this.ops.substitute(x.length, step, at(T.starts), at(T.indexes), at(T.values), at(b), at(x));
  }

  /** yᵢ = xᵢ / divisorsᵢ. */
  divide(x: Float64Array, divisors: Float64Array, y: Float64Array): void {
    this.ops.divideCells(y.length, at(x), at(divisors), at(y));
  }

  /** xᵀ y. */
  dot(x: Float64Array, y: Float64Array): number {
    return this.sum('dotChunks', x.length, 0, [at(x), at(y)]);
  }

  /** y = alpha x + beta y. Returns yᵀ y. */
  combine(alpha: number, x: Float64Array, beta: number, y: Float64Array): number {
    return this.sum('combineChunks', y.length, 0, [alpha, at(x), beta, at(y)]);
  }

  /** The Euclidean norm, free of overflow and underflow. `squares` is xᵀ x, if that is at hand. */
  norm(x: Float64Array, squares = this.dot(x, x)): number {
    if (squares > SMALLEST_SAFE_SQUARE && squares < Infinity) return Math.sqrt(squares);
    const largest = maxAbs(this.block(x));
    if (!(largest > 0 && largest < Infinity)) return largest;
    return largest * Math.sqrt(x.reduce((total, value) => total + (value / largest) ** 2, 0));
  }

  /** Divides x by its length, unless that is zero, and returns the length. */
  normalize(x: Float64Array, length = this.norm(x)): number {
    if (length > 0) this.workspace.ops.divide(x.length, length, at(x));
    return length;
  }

  /** Room for items that go two to a cell. */
  private halves<Items>(
    Type: new (buffer: ArrayBufferLike, byteOffset: number, length: number) => Items,
    length: number,
  ): Items {
    const { buffer, byteOffset } = this.workspace.array(Math.ceil(length / 2));
    return new Type(buffer, byteOffset, length);
  }

  private integers(items: Int32Array): Int32Array {
    const copy = this.halves(Int32Array, items.length);
    copy.set(items);
    return copy;
  }

  /** Runs a kernel on all n cells, and adds up its sums. */
  private sum(kernel: keyof KrylovPrimitives, n: number, entries: number, parameters: number[]): number {
    const { sums } = this;
    const chunks = Math.ceil(n / CHUNK);
    shareTiles(this.workspace, this.ops, kernel, chunks, 1, FLOPS_PER_CELL * (n + entries), ({ top, rows }) => [
      top * CHUNK,
      Math.min(n, (top + rows) * CHUNK),
      at(sums),
      ...parameters,
    ]);
    let total = 0;
    for (let chunk = 0; chunk < chunks; chunk++) total += sums[chunk];
    return total;
  }
}

/** No vector is longer than the space, so this many chunks are enough. */
const chunksFor = (cells: number): number => 2 * Math.ceil(cells / CHUNK / 2);

/** A space of so many cells in an ordinary array and on plain loops, which may be kept. */
export function plainVectorSpace(cells: number, operation: string): VectorSpace {
  const size = cells + chunksFor(cells);
  return new VectorSpace(new Workspace(new PlainEngine(allocateCells(size, operation)), size), chunksFor(cells));
}

/**
 * Runs `job` in a space of so many cells, as `withWorkspace` does. The job may call code that opens workspaces of its
 * own. What WebAssembly's memory cannot hold runs on plain loops.
 */
export function withVectorSpace<T>(cells: number, operation: string, job: (space: VectorSpace) => T): T {
  const size = cells + chunksFor(cells);
  if (size > MAX_SIMD_CELLS) return job(plainVectorSpace(cells, operation));
  return withWorkspace(size, operation, (workspace) => job(new VectorSpace(workspace, chunksFor(cells))));
}
