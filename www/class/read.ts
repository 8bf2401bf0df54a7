/** Reads the runs in a student's file. */

import type { PublishedPair } from '../lab/index.ts';
import { quote } from '../state/values.ts';
import type { Answer } from '../views/experiment/procedure.ts';
import { COLUMNS, LOST, pairName, type Run, UNTIL_ANSWERED } from '../views/experiment/run-file.ts';
import { REPEATS } from '../views/experiment/trials.ts';
import { decimalIn, flagIn, readings, textOf, wholeIn, words } from './cells.ts';

type Column = keyof typeof COLUMNS;

/** A file that was handed in: its runs, or why it has none. Only a class's own table has several. */
export type Handed = { name: string } & ({ runs: Run[] } | { fault: string });

/** Room for every trial of a thousand students. */
const MAX_BYTES = 5e6;
/** No gradient is steeper than all the grey levels in one pixel. */
const MAX_SALIENCE = 255;
const ALL = Object.keys(COLUMNS) as Column[];
const OPTIONAL: Column[] = ['shown', 'code'];
const BORDERS = ['vertical', 'horizontal'] as const;
const AGAIN = 'Ask for the file as the experiment saved it.';

const letters = (cell: string): string => cell.toLowerCase().replace(/[^a-z]/g, '');
const HEADINGS = new Map(ALL.map((column) => [letters(COLUMNS[column]), column]));

/** The reading and the row in which most of our headings stand. Sorting may have moved that row. */
function tableIn(text: string): { rows: string[][]; header: (Column | undefined)[] } {
  let best: ReturnType<typeof tableIn> = { rows: [], header: [] };
  const count = (header: unknown[]): number => header.filter(Boolean).length;
  for (const rows of readings(text)) {
    for (const row of rows) {
      const header = row.map((cell) => HEADINGS.get(letters(cell)));
      if (count(header) > count(best.header)) best = { rows, header };
    }
  }
  if (count(best.header) < 3 || !best.header.includes('border')) {
    throw new Error('It is not a run of the experiment. Students get theirs from “Save my run”.');
  }
  for (const column of ALL) {
    const found = best.header.filter((one) => one === column).length;
    if (found > 1 || (found === 0 && !OPTIONAL.includes(column))) {
      const how = found > 1 ? 'more than one column' : 'no column';
      throw new Error(`It has ${how} “${COLUMNS[column]}”. ${AGAIN}`);
    }
  }
  return best;
}

/**
 * NaN where a spreadsheet took the decimal point for a mark of thousands, which cannot be undone.
 * A class's own table says `LOST` there.
 */
function salienceIn(cell: string): number | undefined {
  if (decimalIn(cell) <= MAX_SALIENCE) return decimalIn(cell);
  return wholeIn(cell) > MAX_SALIENCE || words(cell) === LOST ? Number.NaN : undefined;
}

function shownIn(cell: string): string | undefined {
  const time = /^(\d+) ?ms$/.exec(words(cell));
  return time ? `${Number(time[1])} ms` : [UNTIL_ANSWERED, ''].find((one) => one === words(cell));
}

/** Every pair is shown equally often, and no picture twice. */
function checkWhole({ answers }: Run, pairs: readonly PublishedPair[]): void {
  const counts = pairs.map((_, at) => answers.filter(({ pair }) => pair === at).length);
  if (counts.some((count) => count !== counts[0] || count % REPEATS !== 0)) {
    const whole = `${REPEATS * pairs.length} at a time, ${REPEATS} of each pair`;
    throw new Error(
      `Trials are missing or added: it has ${answers.length}, and they come ${whole}. ${AGAIN}`,
    );
  }
  // Rounding can make two trials look alike, but not half of them.
  if (new Set(answers.map((answer) => JSON.stringify(answer))).size <= answers.length / 2) {
    throw new Error(`It holds the same trials more than once. ${AGAIN}`);
  }
}

function runsIn(text: string, pairs: readonly PublishedPair[]): Run[] {
  const { rows, header } = tableIn(text);
  const names = new Map(pairs.map((pair, at) => [words(pairName(pair)), at]));
  const runs = new Map<string, Run>();
  for (const [index, row] of rows.entries()) {
    const cell = (column: Column): string => row[header.indexOf(column)] ?? '';
    const read = <Value>(column: Column, value: Value | undefined): Value => {
      if (value !== undefined) return value;
      const found = words(cell(column)) ? quote(cell(column)) : 'nothing';
      throw new Error(`Row ${index + 1} has ${found} under “${COLUMNS[column]}”. ${AGAIN}`);
    };
    const pair = names.get(words(cell('pair')));
    const border = BORDERS.find((one) => one === words(cell('border')));
    // A title, a heading or a total. If it was a trial, the count will show it.
    if (pair === undefined && !border) continue;
    const timeMs = wholeIn(cell('timeMs').replace(/ms\s*$/, ''));
    const answer: Answer = {
      pair: read('pair', pair),
      border: read('border', border),
      correct: read('correct', flagIn(cell('correct'))),
      timeMs: read('timeMs', Number.isFinite(timeMs) ? timeMs : undefined),
      salience: read('salience', salienceIn(cell('salience'))),
      modelCorrect: read('modelCorrect', flagIn(cell('modelCorrect'))),
    };
    const [code, shown] = [words(cell('code')), read('shown', shownIn(cell('shown')))];
    const run = runs.get(code) ?? { code, shown, answers: [] };
    if (shown !== run.shown) throw new Error(`It mixes trials of different settings. ${AGAIN}`);
    run.answers.push(answer);
    runs.set(code, run);
  }
  if (runs.size === 0) throw new Error(`It has no trials. ${AGAIN}`);
  for (const run of runs.values()) checkWhole(run, pairs);
  return [...runs.values()];
}

export async function readFile(file: File, pairs: readonly PublishedPair[]): Promise<Handed> {
  const { name, size } = file;
  try {
    if (size > MAX_BYTES) throw new Error('It is far too large to be a run of the experiment.');
    const buffer = await file.arrayBuffer().catch(() => {
      throw new Error('It could not be read. If it is a folder, drop the files that are in it.');
    });
    const text = textOf(new Uint8Array(buffer));
    if (text.trim() === '') throw new Error(`It is empty. ${AGAIN}`);
    if (/\.(xlsx?|ods|numbers)$/i.test(name) && text.includes('\0')) {
      throw new Error('It is a workbook. Save it as CSV, and drop that.');
    }
    if (text.startsWith('PK\x03\x04'))
      throw new Error('It is a ZIP file. Unzip it, and drop the files.');
    return { name, runs: runsIn(text, pairs) };
  } catch (error) {
    return { name, fault: (error as Error).message };
  }
}
