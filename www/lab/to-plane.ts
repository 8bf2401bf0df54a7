/** Turns whatever a model is given as an image into a plane. */

import { LabError, textOf } from './error.ts';
import type { ImageInput, Plane } from './types.ts';

type Drawable = Exclude<ImageInput, Plane | ImageData>;
type Pixels = Pick<ImageData, 'width' | 'height' | 'data'>;
type Context = CanvasRenderingContext2D | OffscreenCanvasRenderingContext2D;

const DRAWABLE = /^\[object (ImageBitmap|OffscreenCanvas|HTML(Canvas|Image|Video)Element)\]$/;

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

/** Draws an image and reads its pixels back, if this browser returns them faithfully. */
export function readPixels(image: Drawable, what: string): ImageData {
  const [width, height] = sizeOf(image);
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
    const target = context(width, height);
    target.drawImage(image, 0, 0, width, height);
    return target.getImageData(0, 0, width, height);
  } catch (error) {
    throw new LabError(
      'input',
      `The ${what}'s pixels cannot be read (${textOf(error)}). ` +
        'If it comes from another site, that site must allow it by CORS.',
    );
  }
}

/** Rec. 709 luma of the stored values. What is transparent shows white, as on a blank page. */
function luma({ width, height, data }: Pixels, what: string): Plane {
  if (data.length !== 4 * width * height) {
    throw new LabError(
      'input',
      `The ${what} is ${width} × ${height} px, but its data has ${data.length} bytes. ` +
        'Give four a pixel (RGBA), or a Float32Array of grey levels.',
    );
  }
  const grey = new Float32Array(width * height);
  for (let pixel = 0, at = 0; pixel < grey.length; pixel++, at += 4) {
    const level = (0.2126 * data[at] + 0.7152 * data[at + 1] + 0.0722 * data[at + 2]) / 255;
    const alpha = data[at + 3] / 255;
    grey[pixel] = alpha * level + (1 - alpha);
  }
  return { width, height, data: grey };
}

/** `what` names the image in an error. Rust checks a plane's size and values. */
export async function toPlane(image: ImageInput, what = 'image'): Promise<Plane> {
  // By tag and not by instanceof, so that an element of another frame passes.
  if (DRAWABLE.test(Object.prototype.toString.call(image))) {
    if ('decode' in image && !image.complete) await image.decode().catch(() => {});
    return luma(readPixels(image as Drawable, what), what);
  }
  const { width, height, data } = Object(image) as Plane | Pixels;
  switch (data?.[Symbol.toStringTag]) {
    case 'Float32Array':
      return { width, height, data } as Plane;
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
