/** What the hosts in a browser share. */

import { source } from 'virtual:worker';
import type { Host, Report } from '../protocol.ts';

let workerUrl: string | undefined;

const MAGIC = '\0asm';

/** A module is not where it was looked for. With no `cure`, the server answered without it. */
export class Unreachable extends Error {
  readonly cure: string | undefined;

  constructor(message: string, cure?: string) {
    super(message);
    this.cure = cure;
  }
}

/** Downloads and compiles a module, while it arrives if the server's MIME type allows. */
export async function compileFrom(url: URL): Promise<WebAssembly.Module> {
  const response = await fetch(url).catch(() => {
    const cure = 'Check the connection and reload. A server on another site must allow CORS.';
    throw new Unreachable(`${url.href} could not be fetched`, cure);
  });
  if (!response.ok) throw new Unreachable(`${url.href} answered ${response.status}`);
  if (response.headers.get('Content-Type') === 'application/wasm') {
    return WebAssembly.compileStreaming(response);
  }
  const bytes = await response.arrayBuffer();
  // The server of an app answers every unknown path with the app's page.
  if (new TextDecoder().decode(bytes.slice(0, 4)) !== MAGIC) {
    throw new Unreachable(`${url.href} answered with something other than a module`);
  }
  return WebAssembly.compile(bytes);
}

/** A browser's host, given the way in which it gets its modules. */
export function webHost(compile: Host['compile']): Host {
  return {
    sharesMemory: () => globalThis.crossOriginIsolated === true,
    cores: () => navigator.hardwareConcurrency || 1,
    resolve: (address) => new URL(address, globalThis.document?.baseURI ?? location.href),
    compile,
    spawn(listen) {
      // A worker's script must have the page's origin, which a Blob URL does and a CDN's does not.
      workerUrl ??= URL.createObjectURL(new Blob([source], { type: 'text/javascript' }));
      const worker = new Worker(workerUrl);
      const crash = (cause: string): void => listen({ kind: 'crashed', cause });
      worker.onmessage = ({ data }: MessageEvent<Report>) => listen(data);
      worker.onmessageerror = () => crash('its reply could not be read');
      worker.onerror = (event) => {
        event.preventDefault();
        crash(event.message || 'the browser refused to start a worker');
      };
      return {
        post: (request, transfer = []) => worker.postMessage(request, transfer),
        keepAlive() {},
        terminate: () => worker.terminate(),
      };
    },
  };
}
