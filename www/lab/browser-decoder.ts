/** Asks the browser to decode a format that Rust does not: AVIF, SVG, or in Safari HEIC. */

import { LabError } from './error.ts';
import { readPixels } from './to-plane.ts';
import type { Pixels } from './types.ts';

/** As in Rust. */
const MAX_PIXELS = 1 << 26;

/** An image element knows its size from the header, and decodes only when it is drawn. */
function load(url: string): Promise<HTMLImageElement | undefined> {
  return new Promise((resolve) => {
    const image = new Image();
    image.onload = () => resolve(image);
    image.onerror = () => resolve(undefined);
    image.src = url;
  });
}

/** The upright pixels, or `undefined` if there is no browser or it cannot read the file. */
export async function decodeInBrowser(bytes: Uint8Array): Promise<Pixels | undefined> {
  if (typeof Image !== 'function') return undefined;
  // SVG is the one format that a browser does not tell by its content.
  const type = /<svg/i.test(new TextDecoder().decode(bytes.slice(0, 1024))) ? 'image/svg+xml' : '';
  const url = URL.createObjectURL(new Blob([bytes.slice()], { type }));
  try {
    const image = await load(url);
    if (!image?.naturalWidth) return undefined;
    const { naturalWidth: width, naturalHeight: height } = image;
    if (width * height > MAX_PIXELS) {
      const cure = 'but at most 64 megapixels can be read. Save a smaller copy.';
      throw new LabError('file', `The picture is ${width} × ${height} px, ${cure}`);
    }
    return readPixels(image, 'picture');
  } finally {
    URL.revokeObjectURL(url);
  }
}
