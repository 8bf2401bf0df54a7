/** Reads a file at a size that a model takes. */

import type { Work } from '../element/job.ts';
import type { Plane } from '../lab/types.ts';

export interface Picture {
  image: Plane;
  /** A file's transparency, if it has any. */
  mask?: Plane;
  /** What to tell the user about it. */
  note?: string;
}

/** The models' limits. */
const MIN_SIDE = 32;
const MAX_SIDE = 2048;
const MAX_PIXELS = 2 ** 21;

/** Reduces the image to `maxSide`, or less far if that would leave a strip too thin. */
export async function readPicture(
  { lab, run }: Work<void>,
  file: File,
  maxSide: number,
): Promise<Picture> {
  const decode = (side: number): ReturnType<typeof lab.decode> =>
    lab.decode(file, { maxSide: side, maxPixels: MAX_PIXELS, colour: true, ...run });
  const first = await decode(maxSide);
  const { originalWidth, originalHeight } = first;
  const size = `${originalWidth} × ${originalHeight}`;
  const [short, long] = [originalWidth, originalHeight].sort((a, b) => a - b);
  const needed = Math.ceil((MIN_SIDE * long) / short);
  if (short < MIN_SIDE) {
    throw new Error(
      `It is ${size} px, but each side must be at least ${MIN_SIDE} px. Use a larger image.`,
    );
  }
  if (needed > MAX_SIDE) {
    throw new Error(
      `It is ${size} px, too thin a strip to reduce. Crop it to ${MAX_SIDE} px or less.`,
    );
  }
  const { width, height, data, colour, mask } = needed > maxSide ? await decode(needed) : first;
  const reduced = `“${file.name}” was reduced from ${size} to ${width} × ${height} px. “Working size” changes that.`;
  const note = Math.max(width, height) < long ? reduced : undefined;
  return { image: { width, height, data, ...(colour && { colour }) }, mask, note };
}
