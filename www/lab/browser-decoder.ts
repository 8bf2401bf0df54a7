/** Asks the browser to decode a format that Rust does not: AVIF, SVG, or in Safari HEIC. */

import { LabError } from './error.ts';
import { readPixels } from './to-plane.ts';
import type { Pixels } from './types.ts';

/** The browser, the page, the worker and the module each hold four bytes a pixel, within 512 MB. */
const MAX_PIXELS = 30e6;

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
 * is what Rust said of it.
 */
export async function decodeInBrowser(
  bytes: Uint8Array,
  refusal: string,
): Promise<Pixels | undefined> {
  // Safari would give a raw file's thumbnail.
  if (typeof Image !== 'function' || refusal.includes('raw file')) return undefined;
  // SVG is the one format that a browser does not tell by its content.
  const type = /<svg/i.test(new TextDecoder().decode(bytes.slice(0, 1024))) ? 'image/svg+xml' : '';
  const url = URL.createObjectURL(new Blob([bytes.slice()], { type }));
  try {
    const image = await load(url);
    if (!image?.naturalWidth) return undefined;
    const { naturalWidth: width, naturalHeight: height } = image;
    if (width * height > MAX_PIXELS) {
      const cure = 'but at most 30 megapixels can be read in this format. Save it as PNG or JPEG.';
      throw new LabError('file', `The picture is ${width} × ${height} px, ${cure}`);
    }
    return readPixels(image, 'picture');
  } finally {
    URL.revokeObjectURL(url);
  }
}
