/** Runs calls one after another on an engine, and replaces the engine when it must. */

import type { Engine } from './engine.ts';
import { LabError } from './error.ts';
import type { Call } from './protocol.ts';
import { Snapshots } from './snapshots.ts';
import type { RunOptions } from './types.ts';

/**
 * How long an aborted call may run on. Most finish by then, and keep the worker with its filter
 * banks and cached stages, which is what makes a dragged control quick.
 */
const ABORT_GRACE_MS = 400;

interface Job extends RunOptions {
  call: Call;
  resolve(result: unknown): void;
  reject(reason: unknown): void;
}

/** Checks the options that every method takes, and parts them from those that Rust checks. */
function splitOptions(options: unknown): RunOptions & { rest: unknown } {
  if (typeof options !== 'object' || options === null) return { rest: options };
  const { signal, onProgress, ...rest } = options as RunOptions;
  if (signal != null && typeof signal.throwIfAborted !== 'function') {
    throw new LabError('option', 'signal must be an AbortSignal. Give controller.signal.');
  }
  if (onProgress != null && typeof onProgress !== 'function') {
    throw new LabError('option', 'onProgress must be a function. Give one, or leave it out.');
  }
  return { signal, onProgress, rest };
}

/** Each lab's queue of the models' calls, which is no part of the lab's interface. */
export const modelQueues = new WeakMap<object, Queue>();

export class Queue {
  /** The latest engine, which may have died since. */
  engine?: Engine;
  readonly #launch: (needed?: string) => Promise<Engine>;
  readonly #keepBelowBytes: number;
  readonly #jobs = new Set<Job>();
  readonly #snapshots = new Snapshots();
  #draining = false;
  #closed?: LabError;

  /** An engine whose memory has grown past `keepBelowBytes` is ended, to give the memory back. */
  constructor(
    launch: (needed?: string) => Promise<Engine>,
    keepBelowBytes = Number.POSITIVE_INFINITY,
  ) {
    this.#launch = launch;
    this.#keepBelowBytes = keepBelowBytes;
  }

  /** A live engine with the export `needed`. If none starts, every waiting call is rejected. */
  async ready(needed?: string): Promise<Engine> {
    if (needed && !this.engine?.offers(needed)) this.engine?.stop();
    try {
      if (!this.engine?.alive) this.engine = await this.#launch(needed);
    } catch (error) {
      this.#rejectAll(error);
      throw error;
    }
    if (this.#closed) this.engine.stop();
    return this.engine;
  }

  /** Starts the first engine, ahead of the call `needed`. The call reports any failure. */
  prepare(needed: string): void {
    if (!this.engine) void this.#drain(needed);
  }

  /** Calls the export `name(...inputs, options, progress)` when earlier calls have ended. */
  async call<Result>(name: string, inputs: readonly unknown[], options?: unknown): Promise<Result> {
    const { signal, onProgress, rest } = splitOptions(options);
    if (this.#closed) throw this.#closed;
    signal?.throwIfAborted();
    const reportProgress = Boolean(onProgress);
    const call = this.#snapshots.take({
      kind: 'call',
      name,
      inputs,
      options: rest,
      reportProgress,
    });
    const job: Job = { call, signal, onProgress, resolve() {}, reject() {} };
    const outcome = new Promise((resolve, reject) => Object.assign(job, { resolve, reject }));
    const abort = (): void => job.reject(signal?.reason);
    signal?.addEventListener('abort', abort);
    this.#jobs.add(job);
    void this.#drain();
    try {
      return (await outcome) as Result;
    } finally {
      signal?.removeEventListener('abort', abort);
      this.#jobs.delete(job);
    }
  }

  /** Rejects every call, now and in future, and ends the workers. */
  close(): void {
    this.#closed ??= new LabError('disposed', 'This lab was disposed of. Create another.');
    this.#rejectAll(this.#closed);
    this.#snapshots.reuse([]);
    this.engine?.stop(this.#closed);
  }

  #rejectAll(reason: unknown): void {
    for (const job of this.#jobs) job.reject(reason);
    this.#jobs.clear();
  }

  async #drain(needed?: string): Promise<void> {
    if (this.#draining) return;
    this.#draining = true;
    if (needed) await this.ready(needed).catch(() => {});
    // A set's iterator meets the jobs added since it began, and skips those removed.
    for (const job of this.#jobs) await this.#run(job).then(job.resolve, job.reject);
    this.#draining = false;
  }

  /** A call that crashes the threaded build runs again, on the single build that replaces it. */
  async #run({ call, signal, onProgress }: Job): Promise<unknown> {
    let [reached, resumeAt] = [0, 0];
    const tell: RunOptions['onProgress'] = (fraction, detail) => {
      reached = fraction;
      if (!signal?.aborted && fraction >= resumeAt) onProgress?.(fraction, detail);
    };
    const engine = await this.ready(call.name);
    if (engine.threads === 1) return this.#attempt(engine, call, signal, tell);
    try {
      // The worker takes the arrays that it is sent, so it is sent a copy.
      const result = await this.#attempt(engine, this.#snapshots.take(call), signal, tell);
      this.#snapshots.keep(call);
      return result;
    } catch (error) {
      if (!engine.crashed || signal?.aborted) throw error;
      resumeAt = reached;
      return this.#attempt(await this.ready(call.name), call, signal, tell);
    }
  }

  async #attempt(
    engine: Engine,
    call: Call,
    signal: RunOptions['signal'],
    onProgress: RunOptions['onProgress'],
  ): Promise<unknown> {
    if (this.#closed) throw this.#closed;
    signal?.throwIfAborted();
    let timer: ReturnType<typeof setTimeout> | undefined;
    const stopSoon = (): void => {
      timer = setTimeout(() => engine.stop(signal?.reason), ABORT_GRACE_MS);
    };
    signal?.addEventListener('abort', stopSoon);
    try {
      return await engine.call(call, onProgress);
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener('abort', stopSoon);
      if (engine.memoryBytes > this.#keepBelowBytes) engine.stop();
      const spent = engine.spent.splice(0);
      this.#snapshots.reuse(engine.alive ? spent : []);
    }
  }
}
