/** Figures in reveal.js, which scales its slides and listens to every key and swipe. */

import { readFileSync } from 'node:fs';
import type { Locator, Page } from '@playwright/test';
import { expect, pointOn, type Servers, scriptTag, settingsOf, swipe, test } from './support.ts';

const reveal = (name: string): string =>
  readFileSync(new URL(`../hosts/node_modules/reveal.js/dist/${name}`, import.meta.url), 'utf8');

/** Opens a deck of three slides at the second, which holds a figure with these attributes. */
async function deck(page: Page, serve: Servers, attributes: string): Promise<Locator> {
  const slides = ['One', `<cortexture-lab ${attributes}></cortexture-lab>`, 'Three'];
  const body = `<style>${reveal('reveal.css')}</style>${scriptTag(await serve.site())}
    <div class="reveal"><div class="slides"><section>${slides.join('</section><section>')}</section></div></div>`;
  await page.goto(await serve.page(body));
  await page.addScriptTag({ content: reveal('reveal.js') });
  await page.evaluate(`Reveal.initialize({ transition: 'none', center: false, scrollActivationWidth: 0 })
    .then(() => Reveal.slide(1))`);
  const figure = page.locator('cortexture-lab');
  await expect(figure).toHaveAttribute('state', 'ready');
  return figure;
}

const deckState = (page: Page): Promise<unknown> =>
  page.evaluate('[Reveal.getIndices().h, Reveal.isPaused(), Reveal.isOverview()]');
const UNTOUCHED = [1, false, false];

test('pointers and saved pictures are the same at any scale', async ({ page, serve }) => {
  const figure = await deck(page, serve, 'view="stereo" panels="spinCurves" controls="none"');
  const plot = figure.locator('canvas').first();
  const found = [];
  for (const [width, height] of [
    [1000, 729],
    [1920, 1080],
    [640, 480],
  ]) {
    await page.setViewportSize({ width, height });
    await page.evaluate('Reveal.layout()');
    await page.mouse.click(...(await pointOn(plot)));
    await expect(figure).toHaveAttribute('state', 'ready');
    const saving = page.waitForEvent('download');
    await figure.getByRole('button', { name: 'PNG' }).click();
    const png = readFileSync(await (await saving).path());
    const [spin, scale] = [
      (await settingsOf(figure))['surface.spin'],
      await page.evaluate('Reveal.getScale()'),
    ];
    found.push({ scale: Number(scale), spin: Number(spin), pngWidth: png.readUInt32BE(16) });
  }
  const [plain, large, small] = found;
  expect([large.scale > 1.4, small.scale < 0.7]).toEqual([true, true]);
  for (const { spin, pngWidth } of found) {
    expect(Math.abs(spin - 87)).toBeLessThan(4);
    expect(pngWidth).toBe(plain.pngWidth);
  }
});

test('keys that a control uses stop at the figure, and others do not', async ({ page, serve }) => {
  const controls = 'mesh.turn scene.shape mesh.texture show.tool';
  const figure = await deck(
    page,
    serve,
    `panels="depth mesh" params="scene.size=96" controls="${controls}"`,
  );
  const field = figure.locator('input[type=text]');
  await field.selectText();
  await page.keyboard.type('12.5');
  for (const [target, keys] of [
    [field, ['ArrowLeft', 'Home', 'Enter']],
    [figure.getByRole('slider'), ['ArrowRight', 'PageDown', 'End']],
    [figure.getByRole('combobox'), ['ArrowDown', 'b', 'p']],
    [figure.getByRole('checkbox'), ['Space']],
    [figure.locator('.segments button[aria-pressed=true]'), ['Space']],
    [figure.locator('[data-panel=depth] canvas').first(), ['ArrowRight']],
    [figure.locator('[data-panel=mesh] canvas').first(), ['ArrowLeft']],
  ] as const) {
    for (const key of keys) {
      await target.press(key);
      expect(await deckState(page), key).toEqual(UNTOUCHED);
    }
    if (target === field) expect(await settingsOf(figure)).toMatchObject({ 'mesh.turn': 12.5 });
  }
  expect(await settingsOf(figure)).toMatchObject({ 'mesh.turn': 174, 'mesh.texture': true });
  await figure.getByRole('checkbox').press('ArrowRight');
  expect(await deckState(page)).toEqual([2, false, false]);
});

test('the experiment keeps its arrows and its Escape', async ({ page, serve }) => {
  const figure = await deck(
    page,
    serve,
    'view="experiment" panels="trial" params="trial.presentation=steady"',
  );
  await figure.getByRole('button', { name: 'Start' }).click();
  await expect(figure.locator('[data-phase=picture]')).toBeVisible();
  for (const key of ['ArrowRight', 'Escape']) await page.keyboard.press(key);
  await expect(figure.getByRole('button', { name: 'Carry on' })).toBeVisible();
  expect(await deckState(page)).toEqual(UNTOUCHED);
});

test.describe('on a tablet', () => {
  test.use({ hasTouch: true });

  test('a swipe that turns the mesh does not turn the slide', async ({ page, serve }) => {
    const figure = await deck(
      page,
      serve,
      'panels="image mesh" params="scene.size=96" controls="none"',
    );
    await swipe(page, await pointOn(figure.locator('[data-panel=mesh] canvas')), [-150, 0]);
    await expect.poll(async () => (await settingsOf(figure))['mesh.turn']).toBeLessThan(-60);
    expect(await deckState(page)).toEqual(UNTOUCHED);
    await swipe(page, await pointOn(figure.locator('[data-panel=image] .title')), [-150, 0]);
    await expect.poll(() => deckState(page)).toEqual([2, false, false]);
  });
});
