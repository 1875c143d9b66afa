// Finite-element matrices.
import { seeded } from '#test/random.js';
import { build, forEachGridEdge, mapped, shuffled } from './matrices.js';
import { spring } from './spectra.js';

/** Finite differences with a fixed boundary. `weight` gets the midpoint of an edge in the unit square, and its axis. */
export function diffusion(side: number, weight: (x: number, y: number, axis: number) => number) {
  const at = (u: number, v: number, axis: number) =>
    weight(((u % side) + (v % side)) / 2 / side, (Math.floor(u / side) + Math.floor(v / side)) / 2 / side, axis);
  return build(side ** 2, side ** 2, (put) => {
    forEachGridEdge(side, 2, (u, v) => spring(put, u, v, at(u, v, Number(v - u > 1))));
    for (let k = 0; k < side; k++) {
      for (const v of [k * side, k * side + side - 1]) put(v, v, at(v, v, 0));
      for (const v of [k, side * (side - 1) + k]) put(v, v, at(v, v, 1));
    }
  });
}

/** Triangles on the unit square, with jittered points, random diagonals and a random numbering. */
export function triangulation(side: number, seed = 1) {
  const next = seeded(seed);
  const number = shuffled(side ** 2, next);
  const points: number[][] = [];
  number.forEach((v, k) => (points[v] = [k % side, Math.floor(k / side)].map((c) => (c + 0.45 * next()) / side)));
  const triangles: number[][] = [];
  for (let k = 0; k < side * (side - 1); k++) {
    if (k % side === side - 1) continue;
    const [a, b, c, d] = [k, k + 1, k + side + 1, k + side].map((corner) => number[corner]);
    triangles.push(
      ...(next() < 0.5
        ? [
            [a, b, c],
            [a, c, d],
          ]
        : [
            [a, b, d],
            [b, c, d],
          ]),
    );
  }
  return { points, triangles, leftEdge: number.filter((_, k) => k % side === 0) };
}

type Mesh = ReturnType<typeof triangulation>;

/** The mesh with every hundredth triangle split at a point next to one of its edges, which leaves a flat element. */
export function withFlatElements({ points, triangles, leftEdge }: Mesh): Mesh {
  const more = [...points];
  const split = triangles.flatMap(([a, b, c], k) => {
    if (k % 100 > 0) return [[a, b, c]];
    const v = more.push([0, 1].map((i) => 0.4 * points[a][i] + 0.5999 * points[b][i] + 0.0001 * points[c][i])) - 1;
    return [
      [a, b, v],
      [b, c, v],
      [c, a, v],
    ];
  });
  return { points: more, triangles: split, leftEdge };
}

export const stretched = (mesh: Mesh, factor: number): Mesh => ({
  ...mesh,
  points: mesh.points.map(([x, y]) => [factor * x, y]),
});

/** Sums the blocks of linear elements, from the gradients of two corners, and holds the left edge by a penalty. */
function assemble(
  mesh: Mesh,
  size: number,
  penalty: number,
  block: (g: number[], h: number[], isOwn: boolean) => number[][],
) {
  const n = size * mesh.points.length;
  return build(n, n, (put) => {
    for (const corners of mesh.triangles) {
      const [p, q, r] = corners.map((v) => mesh.points[v]);
      const twice = (q[0] - p[0]) * (r[1] - p[1]) - (r[0] - p[0]) * (q[1] - p[1]);
      const gradients = [
        [q, r],
        [r, p],
        [p, q],
      ].map(([s, t]) => [(s[1] - t[1]) / twice, (t[0] - s[0]) / twice]);
      corners.forEach((u, a) =>
        corners.forEach((v, b) =>
          block(gradients[a], gradients[b], a === b).forEach((row, i) =>
            row.forEach((cell, j) => put(size * u + i, size * v + j, (cell * twice) / 2)),
          ),
        ),
      );
    }
    for (const v of mesh.leftEdge) for (let i = 0; i < size; i++) put(size * v + i, size * v + i, penalty);
  });
}

export const stiffness = (mesh: Mesh, penalty = 1e20) =>
  assemble(mesh, 1, penalty, (g, h) => [[g[0] * h[0] + g[1] * h[1]]]);

export const consistentMass = (mesh: Mesh) => assemble(mesh, 1, 0, (_g, _h, isOwn) => [[isOwn ? 1 / 6 : 1 / 12]]);

/** Plane strain with Lamé's constants lambda and 1, and its rigid motions. */
export function elasticity(mesh: Mesh, penalty = 1e20, lambda = 1.5) {
  const A = assemble(mesh, 2, penalty, (g, h) =>
    [0, 1].map((i) =>
      [0, 1].map((j) => lambda * (g[i] * h[j]) + g[j] * h[i] + (i === j ? g[0] * h[0] + g[1] * h[1] : 0)),
    ),
  );
  const motions = [() => [1, 0], () => [0, 1], ([x, y]: number[]) => [-y, x]].map((move) => mesh.points.flatMap(move));
  return { A, motions };
}

/** The Kronecker product of the tridiagonal matrices with these cells on and beside the diagonal, summed over the terms. */
export function tensor(side: number, ...terms: number[][][]) {
  const dimensions = terms[0].length;
  return build(side ** dimensions, side ** dimensions, (put) => {
    const extend = ([line, ...rest]: number[][], u: number, v: number, weight: number) => {
      if (!line) return put(u, v, weight);
      for (let i = 0; i < side; i++) {
        for (let j = Math.max(0, i - 1); j <= Math.min(side - 1, i + 1); j++) {
          extend(rest, u * side + i, v * side + j, weight * line[Math.abs(i - j)]);
        }
      }
    };
    for (const term of terms) extend(term, 0, 0, 1);
  });
}

/** Bilinear elements for a diffusion that is a thousand times as strong along this angle as across it. */
export function rotatedAnisotropy(side: number, degrees: number) {
  const [c, s] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
  const [xx, yy, xy] = [c * c + 1e-3 * s * s, s * s + 1e-3 * c * c, (1 - 1e-3) * c * s];
  const A = tensor(side, [BAR_MASS, BAR.map((cell) => xx * cell)], [BAR.map((cell) => yy * cell), BAR_MASS]);
  const across = (u: number, v: number) => Math.floor(u / side) - Math.floor(v / side);
  return mapped(A, (value, u, v) => value - (xy / 2) * ((u % side) - (v % side)) * across(u, v));
}

/** The stiffness and the mass of linear elements of length 1. */
export const [BAR, BAR_MASS] = [
  [2, -1],
  [2 / 3, 1 / 6],
];
