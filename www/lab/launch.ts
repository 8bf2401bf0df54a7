/** Chooses a module that this machine can run, and starts it. */

import { parts, scripts } from 'virtual:worker';
import { host } from '#host';
import { Engine } from './engine.ts';
import { LabError, startupError, textOf } from './error.ts';
import type { Locations } from './locations.ts';
import type { Build, ModuleName, Program } from './protocol.ts';
import { checkSupport } from './support.ts';

/** Workers start in a fraction of a second, if they are going to. */
const START_LIMIT_MS = 15_000;
/** Long enough for a module to arrive over a poor mobile connection. */
const DOWNLOAD_LIMIT_MS = 90_000;
/** Beyond this the models gain little, and each thread costs memory. */
const USEFUL_THREADS = 8;

const ALLOW =
  "If the page has a Content-Security-Policy, it must allow 'wasm-unsafe-eval' in script-src " +
  'and blob: in worker-src. Otherwise, reload.';
const MATCH = 'Its .wasm files may be of another version. Copy them again, and reload.';

const compiled = new Map<string, Promise<Program>>();

async function within<T>(limitMs: number, late: [string, string], work: Promise<T>): Promise<T> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const expiry = new Promise<never>((_, reject) => {
    const [cause, cure] = late;
    timer = setTimeout(
      () => reject(startupError(`${cause} within ${limitMs / 1000} s`, cure)),
      limitMs,
    );
  });
  return Promise.race([work, expiry]).finally(() => clearTimeout(timer));
}

/** Every lab and every fresh worker shares one compilation. A failed one is tried again. */
function compile(name: ModuleName, url: URL | undefined): Promise<Program> {
  const key = url?.href ?? name;
  let program = compiled.get(key);
  if (!program) {
    const script = scripts[name];
    if (!script) throw startupError(`pkg/${name} has not been built`, 'Run `npm run build:wasm`.');
    const late = 'its module did not arrive';
    const cure = 'Check the connection and reload.';
    const both = within(
      DOWNLOAD_LIMIT_MS,
      [late, cure],
      Promise.all([host.compile(name, url), script()]),
    );
    program = both.then(([module, { source }]) => ({ name, module, source }));
    program.catch(() => compiled.delete(key));
    compiled.set(key, program);
  }
  return program;
}

/** The part of `build` with the export `needed`, or else all of it. One that is here comes first. */
function moduleFor(build: Build, needed: string): ModuleName {
  const able = Object.keys(parts).filter((part) => parts[part].includes(needed));
  const names = [...able.map((part): ModuleName => `${part}-${build}`), build];
  return names.find((name) => compiled.has(name)) ?? names[0];
}

function threadsFor(wanted?: number): number {
  return host.sharesMemory() ? (wanted ?? Math.min(host.cores(), USEFUL_THREADS)) : 1;
}

/** Starts to download what the call `needed` will use. The call itself reports any failure. */
export function preload(needed: string): void {
  const name = moduleFor(threadsFor() > 1 ? 'threads' : 'single', needed);
  checkSupport()
    .then(() => compile(name, undefined))
    .catch(() => {});
}

/** Starts `build` on `threads` threads: only its part with the export `needed`, if there is one. */
export async function launch(
  build: Build,
  locations: Locations,
  threads = 1,
  needed = '',
): Promise<Engine> {
  await checkSupport();
  const name = moduleFor(build, needed);
  let engine: Engine | undefined;
  try {
    engine = new Engine(host, await compile(name, locations[build]), threads);
    await within(START_LIMIT_MS, ['its worker did not answer', ALLOW], engine.start());
    return engine;
  } catch (error) {
    engine?.stop();
    if (error instanceof LabError && error.code === 'startup') throw error;
    const cause = textOf(error instanceof LabError ? error.cause : error);
    throw startupError(cause, /import/i.test(cause) ? MATCH : ALLOW, error);
  }
}

/**
 * Starts the models, each time it is called: with threads until they fail to start or crash, and
 * from then on without. Safari 26.2 traps when shared memory grows (WebKit bug 303387).
 */
export function modelLauncher(
  wanted: number | undefined,
  locations: Locations,
): (needed?: string) => Promise<Engine> {
  let threads = threadsFor(wanted);
  let last: Engine | undefined;
  return async (needed) => {
    if (threads > 1 && !last?.crashed) {
      last = await launch('threads', locations, threads, needed).catch(() => undefined);
      if (last) return last;
    }
    threads = 1;
    return launch('single', locations, 1, needed);
  };
}
