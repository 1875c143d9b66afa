// A plate cools from its edges: 90,000 unknowns, factored once and stepped through time by backward Euler.
import {
  Algebra,
  DenseDoubleMatrix1D,
  DoubleFactory2D,
  Functions as F,
  SparseCholeskyDecomposition,
  SparseDoubleMatrix2D,
} from 'colt-ts';

const algebra = Algebra.DEFAULT;
const side = Number(globalThis.process?.argv[2] ?? 300);
const spacing = 1 / (side + 1);
const [steps, dt] = [20, 1e-3];

// The second difference along a line, and from it the Laplacian of the grid.
const line = new SparseDoubleMatrix2D(side, side);
const [above, below] = [line.viewPart(0, 1, side - 1, side - 1), line.viewPart(1, 0, side - 1, side - 1)];
line.viewDiagonal().assign(2);
above.viewDiagonal().assign(-1);
below.viewDiagonal().assign(-1);
const identity = DoubleFactory2D.sparse.identity(side);
const laplacian = algebra.kron(line, identity).assign(algebra.kron(identity, line), F.plus);

const system = DoubleFactory2D.sparse.identity(side * side).assign(laplacian, F.plusMult(dt / spacing ** 2));
const cholesky = new SparseCholeskyDecomposition(system);

// Starting from the plate's slowest mode, the exact solution decays by a known factor in each step.
const arch = new DenseDoubleMatrix1D(Array.from({ length: side }, (_, i) => Math.sin(Math.PI * (i + 1) * spacing)));
const start = algebra.kron(arch, arch);
let temperature = start;
for (let step = 0; step < steps; step++) temperature = cholesky.solve(temperature);

console.log(`${side * side} unknowns, ${system.cardinality()} non-zeros`);
console.log(`heat left after ${steps} steps: ${(temperature.zSum() / start.zSum()).toFixed(5)}`);
console.log(`in theory: ${((1 + 2 * Math.PI ** 2 * dt) ** -steps).toFixed(5)}`);
