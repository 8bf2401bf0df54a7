/** Stretches a plane to another size on the processor, as the shaders do on a graphics card. */

import type { Labels, Plane } from '../lab/types.ts';
import type { Size } from './canvas.ts';

/** For each of `count` places along a side of `side` pixels: the two around it, and its share. */
function neighbours(side: number, count: number, blocky: boolean) {
  const [before, after] = [new Int32Array(count), new Int32Array(count)];
  const share = new Float32Array(count);
  for (let at = 0; at < count; at++) {
    const centre = ((at + 0.5) * side) / count;
    const place = Math.max(0, Math.min(side - 1, blocky ? Math.floor(centre) : centre - 0.5));
    before[at] = Math.floor(place);
    after[at] = Math.ceil(place);
    share[at] = place - before[at];
  }
  return { before, after, share };
}

/** The plane's values at `size`: bilinear, or of the nearest pixel if `blocky`. */
export function resample(plane: Plane | Labels, size: Size, blocky: boolean): Float32Array {
  const data = plane.data instanceof Float32Array ? plane.data : new Float32Array(plane.data);
  const { width, height } = size;
  if (plane.width === width && plane.height === height) return data;
  const { before: left, after: right, share: across } = neighbours(plane.width, width, blocky);
  const rows = neighbours(plane.height, height, blocky);
  const values = new Float32Array(width * height);
  const row = new Float32Array(plane.width);
  for (let y = 0; y < height; y++) {
    const [top, bottom] = [rows.before[y] * row.length, rows.after[y] * row.length];
    const down = rows.share[y];
    for (let x = 0; x < row.length; x++) {
      row[x] = data[top + x] + down * (data[bottom + x] - data[top + x]);
    }
    for (let x = 0; x < width; x++) {
      values[y * width + x] = row[left[x]] + across[x] * (row[right[x]] - row[left[x]]);
    }
  }
  return values;
}

/** Interpolates between the pixels inside the mask alone, or its edge would get a fringe. */
export function resampleWithin(plane: Plane | Labels, mask: Plane, size: Size): Float32Array {
  const inside = resample(mask, plane, true);
  const weighted = new Float32Array(plane.data);
  for (let at = 0; at < inside.length; at++) {
    weighted[at] = inside[at] > 0 ? weighted[at] * inside[at] : 0;
  }
  const values = resample({ ...plane, data: weighted }, size, false);
  const weights = resample({ ...plane, data: inside }, size, false);
  for (let at = 0; at < values.length; at++) values[at] /= Math.max(weights[at], 1e-6);
  return values;
}
