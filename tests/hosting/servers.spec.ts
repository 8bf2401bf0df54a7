/** Hosts that send the wrong headers, or none, and what the site asks of a host. */

import { gzipSync } from 'node:zlib';
import type { Page } from '@playwright/test';
import {
  expect,
  expectWorking,
  HEADERS,
  iframe,
  ready,
  SEVERAL,
  siteHandler,
  test,
} from './support.ts';

const DOWNLOAD_LIMIT_BYTES = 600_000;

for (const view of ['depth', 'boundaries', 'stereo', 'eyes']) {
  for (const [build, headers] of Object.entries({ single: {}, threads: HEADERS })) {
    test(`${view} on ${build} needs under 600 KB, all from its own host`, async ({
      page,
      serve,
    }) => {
      const site = await serve.site(headers);
      const urls: string[] = [];
      page.context().on('request', (request) => urls.push(request.url()));
      await page.goto(`${site}#view=${view}`);
      await ready(page);
      const fetched = urls.filter((url) => !/^(blob|data):/.test(url));
      expect(fetched.filter((url) => !url.startsWith(site))).toEqual([]);
      expect(fetched.join()).toContain(`${build}.wasm`);
      let bytes = 0;
      for (const url of fetched) bytes += gzipSync(await (await fetch(url)).arrayBuffer()).length;
      console.log(`${bytes} bytes, gzipped`);
      expect(bytes).toBeLessThan(DOWNLOAD_LIMIT_BYTES);
    });
  }
}

test('a module with the wrong MIME type is still used', async ({ page, serve }) => {
  const [right, wrong] = [siteHandler({}), siteHandler({ 'Content-Type': 'text/plain' })];
  const asked: string[] = [];
  const url = await serve.any((request, response) => {
    asked.push(String(request.url));
    (request.url?.includes('.wasm?') ? wrong : right)(request, response);
  });
  await page.goto(url);
  await expectWorking(page, '1');
  expect(asked.join()).not.toContain('.wasm.js');
});

test('a missing module is named', async ({ page, serve }) => {
  await page.route(/\.wasm/, (route) => route.fulfill({ status: 404 }));
  await page.goto(await serve.site(HEADERS));
  await expect(page.getByRole('alert')).toContainText(/could not start.*single\.wasm/);
});

test.describe('with service workers', () => {
  test.use({ serviceWorkers: 'allow' });

  /** Counts the loads of the page, and keeps a busy machine from missing the site's deadline. */
  async function watchLoads(page: Page): Promise<() => number> {
    let loads = 0;
    page.on('request', (request) => {
      if (request.isNavigationRequest()) loads++;
    });
    await page.clock.install({ time: 0 });
    await page.clock.pauseAt(60_000);
    return () => loads;
  }

  /** Lets time run again when the deadline no longer matters. */
  async function onceStarted(page: Page): Promise<void> {
    await expect(page.locator('cortexture-lab')).toBeAttached();
    await page.clock.resume();
  }

  test('a host without headers gets threads after one reload', async ({ page, serve }) => {
    const loads = await watchLoads(page);
    const site = await serve.site();
    await page.goto(`${site}#view=depth`, { waitUntil: 'commit' });
    await onceStarted(page);
    await expectWorking(page, SEVERAL);
    expect(loads()).toBe(2);
    await page.goto(`${site}cortexture.html`);
    expect(await page.evaluate(() => crossOriginIsolated), 'other pages are left alone').toBe(
      false,
    );
  });

  test('a service worker that does not isolate causes no second reload', async ({
    page,
    serve,
  }) => {
    const loads = await watchLoads(page);
    const site = siteHandler({});
    const url = await serve.any((request, response) => {
      if (request.url !== '/isolate.js') return site(request, response);
      response.writeHead(200, { 'Content-Type': 'text/javascript' }).end();
    });
    await page.goto(url, { waitUntil: 'commit' });
    await onceStarted(page);
    await expectWorking(page, '1');
    expect(loads()).toBe(2);
  });

  test('an embed never registers one', async ({ page, serve }) => {
    // Under the site's own host name, because another site's frame may not have one anyway.
    await page.goto(
      (await serve.page(iframe(await serve.site()))).replace('localhost', '127.0.0.1'),
    );
    const figure = await ready(page.frameLocator('iframe'));
    expect(await figure.evaluate(() => navigator.serviceWorker.getRegistrations())).toEqual([]);
  });
});
