/** Asks the browser to decode a format that Rust does not: AVIF, SVG, or in Safari HEIC. */

import type { DecodeOptions } from '../../pkg/parameters.ts';
import { LabError } from './error.ts';
import { readPixels } from './to-plane.ts';
import type { Pixels } from './types.ts';

/** As in Rust. */
const MAX_PIXELS = 1 << 26;
/** The browser, the page, the worker and the module each hold four bytes a pixel, within 512 MB. */
const MAX_WHOLE_PIXELS = 30e6;

interface Decoded extends Pixels {
  originalWidth: number;
  originalHeight: number;
}

/** An image element knows its size from the header, and decodes only when it is drawn. */
function load(url: string): Promise<HTMLImageElement | undefined> {
  return new Promise((resolve) => {
    const image = new Image();
    image.onload = () => resolve(image);
    image.onerror = () => resolve(undefined);
    image.src = url;
  });
}

/**
 * The upright pixels, or `undefined` if there is no browser or it cannot read the file. `refusal`
 * is what Rust said of it. A very large picture is halved first, if it is to be reduced anyway.
 */
export async function decodeInBrowser(
  bytes: Uint8Array,
  refusal: string,
  { maxSide, maxPixels }: DecodeOptions,
): Promise<Decoded | undefined> {
  // Safari would give a raw file's thumbnail.
  if (typeof Image !== 'function' || refusal.includes('raw file')) return undefined;
  // SVG is the one format that a browser does not tell by its content.
  const type = /<svg/i.test(new TextDecoder().decode(bytes.slice(0, 1024))) ? 'image/svg+xml' : '';
  const url = URL.createObjectURL(new Blob([bytes.slice()], { type }));
  try {
    const image = await load(url);
    if (!image?.naturalWidth) return undefined;
    const { naturalWidth: width, naturalHeight: height } = image;
    const halved = width * height > MAX_WHOLE_PIXELS;
    const reduced =
      (maxSide ?? Infinity) <= Math.max(width, height) / 2 ||
      (maxPixels ?? Infinity) <= (width * height) / 4;
    if (width * height > MAX_PIXELS || (halved && !reduced)) {
      const cure =
        'but at most 64 megapixels can be read, or 30 at over half their size. Save a smaller copy.';
      throw new LabError('file', `The picture is ${width} × ${height} px, ${cure}`);
    }
    const [across, down] = [width, height].map((side) => (halved ? Math.ceil(side / 2) : side));
    return {
      ...readPixels(image, 'picture', [across, down]),
      originalWidth: width,
      originalHeight: height,
    };
  } finally {
    URL.revokeObjectURL(url);
  }
}
