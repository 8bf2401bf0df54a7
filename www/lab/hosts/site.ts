/**
 * The host of the site's scripts. Each module is also wrapped in a classic script, its carrier,
 * which loads where `fetch` may not: from `file://`, in a sandbox, or from a host without CORS.
 * The single file has the carriers inline.
 */

import { version } from 'virtual:site';
import type { Build, Host } from '../protocol.ts';
import { siteUrl } from './site-url.ts';
import { compileFrom, webHost } from './web.ts';

/** A carrier sets one global: its module, gzipped, in base 64. */
const carried = (build: Build): string | undefined =>
  (globalThis as unknown as Record<string, string>)[`cortexture:${build}:${version}`];

async function unpack(build: Build): Promise<WebAssembly.Module> {
  const text = carried(build);
  if (!text) throw new Error('its files are incomplete, or of different versions');
  const binary = atob(text);
  const packed = new Uint8Array(binary.length);
  for (let at = 0; at < packed.length; at++) packed[at] = binary.charCodeAt(at);
  const bytes = new Blob([packed]).stream().pipeThrough(new DecompressionStream('gzip'));
  return WebAssembly.compile(await new Response(bytes).arrayBuffer());
}

async function runScript(url: URL): Promise<void> {
  const script = Object.assign(document.createElement('script'), { src: url.href });
  await new Promise((resolve, reject) => {
    script.onload = resolve;
    script.onerror = () => reject(new Error(`${url.href} did not load`));
    document.head.append(script);
  }).finally(() => script.remove());
}

async function compile(build: Build): Promise<WebAssembly.Module> {
  if (!siteUrl) {
    // The decoders come last in the file, so that the first result does not wait for them.
    if (!carried(build) && document.readyState === 'loading') {
      await new Promise((resolve) => document.addEventListener('DOMContentLoaded', resolve));
    }
    return unpack(build);
  }
  if (self.origin !== 'null' && siteUrl.protocol !== 'file:') {
    try {
      return await compileFrom(new URL(`${build}.wasm?v=${version}`, siteUrl));
    } catch {
      // The carrier may get through. If it does not, its error is the one to report.
    }
  }
  await runScript(new URL(`${build}.wasm.js?v=${version}`, siteUrl));
  return unpack(build);
}

const web = webHost(compile);

/** The single file leaves the threaded module out, which would make it half as large again. */
export const host: Host = { ...web, sharesMemory: () => Boolean(siteUrl) && web.sharesMemory() };
