/** One view at work: its settings and its jobs. */

import { createLab, type Lab } from '../lab/index.ts';
import { preload } from '../lab/launch.ts';
import { modelQueues } from '../lab/queue.ts';
import { choice } from '../state/rows.ts';
import { Settings } from '../state/settings.ts';
import { Job } from './job.ts';
import type { Host, SideJobOptions, View, ViewCode, ViewDefinition } from './view.ts';

const PATIENCE_MS = 1500;

/** Starts a lab when it is first wanted, and again if it failed to start. */
function shared(): () => Promise<Lab> {
  let lab: Promise<Lab> | undefined;
  return () => {
    lab ??= createLab().catch((error) => {
      lab = undefined;
      throw error;
    });
    return lab;
  };
}

/** Every figure on the page uses the same labs. A running call cannot give way to another. */
const [mainLab, sideLab] = [shared(), shared()];
/** A lab with threads already uses every core. */
const SIDE_LABS = { first: sideLab, second: globalThis.crossOriginIsolated ? sideLab : shared() };

const loaded = new Map<ViewDefinition, ViewCode>();

/** Starts a lab's worker ahead of its first call, which reports any failure. */
function prepare(lab: Promise<Lab>, firstCall: keyof Lab): void {
  lab.then(
    (started) => modelQueues.get(started)?.prepare(firstCall),
    () => {},
  );
}

/** Gets a view's code and starts its models, side by side. A session reports any failure. */
export function prefetch(definition: ViewDefinition): void {
  definition.load().catch(() => {});
  preload(definition.firstCall);
  prepare(mainLab(), definition.firstCall);
}

export interface SessionOwner {
  /** The panels that the figure asks for, if it does. They may not exist. */
  wantedPanels(): readonly string[] | undefined;
  refresh(): void;
  /** A job's value, error or progress has changed. */
  jobChanged(): void;
  settingsChanged(): void;
  fail(error: unknown): void;
}

export class Session implements Host<unknown> {
  readonly name: string;
  readonly definition: ViewDefinition;
  readonly settings: Settings;
  /** Until the view's code has come, one with no panels, which keeps the files that it is given. */
  view: View = {
    update() {},
    panels: () => ({}),
    controls: () => [],
    result() {},
    open: (...files) => {
      this.early = files;
    },
  };
  /** The id of every panel that the view has. */
  panelIds: readonly string[] = [];
  /** The download of the view's code, while it lasts. */
  loading: Promise<void> | undefined;

  private early: File[] = [];
  private loadError: unknown;
  private started: Lab | undefined;
  private readonly jobs: Job<unknown>[] = [];
  private readonly mainJobs = new Set<Job<unknown>>();
  private readonly owner: SessionOwner;

  constructor(name: string, definition: ViewDefinition, owner: SessionOwner) {
    this.name = name;
    this.definition = definition;
    this.owner = owner;
    const titles = Object.entries(definition.tabs).map(([id, { title }]) => [id, title]);
    const view = {
      tab: choice('Tab', definition.defaultTab ?? titles[0][0], Object.fromEntries(titles)),
    };
    this.settings = new Settings({ view, ...definition.tables }, () => owner.settingsChanged());
    const code = loaded.get(definition);
    if (code) this.create(code);
    else this.loading = this.load();
  }

  /** False while its code is on the way, or if that did not come. */
  get hasView(): boolean {
    return this.panelIds.length > 0;
  }

  /** The panels that the figure is limited to, if it is. */
  get chosenPanels(): readonly string[] | undefined {
    const chosen = this.owner.wantedPanels()?.filter((id) => this.panelIds.includes(id));
    return chosen?.length ? [...new Set(chosen)] : undefined;
  }

  /** The ids of the panels on show. */
  get panels(): readonly string[] {
    const tab = String(this.settings.value('view.tab'));
    const absent = this.view.absent?.() ?? [];
    const present = this.definition.tabs[tab].panels.filter((id) => !absent.includes(id));
    return this.chosenPanels ?? present;
  }

  /** It falls to 1 if the threaded build crashes. */
  get threads(): number | undefined {
    return this.started?.threads;
  }

  get busy(): boolean {
    return this.jobs.some((job) => job.busy);
  }

  /** Whether a job that is not a side job is busy. */
  get mainBusy(): boolean {
    return [...this.mainJobs].some((job) => job.busy);
  }

  get progress(): number {
    return Math.min(1, ...this.jobs.filter((job) => job.busy).map((job) => job.progress));
  }

  get errors(): unknown[] {
    const all = [this.loadError, ...this.jobs.map((job) => job.error)];
    return all.filter((error) => error !== undefined);
  }

  /** Changes exactly when some job has a new value. */
  get values(): unknown[] {
    return this.jobs.map((job) => job.value);
  }

  /** Starts what the view needs now, and cancels what it no longer does. */
  update(): void {
    for (const job of this.jobs) job.wanted = false;
    this.view.update();
    for (const job of this.jobs) if (!job.wanted) job.cancel();
  }

  pause(): void {
    this.view.pause?.();
    this.cancel();
  }

  /** Stops the work in hand. The next update takes it up again. */
  cancel(): void {
    for (const job of this.jobs) job.cancel();
  }

  async lab(): Promise<Lab> {
    this.started = await mainLab();
    return this.started;
  }

  job<Value>(patienceMs = PATIENCE_MS): Job<Value> {
    const job = this.add<Value>(() => this.lab(), patienceMs);
    this.mainJobs.add(job as Job<unknown>);
    return job;
  }

  sideJob<Value>({ patienceMs = PATIENCE_MS, worker = 'first' }: SideJobOptions = {}): Job<Value> {
    return this.add(SIDE_LABS[worker], patienceMs);
  }

  prepareSide(firstCall: keyof Lab): void {
    prepare(SIDE_LABS.first(), firstCall);
  }

  shows(...panels: string[]): boolean {
    return panels.some((id) => this.panels.includes(id));
  }

  /** Gives the view some images. */
  open(files: File[]): void {
    if (this.view.open) this.view.open(...files);
    else this.fail(new Error('This view takes no image. Try the depth or the boundaries view.'));
  }

  refresh(): void {
    this.owner.refresh();
  }

  fail(error: unknown): void {
    this.owner.fail(error);
  }

  private add<Value>(lab: () => Promise<Lab>, patienceMs: number): Job<Value> {
    const job = new Job<Value>({ lab, refresh: () => this.owner.jobChanged() }, patienceMs);
    this.jobs.push(job as Job<unknown>);
    return job;
  }

  private async load(): Promise<void> {
    try {
      const code = await this.definition.load();
      loaded.set(this.definition, code);
      this.create(code);
    } catch (error) {
      this.loadError = error;
    }
    this.loading = undefined;
  }

  private create(code: ViewCode): void {
    this.view = code.create(this);
    this.panelIds = Object.keys(this.view.panels());
    if (this.early.length > 0) this.open(this.early.splice(0));
  }
}
