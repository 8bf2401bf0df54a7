/** A class's results: the files that are read, who counts, and the teachers' page. */

import { expect } from '@playwright/test';
import { createLab, type PublishedPair } from 'cortexture';
import { readFile } from '../../www/class/read.ts';
import { takeRoll } from '../../www/class/roll.ts';
import { summarise, trialsTable } from '../../www/class/summary.ts';
import { toCsv } from '../../www/ui/format.ts';
import { COLUMNS, rowsOf } from '../../www/views/experiment/run-file.ts';
import { rankCorrelation } from '../../www/views/experiment/statistics.ts';
import { measuredPairs } from '../../www/views/experiment/trials.ts';
import { expectAccessible } from './support/access.ts';
import { canvasOf, panel, pixels, saved, test } from './support/figure.ts';

let pairs: PublishedPair[];
test.beforeAll(async () => {
  const lab = await createLab({ threads: 1 });
  pairs = await measuredPairs(lab);
  await lab.dispose();
});

/** Student `n` is wrong on `n` of every four trials of the last pair, and right on all else. */
function runOf(n, { trials = 28, shown = '320 ms' } = {}) {
  const answers = Array.from({ length: trials }, (_, at) => ({
    pair: at % 7,
    border: at % 3 ? 'vertical' : 'horizontal',
    correct: at % 7 < 6 || Math.floor(at / 7) % 4 >= n,
    timeMs: 700 + 37 * at + 400 * n,
    salience: (1500 - 150 * (at % 7) + at) / 1000,
    modelCorrect: at !== 5,
  }));
  return { code: `run-${'bcdfgh'[n]}`, shown, answers };
}

const tableOf = (run) => [Object.values(COLUMNS), ...rowsOf(run, pairs)];
/** As the first release saved it. */
const oldTableOf = (run) => tableOf(run).map((row) => row.slice(0, 6));
const joined = (rows, by = ',') => rows.map((row) => row.join(by)).join('\n');
const read = (content, name = 'run.csv') => readFile(new File([content], name), pairs);
const changed = (rows, change) => rows.map((row, at) => (at ? row.map(change) : row));
const inColumns = (rows, columns, change) =>
  changed(rows, (cell, at) => (columns.includes(at) ? change(cell) : cell));
const comma = (cell) => String(cell).replace('.', ',');

const RESAVED = {
  'a byte-order mark': (rows) => `\ufeff${toCsv(rows)}`,
  'UTF-16 with tabs': (rows) => Buffer.from(`\ufeff${joined(rows, '\t')}`, 'utf16le'),
  'big-endian UTF-16': (rows) => Buffer.from(joined(rows), 'utf16le').swap16(),
  'semicolons and decimal commas': (rows) => `sep=;\n${joined(changed(rows, comma), ';')}`,
  'quoted decimal commas': (rows) => toCsv(changed(rows, comma)),
  'TRUE and FALSE': (rows) => toCsv(inColumns(rows, [2, 5], (cell) => (cell ? 'TRUE' : 'FALSE'))),
  'WAHR and FALSCH': (rows) => toCsv(inColumns(rows, [2, 5], (cell) => (cell ? 'WAHR' : 'FALSCH'))),
  'scientific notation': (rows) =>
    toCsv(inColumns(rows, [2, 3, 4], (cell) => cell.toExponential(5).toUpperCase())),
  'marks of thousands': (rows) => toCsv(inColumns(rows, [3], (cell) => cell.toLocaleString('de'))),
  'moved and added columns': (rows) =>
    toCsv(rows.map((row, at) => [at || 'No.', ...row.toReversed(), ''])),
  'rows sorted with their header': (rows) => toCsv(rows.toSorted()),
  'a title, a gap and a total': (rows) => toCsv([['My run'], [], ...rows, ['Total', '', 27]]),
  'each line in one cell': (rows) => rows.map((row) => `"${row.join(',')}";;`).join('\r'),
};

test('a file that a spreadsheet has saved again gives the same run, and counts once @once', async () => {
  const run = runOf(1);
  const byTime = (answers) => answers.toSorted((a, b) => a.timeMs - b.timeMs);
  for (const [table, expected] of [
    [tableOf(run), run],
    [oldTableOf(run), { ...run, code: '', shown: '' }],
  ]) {
    const original = await read(toCsv(table), 'original.csv');
    for (const [name, resave] of Object.entries(RESAVED)) {
      const copy = await read(resave(table));
      const runs = copy.runs?.map((one) => ({ ...one, answers: byTime(one.answers) }));
      expect(runs ?? copy.fault, name).toEqual([expected]);
      expect(takeRoll([original, copy]).leftOut, name).toEqual([
        { file: copy, reason: 'It is the same run as “original.csv”.' },
      ]);
    }
  }
});

test('a damaged file says what is wrong with it @once', async () => {
  const rows = tableOf(runOf(1));
  const withCell = (column, value) => toCsv(rows.with(3, rows[3].with(column, value)));
  const old = oldTableOf(runOf(1));
  for (const [content, fault, name] of [
    ['', /empty/],
    ['name,mark\nA,1', /not a run/],
    [Uint8Array.from({ length: 999 }, (_, at) => at * 31), /not a run/],
    ['PK\x03\x04\0', /workbook/, 'run.xlsx'],
    ['PK\x03\x04\0', /Unzip/, 'all.zip'],
    [new Uint8Array(6e6), /too large/],
    [toCsv(rows.slice(0, 1)), /no trials/],
    [toCsv(rows.slice(0, 22)), /it has 21/],
    [toCsv(rows).slice(0, -30), /Row 29 has nothing/],
    [toCsv([...old, ...old]), /more than once/],
    [toCsv(rows.map((row) => row.toSpliced(2, 1))), /no column “You right”/],
    [toCsv(rows.map((row) => [...row, row[2]])), /more than one column/],
    [withCell(0, 'star moon'), /Row 4 has “star moon” under “Pair”/],
    [withCell(2, 2), /“2” under “You right”/],
    [withCell(3, -5), /“-5” under “Time/],
    [withCell(4, '#####'), /under “Salience”/],
    [withCell(6, '80 ms'), /different settings/],
  ]) {
    expect((await read(content, name)).fault).toMatch(fault);
  }
});

test('each student counts once, with their longest file, among those of their setting @once', async () => {
  const rounded = inColumns(oldTableOf(runOf(2)), [3, 4], (cell) => cell.toExponential(2));
  const edited = inColumns(tableOf(runOf(3)), [2], () => 1);
  const files = await Promise.all(
    Object.entries({
      short: tableOf(runOf(0)),
      long: tableOf(runOf(0, { trials: 56 })),
      old: oldTableOf(runOf(2)),
      rounded,
      third: tableOf(runOf(3)),
      edited,
      steady: tableOf(runOf(4, { shown: 'until answered' })),
      // A spreadsheet that expects decimal commas reads 1.5031 as a whole number.
      spoilt: inColumns(tableOf(runOf(1)), [4], (cell) => (cell > 1 ? '1,50312E+15' : cell)),
    }).map(([name, rows]) => read(toCsv(rows), name)),
  );
  const { groups, leftOut } = takeRoll(files);
  const names = groups.map((group) => group.map(({ file }) => file.name));
  expect(names).toEqual([['long', 'third', 'spoilt'], ['steady'], ['old']]);
  expect(leftOut.map(({ file, reason }) => `${file.name}: ${reason}`)).toEqual([
    'short: Its trials are also in “long”, which has more.',
    'rounded: It is the same run as “old”.',
    'edited: It is the run in “third”, but one of the two has been edited.',
  ]);

  // On the last pair they score 100, 25 and 75: a standard deviation of 38.19.
  const { right, salience } = summarise(groups[0], pairs);
  expect([right.y[0], right.error[0]]).toEqual([100, 0]);
  expect(right.y[6]).toBeCloseTo(200 / 3);
  expect(right.error[6]).toBeCloseTo(38.188 / Math.sqrt(3));
  expect(salience.y[0]).toBeCloseTo((1.5245 + 1.5105) / 2, 4);

  const again = takeRoll([await read(toCsv(trialsTable(groups.flat(), pairs)))]);
  expect(again.groups.map((group) => summarise(group, pairs))).toEqual(
    groups.map((group) => summarise(group, pairs)),
  );
  expect(rankCorrelation([1, 2, 2, 4], [1, 3, 2, 4])).toBeCloseTo(Math.sqrt(0.9));
});

async function drop(page, files) {
  await page.locator('h1').evaluate((target, all) => {
    const dataTransfer = new DataTransfer();
    for (const [name, text] of Object.entries(all)) dataTransfer.items.add(new File([text], name));
    target.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
  }, files);
}

test('the teachers’ page plots the files dropped on it, and sends nothing @once', async ({
  page,
  baseURL,
}) => {
  const requests = [];
  page.on('request', (request) =>
    requests.push(`${request.method()} ${request.url().replace('blob:', '')}`),
  );
  await page.goto('./#page=teachers');
  const tally = page.locator('.drop [role=status]');
  await expect(tally).toBeAttached();
  expect(requests.join()).not.toMatch(/classroom|package/);
  const [markup, formula] = ['<img src=x onerror=alert(1)>.csv', '=1+1;=2+2.csv'];
  await drop(page, { [formula]: toCsv(tableOf(runOf(0))), [markup]: 'Pair,Border' });
  await expect(tally).toHaveText('2 files read: 1 student, and 1 left out.');
  await expect(page.locator('.left-out')).toContainText(`${markup}: It is not a run`);
  await expect(panel(page, 'class')).toContainText('One student gives no error bars');

  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    page.getByRole('button', { name: 'Choose files' }).press('Enter'),
  ]);
  await chooser.setFiles(
    [runOf(0), runOf(2), runOf(4, { shown: 'until answered' })].map((run, at) => ({
      name: `${at}.csv`,
      mimeType: 'text/csv',
      buffer: Buffer.from(toCsv(tableOf(run))),
    })),
  );
  await expect(tally).toHaveText('5 files read: 3 students, and 2 left out.');
  await expect(page.locator('.lead')).toHaveText('2 students. Flashed for 320 ms.');
  await expect(panel(page, 'class')).toContainText('one standard error');
  for (const id of ['class', 'time', 'model', 'observers']) {
    await canvasOf(page, id).scrollIntoViewIfNeeded();
    const coloured = async () =>
      (await pixels(canvasOf(page, id))).share(
        (r, g, b) => Math.max(r, g, b) > Math.min(r, g, b) + 80,
      );
    await expect.poll(coloured).toBeGreaterThan(0.1);
  }
  await page.getByText('The files that count').press('Enter');
  await expectAccessible(page);

  const csv = async (name) =>
    (await saved(page, page.getByRole('button', { name }))).bytes.toString();
  const [, numbers] = /\nplus X,320 ms,(.*)\r/.exec(await csv('The class, CSV'));
  expect(
    numbers
      .split(',')
      .slice(0, 3)
      .map((cell) => Math.round(cell)),
  ).toEqual([2, 75, 25]);
  expect(await csv('Every trial, CSV')).toContain(",run-b,'=1+1 =2+2.csv\r\n");

  await page.emulateMedia({ colorScheme: 'dark' });
  await page.setViewportSize({ width: 360, height: 740 });
  await page.getByRole('radio', { name: 'Flashed for 320 ms: 2 students' }).press('ArrowDown');
  await expect(page.locator('.lead')).toHaveText('1 student. No flash.');
  await expectAccessible(page);
  await page.getByRole('button', { name: `Remove ${markup}` }).press('Enter');
  await expect(tally).toHaveText('4 files read: 3 students, and 1 left out.');
  await page.getByRole('button', { name: 'Clear' }).press('Enter');
  await expect(page.locator('cortexture-class')).toHaveCount(0);
  await expect(page.getByRole('button', { name: 'Choose files' })).toBeFocused();
  expect(requests.filter((request) => !request.startsWith(`GET ${baseURL}`))).toEqual([]);
});
