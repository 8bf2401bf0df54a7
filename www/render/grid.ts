/** Turns a depth map into a mesh for drawing. */

import type { Plane } from '../lab/types.ts';

/** Vertices along the longer side. */
const DETAIL = 150;
/** Rounds of smoothing that take the pixel staircase out of the rim. */
const RIM_ROUNDS = 8;

export interface Grid {
  /** Four values for each vertex: u, v, depth and padding. */
  vertices: Float32Array;
  triangles: Uint16Array;
  /** For each vertex, the rise in depth for a pixel along x, and along y. */
  slopes: [Plane, Plane];
}

const grids = new WeakMap<object, Grid>();

/** The grid of a depth map, which is remembered for as long as the map lives. */
export function gridOf(depth: Plane, mask?: Plane): Grid {
  const grid = grids.get(depth.data) ?? build(depth, mask);
  grids.set(depth.data, grid);
  return grid;
}

function build(depth: Plane, mask?: Plane): Grid {
  const step = Math.max(1, Math.max(depth.width, depth.height) / DETAIL);
  const [cols, rows] = [depth.width, depth.height].map((n) => Math.max(2, Math.round(n / step)));
  const vertices = new Float32Array(4 * cols * rows);
  const inside = Uint8Array.from({ length: cols * rows }, (_, at) => {
    const [u, v] = [((at % cols) + 0.5) / cols, (Math.floor(at / cols) + 0.5) / rows];
    const pixel = Math.floor(v * depth.height) * depth.width + Math.floor(u * depth.width);
    vertices.set([u, v, depth.data[pixel]], 4 * at);
    return !mask || mask.data[pixel] > 0.5 ? 1 : 0;
  });
  const triangles = triangulate(inside, cols);
  smoothRim(vertices, triangles, inside, cols);
  const slopes = slopesOf(vertices, triangles, cols, depth);
  const [alongX, alongY] = slopes.map((data) => ({ width: cols, height: rows, data }));
  return { vertices, triangles, slopes: [alongX, alongY] };
}

/** Two triangles for each cell that is inside, and one where three of its corners are. */
function triangulate(inside: Uint8Array, cols: number): Uint16Array {
  const triangles: number[] = [];
  for (let at = 0; at < inside.length - cols; at++) {
    if (at % cols === cols - 1) continue;
    const [a, b, c, d] = [at, at + cols, at + cols + 1, at + 1].filter((corner) => inside[corner]);
    if (c !== undefined) triangles.push(a, b, c);
    if (d !== undefined) triangles.push(a, c, d);
  }
  return Uint16Array.from(triangles);
}

/** Slides the vertices of the mask's outline towards their neighbours along it. */
function smoothRim(
  vertices: Float32Array,
  triangles: Uint16Array,
  inside: Uint8Array,
  cols: number,
): void {
  const onRim = (at: number): boolean =>
    inside[at] === 1 && [-1, 1, -cols, cols].some((by) => inside[at + by] === 0);
  const around = [-cols - 1, -cols, -cols + 1, -1, 0, 1, cols - 1, cols, cols + 1];
  const rim = [...new Set(triangles.filter(onRim))].map((at) => ({
    at,
    near: around
      .map((by) => at + by)
      .filter((other) => onRim(other) && Math.abs((other % cols) - (at % cols)) <= 1),
  }));
  for (let round = 0; round < RIM_ROUNDS; round++) {
    const means = rim.map(({ near }) =>
      [0, 1, 2].map((k) => near.reduce((sum, at) => sum + vertices[4 * at + k], 0) / near.length),
    );
    for (const [index, { at }] of rim.entries()) vertices.set(means[index], 4 * at);
  }
}

/** Each vertex's slope, from the sum of the normals of the triangles that meet there. */
function slopesOf(
  vertices: Float32Array,
  triangles: Uint16Array,
  cols: number,
  size: Plane,
): Float32Array[] {
  const [x, y, area] = [0, 1, 2].map(() => new Float32Array(vertices.length / 4));
  for (let first = 0; first < triangles.length; first += 3) {
    const edge = (corner: number, k: number): number =>
      vertices[4 * triangles[first + corner] + k] - vertices[4 * triangles[first] + k];
    for (let corner = first; corner < first + 3; corner++) {
      x[triangles[corner]] += edge(1, 2) * edge(2, 1) - edge(2, 2) * edge(1, 1);
      y[triangles[corner]] += edge(2, 2) * edge(1, 0) - edge(1, 2) * edge(2, 0);
      area[triangles[corner]] += edge(1, 0) * edge(2, 1) - edge(2, 0) * edge(1, 1);
    }
  }
  // Models work on cells coarser than the mesh, whose creases would otherwise catch the light.
  for (const sums of [x, y, area]) {
    for (const by of [1, cols, 1, cols, 1, cols]) {
      sums.set(sums.map((sum, at) => sum + (sums[at - by] ?? 0) + (sums[at + by] ?? 0)));
    }
  }
  const perPixel = (rises: Float32Array, side: number): Float32Array =>
    rises.map((rise, at) => (area[at] ? rise / area[at] / side : 0));
  return [perPixel(x, size.width), perPixel(y, size.height)];
}
