/** What the hosts in a browser share. */

import type { Host, Report, Request, Thread } from '../protocol.ts';

const MAGIC = '\0asm';

/** By the text of their script. */
const blobUrls = new Map<string, string>();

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

/**
 * A worker's script must have the page's origin, which a Blob URL does and a CDN's does not. In a
 * sandbox that is sent the isolation headers, WebKit refuses even that, but takes a data URL.
 */
function spawn(source: string, listen: (report: Report) => void): Thread {
  let first: Request | undefined;
  let ended = false;
  const crash = (cause: string): void => listen({ kind: 'crashed', cause });
  const start = (url: string, otherwise?: () => void): Worker => {
    const started = new Worker(url);
    started.onmessage = ({ data }: MessageEvent<Report>) => listen(data);
    started.onmessageerror = () => crash('its reply could not be read');
    started.onerror = (event) => {
      event.preventDefault();
      if (!event.message && otherwise && !ended) otherwise();
      else crash(event.message || 'the browser refused to start a worker');
    };
    return started;
  };
  const fromData = (): void => {
    worker = start(`data:text/javascript,${encodeURIComponent(source)}`);
    worker.postMessage(first);
  };
  const blobUrl =
    blobUrls.get(source) ?? URL.createObjectURL(new Blob([source], { type: 'text/javascript' }));
  blobUrls.set(source, blobUrl);
  let worker = start(blobUrl, self.origin === 'null' ? fromData : undefined);
  return {
    post(request, transfer = []) {
      first ??= request;
      worker.postMessage(request, transfer);
    },
    keepAlive() {},
    terminate() {
      ended = true;
      worker.terminate();
    },
  };
}

/** A browser's host, given the way in which it gets its modules. */
export function webHost(compile: Host['compile']): Host {
  return {
    sharesMemory: () => globalThis.crossOriginIsolated === true,
    cores: () => navigator.hardwareConcurrency || 1,
    resolve: (address) => new URL(address, globalThis.document?.baseURI ?? location.href),
    compile,
    spawn,
  };
}
