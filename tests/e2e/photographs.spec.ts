/** What the depth view makes of a wall, and of a picture that it cannot read. */

import { AxeBuilder } from '@axe-core/playwright';
import { expect } from '@playwright/test';
import {
  canvasOf,
  choose,
  openControls,
  openSurface,
  panel,
  pixels,
  set,
  settled,
  test,
} from './support/figure.ts';
import { floor, floorFile, HEIGHT, WIDTH } from './support/floor.ts';
import { png } from './support/png.ts';

const pick = (page, bytes) =>
  choose(page, page.getByRole('button', { name: 'Your file…' }), 'photo.png', bytes);

async function expectAccessible(page) {
  const { violations } = await new AxeBuilder({ page }).analyze();
  expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
}

/** How often a row of a canvas passes from light to dark, for each pixel drawn. */
function busyness({ at, width }, y) {
  const greys = Array.from({ length: width }, (_, x) => at(x / width, y)).filter(([, , , a]) => a);
  return greys.filter(([r], x) => r < 130 && greys[x - 1]?.[0] >= 130).length / greys.length;
}

test('a wall on the opening page is a plane, and is shown from the front @once', async ({
  page,
}) => {
  await openSurface(page);
  await expect(panel(page, 'front')).toHaveCount(0);
  await page.evaluate(() =>
    addEventListener('cortexture-result', ({ detail }) => {
      window.reading = detail.result.reading;
    }),
  );
  await pick(page, floorFile(50, 90));
  await expect(panel(page, 'front')).toContainText('recedes to the top');
  await settled(page);
  const { plane, confidence } = await page.evaluate(() => window.reading);
  await expect(panel(page, 'front')).toContainText(`Slant about ${Math.round(plane.slant)}°`);
  await expect(page.locator('.headline')).toContainText(
    `a slanted plane, with a confidence of ${confidence.toFixed(2)}`,
  );

  const farOverNear = async (id) => {
    const drawn = await pixels(canvasOf(page, id));
    const band = (from) =>
      Array.from({ length: 25 }, (_, k) => busyness(drawn, from + k / 100)).reduce((a, b) => a + b);
    return band(0.1) / band(0.7);
  };
  expect(await farOverNear('image')).toBeGreaterThan(1.5);
  expect(Math.abs((await farOverNear('front')) - 1)).toBeLessThan(0.25);
  await expectAccessible(page);

  // A floor is seen from above, and from its side it is a straight edge.
  const covered = async () =>
    (await pixels(canvasOf(page, 'mesh'))).share((...rgba) => rgba[3] > 0);
  expect(await covered()).toBeGreaterThan(0.1);
  await set(page, { 'mesh.turn': 90, 'mesh.lean': 90 });
  expect(await covered()).toBeLessThan(0.01);
});

/** Patches of dots of all sizes and slants, which no one surface explains. */
function clutter() {
  const patches = [floor(0, 0), floor(65, 10), floor(60, 130), floor(40, 250), floor(66, 80)];
  return png(WIDTH, HEIGHT, (x, y) => {
    const patch = (3 * Math.floor(x / 54) + 7 * Math.floor(y / 60)) % 6;
    const zoom = [1, 0.3, 1.6, 0.5, 1][patch];
    const [u, v] = [WIDTH / 2 + zoom * ((x % 54) - 27), HEIGHT / 2 + zoom * ((y % 60) - 30)];
    return [patches[patch]?.(u, v) ?? 140, 255];
  });
}

for (const [colorScheme, width, height] of [
  ['light', 1280, 720],
  ['dark', 390, 664],
]) {
  test.describe(`${width} × ${height} px`, () => {
    test.use({ colorScheme, viewport: { width, height } });

    test('low confidence is told without scrolling, with what to try @once', async ({ page }) => {
      await openSurface(page);
      await set(page, { 'mask.source': 'none' });
      if (width < 560) await openControls(page);
      await pick(page, clutter());
      const doubt = page.locator('.headline');
      await expect(doubt).toContainText(/uncertain: .+\. .+/);
      await expect(doubt).toBeInViewport({ ratio: 1 });
      expect(await page.evaluate(() => scrollY)).toBe(0);
      await expect(panel(page, 'depth')).toContainText('Low confidence');
      await expect(page.locator('.notes').filter({ hasText: 'uncertain' })).toHaveCount(0);
      await expectAccessible(page);
    });
  });
}
