/** What the hosts in a browser share. */

import { source } from 'virtual:worker';
import type { Host, Report } from '../protocol.ts';

let workerUrl: string | undefined;

/** Downloads and compiles a module, while it arrives if the server's MIME type allows. */
export async function compileFrom(url: URL): Promise<WebAssembly.Module> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url.href} answered ${response.status}`);
  return response.headers.get('Content-Type') === 'application/wasm'
    ? WebAssembly.compileStreaming(response)
    : WebAssembly.compile(await response.arrayBuffer());
}

/** A browser's host, given the way in which it gets its modules. */
export function webHost(compile: Host['compile']): Host {
  return {
    sharesMemory: () => globalThis.crossOriginIsolated === true,
    cores: () => navigator.hardwareConcurrency || 1,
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
