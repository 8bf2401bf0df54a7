/** Places are kept in per cent of an image's sides, and drawn in its pixels. */

import type { Plane } from '../../lab/index.ts';
import type { Place } from '../../ui/map.ts';

/** Reads x, y, x, y, … as places. */
export function placesIn(numbers: readonly number[]): Place[] {
  const count = Math.floor(numbers.length / 2);
  return Array.from({ length: count }, (_, at) => ({ x: numbers[2 * at], y: numbers[2 * at + 1] }));
}

export function toPixels({ x, y }: Place, { width, height }: Plane): Place {
  return { x: (x / 100) * (width - 1), y: (y / 100) * (height - 1) };
}

export function toPercent({ x, y }: Place, { width, height }: Plane): Place {
  const share = (at: number, size: number): number =>
    Math.min(100, Math.round((1000 * at) / (size - 1)) / 10);
  return { x: share(x, width), y: share(y, height) };
}
