// `npm run bench`: measures pkg/ in Chromium and prints Markdown tables.
//
//   npm run bench                        everything
//   npm run bench -- filtering --runs 3  some of: models, limits, crowding, eyes, stimuli, memory, filtering, page
//   npm run bench -- page --rows stereo  the page's rows whose names match
//   npm run bench -- page --dist DIR     the page of another build's dist/

import { existsSync } from 'node:fs';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { filesHandler, listen } from '../cli/serve.mjs';
import { CHROMIUM_FLAGS, chromiumPath } from '../scripts/lib/browsers.mjs';
import { installNodePackages, installSystemPackages } from '../scripts/lib/install.mjs';
import { root, run, stop } from '../scripts/lib/run.mjs';
import { isFresh } from '../scripts/lib/source-hash.mjs';
import { measureChange, measureOpening, openWindow, serveSite } from './site/measure.mjs';
import { CHANGES, VIEWS } from './site/rows.mjs';

/** In grey levels of 255, after rounding. */
const AGREEMENT = { worst: 2, mean: 0.1 };

const PEERS = [
  '@techstark/opencv-js/dist/opencv.js',
  '@tensorflow/tfjs-core/dist/tf-core.min.js',
  '@tensorflow/tfjs-backend-wasm/dist/tf-backend-wasm.min.js',
].map((path) => `benches/node_modules/${path}`);

const { values, positionals } = parseArgs({
  options: {
    runs: { type: 'string', default: '40' },
    rows: { type: 'string', default: '' },
    dist: { type: 'string' },
  },
  allowPositionals: true,
});
const runs = Number(values.runs);

const ms = (time) => time?.toFixed(time < 100 ? 1 : 0) ?? '';
const times = (ratio) => `${ratio.toFixed(ratio < 10 ? 2 : 1)}×`;
const megabytes = (bytes) => Math.ceil(bytes / 2 ** 20);
const ratioCells = ([low, middle, high]) => [times(middle), `${low.toFixed(2)}–${high.toFixed(2)}`];
const gainCells = ({ gains, control }) => [...ratioCells(gains), times(control)];

function printTable(title, head, rows) {
  if (rows.length === 0) return;
  const rule = head.map((_, column) => (column ? '---:' : '---'));
  console.log(
    `\n### ${title}\n\n${[head, rule, ...rows].map((row) => `| ${row.join(' | ')} |`).join('\n')}`,
  );
}

/** Calls an export of a module of benches/page/. */
const inPage = (page, module, name, ...args) =>
  page.evaluate(
    async ([url, method, given]) => (await import(url))[method](...given),
    [`/benches/page/${module}.js`, name, args],
  );

const PARTS = {
  async models(page) {
    const results = await inPage(page, 'models', 'measureAll', runs);
    const all = `${results[0].small.many.threads} threads`;
    const gain = ['Gain', 'Middle half', 'Control'];
    printTable(
      'Models at 300 × 300',
      ['Model', 'First call, ms', '1 thread, ms', `${all}, ms`, ...gain, 'Memory, MB'],
      results.map(({ name, small: { one, many, ...ratios } }) => [
        ...[name, ms(one.first), ms(one.total), ms(many.total)],
        ...[...gainCells(ratios), megabytes(one.memoryBytes)],
      ]),
    );
    printTable(
      'Ten times the pixels: 949 × 949',
      ['Model', '1 thread, ms', 'Growth', `${all}, ms`, ...gain, 'Memory, MB'],
      results
        .filter(({ large }) => large)
        .map(({ name, large: { one, many, growth, ...ratios } }) => [
          ...[name, ms(one.total), times(growth), ms(many.total)],
          ...[...gainCells(ratios), megabytes(one.memoryBytes)],
        ]),
    );
    printTable(
      'Stages at 300 × 300',
      ['Model: stage', '1 thread, ms', `${all}, ms`],
      results.flatMap(({ name, small: { one, many } }) =>
        Object.keys({ ...one.stages, ...many.stages }).map((stage) => [
          `${name}: ${stage}`,
          ms(one.stages[stage]),
          ms(many.stages[stage]),
        ]),
      ),
    );
  },

  async limits(page) {
    const results = await inPage(page, 'limits', 'measureAll', Math.ceil(runs / 2));
    printTable(
      'Distance from the limit at 300 × 300, one thread',
      ['Model', 'ms', 'Transforms alone, ms', 'Matrix products alone, ms', 'Against those'],
      results.map(({ name, total, transforms, products, distance }) => [
        ...[name, ms(total), ms(transforms), ms(products), times(distance)],
      ]),
    );
  },

  async crowding(page) {
    const system = await page.context().browser().newBrowserCDPSession();
    await page.exposeFunction('processorMs', async () => {
      const { processInfo } = await system.send('SystemInfo.getProcessInfo');
      return processInfo.reduce((sum, { cpuTime }) => sum + 1000 * cpuTime, 0);
    });
    const results = await inPage(page, 'models', 'measureCrowding', Math.ceil(runs / 8), 8);
    printTable(
      `Processor time on 8 threads and ${cpus().length} cores`,
      ['Model', 'Against 1 thread', 'Middle half'],
      results.map(({ name, ratios }) => [name, ...ratioCells(ratios)]),
    );
  },

  async eyes(page) {
    const results = await inPage(page, 'models', 'measureEyes', Math.ceil(runs / 4));
    printTable(
      'Shape from stereo at 300 × 300',
      ['Threads', 'ms', 'Against texture', 'Middle half', 'Growth to 949 × 949', 'Middle half'],
      results.map(({ threads, total, against, growth }) => [
        ...[threads, ms(total)],
        ...[...ratioCells(against), ...ratioCells(growth)],
      ]),
    );
  },

  async stimuli(page) {
    const results = await inPage(page, 'stimuli', 'measureAll', runs);
    printTable(
      'Making a stimulus, one thread',
      ['Stimulus, model', 'Against the model', 'Middle half'],
      results.map(({ name, ratios }) => [name, ...ratioCells(ratios)]),
    );
  },

  async memory(page) {
    const bytes = await inPage(page, 'models', 'peakMemory');
    const head = ['After every model in turn', '1 thread, MB', 'All threads, MB'];
    printTable('Peak memory', head, [['2048 × 1024', ...bytes.map(megabytes)]]);
  },

  async filtering(page) {
    // The peers are 100 MB, so they are installed here and not with everything else.
    if (!PEERS.every((path) => existsSync(join(root, path)))) {
      run('npm', ['ci', '--prefix', 'benches', '--ignore-scripts', '--silent']);
    }
    await inPage(page, 'filtering', 'loadScripts', PEERS);
    const [ours, ...peers] = await inPage(page, 'filtering', 'compare', runs);
    printTable(
      'Filtering stage at 256 × 256, one thread',
      ['Library', 'ms', 'Against ours', 'Mean difference', 'Worst difference'],
      [
        [ours.name, ms(ours.total), '', '', ''],
        ...peers.map(({ name, total, mean, worst }) => [
          name,
          ms(total),
          times(total / ours.total),
          mean.toFixed(3),
          worst,
        ]),
      ],
    );
    const agrees = ({ worst, mean }) => worst <= AGREEMENT.worst && mean <= AGREEMENT.mean;
    if (!peers.every(agrees)) throw new Error('The libraries do not give the same responses.');
  },

  async page() {
    const site = await serveSite(join(values.dist ?? join(root, 'dist'), 'site'));
    const context = await openWindow(browser);
    const wanted = (name) => new RegExp(values.rows).test(name);
    const split = ['Main calls', 'Other calls', 'Copying', 'Layout', 'Drawing'];
    const head = ['Picture', 'Ready', 'Next frame', ...split];
    const cells = (one) =>
      ['picture', 'ready', 'frame', 'main', 'other', 'copying', 'layout', 'drawing'].map((name) =>
        ms(one[`${name}Ms`]),
      );
    const [changes, openings] = [[], []];
    try {
      for (const row of CHANGES.filter(({ name }) => wanted(name))) {
        const found = await measureChange(context, site, row, Math.ceil(runs / 8));
        if (!found) continue;
        const { ratio, draws, longestMs } = found;
        changes.push([row.name, ...cells(found), ratio ? times(ratio) : '', draws, ms(longestMs)]);
      }
      const more = ['Ready against main calls', 'Canvases drawn', 'Longest task in a drag'];
      printTable('From a changed setting, in ms', ['Setting', ...head, ...more], changes);
      for (const [name, row] of Object.entries(VIEWS).filter(([name]) => wanted(`${name}: open`))) {
        const found = await measureOpening(context, site, row, Math.ceil(runs / 16));
        if (found) openings.push({ name, ...found });
      }
    } finally {
      site.close();
      await context.close();
    }
    printTable(
      'From navigation, in ms',
      ['View', ...head, 'KB'],
      openings.flatMap(({ name, quick, slowed }) => [
        [name, ...cells(quick), Math.ceil(quick.bytes / 1000)],
        [`${name}, slowed`, ...cells(slowed), ''],
      ]),
    );
    printTable(
      'The first call of the main model',
      ['View', 'First, ms', 'Later, ms', 'Ratio'],
      openings
        .filter(({ laterMs }) => laterMs)
        .map(({ name, quick: { callMs }, laterMs }) => [
          ...[name, ms(callMs), ms(laterMs), times(callMs / laterMs)],
        ]),
    );
  },
};

const parts = positionals.length > 0 ? positionals : Object.keys(PARTS);
if (!Number.isInteger(runs) || runs < 1 || !parts.every((part) => Object.hasOwn(PARTS, part))) {
  stop(
    `Usage: npm run bench -- [${Object.keys(PARTS).join('] [')}] [--runs N] [--rows PATTERN] [--dist DIR]`,
  );
}
installNodePackages();
if (!chromiumPath()) installSystemPackages(['chromium'], 'The benchmark');
if (!values.dist && !isFresh())
  console.warn('pkg/ is stale or a quick build. For true figures, run `npm run build:wasm`.');
if (!values.dist) run(process.execPath, ['scripts/build.mjs']);

const { chromium } = await import('@playwright/test');
const served = /^\/(benches|dist|pkg)(\/[\w@-][\w.-]*)+$/;
const server = await listen(filesHandler((path) => served.test(path) && join(root, path)));
const browser = await chromium.launch({ executablePath: chromiumPath(), args: CHROMIUM_FLAGS });
try {
  console.log(
    `${cpus()[0].model}, ${cpus().length} cores; Chromium ${browser.version()}; ${runs} turns.`,
  );
  for (const part of parts) {
    const page = await browser.newPage();
    await page.goto(`${server.url}benches/page/index.html`);
    await PARTS[part](page);
    await page.close();
  }
} finally {
  await browser.close();
  server.close();
}
