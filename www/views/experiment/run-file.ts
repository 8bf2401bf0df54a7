/** The file in which a student saves a run, and from which a teacher's page reads it. */

import type { PublishedPair } from '../../lab/index.ts';
import type { Cell } from '../../ui/format.ts';
import type { Answer } from './procedure.ts';

/** The last two are missing from older files. Both are text, which a spreadsheet leaves alone. */
export const COLUMNS = {
  pair: 'Pair',
  border: 'Border',
  correct: 'You right',
  timeMs: 'Time (ms)',
  salience: 'Salience',
  modelCorrect: 'Model right',
  shown: 'Shown for',
  code: 'Run',
} as const;

export const UNTIL_ANSWERED = 'until answered';
export const LOST = 'lost';

/** One student's finished trials, under one setting. */
export interface Run {
  /** Random, so that it tells runs apart and says nothing of their student. */
  code: string;
  /** How long each picture showed: a time such as "320 ms", or `UNTIL_ANSWERED`. */
  shown: string;
  answers: Answer[];
}

export function newCode(): string {
  const letters = crypto.getRandomValues(new Uint8Array(8));
  // Without vowels it spells no word, and without digits it looks like no number.
  return `run-${[...letters].map((value) => 'bcdfghjkmnpqrstvwxz'[value % 19]).join('')}`;
}

export const pairName = ({ left, right }: PublishedPair): string => `${left} ${right}`;

/** A row for each trial, in the order of `COLUMNS`. */
export function rowsOf({ code, shown, answers }: Run, pairs: readonly PublishedPair[]): Cell[][] {
  return answers.map(({ pair, border, correct, timeMs, salience, modelCorrect }) => [
    pairName(pairs[pair]),
    border,
    Number(correct),
    Math.round(timeMs),
    Number.isNaN(salience) ? LOST : salience,
    Number(modelCorrect),
    shown,
    code,
  ]);
}
