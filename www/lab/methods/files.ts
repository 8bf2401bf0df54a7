/** Reading image files, and writing results as files. */

import type { DecodeOptions, EncodeOptions } from '../../../pkg/parameters.ts';
import { decodeInBrowser } from '../browser-decoder.ts';
import { LabError } from '../error.ts';
import { toMask } from '../to-mask.ts';
import type { Labels, Plane, Runner, RunOptions } from '../types.ts';

export type { DecodeOptions, EncodeOptions };

/** As in Rust, and checked here too so that such a file is never copied. */
const MAX_FILE_BYTES = 100 << 20;

/** A file's picture: upright, as Rec. 709 luma of its stored values, at its full bit depth. */
export interface Picture extends Plane {
  /** Its opacity, if some of it is mostly clear and some is not. */
  mask?: Plane;
  /** Its size before any reduction. */
  originalWidth: number;
  originalHeight: number;
}

/** Options of {@link FileMethods.decode}. */
export interface ReadOptions extends DecodeOptions, RunOptions {
  /** Attach the picture's `colour`, unless it is grey. The grey levels stay the same. */
  colour?: boolean;
}

export interface FileMethods {
  /**
   * Reads PNG, JPEG, TIFF, WebP, GIF, BMP or PNM, told apart by content, up to 100 MB and 64
   * megapixels. Other formats go to the browser's decoder, if there is one.
   */
  decode(file: Uint8Array | ArrayBuffer | Blob, options?: ReadOptions): Promise<Picture>;
  /** Writes a map, a mesh of it, or labels. Outside `mask` the file holds no value. */
  encode(
    map: Plane | Labels,
    options?: EncodeOptions & RunOptions & { mask?: Plane },
  ): Promise<Uint8Array<ArrayBuffer>>;
}

function checkLength(bytes: number): void {
  if (bytes <= MAX_FILE_BYTES) return;
  const megabytes = Math.ceil(bytes / 2 ** 20);
  const message = `The file is ${megabytes} MB, but at most 100 MB is read. Save a smaller copy.`;
  throw new LabError('file', message);
}

async function bytesOf(file: Uint8Array | ArrayBuffer | Blob): Promise<Uint8Array> {
  if (typeof (file as Blob | undefined)?.arrayBuffer === 'function') {
    checkLength((file as Blob).size);
    const buffer = await (file as Blob).arrayBuffer().catch((cause) => {
      const message = 'The file cannot be opened. It may be a folder, or have been moved.';
      throw new LabError('file', message, { cause });
    });
    return new Uint8Array(buffer);
  }
  if (ArrayBuffer.isView(file))
    return new Uint8Array(file.buffer, file.byteOffset, file.byteLength);
  if (file instanceof ArrayBuffer) return new Uint8Array(file);
  throw new LabError(
    'input',
    "decode takes a file's contents, as a Uint8Array or a Blob. Read or fetch the file first.",
  );
}

/** Rust checks the other options, and that they are an object. */
function splitColour(options: ReadOptions | undefined): [boolean, ReadOptions | undefined] {
  if (typeof options !== 'object' || !options) return [false, options];
  const { colour, ...rest } = options;
  if (typeof (colour ?? false) === 'boolean') return [colour ?? false, rest];
  throw new LabError('option', `colour cannot be ${String(colour)}. Give true or false.`);
}

export function fileMethods(call: Runner['call']): FileMethods {
  return {
    async decode(file, given) {
      const [colour, options] = splitColour(given);
      const bytes = await bytesOf(file);
      checkLength(bytes.length);
      try {
        return await call('decode', [bytes, colour], options);
      } catch (error) {
        if (!(error instanceof LabError)) throw error;
        if (error.code === 'crash') {
          const message = 'The file is too badly damaged to read. Download or save it again.';
          throw new LabError('file', message, { cause: error.cause });
        }
        const pixels = error.code === 'format' && (await decodeInBrowser(bytes));
        if (!pixels) throw error;
        return call('decodeRgba', [pixels.data, pixels.width, colour], options);
      }
    },
    async encode(map, options) {
      if (typeof options !== 'object' || !options) return call('encode', [map, undefined], options);
      const { mask, ...rest } = options;
      return call('encode', [map, toMask(mask)], rest);
    },
  };
}
