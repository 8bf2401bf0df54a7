/** A grey image or a map, row by row. Images run from 0 (black) to 1 (white). */
export interface Plane {
  width: number;
  height: number;
  data: Float32Array;
  /** An image's colour: opaque RGBA, as in `ImageData`. A grey image has none. */
  colour?: Uint8ClampedArray;
}

/** A region number for each pixel, counted from 0. */
export interface Labels {
  width: number;
  height: number;
  data: Uint32Array;
}

/** RGBA bytes, as in an `ImageData`. */
export interface Pixels {
  width: number;
  height: number;
  data: Uint8ClampedArray;
}

/** An instance of one of the browser's classes, or `never` in a project without the DOM's types. */
type InBrowser<Name extends string> =
  typeof globalThis extends Record<Name, { prototype: infer Instance }> ? Instance : never;

/** Anything that a model takes as an image. */
export type ImageInput =
  | Plane
  | Pixels
  | InBrowser<'ImageData'>
  | InBrowser<'ImageBitmap'>
  | InBrowser<'HTMLCanvasElement'>
  | InBrowser<'OffscreenCanvas'>
  | InBrowser<'HTMLImageElement'>
  | InBrowser<'HTMLVideoElement'>;

/** Options that every method takes. */
export interface RunOptions {
  /** Rejects the call with the signal's reason and frees the worker. */
  signal?: AbortSignal;
  /** Called for each stage, with the share of the work done, from 0 to 1. */
  onProgress?: (fraction: number, detail: { stage: string; elapsedMs: number }) => void;
}

/** What the methods need from a lab. */
export interface Runner {
  /** Calls the wasm export `name(...inputs, options, progress)` in the worker. */
  call<Result>(name: string, inputs: readonly unknown[], options?: RunOptions): Promise<Result>;
  /** Turns any image into a plane. `what` names it in an error. */
  toPlane(image: ImageInput, what?: string): Promise<Plane>;
}
