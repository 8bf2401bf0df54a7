/** Reading image files, and writing results as files. */

import type { DecodeOptions, EncodeOptions } from '../../../pkg/parameters.ts';
import { decodeInBrowser } from '../browser-decoder.ts';
import { LabError } from '../error.ts';
import { toMask } from '../to-mask.ts';
import type { Labels, Plane, Runner, RunOptions } from '../types.ts';

export type { DecodeOptions, EncodeOptions };

/** As in Rust, and checked here too so that such a file is never copied. */
const MAX_FILE_BYTES = 100 << 20;

/** A file's picture as a viewer shows it: upright, as Rec. 709 luma, at its full bit depth. */
export interface Picture extends Plane {
  /** Its opacity, or where it holds data, if that is the outline of something. */
  mask?: Plane;
  /** What it marks when it is given as a mask, if neither `mask` nor its grey levels say that. */
  selection?: Plane;
  /** Sentences for the user, such as that its levels were rescaled. Absent if there are none. */
  notes?: string[];
  /** Its size before any reduction. */
  originalWidth: number;
  originalHeight: number;
}

/** Options of {@link FileMethods.decode}. */
export interface ReadOptions extends DecodeOptions, RunOptions {
  /** Attach the picture's `colour`, unless it is grey. The grey levels stay the same. */
  colour?: boolean;
}

/**
 * How a file holds two eyes' images: side by side (`crossed` has the left eye's on the right), the
 * left eye's above the right's, the left eye's in red, or as the separate `views` of an MPO file.
 */
export type PairForm = 'parallel' | 'crossed' | 'overUnder' | 'anaglyph' | 'views';

/** Options of {@link FileMethods.decodePair}. The limits apply before the picture is parted. */
export interface PairFileOptions extends DecodeOptions, RunOptions {
  /** Unset, it is told from the file, from a `File`'s name, or from the picture. */
  form?: PairForm | null;
}

/** A stereo pair from one file, in grey. */
export interface PicturePair {
  left: Plane;
  right: Plane;
  form: PairForm;
  /** Why that form was taken. With `none`, the picture may well be no pair. */
  evidence: 'given' | 'declared' | 'content' | 'none';
  /** The size of the file's picture, or of its first, before any reduction. */
  originalWidth: number;
  originalHeight: number;
  notes: string[];
}

export interface FileMethods {
  /**
   * Reads PNG, JPEG, TIFF, WebP, GIF, BMP, PNM or NumPy's .npy, told apart by content, up to 100 MB
   * and 64 megapixels. Other formats go to the browser's decoder, if there is one.
   */
  decode(file: Uint8Array | ArrayBuffer | Blob, options?: ReadOptions): Promise<Picture>;
  /** Reads both eyes' images from one file. */
  decodePair(
    file: Uint8Array | ArrayBuffer | Blob,
    options?: PairFileOptions,
  ): Promise<PicturePair>;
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

/** Takes one option out. Rust checks the others, and that they are an object. */
function without<Options extends RunOptions, Name extends keyof Options>(
  name: Name,
  options: Options | undefined,
): [Options[Name] | undefined, RunOptions | undefined] {
  if (typeof options !== 'object' || !options) return [undefined, options];
  const { [name]: value, ...rest } = options;
  return [value, rest as RunOptions];
}

export function fileMethods(call: Runner['call']): FileMethods {
  /** Calls the export `name`, or its twin for pixels if only the browser can decode the file. */
  async function read<Result>(
    name: string,
    file: Uint8Array | ArrayBuffer | Blob,
    wish: unknown,
    options: RunOptions | undefined,
  ): Promise<Result> {
    const bytes = await bytesOf(file);
    checkLength(bytes.length);
    try {
      return await call(name, [bytes, wish], options);
    } catch (error) {
      if (!(error instanceof LabError)) throw error;
      if (error.code === 'crash') {
        const message = 'The file is too badly damaged to read. Download or save it again.';
        throw new LabError('file', message, { cause: error.cause });
      }
      const pixels =
        error.code === 'format' && (await decodeInBrowser(bytes, error.message, Object(options)));
      if (!pixels) throw error;
      const { data, width, originalWidth, originalHeight } = pixels;
      const read = await call<Result>(`${name}Rgba`, [data, width, wish], options);
      return { ...read, originalWidth, originalHeight };
    }
  }

  return {
    async decode(file, given) {
      const [colour, options] = without('colour', given);
      if (typeof (colour ?? false) !== 'boolean') {
        throw new LabError('option', `colour cannot be ${String(colour)}. Give true or false.`);
      }
      return read('decode', file, colour ?? false, options);
    },
    async decodePair(file, given) {
      const [form, options] = without('form', given);
      const namedCrossed = /\.(jps|pns)$/i.test(Object(file).name);
      return read('decodePair', file, { form, namedCrossed }, options);
    },
    async encode(map, given) {
      const [mask, options] = without('mask', given);
      return call('encode', [map, toMask(mask)], options);
    },
  };
}
