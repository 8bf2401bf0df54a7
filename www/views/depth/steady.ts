/** Steadies the results of a live camera, so that the surface follows a change but not the noise. */

import type { Plane } from '../../lab/index.ts';
import type { Found } from './analysis.ts';

/** The newest frame's share of the depth that is shown. */
const NEWEST = 0.4;
/** Another surface is shown once it has lasted this many frames, and this long. */
const LASTING_FRAMES = 3;
const LASTING_MS = 500;
/** Two masks are of one object if they share this much of their union. */
const LEAST_OVERLAP = 0.7;
const RADIANS = Math.PI / 180;

export class Steady {
  private shown: Found | undefined;
  /** The run of frames that have disagreed with what is shown. */
  private dissent: { frames: number; sinceMs: number } | undefined;

  /** What to show, given the result of the frame taken at `nowMs`. */
  next(frame: Found, nowMs: number): Found {
    const { shown } = this;
    const comparable =
      shown?.depth.width === frame.depth.width && shown.depth.height === frame.depth.height;
    if (!comparable) return this.show(frame);
    if (kindOf(shown) === kindOf(frame) && alike(shown, frame)) {
      return this.show(blended(shown, frame));
    }
    this.dissent ??= { frames: 0, sinceMs: nowMs };
    const lasted =
      ++this.dissent.frames >= LASTING_FRAMES && nowMs - this.dissent.sinceMs >= LASTING_MS;
    return lasted ? this.show(frame) : shown;
  }

  private show(shape: Found): Found {
    this.shown = shape;
    this.dissent = undefined;
    return shape;
  }
}

/** What the page would lay out differently. A smooth curve and a free form look much the same. */
function kindOf({ reading }: Found): string {
  const surface = reading?.surface === 'free' ? 'curved' : reading?.surface;
  return `${surface} ${Boolean(reading?.doubt)}`;
}

/** Whether both are of one object, and neither is the other turned inside out. */
function alike(a: Found, b: Found): boolean {
  let [both, either, sumA, sumB, product] = [0, 0, 0, 0, 0];
  for (let at = 0; at < a.mask.data.length; at++) {
    const count = a.mask.data[at] + b.mask.data[at];
    if (count > 0) either++;
    if (count < 2) continue;
    both++;
    sumA += a.depth.data[at];
    sumB += b.depth.data[at];
    product += a.depth.data[at] * b.depth.data[at];
  }
  return both >= LEAST_OVERLAP * either && product * both >= sumA * sumB;
}

function blended(last: Found, frame: Found): Found {
  const data = frame.depth.data.map((depth, at) =>
    last.mask.data[at] * frame.mask.data[at] > 0 ? mix(last.depth.data[at], depth) : depth,
  );
  const depth: Plane = { ...frame.depth, data };
  const [before, now] = [last.reading?.plane, frame.reading?.plane];
  if (!frame.reading || !before || !now) return { ...frame, depth };
  // Slant and tilt are blended as a vector, since tilts of 359° and 1° are neighbours.
  const [x, y] = [Math.cos, Math.sin].map((part) =>
    mix(before.slant * part(before.tilt * RADIANS), now.slant * part(now.tilt * RADIANS)),
  );
  const plane = {
    slant: Math.hypot(x, y),
    tilt: (Math.atan2(y, x) / RADIANS + 360) % 360,
    focalLength: mix(before.focalLength, now.focalLength),
  };
  return { ...frame, depth, reading: { ...frame.reading, plane } };
}

function mix(last: number, newest: number): number {
  return last + NEWEST * (newest - last);
}
