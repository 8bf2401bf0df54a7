/** The triangles that cover a mask, which every mesh within that mask shares. */

import type { Plane } from '../lab/types.ts';

export interface Triangulation {
  cols: number;
  rows: number;
  /** The pixel under each vertex. */
  pixels: Uint32Array;
  triangles: Uint16Array;
  /** Each vertex on the mask's outline, and those of the outline that touch it, itself included. */
  rim: { at: number; near: number[] }[];
}

const known = new WeakMap<object, Triangulation & { detail: number }>();

/** With at most `detail` vertices along the longer side of `frame`. Remembered. */
export function triangulationOf(
  frame: Plane,
  mask: Plane | undefined,
  detail: number,
): Triangulation {
  const key = (mask ?? frame).data;
  const last = known.get(key);
  const found = last?.detail === detail ? last : { ...build(frame, mask, detail), detail };
  known.set(key, found);
  return found;
}

function build({ width, height }: Plane, mask: Plane | undefined, detail: number): Triangulation {
  const step = Math.max(1, Math.max(width, height) / detail);
  const [cols, rows] = [width, height].map((side) => Math.max(2, Math.round(side / step)));
  const [pixels, inside] = [new Uint32Array(cols * rows), new Uint8Array(cols * rows)];
  for (let at = 0; at < inside.length; at++) {
    const u = ((at % cols) + 0.5) / cols;
    const v = (Math.floor(at / cols) + 0.5) / rows;
    pixels[at] = Math.floor(v * height) * width + Math.floor(u * width);
    inside[at] = !mask || mask.data[pixels[at]] > 0.5 ? 1 : 0;
  }
  const triangles = triangulate(inside, cols);
  return { cols, rows, pixels, triangles, rim: rimOf(triangles, inside, cols) };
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
    for (let k = 0; k < 4; k++) if (inside[at + around[k]]) corners[count++] = at + around[k];
    for (let last = 2; last < count; last++) {
      triangles[length++] = corners[0];
      triangles[length++] = corners[last - 1];
      triangles[length++] = corners[last];
    }
  }
  return triangles.subarray(0, length);
}

function rimOf(triangles: Uint16Array, inside: Uint8Array, cols: number): Triangulation['rim'] {
  const outside = (at: number): boolean => at >= 0 && at < inside.length && inside[at] === 0;
  const onRim = new Uint8Array(inside.length);
  for (let at = 0; at < inside.length; at++) {
    if (!inside[at]) continue;
    if (outside(at - 1) || outside(at + 1) || outside(at - cols) || outside(at + cols))
      onRim[at] = 1;
  }
  const used = new Set<number>();
  for (let corner = 0; corner < triangles.length; corner++) {
    if (onRim[triangles[corner]]) used.add(triangles[corner]);
  }
  const around = [-cols - 1, -cols, -cols + 1, -1, 0, 1, cols - 1, cols, cols + 1];
  return [...used].map((at) => ({
    at,
    near: around
      .map((by) => at + by)
      .filter((other) => onRim[other] && Math.abs((other % cols) - (at % cols)) <= 1),
  }));
}
