/** Painting on a plane directly, so that nothing is read back from a canvas. */

import type { Plane } from '../lab/types.ts';
import type { Drag } from '../ui/map.ts';

export function filled(width: number, height: number, value: number): Plane {
  return { width, height, data: new Float32Array(width * height).fill(value) };
}

/** A copy of the plane with one smooth-edged stroke of `value`, `widthPx` wide. */
export function painted(plane: Plane, { from, to }: Drag, widthPx: number, value: number): Plane {
  const { width, height } = plane;
  const data = plane.data.slice();
  const [dx, dy, reach] = [to.x - from.x, to.y - from.y, widthPx / 2 + 0.5];
  const span = (a: number, b: number, size: number): [number, number] => [
    Math.max(0, Math.floor(Math.min(a, b) - reach)),
    Math.min(size, Math.ceil(Math.max(a, b) + reach)),
  ];
  const [[left, right], [top, bottom]] = [span(from.x, to.x, width), span(from.y, to.y, height)];
  for (let y = top; y < bottom; y++) {
    for (let x = left; x < right; x++) {
      const [u, v] = [x + 0.5 - from.x, y + 0.5 - from.y];
      const along = Math.max(0, Math.min(1, (u * dx + v * dy) / (dx * dx + dy * dy) || 0));
      const cover = Math.max(0, Math.min(1, reach - Math.hypot(u - along * dx, v - along * dy)));
      data[y * width + x] += cover * (value - data[y * width + x]);
    }
  }
  return { width, height, data };
}
