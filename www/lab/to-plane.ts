/** Turns whatever a model is given as an image into a plane. */

import { LabError, textOf } from './error.ts';
import type { ImageInput, Pixels, Plane } from './types.ts';

type Drawable = Exclude<ImageInput, Plane | Pixels>;
type Context = CanvasRenderingContext2D | OffscreenCanvasRenderingContext2D;

const DRAWABLE = /^\[object (ImageBitmap|OffscreenCanvas|HTML(Canvas|Image|Video)Element)\]$/;

/** Older versions of iOS give no larger canvas. */
const MAX_CANVAS_SIDE = 4096;

let readBackIsFaithful: boolean | undefined;

function context(width: number, height: number): Context {
  const canvas =
    typeof OffscreenCanvas === 'function'
      ? new OffscreenCanvas(width, height)
      : Object.assign(document.createElement('canvas'), { width, height });
  return canvas.getContext('2d', { willReadFrequently: true }) as Context;
}

/**
 * Some privacy settings return noise, or a blank, for a canvas's pixels. Others change the lowest
 * bit of a few, which no model notices.
 */
function testReadBack(): boolean {
  const side = 32;
  const level = (at: number): number => (at % 4 === 3 ? 255 : (at * 37) % 251);
  const probe = context(side, side);
  const sent = Uint8ClampedArray.from({ length: 4 * side * side }, (_, at) => level(at));
  probe.putImageData(new ImageData(sent, side), 0, 0);
  return probe
    .getImageData(0, 0, side, side)
    .data.every((got, at) => Math.abs(got - level(at)) <= 2);
}

function sizeOf(image: Drawable): [number, number] {
  if ('naturalWidth' in image) return [image.naturalWidth, image.naturalHeight];
  if ('videoWidth' in image) return [image.videoWidth, image.videoHeight];
  return [image.width, image.height];
}

function readTiles(image: Drawable, width: number, height: number): Pixels {
  const [across, down] = [width, height].map((side) => Math.min(side, MAX_CANVAS_SIDE));
  const tile = context(across, down);
  const data = new Uint8ClampedArray(4 * width * height);
  for (let top = 0; top < height; top += down) {
    for (let left = 0; left < width; left += across) {
      const [columns, rows] = [Math.min(across, width - left), Math.min(down, height - top)];
      tile.clearRect(0, 0, across, down);
      tile.drawImage(image, -left, -top, width, height);
      const part = tile.getImageData(0, 0, columns, rows).data;
      for (let y = 0; y < rows; y++) {
        const row = part.subarray(4 * columns * y, 4 * columns * (y + 1));
        data.set(row, 4 * (width * (top + y) + left));
      }
    }
  }
  return { width, height, data };
}

/** Draws an image and reads its pixels back, if this browser returns them faithfully. */
export function readPixels(image: Drawable, what: string, [width, height] = sizeOf(image)): Pixels {
  if (width * height === 0) {
    throw new LabError('input', `The ${what} has no pixels yet. Wait until it has loaded.`);
  }
  // A failure is not remembered, because the user may then grant the permission.
  readBackIsFaithful ||= testReadBack();
  if (!readBackIsFaithful) {
    throw new LabError(
      'input',
      `This browser scrambles what is read from a canvas, so the ${what} would be noise. ` +
        'Allow canvas access for this site, or open a PNG or JPEG file instead.',
    );
  }
  try {
    return readTiles(image, width, height);
  } catch (error) {
    const cure =
      (error as Error).name === 'SecurityError'
        ? 'If it comes from another site, that site must allow it by CORS.'
        : 'Try a smaller one, or open a PNG or JPEG file instead.';
    throw new LabError('input', `The ${what}'s pixels cannot be read (${textOf(error)}). ${cure}`);
  }
}

function lumaAt(data: Uint8ClampedArray, at: number): number {
  return (0.2126 * data[at] + 0.7152 * data[at + 1] + 0.0722 * data[at + 2]) / 255;
}

/** White, or black for light ink: the rule of `formats/decode/opacity.rs`. */
function groundFor({ width, data }: Pixels): number {
  let [onWhite, onBlack] = [0, 0];
  const compare = (at: number, other: number): void => {
    const ink = data[at + 3] * lumaAt(data, at) - data[other + 3] * lumaAt(data, other);
    onBlack += Math.abs(ink);
    onWhite += Math.abs(ink - (data[at + 3] - data[other + 3]));
  };
  if (!data.some((byte, at) => at % 4 === 3 && byte < 255)) return 1;
  for (let at = 0; at < data.length; at += 4) {
    if (at % (4 * width) > 0) compare(at, at - 4);
    if (at >= 4 * width) compare(at, at - 4 * width);
  }
  return onBlack > 2 * onWhite ? 0 : 1;
}

/** Rec. 709 luma of the stored values, and their colour. What is transparent shows the ground. */
function luma(pixels: Pixels, what: string): Plane {
  const { width, height, data } = pixels;
  if (data.length !== 4 * width * height) {
    throw new LabError(
      'input',
      `The ${what} is ${width} × ${height} px, but its data has ${data.length} bytes. ` +
        'Give four a pixel (RGBA), or a Float32Array of grey levels.',
    );
  }
  const ground = groundFor(pixels);
  const grey = new Float32Array(width * height);
  const colour = new Uint8ClampedArray(data.length).fill(255);
  let coloured = false;
  for (let pixel = 0, at = 0; pixel < grey.length; pixel++, at += 4) {
    const alpha = data[at + 3] / 255;
    const behind = (1 - alpha) * ground;
    grey[pixel] = alpha * lumaAt(data, at) + behind;
    for (let to = at; to < at + 3; to++) colour[to] = alpha * data[to] + 255 * behind;
    coloured ||= colour[at] !== colour[at + 1] || colour[at] !== colour[at + 2];
  }
  return { width, height, data: grey, ...(coloured && { colour }) };
}

/** A plane's own fields, without those that `decode` adds. */
function bare({ width, height, data, colour }: Plane, what: string): Plane {
  // A `colour` of another type is the caller's own business.
  if (colour?.[Symbol.toStringTag] !== 'Uint8ClampedArray') return { width, height, data };
  if (colour.length !== 4 * data.length) {
    throw new LabError(
      'input',
      `The ${what} has ${data.length} grey levels, but its colour has ${colour.length} bytes. ` +
        'Give four a pixel (RGBA), or leave the colour out.',
    );
  }
  return { width, height, data, colour };
}

/** `what` names the image in an error. Rust checks a plane's size and values. */
export async function toPlane(image: ImageInput, what = 'image'): Promise<Plane> {
  // By tag and not by instanceof, so that an element of another frame passes.
  if (DRAWABLE.test(Object.prototype.toString.call(image))) {
    if ('decode' in image && !image.complete) await image.decode().catch(() => {});
    return luma(readPixels(image as Drawable, what), what);
  }
  const { data } = Object(image) as Plane | Pixels;
  switch (data?.[Symbol.toStringTag]) {
    case 'Float32Array':
      return bare(image as Plane, what);
    case 'Uint8ClampedArray':
      return luma(image as Pixels, what);
    default:
      throw new LabError(
        'input',
        `The ${what} is not an image. Give { width, height, data } with data a Float32Array, an ` +
          'ImageData, an ImageBitmap, a canvas, an <img> or a <video>. For a file, call decode first.',
      );
  }
}
