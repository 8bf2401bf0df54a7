/**
 * The host of the site's scripts. Each module is also wrapped in a classic script, its carrier,
 * which loads where `fetch` may not: from `file://`, in a sandbox, or from a host without CORS.
 * The single file has the carriers inline.
 */

import { version } from 'virtual:site';
import { startupError } from '../error.ts';
import type { Host, ModuleName } from '../protocol.ts';
import { siteUrl } from './site-url.ts';
import { compileFrom, Unreachable, webHost } from './web.ts';

const COPY_AGAIN = "Publish all of the folder that 'npx cortexture export' writes, and reload.";

/** A carrier sets one global: its module, gzipped, in base 64. */
const carried = (name: ModuleName): string | undefined =>
  (globalThis as unknown as Record<string, string>)[`cortexture:${name}:${version}`];

async function unpack(name: ModuleName): Promise<WebAssembly.Module> {
  const text = carried(name);
  if (!text) throw startupError('its files are incomplete, or of different versions', COPY_AGAIN);
  const binary = atob(text);
  const packed = new Uint8Array(binary.length);
  for (let at = 0; at < packed.length; at++) packed[at] = binary.charCodeAt(at);
  const bytes = new Blob([packed]).stream().pipeThrough(new DecompressionStream('gzip'));
  return WebAssembly.compile(await new Response(bytes).arrayBuffer());
}

/** Resolves to whether the script loaded. */
function runScript(url: URL): Promise<boolean> {
  const script = Object.assign(document.createElement('script'), { src: url.href });
  return new Promise<boolean>((resolve) => {
    script.onload = () => resolve(true);
    script.onerror = () => resolve(false);
    document.head.append(script);
  }).finally(() => script.remove());
}

async function compile(name: ModuleName): Promise<WebAssembly.Module> {
  if (!siteUrl) {
    // The decoders come last in the file, so that the first result does not wait for them.
    if (!carried(name) && document.readyState === 'loading') {
      await new Promise((resolve) => document.addEventListener('DOMContentLoaded', resolve));
    }
    if (carried('single')) return unpack(name);
    throw startupError(
      'its script was inlined in this page, away from the files that it needs',
      'Load cortexture.js by its address. In pandoc, Quarto and R Markdown, add data-external="1" to the script tag.',
    );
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
  const cure = 'Check the connection, and that the file lies beside the script. Then reload.';
  throw startupError(`${carrier.href} did not load`, cure);
}

const web = webHost(compile);

/** The single file leaves the threaded module out, which would make it half as large again. */
export const host: Host = { ...web, sharesMemory: () => Boolean(siteUrl) && web.sharesMemory() };
