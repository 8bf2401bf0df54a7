/** One computation that a view keeps up to date. */

import type { Lab } from '../lab/index.ts';
import type { RunOptions } from '../lab/types.ts';
import { same } from '../state/same.ts';

/** What a job's work is given. Spread `run` into the options of each call to the lab. */
export interface Work<Value> {
  lab: Lab;
  run: Required<RunOptions>;
  /** Shows a partial result, for a curve that fills in point by point. */
  publish: (partial: Value) => void;
}

interface Request<Value> {
  inputs: readonly unknown[];
  work: (given: Work<Value>) => Promise<Value>;
}

export interface JobOwner {
  lab(): Promise<Lab>;
  /** Called when a job's value, error or progress has changed. */
  refresh(): void;
}

/**
 * The newest request wins. One that is running may finish first, so that results keep coming
 * during a drag, unless it takes longer than `patienceMs`. The last value outlives any error.
 */
export class Job<Value> {
  value: Value | undefined;
  error: unknown;
  /** The share done of the request that is running. */
  progress = 0;
  /** Whether `run` has been called since the figure last cleared this. */
  wanted = false;

  private latest: Request<Value> | undefined;
  private running: { stop: AbortController; overdue: boolean } | undefined;
  private readonly owner: JobOwner;
  private readonly patienceMs: number;

  constructor(owner: JobOwner, patienceMs: number) {
    this.owner = owner;
    this.patienceMs = patienceMs;
  }

  get busy(): boolean {
    return this.running !== undefined;
  }

  /** Asks for the value of `inputs`. Does nothing if they equal the last ones (see `same`). */
  run(inputs: Request<Value>['inputs'], work: Request<Value>['work']): void {
    this.wanted = true;
    if (same(inputs, this.latest?.inputs)) return;
    this.latest = { inputs, work };
    this.error = undefined;
    if (!this.running) void this.start(this.latest);
    else if (this.running.overdue) this.running.stop.abort();
  }

  /** Stops the work and forgets any error. The next `run` starts afresh. */
  cancel(): void {
    if (!this.running && this.error === undefined) return;
    this.latest = undefined;
    this.error = undefined;
    this.running?.stop.abort();
  }

  private async start(request: Request<Value>): Promise<void> {
    const running = { stop: new AbortController(), overdue: false };
    const { signal } = running.stop;
    this.running = running;
    this.progress = 0;
    const timer = setTimeout(() => {
      running.overdue = true;
      if (this.latest !== request) running.stop.abort();
    }, this.patienceMs);
    const publish = (value: Value): void => {
      if (signal.aborted) return;
      this.value = value;
      this.owner.refresh();
    };
    const onProgress = (fraction: number): void => {
      this.progress = fraction;
      if (running.overdue) this.owner.refresh();
    };
    try {
      const lab = await this.owner.lab();
      publish(await request.work({ lab, run: { signal, onProgress }, publish }));
    } catch (error) {
      if (this.latest === request) this.error = error;
    }
    clearTimeout(timer);
    this.running = undefined;
    if (this.latest && this.latest !== request) void this.start(this.latest);
    this.owner.refresh();
  }
}
