// The primitives that src/machinery/sets/orthogonal.ts documents.
export { reflectAround, reflectChain, rotateChain } from '../chains';
export { reflectColumns, reflectRows, symv } from '../matrix-vector';
export { rotate } from '../vector';
