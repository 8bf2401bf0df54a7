/** Turns a depth map into a grid of vertices for drawing. */

import type { Plane } from '../lab/types.ts';

/** Vertices along the longer side. */
const DETAIL = 150;
/** Rings of vertices beyond the mask that copy their neighbours, so that its edge is smooth. */
const SKIRT = 2;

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
  const pixel = (index: number, count: number, size: number): number =>
    Math.min(size - 1, Math.floor(((index + 0.5) * size) / count));
  let z = Float32Array.from({ length: cols * rows }, (_, at) => {
    const y = pixel(Math.floor(at / cols), rows, depth.height);
    const from = y * depth.width + pixel(at % cols, cols, depth.width);
    return !mask || mask.data[from] > 0.5 ? depth.data[from] : Number.NaN;
  });
  const beside = (at: number, dx: number, dy: number): number => {
    const x = (at % cols) + dx;
    return x < 0 || x >= cols ? Number.NaN : (z[at + dx + dy * cols] ?? Number.NaN);
  };
  for (let ring = 0; ring < SKIRT; ring++) {
    z = z.map((value, at) => {
      if (!Number.isNaN(value)) return value;
      const near = [beside(at, 1, 0), beside(at, -1, 0), beside(at, 0, 1), beside(at, 0, -1)];
      const known = near.filter((other) => !Number.isNaN(other));
      return known.reduce((sum, other) => sum + other, 0) / known.length;
    });
  }
  const slope = (dx: number, dy: number): Plane => {
    const data = z.map((value, at) => {
      const [ahead, behind] = [beside(at, dx, dy) - value, value - beside(at, -dx, -dy)];
      return ((ahead + behind) / 2 || ahead || behind || 0) / step;
    });
    return { width: cols, height: rows, data };
  };

  const vertices = new Float32Array(4 * z.length);
  const triangles: number[] = [];
  z.forEach((value, at) => {
    const [x, y] = [at % cols, Math.floor(at / cols)];
    vertices.set([(x + 0.5) / cols, (y + 0.5) / rows, value || 0], 4 * at);
    if (!Number.isNaN(value + beside(at, 1, 0) + beside(at, 0, 1) + beside(at, 1, 1))) {
      triangles.push(at, at + cols, at + 1, at + 1, at + cols, at + cols + 1);
    }
  });
  return { vertices, triangles: Uint16Array.from(triangles), slopes: [slope(1, 0), slope(0, 1)] };
}
