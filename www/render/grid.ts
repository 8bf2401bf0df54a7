/** Turns a depth map into a mesh for drawing. */

import type { Plane } from '../lab/types.ts';

/** Rounds of smoothing that take the pixel staircase out of the rim. */
const RIM_ROUNDS = 8;

export interface Grid {
  /** Four values for each vertex: u, v, depth and padding. */
  vertices: Float32Array;
  triangles: Uint16Array;
  /** Four values for each vertex: the rise in depth for a pixel along x and along y, and padding. */
  slopes: Float32Array;
}

const grids = new WeakMap<object, Grid & { detail: number }>();

/**
 * The grid of a depth map, with at most `detail` vertices along its longer side. It is remembered
 * for as long as the map lives.
 */
export function gridOf(depth: Plane, mask: Plane | undefined, detail: number): Grid {
  const known = grids.get(depth.data);
  const grid = known?.detail === detail ? known : { ...build(depth, mask, detail), detail };
  grids.set(depth.data, grid);
  return grid;
}

function build(depth: Plane, mask: Plane | undefined, detail: number): Grid {
  const step = Math.max(1, Math.max(depth.width, depth.height) / detail);
  const [cols, rows] = [depth.width, depth.height].map((n) => Math.max(2, Math.round(n / step)));
  const vertices = new Float32Array(4 * cols * rows);
  const inside = new Uint8Array(cols * rows);
  for (let at = 0; at < inside.length; at++) {
    const u = ((at % cols) + 0.5) / cols;
    const v = (Math.floor(at / cols) + 0.5) / rows;
    const pixel = Math.floor(v * depth.height) * depth.width + Math.floor(u * depth.width);
    vertices[4 * at] = u;
    vertices[4 * at + 1] = v;
    vertices[4 * at + 2] = depth.data[pixel];
    inside[at] = !mask || mask.data[pixel] > 0.5 ? 1 : 0;
  }
  const triangles = triangulate(inside, cols);
  smoothRim(vertices, triangles, inside, cols);
  return { vertices, triangles, slopes: slopesOf(vertices, triangles, cols, depth) };
}

/** Two triangles for each cell that is inside, and one where three of its corners are. */
function triangulate(inside: Uint8Array, cols: number): Uint16Array {
  const triangles = new Uint16Array(6 * inside.length);
  const around = [0, cols, cols + 1, 1];
  const corners = new Uint16Array(4);
  let length = 0;
  for (let at = 0; at < inside.length - cols; at++) {
    if (at % cols === cols - 1) continue;
    let count = 0;
    for (const by of around) if (inside[at + by]) corners[count++] = at + by;
    for (let last = 2; last < count; last++) {
      triangles[length++] = corners[0];
      triangles[length++] = corners[last - 1];
      triangles[length++] = corners[last];
    }
  }
  return triangles.subarray(0, length);
}

/** Slides the vertices of the mask's outline towards their neighbours along it. */
function smoothRim(
  vertices: Float32Array,
  triangles: Uint16Array,
  inside: Uint8Array,
  cols: number,
): void {
  const outside = (at: number): boolean => at >= 0 && at < inside.length && inside[at] === 0;
  const onRim = inside.map((isIn, at) =>
    Number(
      isIn && (outside(at - 1) || outside(at + 1) || outside(at - cols) || outside(at + cols)),
    ),
  );
  const used = new Set<number>();
  for (let corner = 0; corner < triangles.length; corner++) {
    if (onRim[triangles[corner]]) used.add(triangles[corner]);
  }
  const around = [-cols - 1, -cols, -cols + 1, -1, 0, 1, cols - 1, cols, cols + 1];
  const rim = [...used].map((at) => ({
    at,
    near: around
      .map((by) => at + by)
      .filter((other) => onRim[other] && Math.abs((other % cols) - (at % cols)) <= 1),
  }));
  for (let round = 0; round < RIM_ROUNDS; round++) {
    const before = vertices.slice();
    for (const { at, near } of rim) {
      for (let k = 0; k < 3; k++) {
        let sum = 0;
        for (const other of near) sum += before[4 * other + k];
        vertices[4 * at + k] = sum / near.length;
      }
    }
  }
}

/** Each vertex's slope, from the sum of the normals of the triangles that meet there. */
function slopesOf(
  vertices: Float32Array,
  triangles: Uint16Array,
  cols: number,
  size: Plane,
): Float32Array {
  let sums = new Float32Array(vertices.length);
  for (let first = 0; first < triangles.length; first += 3) {
    const a = 4 * triangles[first];
    const b = 4 * triangles[first + 1];
    const c = 4 * triangles[first + 2];
    for (let k = 0; k < 3; k++) {
      const i = (k + 1) % 3;
      const j = (k + 2) % 3;
      const normal =
        (vertices[b + i] - vertices[a + i]) * (vertices[c + j] - vertices[a + j]) -
        (vertices[b + j] - vertices[a + j]) * (vertices[c + i] - vertices[a + i]);
      sums[a + k] += normal;
      sums[b + k] += normal;
      sums[c + k] += normal;
    }
  }
  // Models work on cells coarser than the mesh, whose creases would otherwise catch the light.
  for (const by of [4, 4 * cols, 4, 4 * cols, 4, 4 * cols]) {
    const blurred = sums.slice();
    for (let at = by; at < sums.length; at++) {
      blurred[at] += sums[at - by];
      blurred[at - by] += sums[at];
    }
    sums = blurred;
  }
  for (let at = 0; at < sums.length; at += 4) {
    const area = sums[at + 2] || Number.POSITIVE_INFINITY;
    sums[at] /= -area * size.width;
    sums[at + 1] /= -area * size.height;
  }
  return sums;
}
