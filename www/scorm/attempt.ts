/** One visit to a lesson, as a course system records it. */

import type { Question } from '../lessons/lesson.ts';
import { Predictions } from '../lessons/predictions.ts';
import type { Api } from './api.ts';

const FINISHED = ['completed', 'passed', 'failed'];

/** As HHHH:MM:SS. */
function timespan(ms: number): string {
  const seconds = Math.min(Math.round(ms / 1000), 9999 * 3600);
  return [seconds / 3600, (seconds / 60) % 60, seconds % 60]
    .map((part) => String(Math.floor(part)).padStart(2, '0'))
    .join(':');
}

export class Attempt {
  readonly predictions: Predictions;
  /** `review` changes no record. `unsaved` lasts until a later `save` gets through. */
  state: 'refused' | 'review' | 'saved' | 'unsaved' | 'ended';

  private readonly api: Api;
  private readonly startedAt = performance.now();
  /** The record as this visit found it. A score that is missing is NaN. */
  private readonly earlier: { finished: boolean; score: number };

  constructor(api: Api, questions: readonly Question[]) {
    this.api = api;
    const started = this.call(() => api.LMSInitialize('')) === 'true';
    const get = (element: string): string => (started ? this.get(element) : '');
    this.predictions = new Predictions(questions, get('suspend_data'));
    this.earlier = {
      finished: FINISHED.includes(get('core.lesson_status')),
      score: Number.parseFloat(get('core.score.raw')),
    };
    const review =
      ['review', 'browse'].includes(get('core.lesson_mode')) || get('core.credit') === 'no-credit';
    this.state = started ? (review ? 'review' : 'unsaved') : 'refused';
    this.save();
  }

  private get recording(): boolean {
    return this.state === 'saved' || this.state === 'unsaved';
  }

  /** Records one prediction for the teacher's report, which a system need not keep, and saves. */
  record(question: Question): void {
    const count = this.recording ? this.get('interactions._count') : '';
    if (/^\d+$/.test(count)) {
      const chosen = this.predictions.of(question) ?? '';
      const letter = (key: string): string =>
        String.fromCharCode(97 + Object.keys(question.choices).indexOf(key));
      this.set({
        [`interactions.${count}.id`]: question.id,
        [`interactions.${count}.type`]: 'choice',
        [`interactions.${count}.correct_responses.0.pattern`]: letter(question.right),
        [`interactions.${count}.student_response`]: letter(chosen),
        [`interactions.${count}.result`]: chosen === question.right ? 'correct' : 'wrong',
      });
    }
    this.save();
  }

  /** Writes the whole record each time, so that one failure loses nothing. */
  save(): void {
    if (!this.recording) return;
    const { predictions, earlier } = this;
    const complete = predictions.open.length === 0;
    const score = Math.round((100 * predictions.right) / predictions.questions.length);
    // If the predictions were lost, the lesson starts again, but the result that they earned stays.
    const scored = earlier.finished ? complete : predictions.count > 0;
    const values: Record<string, string> = {
      suspend_data: `${predictions}`,
      'core.session_time': timespan(performance.now() - this.startedAt),
      'core.exit': complete ? '' : 'suspend',
    };
    if (!earlier.finished) values['core.lesson_status'] = complete ? 'completed' : 'incomplete';
    if (scored && !(score <= earlier.score)) {
      // A system need not keep the range.
      this.set({ 'core.score.min': '0', 'core.score.max': '100' });
      values['core.score.raw'] = String(score);
    }
    const written = this.set(values);
    const committed = this.call(() => this.api.LMSCommit('')) === 'true';
    this.state = written && committed ? 'saved' : 'unsaved';
  }

  /** Ends the visit. Later calls do nothing. */
  finish(): void {
    if (this.state === 'ended' || this.state === 'refused') return;
    this.save();
    this.state = 'ended';
    this.call(() => this.api.LMSFinish(''));
  }

  private get(element: string): string {
    return this.call(() => this.api.LMSGetValue(`cmi.${element}`));
  }

  /** Whether every value was taken. */
  private set(values: Record<string, string>): boolean {
    return Object.entries(values)
      .map(([element, value]) => this.call(() => this.api.LMSSetValue(`cmi.${element}`, value)))
      .every((answer) => answer === 'true');
  }

  /** A call throws once the course system's own window has closed. */
  private call(use: () => unknown): string {
    try {
      return String(use() ?? '');
    } catch {
      return '';
    }
  }
}
