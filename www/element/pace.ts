/**
 * When a figure renders after a change. A render and its frame cost as much as several quick calls,
 * and hold up the calls that follow. So calls go first, and the render waits a moment for them.
 */

import type { LitElement, ReactiveController } from 'lit';

/** How long a setting's first results are waited for: one frame of a 60 Hz screen. */
const FRAME_MS = 16;
/** How long a first result waits for those that follow from it, such as its score. */
const FOLLOWERS_MS = 8;

export class Pace implements ReactiveController {
  /** What has changed since the last render. */
  private readonly news = new Set<'settings' | 'jobs'>();
  private dueAtMs = 0;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private resume: (() => void) | undefined;
  private readonly figure: LitElement;
  private readonly compute: () => boolean;

  /** `compute` starts the jobs that are due, and says whether the main picture has any to finish. */
  constructor(figure: LitElement, compute: () => boolean) {
    this.figure = figure;
    this.compute = compute;
    figure.addController(this);
  }

  hostUpdated(): void {
    this.news.clear();
  }

  changed(what: 'settings' | 'jobs'): void {
    const waitMs = what === 'settings' ? FRAME_MS : FOLLOWERS_MS;
    if (!this.news.has(what)) this.dueAtMs = Math.max(this.dueAtMs, performance.now() + waitMs);
    this.news.add(what);
    this.figure.requestUpdate();
    if (!this.resume) return;
    queueMicrotask(() => (this.resume && this.compute() ? this.setTimer() : this.release()));
  }

  /** What the coming render should wait for, if anything. */
  wait(): Promise<void> | undefined {
    if (this.news.size === 0 || !this.figure.hasUpdated || !this.compute()) return undefined;
    this.setTimer();
    return new Promise((resolve) => {
      this.resume = resolve;
    });
  }

  /** Lets a render that is waiting go ahead. */
  release(): void {
    clearTimeout(this.timer);
    this.resume?.();
    this.resume = undefined;
  }

  private setTimer(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.release(), this.dueAtMs - performance.now());
  }
}
