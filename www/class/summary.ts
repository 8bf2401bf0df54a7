/** A class's results for each pair, and as tables. Each student counts once, however many trials. */

import type { PublishedPair } from '../lab/index.ts';
import type { Cell } from '../ui/format.ts';
import type { Answer } from '../views/experiment/procedure.ts';
import { COLUMNS, newCode, pairName, type Run, rowsOf } from '../views/experiment/run-file.ts';
import { mean, median, standardError } from '../views/experiment/statistics.ts';
import type { Student } from './roll.ts';

/** For each pair, the mean over students and its standard error. */
export interface Measure {
  y: number[];
  error: number[];
}

export type Summary = Record<'right' | 'seconds' | 'modelRight' | 'salience', Measure>;

export const hasSalience = ({ answers }: Run): boolean =>
  answers.every(({ salience }) => Number.isFinite(salience));

export function summarise(students: readonly Run[], pairs: readonly PublishedPair[]): Summary {
  const measure = (of: (answers: Answer[]) => number, runs = students): Measure => {
    const values = pairs.map((_, at) =>
      runs.map(({ answers }) => of(answers.filter(({ pair }) => pair === at))),
    );
    return { y: values.map(mean), error: values.map(standardError) };
  };
  const percent = (key: 'correct' | 'modelCorrect'): Measure =>
    measure((answers) => mean(answers.map((answer) => 100 * Number(answer[key]))));
  return {
    right: percent('correct'),
    seconds: measure((answers) => median(answers.map(({ timeMs }) => timeMs)) / 1000),
    modelRight: percent('modelCorrect'),
    salience: measure(
      (answers) => mean(answers.map(({ salience }) => salience)),
      students.filter(hasSalience),
    ),
  };
}

/** A row for each setting and pair. */
export function summaryTable(groups: readonly Run[][], pairs: readonly PublishedPair[]): Cell[][] {
  const titles: [keyof Summary, string][] = [
    ['right', 'Class right (%)'],
    ['seconds', 'Class time (s)'],
    ['modelRight', 'Model right (%)'],
    ['salience', 'Model salience'],
  ];
  const rows = groups.flatMap((students) => {
    const summary = summarise(students, pairs);
    return pairs.map((pair, at) => [
      pairName(pair),
      students[0].shown || 'not recorded',
      students.length,
      ...titles.flatMap(([key]) => [summary[key].y[at], summary[key].error[at]]),
      pair.kroese ?? Number.NaN,
    ]);
  });
  const measures = titles.flatMap(([, title]) => [title, `${title}: standard error`]);
  return [[COLUMNS.pair, COLUMNS.shown, 'Students', ...measures, 'Kröse’s observers'], ...rows];
}

/** A row for each trial. It can be dropped on the page again, and gives the same class. */
export function trialsTable(
  students: readonly Student[],
  pairs: readonly PublishedPair[],
): Cell[][] {
  const rows = students.flatMap((student) => {
    // Some spreadsheets start a new cell at a semicolon, and a name must not start a formula there.
    const name = student.file.name.replace(/[;\p{Cc}]/gu, ' ').trim();
    return rowsOf({ ...student, code: student.code || newCode() }, pairs).map((row) => [
      ...row,
      name,
    ]);
  });
  return [[...Object.values(COLUMNS), 'File'], ...rows];
}
