/** Firefox, driven by Puppeteer because Playwright needs its own build of it. */

import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type Browser, launch } from 'puppeteer-core';
import { firefoxPath } from '../../scripts/lib/browsers.mjs';
import {
  countColours,
  expect,
  expectedFingerprint,
  FIGURE,
  fingerprint,
  HEADERS,
  SEVERAL,
  test,
} from './support.ts';

let firefox: Browser;

test.beforeAll(async () => {
  firefox = await launch({ browser: 'firefox', executablePath: firefoxPath(), timeout: 100_000 });
});
test.afterAll(() => firefox.close());

async function expectWorking(url: string, threads: RegExp): Promise<void> {
  const page = await firefox.newPage();
  await page.goto(url);
  await page.waitForSelector('cortexture-lab:is([state=ready], [state=error])', {
    timeout: 90_000,
  });
  const attribute = (name: string): Promise<string | null> =>
    page.$eval('cortexture-lab', (figure, which) => figure.getAttribute(which), name);
  expect(await attribute('state')).toBe('ready');
  expect(await attribute('threads')).toMatch(threads);
  await expect.poll(() => page.$eval('cortexture-lab', countColours, 'depth')).toBeGreaterThan(50);
  expect(await page.$eval('cortexture-lab', fingerprint)).toBe(await expectedFingerprint());
  await page.close();
}

test('Firefox runs the site with threads', async ({ serve }) => {
  await expectWorking(await serve.site(HEADERS), SEVERAL);
});

test('Firefox runs a module from a CDN', async ({ serve }) => {
  const script = `<script type="module" src="${await serve.site(HEADERS)}cortexture.js"></script>`;
  await expectWorking(await serve.page(script + FIGURE), /^1$/);
});

test('Firefox runs the single file from file://', async () => {
  await expectWorking(pathToFileURL(resolve('dist/site/cortexture.html')).href, /^1$/);
});
