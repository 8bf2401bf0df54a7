/** Chooses a module that this machine can run, and starts it. */

import { built } from 'virtual:worker';
import { host } from '#host';
import { Engine } from './engine.ts';
import { LabError, textOf } from './error.ts';
import type { Build } from './protocol.ts';

/** Workers start in a fraction of a second, if they are going to. */
const START_LIMIT_MS = 15_000;
/** Long enough for a module to arrive over a poor mobile connection. */
const DOWNLOAD_LIMIT_MS = 90_000;
/** Beyond this the models gain little, and each thread costs memory. */
const USEFUL_THREADS = 8;

/** The smallest module with a SIMD instruction: `(func (result v128) i32.const 0 i8x16.splat)`. */
const SIMD_PROBE = [
  0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 0, 1, 123, 3, 2, 1, 0, 10, 8, 1, 6, 0, 65, 0, 253, 15,
  11,
];

const compiled = new Map<Build, Promise<WebAssembly.Module>>();

async function within<T>(limitMs: number, late: string, work: Promise<T>): Promise<T> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const expiry = new Promise<never>((_, reject) => {
    timer = setTimeout(() => reject(new Error(`${late} within ${limitMs / 1000} s`)), limitMs);
  });
  return Promise.race([work, expiry]).finally(() => clearTimeout(timer));
}

/** Every lab and every fresh worker shares one compilation. A failed one is tried again. */
function compile(build: Build): Promise<WebAssembly.Module> {
  let module = compiled.get(build);
  if (!module) {
    if (!built.includes(build)) throw new Error(`pkg/${build} has not been built`);
    module = within(DOWNLOAD_LIMIT_MS, 'its module did not arrive', host.compile(build));
    module.catch(() => compiled.delete(build));
    compiled.set(build, module);
  }
  return module;
}

function checkSupport(): void {
  if (typeof WebAssembly === 'object' && WebAssembly.validate(Uint8Array.from(SIMD_PROBE))) return;
  throw new LabError(
    'unsupported',
    'This browser cannot run WebAssembly with SIMD, which the models need. Use Chrome or Edge 111, ' +
      'Firefox 113 or Safari 16.4, or any later version, with WebAssembly turned on.',
  );
}

/** Starts `build` on `threads` threads. */
export async function launch(build: Build, threads = 1): Promise<Engine> {
  checkSupport();
  let engine: Engine | undefined;
  try {
    engine = new Engine(host, await compile(build), threads);
    await within(START_LIMIT_MS, 'its worker did not answer', engine.start(build));
    return engine;
  } catch (error) {
    engine?.stop();
    throw new LabError(
      'startup',
      `Cortexture could not start: ${textOf(error instanceof LabError ? error.cause : error)}. ` +
        'Check the connection and reload. If the page has a Content-Security-Policy, it must ' +
        "allow 'wasm-unsafe-eval' in script-src and blob: in worker-src.",
      { cause: error },
    );
  }
}

/** Starts the models, each time it is called: with threads until they fail once, then without. */
export function modelLauncher(wanted: number | undefined): () => Promise<Engine> {
  let threads = host.sharesMemory() ? (wanted ?? Math.min(host.cores(), USEFUL_THREADS)) : 1;
  return async () => {
    if (threads > 1) {
      try {
        return await launch('threads', threads);
      } catch {
        threads = 1;
      }
    }
    return launch('single');
  };
}
