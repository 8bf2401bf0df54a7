/** The experiment, taken by an observer that reads the canvas. */

import { expect } from '@playwright/test';
import { expectAccessible } from './support/access.ts';
import { canvasOf, choose, open, panel, pixels, saved, settled, test } from './support/figure.ts';

const screen = (page) => page.locator('[data-phase]');
const ink = async (page) =>
  (await pixels(canvasOf(page, 'trial'))).share((r, g, b) => r + g + b > 600);
const bars = async (page, id) =>
  (await pixels(canvasOf(page, id))).share(
    (r, g, b, a) => a === 255 && Math.max(r, g, b) > Math.min(r, g, b) + 80,
  );

/** Opens the view and takes charge of its timers. */
async function begin(page) {
  await page.clock.install();
  await open(page, 'view=experiment');
  await page.clock.pauseAt(await page.evaluate(() => Date.now() + 5000));
}

async function advance(page, ms, phase) {
  await page.clock.runFor(ms);
  await expect(screen(page)).toHaveAttribute('data-phase', phase);
}

test('a run flashes, masks, takes keys and plots the answers given @once', async ({ page }) => {
  test.slow();
  await begin(page);
  await expect(panel(page, 'trial')).toContainText('The pictures flash.');
  for (const id of ['you', 'model', 'observers']) expect(await bars(page, id)).toBe(0);

  await page.getByRole('button', { name: 'Start' }).press('Enter');
  await page.keyboard.press('ArrowUp');
  await advance(page, 799, 'fixation');
  expect(await ink(page)).toBe(0);
  await advance(page, 1, 'picture');
  const picture = await ink(page);
  expect(picture).toBeGreaterThan(0.02);
  await advance(page, 319, 'picture');
  await advance(page, 1, 'mask');
  expect(await ink(page)).toBeGreaterThan(2 * picture);
  await advance(page, 250, 'question');
  expect(await ink(page)).toBe(0);

  await page.keyboard.press('Escape');
  await page.getByRole('button', { name: 'Start' }).press('Enter');
  for (let trial = 1; trial <= 28; trial++) {
    await advance(page, 1400, 'question');
    await expect(screen(page)).toContainText(`Trial ${trial} of 28`);
    await page.keyboard.press('ArrowUp');
  }
  await page.clock.resume();
  await settled(page);
  await page.getByText('Export', { exact: true }).click();
  const { bytes } = await saved(page, page.getByRole('button', { name: 'Every trial, CSV' }));
  const own = await saved(page, page.getByRole('button', { name: 'Save my run' }));
  expect(own.bytes).toEqual(bytes);
  expect(own.name).toMatch(/^cortexture-run-[a-z]{8}\.csv$/);
  const rows = bytes
    .toString()
    .trim()
    .split('\r\n')
    .slice(1)
    .map((row) => row.split(','));
  expect(rows).toHaveLength(28);
  for (const [, border, right] of rows) expect(right).toBe(border === 'vertical' ? '1' : '0');
  const count = (column) => rows.filter((row) => row[column] === '1').length;
  await expect(screen(page)).toContainText(`You got ${count(2)} of 28`);
  await expect(screen(page)).toContainText(`the model got ${count(5)}`);
  expect(count(5)).toBeGreaterThan(17);
  expect(await bars(page, 'you')).toBeGreaterThan(0.02);
  for (const id of ['model', 'observers']) expect(await bars(page, id)).toBeGreaterThan(0.1);
  await expect(panel(page, 'you')).toContainText('Only 4 trials a pair');
  await expectAccessible(page);

  await page.goto('./#page=teachers');
  await choose(page, page.getByRole('button', { name: 'Choose files' }), own.name, own.bytes);
  await expect(page.locator('.lead')).toHaveText('1 student. Flashed for 320 ms.');
});

test.describe('with reduced motion, on a touch screen', () => {
  test.use({ hasTouch: true, viewport: { width: 390, height: 800 } });

  test('nothing flashes, and a picture stays until it is answered @once', async ({ page }) => {
    await page.emulateMedia({ reducedMotion: 'reduce' });
    await begin(page);
    await expect(panel(page, 'trial')).toContainText('Nothing flashes');
    await page.getByRole('button', { name: 'Start' }).tap();
    await advance(page, 10_000, 'picture');
    expect(await ink(page)).toBeGreaterThan(0.02);
    await expect(canvasOf(page, 'trial')).toBeInViewport({ ratio: 0.99 });
    await page.getByRole('button', { name: 'Horizontal' }).tap();
    await expect(screen(page)).toContainText('Trial 2 of 28');
  });
});
