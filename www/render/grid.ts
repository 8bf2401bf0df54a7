/** Turns a depth map into a mesh for drawing. */

import type { Plane } from '../lab/types.ts';
import { type Triangulation, triangulationOf } from './triangles.ts';

/** Rounds of smoothing that take the pixel staircase out of the rim. */
const RIM_ROUNDS = 8;
const NORMAL_ROUNDS = 3;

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
  const { cols, rows, pixels, triangles, rim } = triangulationOf(depth, mask, detail);
  const vertices = verticesOf(depth.data, pixels, cols, rows);
  for (let round = 0; round < RIM_ROUNDS; round++) smoothRim(vertices, rim);
  const normals = normalsOf(vertices, triangles);
  // Models work on cells coarser than the mesh, whose creases would otherwise catch the light.
  const spare = new Float32Array(normals.length);
  for (let round = 0; round < NORMAL_ROUNDS; round++) {
    addNeighbours(normals, spare, 4);
    addNeighbours(spare, normals, 4 * cols);
  }
  return { vertices, triangles, slopes: toSlopes(normals, depth.width, depth.height) };
}

function verticesOf(
  depths: Float32Array,
  pixels: Uint32Array,
  cols: number,
  rows: number,
): Float32Array {
  const vertices = new Float32Array(4 * pixels.length);
  for (let row = 0, at = 0; row < rows; row++) {
    for (let col = 0; col < cols; col++, at++) {
      vertices[4 * at] = (col + 0.5) / cols;
      vertices[4 * at + 1] = (row + 0.5) / rows;
      vertices[4 * at + 2] = depths[pixels[at]];
    }
  }
  return vertices;
}

/** Slides the vertices of the mask's outline towards their neighbours along it. */
function smoothRim(vertices: Float32Array, rim: Triangulation['rim']): void {
  const near = new Float32Array(rim.length);
  for (let part = 0; part < 3; part++) {
    for (let pair = 0; pair < rim.length; pair += 2)
      near[pair] = vertices[4 * rim[pair + 1] + part];
    for (let first = 0, end = 0; first < rim.length; first = end) {
      let sum = 0;
      for (; end < rim.length && rim[end] === rim[first]; end += 2) sum += near[end];
      vertices[4 * rim[first] + part] = (2 * sum) / (end - first);
    }
  }
}

/** For each vertex, the sum of the normals of the triangles that meet there. */
function normalsOf(vertices: Float32Array, triangles: Uint16Array): Float32Array {
  const sums = new Float32Array(vertices.length);
  for (let first = 0; first < triangles.length; first += 3) {
    const a = 4 * triangles[first];
    const b = 4 * triangles[first + 1];
    const c = 4 * triangles[first + 2];
    for (let k = 0, i = 1, j = 2; k < 3; i = j, j = k, k++) {
      const normal =
        (vertices[b + i] - vertices[a + i]) * (vertices[c + j] - vertices[a + j]) -
        (vertices[b + j] - vertices[a + j]) * (vertices[c + i] - vertices[a + i]);
      sums[a + k] += normal;
      sums[b + k] += normal;
      sums[c + k] += normal;
    }
  }
  return sums;
}

/** Writes each value plus those that lie `by` before and after it. */
function addNeighbours(from: Float32Array, to: Float32Array, by: number): void {
  for (let at = 0; at < from.length; at++) {
    to[at] = from[at] + (at < by ? 0 : from[at - by]) + (at + by < from.length ? from[at + by] : 0);
  }
}

function toSlopes(normals: Float32Array, width: number, height: number): Float32Array {
  for (let at = 0; at < normals.length; at += 4) {
    const area = normals[at + 2] || Number.POSITIVE_INFINITY;
    normals[at] /= -area * width;
    normals[at + 1] /= -area * height;
  }
  return normals;
}
