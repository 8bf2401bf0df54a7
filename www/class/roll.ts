/** Decides which of the files handed in count, each student once. */

import type { Answer } from '../views/experiment/procedure.ts';
import type { Run } from '../views/experiment/run-file.ts';
import type { Handed } from './read.ts';

export interface Student extends Run {
  file: Handed;
}

export interface Roll {
  /** The students of each setting, the largest group first. Groups are never pooled. */
  groups: Student[][];
  leftOut: { file: Handed; reason: string }[];
}

/** Equal, but for a spreadsheet's rounding to three figures or to `step`. A lost value equals any. */
function near(one: number, other: number, step: number): boolean {
  return !(Math.abs(one - other) > Math.max(step, 0.01 * Math.max(one, other)));
}

function sameTrial(one: Answer, other: Answer): boolean {
  return (
    one.pair === other.pair &&
    one.border === other.border &&
    one.correct === other.correct &&
    near(one.timeMs, other.timeMs, 1) &&
    near(one.salience, other.salience, one.salience % 1 && other.salience % 1 ? 0.051 : 0.51)
  );
}

function within(part: Run, whole: Run): boolean {
  return part.answers.every((one) => whole.answers.some((other) => sameTrial(one, other)));
}

function reasonAgainst(copy: Student, kept: Student): string {
  const name = `“${kept.file.name}”`;
  if (!within(copy, kept)) return `It is the run in ${name}, but one of the two has been edited.`;
  return copy.answers.length < kept.answers.length
    ? `Its trials are also in ${name}, which has more.`
    : `It is the same run as ${name}.`;
}

export function takeRoll(files: readonly Handed[]): Roll {
  const leftOut: Roll['leftOut'] = files.flatMap((file) =>
    'fault' in file ? { file, reason: file.fault } : [],
  );
  // A student who adds trials may save twice. The longer file counts, then the one that says more.
  const all = files
    .flatMap((file) => ('runs' in file ? file.runs.map((run) => ({ ...run, file })) : []))
    .sort((a, b) => b.answers.length - a.answers.length || Number(!a.shown) - Number(!b.shown));
  const students: Student[] = [];
  for (const run of all) {
    const first = students.find(
      (kept) => (run.code && run.code === kept.code) || within(run, kept),
    );
    if (first) leftOut.push({ file: run.file, reason: reasonAgainst(run, first) });
    else students.push(run);
  }
  const settings = new Set(students.map(({ shown }) => shown));
  return {
    groups: [...settings]
      .map((setting) => students.filter(({ shown }) => shown === setting))
      .sort((a, b) => b.length - a.length),
    leftOut: leftOut.sort((a, b) => files.indexOf(a.file) - files.indexOf(b.file)),
  };
}
