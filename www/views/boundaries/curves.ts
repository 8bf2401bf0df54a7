/** Thin curves in a map, as the pixels on them and as lines to draw. */

import type { Labels, Plane } from '../../lab/index.ts';
import type { Place } from '../../ui/map.ts';

/** A model's ridges above a threshold. */
export interface Curves {
  threshold: number;
  /** The ridges, with those at or below the threshold set to 0. */
  plane: Plane;
  /** The index of each pixel on them. */
  pixels: number[];
  segments: Float32Array;
}

const FORWARD = [
  { dx: 1, dy: 0 },
  { dx: -1, dy: 1 },
  { dx: 0, dy: 1 },
  { dx: 1, dy: 1 },
];
/** How near the pointer must be to a curve to pick it, as a share of the longer side. */
const SNAP = 0.05;

const lastCurves = new WeakMap<Plane, Curves>();
const outlines = new WeakMap<Labels, Float32Array>();

/** Thresholds the ridges. The last answer is remembered, so it is the same object each time. */
export function curvesOf(ridges: Plane, threshold: number): Curves {
  const known = lastCurves.get(ridges);
  if (known?.threshold === threshold) return known;
  const { width, height } = ridges;
  const [data, pixels] = [new Float32Array(width * height), [] as number[]];
  for (let at = 0; at < data.length; at++) {
    if (ridges.data[at] <= threshold) continue;
    data[at] = ridges.data[at];
    pixels.push(at);
  }
  const plane = { width, height, data };
  const links: number[] = [];
  for (const at of pixels) {
    const [{ x, y }, before] = [centreOf(at, plane), links.length];
    for (const { dx, dy } of FORWARD) {
      const joined = x + dx > 0 && x + dx < width && data[at + dy * width + dx] > 0;
      if (joined) links.push(x, y, x + dx, y + dy);
    }
    if (links.length === before) links.push(x, y, x, y);
  }
  const curves = { threshold, plane, pixels, segments: new Float32Array(links) };
  lastCurves.set(ridges, curves);
  return curves;
}

function centreOf(at: number, { width }: Plane): Place {
  return { x: (at % width) + 0.5, y: Math.floor(at / width) + 0.5 };
}

/**
 * The curves' pixel nearest to a place, or that place if none is near. Without a place, a strong
 * one that is clear of the frame.
 */
export function pickOn({ plane, pixels }: Curves, place: Place | undefined): Place {
  let best = place ?? { x: plane.width / 2, y: plane.height / 2 };
  const snap = SNAP * Math.max(plane.width, plane.height);
  let least = place ? snap : 0;
  for (const at of pixels) {
    const pixel = centreOf(at, plane);
    const { x, y } = pixel;
    const clearance = Math.min(x, y, plane.width - x, plane.height - y, 2 * snap);
    const cost = place ? Math.hypot(x - place.x, y - place.y) : -plane.data[at] * clearance;
    if (cost < least) [best, least] = [pixel, cost];
  }
  return best;
}

/** The edges between pixels of different regions. */
export function outlineOf(labels: Labels): Float32Array {
  let segments = outlines.get(labels);
  if (!segments) {
    const { width, height, data } = labels;
    const edges: number[] = [];
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < width; x++) {
        const at = y * width + x;
        if (x > 0 && data[at] !== data[at - 1]) edges.push(x, y, x, y + 1);
        if (y > 0 && data[at] !== data[at - width]) edges.push(x, y, x + 1, y);
      }
    }
    segments = new Float32Array(edges);
    outlines.set(labels, segments);
  }
  return segments;
}
