/** The course of a run: fixation, picture, mask and answer, trial after trial. */

import type { Job } from '../../element/job.ts';
import type { Host } from '../../element/view.ts';
import { toCsv } from '../../ui/format.ts';
import { COLUMNS, newCode, rowsOf, UNTIL_ANSWERED } from './run-file.ts';
import type { ExperimentState } from './state.ts';
import { type Direction, type Materials, prepare, type Trial } from './trials.ts';

export type Phase = 'waiting' | 'fixation' | 'picture' | 'mask' | 'question';

export interface Answer extends Omit<Trial, 'picture'> {
  correct: boolean;
  /** From the picture's appearance. */
  timeMs: number;
}

/** Keeps the screen under three flashes a second, however fast the answers come. */
const FIXATION_MS = 800;
const MASK_MS = 250;

export class Procedure {
  readonly host: Host<ExperimentState>;
  readonly materials: Job<Materials>;
  phase: Phase = 'waiting';
  /** The answers of every finished run under the settings as they stand. */
  finished: Answer[] = [];
  /** The answers of the run in hand. */
  answers: Answer[] = [];

  /** Marks the file of the finished answers, which a later one with more of them replaces. */
  code = newCode();

  private runs = 0;
  private conditions = '';
  private shownAt = 0;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(host: Host<ExperimentState>) {
    this.host = host;
    this.materials = host.job();
  }

  /** Flashing is the default, unless the reader has asked for reduced motion. */
  get flashes(): boolean {
    const { presentation } = this.host.settings.get('trial');
    const calm = matchMedia('(prefers-reduced-motion: reduce)').matches;
    return presentation === null ? !calm : presentation === 'flash';
  }

  get trial(): Trial | undefined {
    return this.materials.value?.trials[this.answers.length];
  }

  get canStart(): boolean {
    return this.phase === 'waiting' && !this.materials.busy && this.trial !== undefined;
  }

  get canAnswer(): boolean {
    return this.phase !== 'waiting' && this.phase !== 'fixation';
  }

  /** The finished answers, as the text of their file. */
  get csv(): string {
    const run = { code: this.code, shown: this.conditions, answers: this.finished };
    return toCsv([Object.values(COLUMNS), ...rowsOf(run, this.materials.value?.pairs ?? [])]);
  }

  update(): void {
    const conditions = this.flashes
      ? `${this.host.settings.get('trial').duration} ms`
      : UNTIL_ANSWERED;
    if (conditions !== this.conditions) {
      // Answers given under different conditions cannot be pooled.
      if (this.answers.length > 0) this.runs++;
      [this.conditions, this.finished, this.answers] = [conditions, [], []];
      this.code = newCode();
      this.stop();
    }
    this.materials.run([this.runs], prepare);
  }

  start(): void {
    if (this.canStart) this.fixate();
  }

  /** The run can be taken up again at the same trial. */
  stop(): void {
    if (this.phase !== 'waiting') this.enter('waiting');
  }

  answer(direction: Direction): void {
    if (!this.trial || !this.canAnswer) return;
    const { picture: _, ...trial } = this.trial;
    const timeMs = performance.now() - this.shownAt;
    this.answers.push({ ...trial, correct: direction === trial.border, timeMs });
    if (this.trial) {
      this.fixate();
      return;
    }
    [this.finished, this.answers] = [[...this.finished, ...this.answers], []];
    this.runs++;
    this.stop();
  }

  private fixate(): void {
    const { duration } = this.host.settings.get('trial');
    const mask = (): void => this.enter('mask', MASK_MS, () => this.enter('question'));
    this.enter('fixation', FIXATION_MS, () => {
      this.shownAt = performance.now();
      this.enter('picture', duration, this.flashes ? mask : undefined);
    });
  }

  private enter(phase: Phase, forMs = 0, next?: () => void): void {
    clearTimeout(this.timer);
    this.phase = phase;
    if (next) this.timer = setTimeout(next, forMs);
    this.host.refresh();
  }
}
