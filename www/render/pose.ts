/** Where a mesh's vertices lie in space, and how it is turned and framed. */

import type { Plane, PlanePose } from '../lab/index.ts';
import type { Grid } from './grid.ts';

type Vector = [x: number, y: number, z: number];

/**
 * A vertex's place, in units of the image's longer side: x to the right, y up and z towards the
 * viewer. With (x, y) its place in the image, it lies at
 * `(x, y, −rise · depth − slope · (x, y)) / (1 − convergence · (x, y))`.
 */
export interface Placement {
  extent: [number, number];
  rise: number;
  slope: [number, number];
  convergence: [number, number];
}

const RADIANS = Math.PI / 180;
/** A plane is drawn out to this many times the distance of its middle. */
export const FARTHEST = 3;
/** How far a surface may slope away from the viewer before the viewer rises to see its face. */
const EASY_SLOPE_DEG = 8;

/** Depth alone would bend a plane that is seen in perspective, so its points go along their rays. */
export function placementOf(
  { width, height }: Plane,
  relief: number,
  plane?: PlanePose,
): Placement {
  const side = Math.max(width, height);
  const along = (length: number): [number, number] => {
    const { slant = 0, tilt = 0 } = plane ?? {};
    const steepness = length * Math.tan(slant * RADIANS);
    return [steepness * Math.cos(tilt * RADIANS), steepness * Math.sin(tilt * RADIANS)];
  };
  return {
    extent: [width / side, height / side],
    rise: plane ? 0 : relief / side,
    slope: along(relief),
    convergence: along(side / (plane?.focalLength ?? 1)),
  };
}

/** Every seventh triangle is plenty. */
const CORNERS_APART = 21;

/** The sphere that holds the surface however it is turned, and its mean normal. */
export function boundsOf(
  { vertices, triangles }: Grid,
  { extent, rise, slope, convergence }: Placement,
): { centre: Vector; radius: number; normal: Vector } {
  const place = (corner: number, out: Float64Array): void => {
    const at = 4 * triangles[corner];
    const x = (vertices[at] - 0.5) * extent[0];
    const y = (0.5 - vertices[at + 1]) * extent[1];
    const nearness = Math.max(1 / FARTHEST, 1 - convergence[0] * x - convergence[1] * y);
    out[0] = x / nearness;
    out[1] = y / nearness;
    out[2] = (-rise * vertices[at + 2] - slope[0] * x - slope[1] * y) / nearness;
  };
  const [a, b, c, normal] = [0, 1, 2, 3].map(() => new Float64Array(3));
  const [low, high] = [Infinity, -Infinity].map((end) => new Float64Array(3).fill(end));
  for (let corner = 0; corner < triangles.length; corner += CORNERS_APART) {
    place(corner, a);
    place(corner + 1, b);
    place(corner + 2, c);
    for (let k = 0, i = 1, j = 2; k < 3; i = j, j = k, k++) {
      normal[k] += (b[i] - a[i]) * (c[j] - a[j]) - (b[j] - a[j]) * (c[i] - a[i]);
      low[k] = Math.min(low[k], a[k]);
      high[k] = Math.max(high[k], a[k]);
    }
  }
  const centre = [0, 1, 2].map((k) => (low[k] + high[k]) / 2 || 0) as Vector;
  let radius = 0.02;
  for (let corner = 0; corner < triangles.length; corner += CORNERS_APART) {
    place(corner, a);
    radius = Math.max(radius, Math.hypot(a[0] - centre[0], a[1] - centre[1], a[2] - centre[2]));
  }
  return { centre, radius, normal: [...normal] as Vector };
}

/**
 * The turn about z, then the lean about x, by columns. A floor already leans back, so its own lean
 * counts towards `leanDeg`: otherwise it would be seen from beneath.
 */
export function rotation(turnDeg: number, leanDeg: number, [x, y, z]: Vector): number[] {
  const [c, s] = [Math.cos(turnDeg * RADIANS), Math.sin(turnDeg * RADIANS)];
  const own = Math.max(0, Math.atan2(s * x + c * y, z) - EASY_SLOPE_DEG * RADIANS);
  const lean = leanDeg * RADIANS - own * Math.min(1, leanDeg / 45);
  const [cl, sl] = [Math.cos(lean), Math.sin(lean)];
  return [c, s * cl, -s * sl, -s, c * cl, -c * sl, 0, sl, cl];
}
