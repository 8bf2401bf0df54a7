/** Reads a file at a size that a model takes, and reads and writes masks. */

import type { Work } from '../element/job.ts';
import type { Lab, PairForm, PicturePair } from '../lab/index.ts';
import { toMask } from '../lab/to-mask.ts';
import type { Plane, RunOptions } from '../lab/types.ts';

export interface Picture {
  image: Plane;
  /** A file's transparency, if that is an outline. */
  mask?: Plane;
  /** What to tell the user about it. */
  note?: string;
}

type Reader = Pick<Work<void>, 'lab'> & { run?: RunOptions };
type Original = { originalWidth: number; originalHeight: number; notes?: string[] };

/** The models' limits. */
const MIN_SIDE = 32;
const MAX_SIDE = 2048;
const MAX_PIXELS = 2 ** 21;

/** Reduces the file to `maxSide`, or less far if that would leave a strip too thin. */
async function readReduced<Read extends Original>(
  decode: (limits: { maxSide: number; maxPixels: number }) => Promise<Read>,
  maxSide: number,
): Promise<Read> {
  const first = await decode({ maxSide, maxPixels: MAX_PIXELS });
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
  return needed > maxSide ? decode({ maxSide: needed, maxPixels: MAX_PIXELS }) : first;
}

function noteOn({ name }: File, { notes = [] }: Original, reduction?: string): string | undefined {
  const reading = notes.length > 0 ? [`“${name}”:`, ...notes] : [];
  const reduced = reduction
    ? [`“${name}” was reduced ${reduction} px. “Working size” changes that.`]
    : [];
  return [...reduced, ...reading].join(' ') || undefined;
}

export async function readPicture(
  { lab, run }: Reader,
  file: File,
  maxSide: number,
): Promise<Picture> {
  const read = await readReduced(
    (limits) => lab.decode(file, { ...limits, colour: true, ...run }),
    maxSide,
  );
  const { width, height, data, colour, mask, originalWidth, originalHeight } = read;
  const reduced = width < originalWidth || height < originalHeight;
  const sizes = `from ${originalWidth} × ${originalHeight} to ${width} × ${height}`;
  const note = noteOn(file, read, reduced ? sizes : undefined);
  return { image: { width, height, data, ...(colour && { colour }) }, mask, note };
}

/** Both eyes' images from one file, in the given form or else the likeliest. */
export async function readPair(
  { lab, run }: Reader,
  file: File,
  maxSide: number,
  form: PairForm | null,
): Promise<PicturePair & { note?: string }> {
  const pair = await readReduced(
    (limits) => lab.decodePair(file, { ...limits, form, ...run }),
    maxSide,
  );
  const { originalWidth, originalHeight, left } = pair;
  const reduced =
    Math.max(originalWidth, originalHeight) > maxSide ||
    originalWidth * originalHeight > MAX_PIXELS;
  const sizes = `from ${originalWidth} × ${originalHeight} to two images of ${left.width} × ${left.height}`;
  return { ...pair, note: noteOn(file, pair, reduced ? sizes : undefined) };
}

/**
 * A mask file as 0 and 1, at the size of `image`. It may have any size of the same proportions,
 * since the image may have been reduced. Errors name the file.
 */
export async function readMask(
  { lab, run }: Reader,
  file: File,
  { width, height }: Pick<Plane, 'width' | 'height'>,
): Promise<Plane> {
  const refuse = (cause: string): Error => new Error(`The mask “${file.name}” ${cause}`);
  const read = await lab
    .decode(file, { maxSide: Math.max(width, height), ...run })
    .catch((error) => {
      throw run?.signal?.aborted ? error : refuse(`cannot be read. ${error.message}`);
    });
  const { originalWidth, originalHeight } = read;
  // Either size may have been rounded, by half a pixel.
  const slack = (Math.max(width, height) + Math.max(originalWidth, originalHeight)) / 2;
  if (Math.abs(originalWidth * height - originalHeight * width) >= slack) {
    throw refuse(
      `is ${originalWidth} × ${originalHeight} px, which does not fit an image of ${width} × ${height} px. ` +
        'Choose a mask of the same proportions.',
    );
  }
  const marked = toMask(read);
  const nearest = (at: number, from: number, to: number): number =>
    Math.floor(((at + 0.5) * to) / from);
  const data = Float32Array.from({ length: width * height }, (_, at) => {
    const y = nearest(Math.floor(at / width), height, marked.height);
    return Number(marked.data[y * marked.width + nearest(at % width, width, marked.width)] > 0.5);
  });
  if (!data.includes(1)) throw refuse('marks nothing. Paint the object white on black.');
  return { width, height, data };
}

/** A mask as a PNG, white on black. */
export function encodeMask(
  lab: Lab,
  { width, height, data }: Plane,
): Promise<Uint8Array<ArrayBuffer>> {
  const levels = data.map((value) => Number(value > 0.5));
  return lab.encode({ width, height, data: levels }, { format: 'png' });
}
