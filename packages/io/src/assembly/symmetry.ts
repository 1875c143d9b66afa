// The symmetries under which a file lists one triangle.

/** The factors from the real and the imaginary part of an entry to those of its mirror image. */
export const MIRRORS = {
  general: [0, 0],
  symmetric: [1, 1],
  'skew-symmetric': [-1, -1],
  hermitian: [1, -1],
} as const;

export type Symmetry = keyof typeof MIRRORS;

/** Why a value cannot be on the diagonal, if it cannot. */
export function diagonalProblem(symmetry: Symmetry, re: number, im: number): string | undefined {
  if (symmetry === 'hermitian' && im !== 0) {
    return `the diagonal of a Hermitian matrix is real, but this value has the imaginary part ${im}`;
  }
  if (symmetry !== 'skew-symmetric' || (re === 0 && im === 0)) return undefined;
  return `the diagonal of a skew-symmetric matrix is 0, but this value is ${re || im}`;
}

/** Why a matrix of this shape cannot have the symmetry, if it cannot. */
export function squareProblem(symmetry: Symmetry, rows: number, columns: number): string | undefined {
  if (symmetry === 'general' || rows === columns) return undefined;
  return `a matrix with a symmetry must be square, but is ${rows} x ${columns}`;
}
