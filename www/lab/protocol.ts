/** What passes between a lab and its workers. */

import type { LabErrorCode } from './error.ts';

/** A whole WebAssembly module of `pkg/`. */
export type Build = 'single' | 'threads' | 'formats';

/** One of those, or a part of one that holds what one view calls. */
export type ModuleName = Build | `${string}-${Build}`;

/** A compiled module, and the script of a worker that runs it. */
export interface Program {
  name: ModuleName;
  module: WebAssembly.Module;
  source: string;
}

/** What a pool thread needs to join the worker that asked for it. */
export interface Pool {
  memory: WebAssembly.Memory;
  receiver: number;
}

export interface Call {
  kind: 'call';
  name: string;
  inputs: readonly unknown[];
  options: unknown;
  reportProgress: boolean;
}

export type Request =
  | { kind: 'start'; build: ModuleName; module: WebAssembly.Module; threads: number }
  | { kind: 'join'; build: ModuleName; module: WebAssembly.Module; pool: Pool }
  | Call;

/** The start of a stage. */
export interface Mark {
  fraction: number;
  stage: string;
  elapsedMs: number;
}

export type Report =
  | { kind: 'pool'; pool: Pool }
  | { kind: 'progress'; marks: Mark[] }
  | { kind: 'done'; result: unknown; marks: Mark[]; spent: Float32Array[]; memoryBytes: number }
  | { kind: 'refused'; code: LabErrorCode; message: string }
  | { kind: 'crashed'; cause: string };

/** The script that wasm-bindgen writes for a module. */
export interface Bindings {
  default(options: {
    module_or_path: WebAssembly.Module;
    memory?: WebAssembly.Memory;
  }): Promise<{ memory: WebAssembly.Memory }>;
  reportPanics(): void;
  initThreadPool(threads: number): Promise<void>;
  wbg_rayon_start_worker(receiver: number): void;
  [name: string]: (...args: never[]) => unknown;
}

/** A started worker. */
export interface Thread {
  post(request: Request, transfer?: ArrayBuffer[]): void;
  /** Whether it keeps a Node process running. */
  keepAlive(keep: boolean): void;
  terminate(): void;
}

/** What differs between Node, a bundled app and the site. `#host` is the one for this build. */
export interface Host {
  /** Whether threads can share memory here. */
  sharesMemory(): boolean;
  cores(): number;
  /** What an address given by the caller stands for. */
  resolve(address: string | URL): URL;
  /** The module at `url`, or else the one that came with the script. */
  compile(name: ModuleName, url?: URL): Promise<WebAssembly.Module>;
  /** Starts a worker with this script. Its death is reported as a crash. */
  spawn(source: string, listen: (report: Report) => void): Thread;
}

/** The buffers of the typed arrays in a value, to be moved to another thread and not copied. */
export function buffersOf(value: unknown): ArrayBuffer[] {
  const found = new Set<unknown>([value]);
  const buffers = new Set<ArrayBuffer>();
  for (const item of found) {
    if (ArrayBuffer.isView(item)) {
      if (item.buffer instanceof ArrayBuffer) buffers.add(item.buffer);
    } else if (typeof item === 'object' && item !== null) {
      for (const part of Object.values(item)) found.add(part);
    }
  }
  return [...buffers];
}
