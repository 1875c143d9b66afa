// How matrices, operators and preconditioners enter the vector space of an iteration.
import {
  cellsFor,
  cellsForRows,
  IllegalArgumentError,
  plainVectorSpace,
  type SparseRows,
  type VectorSpace,
} from '@colt-ts/kernels';
import type { Preconditioner } from './types.js';

/** y = A x. If it returns a number, that is xᵀ y, which came at no cost. */
export type Product = (x: Float64Array, y: Float64Array) => unknown;

/** A linear map that can be set up in a vector space. */
export interface Resident {
  /** The cells that it takes there. */
  readonly cells: number;
  /** Sets it up, and returns its product with vectors of that space. */
  load(space: VectorSpace): Product;
}

/** The residents behind the methods of our own preconditioners. A method that a user replaces is not found here. */
const residents = /* @__PURE__ */ new WeakMap<object, () => Resident>();

/** The matrix with these rows. */
export function storedRows(rows: SparseRows): Resident {
  return {
    cells: cellsForRows(rows),
    load(space) {
      const A = space.loadCompact(rows);
      return (x, y) => space.multiply(A, x, y);
    },
  };
}

/** Code that works on ordinary arrays. It gets copies, so that nothing it does or keeps can reach scratch memory. */
export function foreign(rows: number, columns: number, apply: Product): Resident {
  return {
    cells: 0,
    load() {
      const [input, output] = [new Float64Array(columns), new Float64Array(rows)];
      return (x, y) => {
        input.set(x);
        apply(input, output);
        y.set(output);
      };
    },
  };
}

/** One of the two solves of a preconditioner of order n. */
export function residentSolve(M: Preconditioner, solve: Preconditioner['solve'], n: number): Resident {
  return residents.get(solve)?.() ?? foreign(n, n, (r, z) => solve.call(M, r, z));
}

/** The preconditioner with these solves, which are made when first needed. */
export function preconditionerOf(
  size: number,
  solve: () => Resident,
  solveTransposed = solve,
): Required<Preconditioner> {
  const method = methodOf(size, solve);
  return { size, solve: method, solveTransposed: solveTransposed === solve ? method : methodOf(size, solveTransposed) };
}

/** A solver loads the resident into its own space. For other callers, the method keeps a space in an ordinary array. */
function methodOf(size: number, make: () => Resident): Preconditioner['solve'] {
  let resident: Resident | undefined;
  let kept: [Product, Float64Array, Float64Array] | undefined;
  const getResident = (): Resident => (resident ??= make());
  const method = (r: Float64Array, z: Float64Array): void => {
    if (r?.length !== size || z?.length !== size) {
      throw new IllegalArgumentError(
        `the preconditioner has order ${size}, but got arrays of lengths ${r?.length} and ${z?.length}`,
      );
    }
    if (!kept) {
      const space = plainVectorSpace(getResident().cells + cellsFor(size, 2), 'preconditioner');
      kept = [getResident().load(space), space.vector(size), space.vector(size)];
    }
    const [product, x, y] = kept;
    x.set(r);
    product(x, y);
    z.set(y);
  };
  residents.set(method, getResident);
  return method;
}

/** Returns M⁻¹ r: in z, or r itself if there is no preconditioner. */
export function precondition(M: Product | undefined, r: Float64Array, z: Float64Array): Float64Array {
  M?.(r, z);
  return M ? z : r;
}
