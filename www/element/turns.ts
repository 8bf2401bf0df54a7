/**
 * When each figure may compute. One in sight does so at once. The others take turns while the page
 * is quiet, because printing cannot wait for a result.
 */

/** How long the figures in sight must have been idle before another takes a turn. */
const QUIET_MS = 300;
/** The same, once a turn has had to be given back: the reader is at work. */
const PATIENT_MS = 2000;

interface Figure extends HTMLElement {
  requestUpdate(): void;
  readonly updateComplete: Promise<unknown>;
}

const all = new Set<Turn>();
let quietMs = QUIET_MS;
let timer: ReturnType<typeof setTimeout> | undefined;

function beginsInSight(figure: Figure): boolean {
  const { top, width } = figure.getBoundingClientRect();
  return width > 0 && top >= 0 && top < innerHeight;
}

export class Turn {
  /** `spare` is a turn that a figure gives back as soon as one in sight needs the worker. */
  private state: 'waiting' | 'spare' | 'free' = 'waiting';
  private busy = false;
  private readonly figure: Figure;

  constructor(figure: Figure) {
    this.figure = figure;
  }

  get mayCompute(): boolean {
    return this.state !== 'waiting';
  }

  /** Joins the page's figures, until `signal` aborts. */
  join(signal: AbortSignal): void {
    const watcher = new IntersectionObserver((changes) => {
      if (changes.some(({ isIntersecting }) => isIntersecting)) this.enter('free');
    });
    // Only a figure that has its height can tell whether it is in sight, unless none is above it.
    void this.figure.updateComplete.then(() => {
      if (signal.aborted) return;
      watcher.observe(this.figure);
      Turn.offer(quietMs);
    });
    if (all.size === 0 && beginsInSight(this.figure)) this.state = 'free';
    // Too late for this print, but not for the next.
    addEventListener('beforeprint', () => this.enter('free'), { signal });
    all.add(this);
    signal.addEventListener('abort', () => {
      watcher.disconnect();
      all.delete(this);
      [this.state, this.busy] = ['waiting', false];
      Turn.offer(quietMs);
    });
  }

  /** Tells whether the figure is computing, after each of its updates. */
  report(busy: boolean): void {
    const finished = this.state === 'spare' && !busy;
    if (finished) this.state = 'free';
    this.busy = busy;
    if (busy && this.state === 'free') {
      const spare = [...all].find(({ state }) => state === 'spare');
      if (spare) quietMs = PATIENT_MS;
      spare?.enter('waiting');
    }
    Turn.offer(finished ? 0 : quietMs);
  }

  private enter(state: Turn['state']): void {
    if (state === this.state) return;
    this.state = state;
    this.figure.requestUpdate();
  }

  private static offer(afterMs: number): void {
    clearTimeout(timer);
    const next = [...all].find(({ state }) => state === 'waiting');
    const quiet = ![...all].some(({ state, busy }) => busy || state === 'spare');
    if (next && quiet)
      timer = setTimeout(() => next.state === 'waiting' && next.enter('spare'), afterMs);
  }
}
