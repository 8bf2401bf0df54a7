/** WebKit: the engine of Safari, and of every browser on an iPhone or iPad. */

import { writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { webkitDriverPath } from '../../scripts/lib/browsers.mjs';
import type { LabElement } from '../../www/element/lab-element.ts';
import { ball } from '../e2e/support/png.ts';
import {
  countColours,
  expect,
  expectedFingerprint,
  FIGURE,
  fingerprint,
  HEADERS,
  iframe,
  needs,
  SEVERAL,
  scriptTag,
  test,
} from './support.ts';
import { WebKit } from './webkit.ts';

needs('WebKitGTK', webkitDriverPath());

let webkit: WebKit;

test.beforeAll(async () => {
  webkit = await WebKit.start();
});
test.afterAll(() => webkit?.stop());

const attribute = (name: string): Promise<string | null> =>
  webkit.onFigure((figure, which) => figure?.getAttribute(which), name);

async function expectReady(): Promise<void> {
  await expect.poll(() => attribute('state'), { timeout: 90_000 }).toMatch(/ready|error/);
  const notices = webkit.onFigure((figure) =>
    figure.shadowRoot?.querySelector('.notices')?.textContent?.trim(),
  );
  expect([await attribute('state'), await notices]).toEqual(['ready', '']);
}

async function expectWorking(threads: RegExp): Promise<void> {
  await expectReady();
  expect(await attribute('threads')).toMatch(threads);
  await expect.poll(() => webkit.onFigure(countColours, 'depth')).toBeGreaterThan(50);
  expect(await webkit.onFigure(fingerprint)).toBe(await expectedFingerprint());
}

test('WebKit runs the site with threads, and draws the mesh', async ({ serve }) => {
  await webkit.goto(await serve.site(HEADERS));
  await expectWorking(SEVERAL);
  expect(await webkit.onFigure(countColours, 'mesh')).toBeGreaterThan(200);
});

for (const [view, panel] of [
  ['boundaries', 'gradient'],
  ['stereo', 'anaglyph'],
  ['eyes', 'combined'],
  ['experiment', 'trial'],
]) {
  test(`WebKit runs the ${view} view`, async ({ serve }) => {
    await webkit.goto(`${await serve.site(HEADERS)}#view=${view}&panels=${panel}`);
    await expectReady();
    expect(await webkit.onFigure(countColours, panel)).toBeGreaterThan(20);
  });
}

test('WebKit runs a script from another site, at full width in a flex parent', async ({
  serve,
}) => {
  const body = `${scriptTag(await serve.site())}<div style="display: flex; width: 600px">${FIGURE}</div>`;
  await webkit.goto(await serve.page(body));
  await expectWorking(/^1$/);
  expect(await webkit.onFigure((figure) => figure.offsetWidth)).toBe(600);
});

test('WebKit runs the single file from file://', async () => {
  await webkit.goto(pathToFileURL(resolve('dist/site/cortexture.html')).href);
  await expectWorking(/^1$/);
});

for (const [host, headers] of Object.entries({ 'no headers': {}, 'our headers': HEADERS })) {
  test(`WebKit runs a sandbox with scripts only, from a host with ${host}`, async ({ serve }) => {
    await webkit.goto(
      await serve.page(iframe(await serve.site(headers), 'sandbox="allow-scripts"')),
    );
    await webkit.enterFrame();
    await expectWorking(/^1$/);
    const widthOf = async (figure: HTMLElement, bytes: number[]): Promise<number> =>
      (await (await (figure as LabElement).lab()).decode(Uint8Array.from(bytes))).width;
    expect(await webkit.onFigure(widthOf, [...ball(40)])).toBe(60);
  });
}

test('WebKit opens every file that is chosen', async ({ serve }) => {
  await webkit.goto(await serve.page(scriptTag(await serve.site()) + FIGURE));
  await expectReady();
  await webkit.onFigure((figure) =>
    figure.addEventListener('cortexture-result', (event) => {
      figure.dataset.height = (event as CustomEvent).detail.result.depth.height;
    }),
  );
  for (const height of [64, 68, 72]) {
    const path = test.info().outputPath(`ball ${height}.png`);
    writeFileSync(path, ball(height));
    const button = webkit.onFigure((figure) =>
      [...(figure.shadowRoot?.querySelectorAll('button') ?? [])].find((one) =>
        /Your file/.test(one.textContent),
      ),
    );
    await webkit.click(await button);
    // Only an input that is in the page is safe from collection, and only such a one is found.
    await webkit.type(
      await webkit.onFigure(() => document.querySelector('input[type=file]')),
      path,
    );
    await expect.poll(() => attribute('data-height')).toBe(String(height));
  }
});
