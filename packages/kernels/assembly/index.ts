// The SIMD twins of the primitives that src/backend/primitives.ts documents.
// Exports take offsets and strides in cells; inside, everything is in bytes.
// The module has no globals, data or stack, so any number of threads can run it on one memory.
export { reflectAround, reflectChain, rotateChain } from './chains';
export { copy } from './copy';
export { eliminate, eliminateColumn } from './elimination';
export { gemm, microkernel } from './gemm';
export { gemv, gemvTransposed, ger, reflectColumns, reflectRows, sumMagnitudes, symv } from './matrix-vector';
export { solveLower, solveLowerVector } from './triangular';
export { axpy, divide, dot, indexOfLargest, rotate, scale, sumAbs, swap, swapRows } from './vector';
