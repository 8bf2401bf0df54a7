/** The worker: holds one WebAssembly module and calls its exports by name. */

import { bindings } from 'virtual:bindings';
import { type LabErrorCode, textOf } from '../error.ts';
import { buffersOf, type Call, type Mark, type Report, type Request } from '../protocol.ts';

/**
 * Each message wakes the page, which takes a core from the model. So while an export is answering
 * within this time, the reports after its first wait for the result, or for this time to pass.
 */
const QUICK_MS = 100;

const quick = new Set<string>();
let memory: WebAssembly.Memory;
let panic: string | undefined;

function report(message: Report): void {
  postMessage(message, { transfer: buffersOf(message) });
}

function finish(result?: unknown, marks: Mark[] = [], spent: Float32Array[] = []): void {
  report({ kind: 'done', result, marks, spent, memoryBytes: memory.buffer.byteLength });
}

function call({ name, inputs, options, reportProgress }: Call): void {
  const run = bindings[name] as ((...args: unknown[]) => unknown) | undefined;
  if (!run) throw new Error(`the module has no export called ${name}`);
  const marks: Mark[] = [];
  const [startMs, quietMs] = [performance.now(), quick.has(name) ? QUICK_MS : 0];
  let sentAtMs = Number.NEGATIVE_INFINITY;
  const progress = (fraction: number, stage: string, elapsedMs: number): void => {
    marks.push({ fraction, stage, elapsedMs });
    if (elapsedMs - sentAtMs < quietMs) return;
    sentAtMs = elapsedMs;
    report({ kind: 'progress', marks: marks.splice(0) });
  };
  const result = run(...inputs, options, reportProgress ? progress : undefined);
  if (performance.now() - startMs < QUICK_MS) quick.add(name);
  else quick.delete(name);
  const planes = inputs
    .map((input) => Object(input).data)
    .filter((data) => data instanceof Float32Array);
  finish(result, marks, planes);
}

async function handle(request: Request): Promise<void> {
  switch (request.kind) {
    case 'start':
      ({ memory } = await bindings.default({ module_or_path: request.module }));
      bindings.reportPanics();
      if (request.threads > 1) {
        // This worker is one of the threads.
        await bindings.initThreadPool(request.threads - 1);
      }
      return finish();
    case 'join':
      await bindings.default({ module_or_path: request.module, memory: request.pool.memory });
      return bindings.wbg_rayon_start_worker(request.pool.receiver);
    case 'call':
      return call(request);
  }
}

/** Rust's refusals carry a code. Anything else leaves the module in an unknown state. */
function failure(thrown: unknown): Report {
  const { code, message } = Object(thrown) as { code?: LabErrorCode; message: string };
  if (typeof code === 'string') return { kind: 'refused', code, message };
  // A failed allocation traps without a panic's text.
  const trapped = thrown instanceof WebAssembly.RuntimeError && /unreachable/i.test(message);
  return { kind: 'crashed', cause: panic ?? (trapped ? 'it ran out of memory' : textOf(thrown)) };
}

// A panic writes its text to the console, and then traps with none.
const logError = console.error;
console.error = (...parts: unknown[]): void => {
  panic = String(parts[0]).split('\n\nStack:')[0].replaceAll('\n', ' ');
  logError(...parts);
};

self.onmessage = ({ data }: MessageEvent<Request>): void => {
  handle(data).catch((thrown) => report(failure(thrown)));
};
