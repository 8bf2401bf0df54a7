/** Who keeps a reader's predictions: this tab, or a course system. */

import type { TemplateResult } from 'lit';
import { type Lesson, type Question, questionsOf } from './lesson.ts';
import { Predictions } from './predictions.ts';

export interface Reader {
  readonly predictions: Predictions;
  /** Called after each prediction. */
  keep(question: Question): void;
  /** Forgets them all, if that is allowed. */
  restart?(): void;
  /** Stands under the score. */
  closing?(): TemplateResult;
}

const readers = new Map<Lesson, Reader>();

/** Keeps predictions until the tab closes, so that the next student at this machine starts afresh. */
export function tabReader(lesson: Lesson): Reader {
  const known = readers.get(lesson);
  if (known) return known;
  const key = `cortexture-lesson-${lesson.name}`;
  const withStorage = (use: (storage: Storage) => unknown): string => {
    try {
      return String(use(sessionStorage) ?? '');
    } catch {
      // In a sandbox they last only until a reload.
      return '';
    }
  };
  const stored = withStorage((storage) => storage.getItem(key));
  const predictions = new Predictions(questionsOf(lesson), stored);
  const keep = (): void => void withStorage((storage) => storage.setItem(key, `${predictions}`));
  const restart = (): void => {
    predictions.clear();
    keep();
  };
  const reader = { predictions, keep, restart };
  readers.set(lesson, reader);
  return reader;
}
