/** The part of numeric.js that the benchmark calls. */
declare module 'numeric' {
  type Vector = number[];
  type Matrix = number[][];
  type Cellwise = <T extends Vector | Matrix>(first: T, ...others: (T | number)[]) => T;

  const numeric: Record<'add' | 'sub' | 'mul' | 'addeq' | 'subeq' | 'diveq', Cellwise> & {
    clone(A: Matrix): Matrix;
    identity(n: number): Matrix;
    transpose(A: Matrix): Matrix;
    dot(A: Matrix, B: Matrix): Matrix;
    dot(A: Matrix, x: Vector): Vector;
    dot(x: Vector, y: Vector): number;
    det(A: Matrix): number;
    inv(A: Matrix): Matrix;
    solve(A: Matrix, b: Vector): Vector;
    svd(A: Matrix): { S: Vector };
    norm2(x: Vector): number;
    norm2Squared(x: Vector): number;
    getBlock(A: Matrix, from: Vector, to: Vector): Matrix;
    setBlock(A: Matrix, from: Vector, to: Vector, block: Matrix): void;
  };
  export default numeric;
}
