/** The triangles that cover a mask, which every mesh within that mask shares. */

import type { Plane } from '../lab/types.ts';

export interface Triangulation {
  cols: number;
  rows: number;
  /** The pixel under each vertex. */
  pixels: Uint32Array;
  triangles: Uint16Array;
  /** Pairs of vertices of the mask's outline that touch, each with itself too. Sorted by the first. */
  rim: Uint16Array;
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
  const [cols, rows] = Uint16Array.of(width, height).map((side) =>
    Math.max(2, Math.round(side / step)),
  );
  const pixels = pixelsUnder(cols, rows, width, height);
  const inside = mask ? within(mask.data, pixels) : new Uint8Array(pixels.length).fill(1);
  const triangles = triangulate(inside, cols);
  return { cols, rows, pixels, triangles, rim: rimOf(triangles, inside, cols) };
}

function pixelsUnder(cols: number, rows: number, width: number, height: number): Uint32Array {
  const pixels = new Uint32Array(cols * rows);
  for (let at = 0; at < pixels.length; at++) {
    const u = ((at % cols) + 0.5) / cols;
    const v = (Math.floor(at / cols) + 0.5) / rows;
    pixels[at] = Math.floor(v * height) * width + Math.floor(u * width);
  }
  return pixels;
}

function within(mask: Float32Array, pixels: Uint32Array): Uint8Array {
  const inside = new Uint8Array(pixels.length);
  for (let at = 0; at < inside.length; at++) inside[at] = mask[pixels[at]] > 0.5 ? 1 : 0;
  return inside;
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

function rimOf(triangles: Uint16Array, inside: Uint8Array, cols: number): Uint16Array {
  const [onRim, used] = [outlineOf(inside, cols), new Uint8Array(inside.length)];
  for (let corner = 0; corner < triangles.length; corner++) used[triangles[corner]] = 1;
  const pairs: number[] = [];
  for (let at = onRim.indexOf(1); at >= 0; at = onRim.indexOf(1, at + 1)) {
    for (let k = 0; k < 9 * used[at]; k++) {
      const other = at + (Math.floor(k / 3) - 1) * cols + (k % 3) - 1;
      if (onRim[other] && Math.abs((other % cols) - (at % cols)) <= 1) pairs.push(at, other);
    }
  }
  return new Uint16Array(pairs);
}

/** The vertices inside that have a neighbour outside. The frame is no outline. */
function outlineOf(inside: Uint8Array, cols: number): Uint8Array {
  const [outline, last] = [new Uint8Array(inside.length), inside.length - 1];
  for (let at = 0; at <= last; at++) {
    const beside = inside[Math.max(at - 1, 0)] & inside[Math.min(at + 1, last)];
    const over = inside[at < cols ? at : at - cols] & inside[at + cols > last ? at : at + cols];
    outline[at] = inside[at] & ~(beside & over);
  }
  return outline;
}
