/** Stands in for wasm-bindgen-rayon's script, which starts the pool's threads. */

import type { Report } from '../protocol.ts';

interface PoolBuilder {
  receiver(): number;
  build(): void;
}

/**
 * Asks the lab for the threads, and blocks until they have joined. They are the lab's children
 * and not ours, because a worker that is waiting for a thread cannot hear that it has died.
 */
export async function startWorkers(
  _module: WebAssembly.Module,
  memory: WebAssembly.Memory,
  builder: PoolBuilder,
): Promise<void> {
  postMessage({ kind: 'pool', pool: { memory, receiver: builder.receiver() } } satisfies Report);
  builder.build();
}
