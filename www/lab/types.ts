/** A grey image or a map, row by row. Images run from 0 (black) to 1 (white). */
export interface Plane {
  width: number;
  height: number;
  data: Float32Array;
}

/** A region number for each pixel, counted from 0. */
export interface Labels {
  width: number;
  height: number;
  data: Uint32Array;
}

/** Anything that a model takes as an image. */
export type ImageInput =
  | Plane
  | ImageData
  | ImageBitmap
  | HTMLCanvasElement
  | OffscreenCanvas
  | HTMLImageElement
  | HTMLVideoElement;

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
