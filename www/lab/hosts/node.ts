/** The host in Node. */

import { readFile } from 'node:fs/promises';
import { availableParallelism } from 'node:os';
import { pathToFileURL } from 'node:url';
import { Worker } from 'node:worker_threads';
import { beside } from 'virtual:urls';
import { MISPLACED, startupError, textOf } from '../error.ts';
import type { Host, ModuleName } from '../protocol.ts';

/** Gives a Node worker the few globals of a browser's that the script uses. */
const PRELUDE = `
  const { parentPort } = require('node:worker_threads');
  globalThis.self = globalThis;
  globalThis.postMessage = (message, options) => parentPort.postMessage(message, options?.transfer);
  parentPort.on('message', (data) => self.onmessage({ data }));
`;

async function read(name: ModuleName, url?: URL): Promise<Uint8Array<ArrayBuffer>> {
  try {
    return await readFile(url ?? beside[name]());
  } catch (error) {
    throw startupError(`${name}.wasm cannot be read (${textOf(error)})`, MISPLACED, error);
  }
}

export const host: Host = {
  sharesMemory: () => true,
  cores: availableParallelism,
  resolve: (address) =>
    /^file:/.test(String(address)) ? new URL(address) : pathToFileURL(String(address)),
  compile: async (name, url) => WebAssembly.compile(await read(name, url)),
  spawn(source, listen) {
    // The parent's flags, such as --input-type=module, would change how the script is read.
    const worker = new Worker(PRELUDE + source, { eval: true, execArgv: [] });
    worker.on('message', listen);
    worker.on('error', (error) => listen({ kind: 'crashed', cause: textOf(error) }));
    worker.on('exit', () => listen({ kind: 'crashed', cause: 'its worker ended' }));
    return {
      post: (request, transfer) => worker.postMessage(request, transfer),
      keepAlive: (keep) => (keep ? worker.ref() : worker.unref()),
      terminate: () => void worker.terminate(),
    };
  },
};
