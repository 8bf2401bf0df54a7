/** Accessibility, on every page and every tab of every view. */

import { expect } from '@playwright/test';
import { expectAccessible } from './support/access.ts';
import {
  canvasOf,
  open,
  openControls,
  panel,
  settingsOf,
  settled,
  test,
} from './support/figure.ts';

const PAGES = [
  'lessons',
  'gomez-neumann',
  'malik-perona',
  'lee',
  'greenwald-knill',
  'two-eyes',
  'teachers',
  'reproductions',
];

for (const [colorScheme, width] of [
  ['light', 1280],
  ['dark', 360],
]) {
  test.describe(`${colorScheme}, ${width} px wide`, () => {
    test.use({ colorScheme, viewport: { width, height: 800 } });

    for (const view of ['depth', 'boundaries', 'stereo', 'eyes', 'experiment']) {
      test(`the ${view} view has no violation @once`, async ({ page }) => {
        test.slow();
        await open(page, `view=${view}`);
        await expect(page.locator('.figure')).toHaveAttribute('data-theme', colorScheme);
        await page.getByRole('button', { name: 'Copy embed code' }).click();
        // The experiment's one control has room above its panels.
        if (view !== 'experiment' || width < 560) await openControls(page);
        const tabs = await page.locator('.tabs button').all();
        for (const tab of tabs.length > 0 ? tabs : [undefined]) {
          await tab?.click();
          await settled(page);
          await page.locator('details').evaluateAll((all) => {
            // Every group of controls, and one table of numbers.
            const table = all.find((one) => one.matches('.numbers'));
            for (const one of all) one.open = one === table || one.matches('.group');
          });
          await expectAccessible(page);
        }
      });
    }

    test('the opening page has no violation @once', async ({ page }) => {
      await open(page);
      await expectAccessible(page);
    });

    for (const name of PAGES) {
      test(`the page ${name} has no violation, and its figures run @once`, async ({ page }) => {
        test.slow();
        // A lesson is seen once before its predictions, and once after.
        await page.goto(`./#page=${name}${colorScheme === 'dark' ? '&answers=1' : ''}`);
        await expect(page.getByRole('heading', { level: 1 })).toBeVisible();
        if (name === 'reproductions') await expect(page.getByRole('table')).toHaveCount(4);
        for (const figure of await page.locator('cortexture-lab').all()) {
          await figure.scrollIntoViewIfNeeded();
          // One figure trains a read-out as its paper does, on 10,000 samples a slant.
          await expect(figure).toHaveAttribute('state', 'ready', { timeout: 120_000 });
          await expect(figure.getByRole('alert')).toHaveText('');
        }
        await expectAccessible(page);
      });
    }
  });
}

test('the keyboard alone reads a map and a plot, and moves the section @once', async ({ page }) => {
  await open(page, 'view=depth');
  await canvasOf(page, 'depth').press('ArrowUp');
  await expect(panel(page, 'depth').locator('output')).toHaveText(/depth \d/);
  for (let press = 0; press < 3; press++) await page.keyboard.press('Shift+ArrowUp');
  expect((await settingsOf(page))['section.y1']).toBeLessThan(45);
  await canvasOf(page, 'section').press('ArrowRight');
  await page.keyboard.press('ArrowDown');
  await expect(panel(page, 'section').locator('output')).toHaveText(/^True: /);
});

test('a touch turns the mesh, and reduced motion stops transitions @once', async ({ page }) => {
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await open(page, 'view=depth');
  const before = (await settingsOf(page))['mesh.turn'];
  const { x, y } = await canvasOf(page, 'mesh').boundingBox();
  const touch = await page.context().newCDPSession(page);
  for (const [type, touchPoints] of [
    ['touchStart', [{ x: x + 50, y: y + 50 }]],
    ['touchMove', [{ x: x + 130, y: y + 50 }]],
    ['touchEnd', []],
  ]) {
    await touch.send('Input.dispatchTouchEvent', { type, touchPoints });
  }
  await expect.poll(async () => (await settingsOf(page))['mesh.turn']).toBe(before + 40);
  const duration = await page.locator('.progress').evaluate((bar) => {
    bar.classList.add('busy');
    return getComputedStyle(bar).transitionDuration;
  });
  expect(duration).toBe('0s');
});

test('the theme button is remembered @once', async ({ page }) => {
  await open(page, 'view=depth');
  await page.getByRole('button', { name: 'Dark theme' }).click();
  await page.reload();
  await expect(page.locator('.figure')).toHaveAttribute('data-theme', 'dark');
});
