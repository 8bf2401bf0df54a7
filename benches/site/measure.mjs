// Times the built site on one thread: from a navigation or a changed setting to its result.

import { readdirSync, readFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { listen } from '../../cli/serve.mjs';
import { AS_IF_ACCELERATED } from '../../tests/e2e/support/gpu.mjs';
import { median } from '../page/statistics.js';
import { PROBE } from './probe.mjs';

const VIEWPORT = { width: 1440, height: 900 };
/** Lighthouse's phone. The browser slows only the page's thread, and not the workers. */
const PHONE = { slowdown: 4, latency: 150, bytesPerSecond: 200_000 };
const WARM_UP_TURNS = 1;
/** Between changes: more than any wait by which the page tells a drag from a single change. */
const PAUSE_MS = 300;
const DRAG_STEPS = 30;

const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.wasm': 'application/wasm' };

const sum = (items) => items.reduce((total, { ms }) => total + ms, 0);

/** Serves a site's folder gzipped and without isolation. `sent.bytes` counts what it has sent. */
export async function serveSite(folder) {
  const files = new Map(
    readdirSync(folder)
      .filter((name) => TYPES[extname(name)] && !/threads|\.wasm\.js/.test(name))
      .map((name) => [name, gzipSync(readFileSync(join(folder, name)))]),
  );
  const sent = { bytes: 0 };
  const server = await listen(({ url }, response) => {
    const name = url.split('?')[0].slice(1) || 'index.html';
    const body = files.get(name);
    if (!body) return response.writeHead(404).end();
    sent.bytes += body.length;
    response.writeHead(200, {
      'Content-Type': TYPES[extname(name)],
      'Content-Encoding': 'gzip',
      'Cache-Control': 'no-store',
    });
    response.end(body);
  });
  return { ...server, sent };
}

/** One window for all visits. A new one keeps the browser busy for a second, with its own pages. */
export async function openWindow(browser) {
  const context = await browser.newContext({ viewport: VIEWPORT, serviceWorkers: 'block' });
  await context.newPage();
  await sleep(2000);
  return context;
}

/**
 * Opens `row` in a new tab. `use` gets the page, its opening, and a way to time more.
 * Gives `undefined` for a build that lacks the row's panel.
 */
async function visit(context, site, row, slowed, use) {
  const page = await context.newPage();
  await page.addInitScript(PROBE);
  if (row.shaders) await page.addInitScript(AS_IF_ACCELERATED);
  const devtools = await context.newCDPSession(page);
  await devtools.send('Performance.enable');
  if (slowed) {
    await devtools.send('Emulation.setCPUThrottlingRate', { rate: PHONE.slowdown });
    await devtools.send('Network.enable');
    await devtools.send('Network.emulateNetworkConditions', {
      offline: false,
      latency: PHONE.latency,
      downloadThroughput: PHONE.bytesPerSecond,
      uploadThroughput: PHONE.bytesPerSecond,
    });
  }
  const busyMs = async () => {
    const { metrics } = await devtools.send('Performance.getMetrics');
    return 1000 * metrics.find(({ name }) => name === 'TaskDuration').value;
  };
  const timed = async (name, ...args) => {
    const before = name === 'opened' ? 0 : await busyMs();
    const seen = await page.evaluate(([how, given]) => probe[how](...given), [name, args]);
    return summarise(row, seen, (await busyMs()) - before);
  };
  try {
    site.sent.bytes = 0;
    await sleep(PAUSE_MS);
    await page.goto(`${site.url}#${row.hash}`, { waitUntil: 'commit' });
    const opening = await timed('opened');
    if ((await page.locator(`[data-panel=${row.panel}]`).count()) === 0) return undefined;
    return await use({ page, timed, opening: { ...opening, bytes: site.sent.bytes } });
  } finally {
    await page.close();
  }
}

/** Layout is all else on the page's thread: the views' own code, templates, style and paint. */
function summarise({ panel, main, first }, { readyMs, frameMs, draws, calls, copyingMs }, busyMs) {
  const mainMs = sum(calls.filter(({ name }) => main.includes(name)));
  const pictures = draws.filter((draw) => draw.panel === panel && /map|mesh/.test(draw.name));
  return {
    pictureMs: pictures[0]?.at,
    readyMs,
    frameMs,
    mainMs,
    otherMs: sum(calls) - mainMs,
    ratio: mainMs > 0 ? readyMs / mainMs : undefined,
    copyingMs,
    drawingMs: sum(draws),
    layoutMs: busyMs - copyingMs - sum(draws),
    draws: draws.length,
    callMs: calls.find(({ name }) => name === first)?.ms,
  };
}

/** The median of each figure. */
function medians(turns) {
  const of = (name) => turns.map((turn) => turn[name]).filter((value) => value !== undefined);
  const known = Object.keys(turns[0]).filter((name) => of(name).length > 0);
  return Object.fromEntries(known.map((name) => [name, median(of(name))]));
}

/** The longest task on the page's thread while `work` runs. */
async function longestTaskMs(page, work) {
  const browser = page.context().browser();
  await browser.startTracing(page, {
    categories: ['devtools.timeline', 'disabled-by-default-devtools.timeline'],
  });
  await work();
  await page.evaluate(() => console.timeStamp());
  const { traceEvents } = JSON.parse(await browser.stopTracing());
  const { pid, tid } = traceEvents.find(({ name }) => name === 'TimeStamp');
  return traceEvents
    .filter((event) => event.name === 'RunTask' && event.pid === pid && event.tid === tid)
    .reduce((longest, { dur = 0 }) => Math.max(longest, dur / 1000), 0);
}

/** Single changes of one setting, and then a drag of it. */
export function measureChange(context, site, row, runs) {
  let value = row.from;
  const next = () => {
    value = Number((value + row.step).toPrecision(6));
    return value;
  };
  return visit(context, site, row, false, async ({ page, timed }) => {
    const turns = [];
    for (let turn = 0; turn < WARM_UP_TURNS + runs; turn++) {
      await sleep(PAUSE_MS);
      turns.push(await timed('change', row.key, next()));
    }
    const drag = () => timed('drag', row.key, Array.from({ length: DRAG_STEPS }, next));
    const longestMs = await longestTaskMs(page, drag);
    return { ...medians(turns.slice(WARM_UP_TURNS)), longestMs };
  });
}

/** Visits at full speed, the last followed by fresh calls of the main model; then one slowed. */
export async function measureOpening(context, site, row, runs) {
  const [visits, later] = [[], []];
  for (let turn = 1; turn <= runs; turn++) {
    await visit(context, site, row, false, async ({ opening, timed }) => {
      visits.push(opening);
      for (let seed = 10; row.fresh && turn === runs && seed < 15; seed++) {
        later.push(await timed('change', row.fresh, seed));
      }
    });
  }
  if (visits.length === 0) return undefined;
  const slowed = await visit(context, site, row, true, ({ opening }) => opening);
  const laterMs = row.fresh && medians(later.slice(WARM_UP_TURNS)).callMs;
  return { quick: medians(visits), slowed, laterMs };
}
