/** The host in a browser that has imported the library, directly or through a bundler. */

import { beside } from 'virtual:urls';
import { MISPLACED, startupError } from '../error.ts';
import type { Host, ModuleName } from '../protocol.ts';
import { compileFrom, Unreachable, webHost } from './web.ts';

const script = globalThis.document?.currentScript as HTMLScriptElement | null | undefined;

function locate(name: ModuleName): URL {
  // A bundle that is a classic script has no import.meta.
  if (!import.meta.url) return new URL(`${name}.wasm`, script?.src || location.href);
  const url = beside[name]();
  // Before version 8, Vite's dev server moves the library to its cache and leaves the modules.
  return new URL(
    url.href.replace(/\/node_modules\/\.vite\/deps\//, '/node_modules/cortexture/dist/lib/'),
  );
}

async function compile(name: ModuleName, url?: URL): Promise<WebAssembly.Module> {
  try {
    return await compileFrom(url ?? locate(name));
  } catch (error) {
    throw error instanceof Unreachable
      ? startupError(error.message, error.cure ?? MISPLACED)
      : error;
  }
}

export const host: Host = webHost(compile);
