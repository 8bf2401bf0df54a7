/**
 * The host of the site's scripts. Each module is also wrapped in a classic script, its carrier,
 * which loads where `fetch` may not: from `file://`, in a sandbox, or from a host without CORS.
 * The single file has the carriers inline.
 */

import { version } from 'virtual:site';
import { startupError } from '../error.ts';
import type { Host, ModuleName } from '../protocol.ts';
import { COPY_AGAIN, inlined, mismatched, missing, runScript } from './site-files.ts';
import { siteUrl } from './site-url.ts';
import { compileFrom, Unreachable, webHost } from './web.ts';

/** A carrier sets one global: its module, gzipped, in base 64. */
const carried = (name: ModuleName): string | undefined =>
  (globalThis as unknown as Record<string, string>)[`cortexture:${name}:${version}`];

async function unpack(name: ModuleName): Promise<WebAssembly.Module> {
  const text = carried(name);
  if (!text) throw mismatched();
  const binary = atob(text);
  const packed = new Uint8Array(binary.length);
  for (let at = 0; at < packed.length; at++) packed[at] = binary.charCodeAt(at);
  const bytes = new Blob([packed]).stream().pipeThrough(new DecompressionStream('gzip'));
  return WebAssembly.compile(await new Response(bytes).arrayBuffer());
}

async function compile(name: ModuleName): Promise<WebAssembly.Module> {
  if (!siteUrl) {
    // The decoders come last in the file, so that the first result does not wait for them.
    if (!carried(name) && document.readyState === 'loading') {
      await new Promise((resolve) => document.addEventListener('DOMContentLoaded', resolve));
    }
    if (carried('single')) return unpack(name);
    throw inlined();
  }
  let refusal: unknown;
  if (self.origin !== 'null' && siteUrl.protocol !== 'file:') {
    try {
      return await compileFrom(new URL(`${name}.wasm?v=${version}`, siteUrl));
    } catch (error) {
      // The carrier may get through.
      refusal = error;
    }
  }
  const carrier = new URL(`${name}.wasm.js?v=${version}`, siteUrl);
  if (await runScript(carrier)) return unpack(name);
  if (refusal instanceof Unreachable && !refusal.cure)
    throw startupError(refusal.message, COPY_AGAIN);
  throw missing(carrier);
}

const web = webHost(compile);

/** The single file leaves the threaded module out, which would make it half as large again. */
export const host: Host = { ...web, sharesMemory: () => Boolean(siteUrl) && web.sharesMemory() };
