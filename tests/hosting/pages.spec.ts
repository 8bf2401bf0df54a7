/** What a page does to a figure in it: its layout, its encoding and its printing. */

import { readdirSync, readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { AS_IF_ACCELERATED } from '../e2e/support/gpu.mjs';
import { ball } from '../e2e/support/png.ts';
import { countColours, expect, FIGURE, ready, SMALL, scriptTag, test } from './support.ts';

const inside = (style: string): string => `<div style="${style}">${SMALL}</div>`;

/** Each stands in a column 700 px wide, and leaves the figure so much of it. */
const PARENTS: [markup: string, width: number][] = [
  [inside('display: flex'), 700],
  [inside('display: flex; justify-content: center; flex-wrap: wrap'), 700],
  [inside('display: flex; flex-direction: column; align-items: center'), 700],
  [inside('display: grid; place-items: center'), 700],
  [inside('display: grid; grid-template-columns: 1fr 1fr'), 350],
  [inside('display: inline-block'), 700],
  [inside('display: inline-flex'), 700],
  [inside('float: left'), 700],
  [inside('position: absolute'), 700],
  [inside('width: fit-content'), 700],
  [`<table cellspacing="0" cellpadding="0"><tr><td>${SMALL}</table>`, 700],
  [
    `<div style="display: flex"><nav style="flex: 0 0 200px"></nav><main>${SMALL}</main></div>`,
    500,
  ],
  [
    `<div style="display: flex">${SMALL.replace('panels', 'style="width: 300px" panels')}</div>`,
    300,
  ],
];

test('a figure fills the width on offer in any parent, and no more', async ({ page, serve }) => {
  const columns = PARENTS.map(
    ([markup]) => `<div style="position: relative; width: 700px; height: 600px">${markup}</div>`,
  );
  await page.goto(await serve.page(scriptTag(await serve.site()) + columns.join('')));
  await ready(page);
  const widths = await page
    .locator('.figure')
    .evaluateAll((all) => all.map((figure) => figure.getBoundingClientRect().width));
  expect(widths).toEqual(PARENTS.map(([, width]) => width));
});

test('a figure hides with its parent, and is drawn when that shows', async ({ page, serve }) => {
  const body = inside('visibility: hidden') + inside('display: none');
  await page.goto(await serve.page(scriptTag(await serve.site()) + body));
  for (const figure of await page.locator('cortexture-lab').all()) {
    await expect(figure).toHaveAttribute('state', 'ready');
    await expect(figure.locator('.figure')).toBeHidden();
    await figure.evaluate((element) => element.parentElement?.removeAttribute('style'));
    await expect.poll(() => figure.evaluate(countColours, 'depth')).toBeGreaterThan(50);
  }
});

test('a file can be chosen from a figure in a modal dialog', async ({ page, serve }) => {
  const figure = SMALL.replace('none', 'source');
  await page.goto(await serve.page(`${scriptTag(await serve.site())}<dialog>${figure}</dialog>`));
  await page.evaluate(() => document.querySelector('dialog')?.showModal());
  const [button, choosing] = [
    page.getByRole('button', { name: 'Your file…' }),
    page.waitForEvent('filechooser'),
  ];
  await button.click();
  await (await choosing).setFiles({ name: 'ball.png', mimeType: 'image/png', buffer: ball(64) });
  await expect(button).toHaveAttribute('aria-pressed', 'true');
});

test('the scripts are ASCII, and so read the same in any encoding', async ({ page, serve }) => {
  for (const folder of ['dist/site', 'dist/lib']) {
    for (const name of readdirSync(folder).filter((file) => /\.(js|html)$/.test(file))) {
      expect(
        readFileSync(`${folder}/${name}`).findIndex((byte) => byte > 127),
        name,
      ).toBe(-1);
    }
  }
  const site = await serve.site({ 'Content-Type': 'text/javascript' });
  const figure = '<cortexture-lab view="stereo" panels="surface"></cortexture-lab>';
  await page.goto(await serve.page(scriptTag(site) + figure, { 'Content-Type': 'text/html' }));
  expect(await page.evaluate(() => document.characterSet)).not.toBe('UTF-8');
  await expect(page.locator('[data-key="surface.slant"]')).toContainText('Slant α');
});

/** Prints the page, and gives the theme of each figure then, and how many pictures were printed. */
async function print(page: Page): Promise<{ themes: unknown; pictures: number }> {
  await page.evaluate(`matchMedia('print').onchange = () => {
    globalThis.themes ??= [...document.querySelectorAll('cortexture-lab')]
      .map((figure) => figure.shadowRoot.querySelector('.figure').dataset.theme);
  }`);
  const pdf = (await page.pdf()).toString('latin1');
  const pictures = pdf.match(/\/Subtype \/Image[^>]*\/ColorSpace (?!\/DeviceGray)/g)?.length ?? 0;
  return { themes: await page.evaluate('globalThis.themes'), pictures };
}

test('a lesson prints whole and light, without being scrolled', async ({ page, serve }) => {
  // Without shaders a plot is printed as lines, and could not be counted among the pictures.
  await page.addInitScript(AS_IF_ACCELERATED);
  await page.emulateMedia({ colorScheme: 'dark' });
  await page.goto(`${await serve.site()}#page=gomez-neumann&theme=dark`);
  await page.locator('cortexture-lab').first().waitFor();
  const figures = await page.locator('cortexture-lab').all();
  await expect(figures[figures.length - 1]).not.toBeInViewport();
  for (const figure of figures) await expect(figure).toHaveAttribute('state', 'ready');
  await expect(page.locator('.placeholder')).toHaveCount(0);
  const { themes, pictures } = await print(page);
  expect(themes).toEqual(figures.map(() => 'light'));
  expect(pictures).toBeGreaterThanOrEqual(await page.locator('.panel').count());
  await expect(page.locator('.figure').first()).toHaveAttribute('data-theme', 'dark');
});

test('a lesson’s Print button waits for its figures', async ({ page, serve }) => {
  let release = (): void => {};
  const released = new Promise<void>((resolve) => {
    release = resolve;
  });
  await page.route(/\.wasm/, (route) => released.then(() => route.continue()));
  await page.goto(`${await serve.site()}#page=lee`);
  await page.evaluate(`void (window.print = () => {
    globalThis.states = [...document.querySelectorAll('cortexture-lab')].map((one) => one.getAttribute('state'));
  })`);
  await page.getByRole('button', { name: 'Print' }).click();
  release();
  await page.waitForFunction('globalThis.states');
  expect(new Set(await page.evaluate<string[]>('states'))).toEqual(new Set(['ready']));
});

test('a frame that is out of sight is ready to print too', async ({ page, serve }) => {
  const frame = `<iframe style="margin-top: 400vh" src="${await serve.site()}#embed=1&panels=depth"></iframe>`;
  await page.goto(await serve.page(frame));
  const figure = await ready(page.frameLocator('iframe'));
  expect(await figure.evaluate(countColours, 'depth')).toBeGreaterThan(50);
});

test('a figure that is printed too soon says so', async ({ page, serve }) => {
  await page.route(/\.wasm/, () => {});
  await page.goto(await serve.page(scriptTag(await serve.site()) + FIGURE));
  await page.emulateMedia({ media: 'print' });
  const said = page
    .locator('.placeholder')
    .first()
    .evaluate((box) => getComputedStyle(box, '::after').content);
  expect(await said).toContain('print again');
});

test('a figure out of sight gives way to one in sight', async ({ page, serve }) => {
  const slow = `<cortexture-lab style="margin-top: 400vh" view="stereo" panels="information"
    params="study.method=trained&study.samples=100000"></cortexture-lab>`;
  await page.goto(await serve.page(scriptTag(await serve.site()) + SMALL + slow));
  const [near, far] = [await ready(page), page.locator('cortexture-lab').last()];
  await expect(far.locator('.progress.busy')).toHaveCount(1);
  await near.evaluate((figure) => {
    figure.setAttribute('params', 'scene.size=128');
    return new Promise((resolve) => figure.addEventListener('cortexture-result', resolve));
  });
  await expect(far).toHaveAttribute('state', 'loading');
  await expect(far.locator('.progress.busy')).toHaveCount(1);
});
