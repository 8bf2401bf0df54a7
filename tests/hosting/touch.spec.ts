/** On a phone, a swipe scrolls and changes nothing. Only a handle or a chosen tool takes it. */

import type { Locator, Page } from '@playwright/test';
import { expect, pointOn, ready, scriptTag, settingsOf, swipe, test } from './support.ts';

test.use({ viewport: { width: 390, height: 800 }, hasTouch: true, isMobile: true });

const ROOM = '<div style="height: 100vh"></div>';
const VIEWPORT = '<meta name="viewport" content="width=device-width">';

const scrollOf = (page: Page): Promise<number> => page.evaluate(() => scrollY);
const centre = (element: Locator): Promise<void> =>
  element.evaluate((one) => one.scrollIntoView({ block: 'center' }));

/** Opens a page that can scroll past the figure. */
async function open(page: Page, url: Promise<string>): Promise<Locator> {
  await page.goto(await url);
  await page.locator('cortexture-lab').scrollIntoViewIfNeeded();
  return ready(page);
}

const course = (site: string, attributes: string): string =>
  `${VIEWPORT}${scriptTag(site)}${ROOM}<cortexture-lab ${attributes}></cortexture-lab>${ROOM}`;

for (const [view, panels, controls] of [
  ['depth', 'image depth mesh section orientations channels', 'scene.elementSize'],
  ['boundaries', 'image gradient elements', 'none'],
  ['stereo', 'surface eyes spinCurves', 'none'],
]) {
  test(`a swipe over anything in the ${view} view only scrolls`, async ({ page, serve }) => {
    const params = view === 'boundaries' ? 'stimulus="plusT"' : '';
    const attributes = `view="${view}" ${params} panels="${panels}" controls="${controls}"`;
    const figure = await open(page, serve.page(course(await serve.site(), attributes)));
    const state = async (): Promise<unknown> => [
      await settingsOf(figure),
      await figure.locator('.caption').allInnerTexts(),
    ];
    const before = await state();
    for (const target of await figure.locator('canvas[role], input[type=range]').all()) {
      const name = String(await target.getAttribute('aria-label'));
      await centre(target);
      const from = await scrollOf(page);
      await swipe(page, await pointOn(target, 0.33, 0.62), [12, -120]);
      await expect.poll(() => scrollOf(page), name).toBeGreaterThan(from + 50);
      await expect(figure).toHaveAttribute('state', 'ready');
      expect(await state(), name).toEqual(before);
    }
  });
}

test('a handle takes a swipe, and a tap reads the map', async ({ page, serve }) => {
  const figure = await open(page, serve.page(course(await serve.site(), 'panels="depth section"')));
  const map = figure.locator('[data-panel=depth]');
  await centre(map);
  const from = await scrollOf(page);
  await swipe(page, await pointOn(map.locator('.handle').first()), [0, -60]);
  await expect.poll(async () => (await settingsOf(figure))['section.y1']).toBeLessThan(40);
  expect(await settingsOf(figure)).toMatchObject({ 'section.y2': 50 });
  expect(await scrollOf(page)).toBe(from);
  await page.touchscreen.tap(...(await pointOn(map.locator('canvas').first(), 0.5, 0.6)));
  await expect(map.locator('output')).toHaveText(/depth \d/);
});

test('a slider takes a sideways swipe, and a tap', async ({ page, serve }) => {
  const attributes = 'panels="image" controls="mesh.lean" params="mesh.lean=45"';
  const figure = await open(page, serve.page(course(await serve.site(), attributes)));
  const slider = figure.getByRole('slider');
  const lean = async (): Promise<unknown> => (await settingsOf(figure))['mesh.lean'];
  await centre(slider);
  await swipe(page, await pointOn(slider), [90, 5]);
  await expect.poll(lean).toBeGreaterThan(65);
  await page.touchscreen.tap(...(await pointOn(slider, 0.2)));
  await expect.poll(lean).toBeLessThan(25);
});

test('a chosen tool takes a swipe', async ({ page, serve }) => {
  const attributes = 'panels="image" params="mask.tool=erase"';
  const figure = await open(page, serve.page(course(await serve.site(), attributes)));
  const canvas = figure.locator('canvas').first();
  await centre(canvas);
  const from = await scrollOf(page);
  await swipe(page, await pointOn(canvas), [0, -60]);
  await expect(figure.getByRole('button', { name: 'Reset mask' })).toBeVisible();
  expect(await scrollOf(page)).toBe(from);
});

test('a tapped dot becomes a handle to draw from', async ({ page, serve }) => {
  const attributes = 'view="boundaries" stimulus="plusT" panels="elements" controls="none"';
  const figure = await open(page, serve.page(course(await serve.site(), attributes)));
  const pad = figure.locator('canvas').first();
  await centre(pad);
  const [top, bottom] = [await pointOn(pad, 0.5, 0.17), await pointOn(pad, 0.5, 0.83)];
  await page.touchscreen.tap(...top);
  await expect(figure.locator('.handle')).toBeVisible();
  await swipe(page, top, [0, bottom[1] - top[1]]);
  await expect.poll(() => settingsOf(figure)).toMatchObject({ 'pair.leftStrokes': [0, -1, 0, 1] });
});
