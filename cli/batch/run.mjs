// `cortexture depth|boundaries|regions FILE... --out DIR`.

import { appendFileSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { flag, integer, toCsv, writeValue } from '../../dist/command-line.js';
import { createLab } from '../../dist/lib/node.js';
import { COMMANDS } from './commands.mjs';
import { describeFlags, flagOf, parseFlags, text, wrapped } from './flags.mjs';
import { checkTargets, inputFiles, openFile, resultNames } from './paths.mjs';
import { reporter } from './progress.mjs';

/** The most that a model takes. */
const [MAX_SIDE, MAX_PIXELS] = [2048, 2 ** 21];

const COMMON = {
  out: text('DIR', 'The folder for the results. It is made if need be.'),
  force: flag('', false, { help: 'Overwrites the results of an earlier run.' }),
  maxSide: integer('', MAX_SIDE, [32, MAX_SIDE], {
    unit: 'px',
    help: 'A larger image is reduced to this, and to 2 megapixels. Results and options are at that size.',
  }),
  threads: integer('', null, [1, 64], { optional: true, help: 'Results do not depend on it.' }),
  quiet: flag('', false, { help: 'Reports only failures.' }),
};

const ENDINGS = Object.values(COMMANDS).flatMap(({ files }) => Object.keys(files({})));

function help(name, { summary, own, model, files }) {
  const written = Object.keys(files({})).map((ending) => `NAME.${ending}`);
  return [
    `Usage: cortexture ${name} FILE... --out DIR [OPTION...]`,
    wrapped(
      `${summary} A FILE is an image or a folder of images. Each gives ${written.join(', ')}, ` +
        `and a row of ${name}.csv. The exit status is 1 if any file fails.`,
    ),
    `Options:\n${describeFlags({ ...COMMON, ...own })}`,
    `Options of the model:\n${describeFlags(model)}`,
  ].join('\n\n');
}

/** Reads the arguments, and refuses whatever can be seen to be wrong before any work is done. */
function plan(name, command, args) {
  const { values, positionals } = parseFlags(args, { ...command.model, ...command.own, ...COMMON });
  if (positionals.length === 0 || !values.out) {
    throw new Error(`Usage: cortexture ${name} FILE... --out DIR\nAdd --help for the options.`);
  }
  const others = command.inputs?.(values) ?? [];
  // A folder of images may also hold their masks, and the results of an earlier run.
  const isMask = (file) => others.length > 0 && /[._-]mask\.\w+$/.test(file);
  const isResult = (file) => ENDINGS.some((ending) => file.endsWith(`.${ending}`));
  const paths = inputFiles(positionals, (file) => isMask(file) || isResult(file));
  const endings = Object.keys(command.files(values));
  const jobs = resultNames(paths).map((stem, at) => ({ path: paths[at], stem }));
  const summary = join(values.out, `${name}.csv`);
  const targets = jobs.flatMap(({ stem }) =>
    endings.map((end) => join(values.out, `${stem}.${end}`)),
  );
  checkTargets([summary, ...targets], [...paths, ...others], values.force);
  return { values, jobs, summary };
}

/** With `force`, a link in a result's place is replaced, and what it leads to is left alone. */
function write(path, contents, force) {
  if (force) rmSync(path, { force: true });
  writeFileSync(path, contents, { flag: 'wx' });
}

/** Analyses one file and writes its results. Gives its cells of the summary. */
async function analyse(lab, command, values, { path, stem }) {
  const limits = { maxSide: values.maxSide ?? MAX_SIDE, maxPixels: MAX_PIXELS };
  const picture = await lab.decode(await openFile(path), { ...limits, colour: true });
  const options = Object.fromEntries(
    Object.keys(command.model).map((name) => [name, values[name]]),
  );
  const result = await command.analyse({ lab, path, picture, limits }, options, values);
  // All are made first, so that a refusal leaves no part of a result behind.
  const encode = async ([ending, file]) => [`${stem}.${ending}`, await lab.encode(...file(result))];
  for (const [name, bytes] of await Promise.all(
    Object.entries(command.files(values)).map(encode),
  )) {
    write(join(values.out, name), bytes, values.force);
  }
  const { width, height, originalWidth, originalHeight } = picture;
  const reduced = width < originalWidth || height < originalHeight;
  const notes = [
    ...(reduced
      ? [`It was reduced from ${originalWidth} × ${originalHeight} to ${width} × ${height} px.`]
      : []),
    ...(picture.notes ?? []),
    ...result.notes,
  ];
  const tidy = (value) =>
    typeof value === 'number' && !Number.isInteger(value) ? Number(value.toPrecision(6)) : value;
  const measures = Object.entries(command.columns).map(([name, measure]) => [
    name,
    tidy(measure(result)),
  ]);
  return {
    ...{ status: 'ok', results: stem, width, height },
    ...{ original_width: originalWidth, original_height: originalHeight },
    ...Object.fromEntries(measures),
    notes: notes.join(' '),
  };
}

/** The flags that bear on the results, as they would be typed. */
function settingsText(values, { model, own }) {
  const given = Object.keys({ ...model, ...own, maxSide: true }).filter((name) => name in values);
  const each = (name) => (own?.[name]?.repeats ? values[name] : [values[name]]);
  return given
    .flatMap((name) => each(name).map((value) => `${flagOf(name).slice(2)}=${writeValue(value)}`))
    .join(' ');
}

export async function runBatch(name, args) {
  const command = COMMANDS[name];
  if (args.includes('--help') || args.includes('-h')) return console.log(help(name, command));
  const { values, jobs, summary } = plan(name, command, args);
  const columns = [
    ...['file', 'status', 'results', 'width', 'height', 'original_width', 'original_height'],
    ...Object.keys(command.columns),
    ...['options', 'notes', 'error'],
  ];
  try {
    mkdirSync(values.out, { recursive: true });
    write(summary, toCsv([columns]), values.force);
  } catch (error) {
    throw new Error(
      `Nothing can be written to ${values.out} (${error.code}). Choose another --out.`,
    );
  }
  const lab = await createLab({ threads: values.threads ?? undefined });
  const [report, options] = [reporter(jobs.length, values.quiet), settingsText(values, command)];
  let failures = 0;
  try {
    for (const [index, job] of jobs.entries()) {
      report.start(index, job.path);
      const failure = (error) => ({ status: 'failed', error: error.message });
      const row = {
        file: job.path,
        options,
        ...(await analyse(lab, command, values, job).catch(failure)),
      };
      if (row.notes) report.note(`${job.path}: ${row.notes}`);
      if (row.error) report.fail(`${job.path} failed: ${row.error}`);
      failures += row.status === 'failed';
      // Row by row, so that a run that is stopped keeps the summary of what it did.
      appendFileSync(summary, toCsv([columns.map((column) => row[column] ?? '')]));
    }
  } finally {
    await lab.dispose();
  }
  const done = `${jobs.length - failures} of ${jobs.length} analysed${failures ? `, ${failures} failed` : ''}. See ${summary}.`;
  (failures ? report.fail : report.note)(done);
  if (failures) process.exitCode = 1;
}
