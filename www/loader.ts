/**
 * Runs the site's code, which comes in chunks, and stands in for `import()`. A chunk is a classic
 * script, because a module does not load from `file://`, in a sandbox or from a host without CORS.
 */

import { entry, needs, version } from 'virtual:chunks';
import { inlined, mismatched, missing, runScript } from './lab/hosts/site-files.ts';
import { siteUrl } from './lab/hosts/site-url.ts';

/** A CommonJS module. Its script sets it as a global. */
type Chunk = (exports: object, require: typeof run, load: typeof fetchAndRun) => void;

const arrived = (name: string): Chunk | undefined =>
  (globalThis as unknown as Record<string, Chunk>)[`cortexture:${name}:${version}`];

const exported = new Map<string, object>();
const downloads = new Map<string, Promise<void>>();

function run(name: string): object {
  let exports = exported.get(name);
  if (!exports) {
    exports = {};
    exported.set(name, exports);
    arrived(name)?.(exports, run, fetchAndRun);
  }
  return exports;
}

async function download(name: string): Promise<void> {
  if (!siteUrl) throw inlined();
  const url = new URL(`${name}?v=${version}`, siteUrl);
  if (!(await runScript(url))) throw missing(url);
  if (!arrived(name)) throw mismatched();
}

/** A chunk and all that it needs come side by side. One that failed is tried again. */
async function fetchAndRun(name: string): Promise<object> {
  const waits = needs[name]
    .filter((one) => !arrived(one))
    .map((one) => {
      const wait = downloads.get(one) ?? download(one).finally(() => downloads.delete(one));
      downloads.set(one, wait);
      return wait;
    });
  await Promise.all(waits);
  return run(name);
}

run(entry);
