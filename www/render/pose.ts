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

/** The sphere that holds the surface however it is turned, and its mean normal. */
export function boundsOf(
  { vertices, triangles }: Grid,
  { extent, rise, slope, convergence }: Placement,
): { centre: Vector; radius: number; normal: Vector } {
  const place = (corner: number): Vector => {
    const at = 4 * triangles[corner];
    const [x, y] = [(vertices[at] - 0.5) * extent[0], (0.5 - vertices[at + 1]) * extent[1]];
    const nearness = Math.max(1 / FARTHEST, 1 - convergence[0] * x - convergence[1] * y);
    const z = -rise * vertices[at + 2] - slope[0] * x - slope[1] * y;
    return [x / nearness, y / nearness, z / nearness];
  };
  const points: Vector[] = [];
  const normal: Vector = [0, 0, 0];
  const [low, high] = [Infinity, -Infinity].map((end): Vector => [end, end, end]);
  // Every seventh triangle is plenty.
  for (let corner = 0; corner < triangles.length; corner += 21) {
    const [a, b, c] = [place(corner), place(corner + 1), place(corner + 2)];
    points.push(a);
    for (let k = 0; k < 3; k++) {
      const [i, j] = [(k + 1) % 3, (k + 2) % 3];
      normal[k] += (b[i] - a[i]) * (c[j] - a[j]) - (b[j] - a[j]) * (c[i] - a[i]);
      low[k] = Math.min(low[k], a[k]);
      high[k] = Math.max(high[k], a[k]);
    }
  }
  const centre = low.map((end, k) => (end + high[k]) / 2 || 0) as Vector;
  const reaches = points.map((at) => Math.hypot(...at.map((part, k) => part - centre[k])));
  return { centre, radius: Math.max(0.02, ...reaches), normal };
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
