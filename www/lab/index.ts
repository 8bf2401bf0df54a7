/** The package's entry point, in browsers and in Node. */

import { parts } from 'virtual:worker';
import { LabError } from './error.ts';
import { launch, modelLauncher } from './launch.ts';
import { locate } from './locations.ts';
import { type FileMethods, fileMethods } from './methods/files.ts';
import { type ModelMethods, modelMethods } from './methods/index.ts';
import { modelQueues, Queue } from './queue.ts';
import { toPlane } from './to-plane.ts';
import type { ImageInput, Plane } from './types.ts';

export { LabError, type LabErrorCode } from './error.ts';
export type {
  DecodeOptions,
  EncodeOptions,
  PairFileOptions,
  PairForm,
  Picture,
  PicturePair,
  ReadOptions,
} from './methods/files.ts';
export type * from './methods/index.ts';
export type { ImageInput, Labels, Plane, RunOptions } from './types.ts';

const MAX_THREADS = 64;
/** A module's memory never shrinks, so the decoders' worker is ended after a large file. */
const KEEP_DECODERS_BELOW_BYTES = 48 << 20;

export interface LabOptions {
  /**
   * How many threads the models use. The default is one for each core, up to 8. A page that is
   * not cross-origin isolated always gets 1.
   */
  threads?: number;
  /**
   * Where the package's `.wasm` files are, for a bundler that leaves them behind: the URL of a
   * folder that holds them, or the URL of each. In Node, a path will do.
   */
  modules?:
    | string
    | URL
    | { single?: string | URL; threads?: string | URL; formats?: string | URL };
}

/** The models, running in a worker. Calls are answered in the order in which they were made. */
export interface Lab extends ModelMethods, FileMethods {
  /** How many threads the models are using. */
  readonly threads: number;
  /** The size of the models' WebAssembly memory, which is also its peak in the present worker. */
  readonly memoryBytes: number;
  /** The grey plane that a model would make of an image: its Rec. 709 luma. */
  toPlane(image: ImageInput): Promise<Plane>;
  /** Ends the workers. Calls in progress, and later ones, are rejected. */
  dispose(): Promise<void>;
}

function checkOptions({ threads, modules: _, ...others }: LabOptions): void {
  const [unknown] = Object.keys(others);
  if (unknown !== undefined) {
    throw new LabError(
      'option',
      `There is no option "${unknown}". createLab takes threads and modules.`,
    );
  }
  if (threads === undefined) return;
  if (!Number.isInteger(threads) || threads < 1 || threads > MAX_THREADS) {
    const cure = `Give a whole number from 1 to ${MAX_THREADS}.`;
    throw new LabError('option', `threads cannot be ${String(threads)}. ${cure}`);
  }
}

/** Starts a lab. An idle one does not keep a Node process running. */
export async function createLab(options: LabOptions = {}): Promise<Lab> {
  checkOptions(options ?? {});
  const locations = locate(options?.modules);
  const models = new Queue(modelLauncher(options?.threads, locations));
  const files = new Queue(() => launch('formats', locations), KEEP_DECODERS_BELOW_BYTES);
  // On the site, the first call says which part of the models to download.
  if (Object.keys(parts).length === 0) await models.ready();
  const lab: Lab = {
    ...modelMethods({ call: models.call.bind(models), toPlane }),
    ...fileMethods(files.call.bind(files)),
    get threads() {
      return models.engine?.threads ?? 0;
    },
    get memoryBytes() {
      return models.engine?.memoryBytes ?? 0;
    },
    toPlane: (image) => toPlane(image),
    async dispose() {
      models.close();
      files.close();
    },
  };
  modelQueues.set(lab, models);
  return lab;
}
