/** A page with a graphics card and a page without one show the same pictures. */

import { expect } from '@playwright/test';
import { canvasOf, figureIn, open, pixels, set, settled, test } from './support/figure.ts';
import { AS_IF_ACCELERATED } from './support/gpu.mjs';
import { png } from './support/png.ts';

/** What `take` gives on the 2D canvas, and then with the shaders. */
async function bothWays(page, hash, take) {
  await page.addInitScript(() => {
    for (const name of ['drawArrays', 'drawElements']) {
      const draw = WebGL2RenderingContext.prototype[name];
      WebGL2RenderingContext.prototype[name] = function (...given) {
        window.shaded = true;
        draw.apply(this, given);
      };
    }
  });
  const visit = async () => {
    await page.goto('about:blank');
    await open(page, `${hash}&controls=none`);
    return { all: await take(), shaded: await page.evaluate(() => window.shaded === true) };
  };
  const flat = await visit();
  test.skip(flat.shaded, 'This machine has a graphics card.');
  await page.addInitScript(AS_IF_ACCELERATED);
  const shaded = await visit();
  expect(shaded.shaded).toBe(true);
  return [flat.all, shaded.all];
}

/** The share of places at which two pictures differ by more than some `levels`. */
function unlike(pictures, levels) {
  const places = Array.from({ length: 10_000 }, (_, at) => [(at % 100) / 100, at / 10_000]);
  const overGrey = ([r, g, b, a]) => [r, g, b].map((part) => 128 + ((part - 128) * a) / 255);
  const differing = places.filter((place) => {
    const [one, other] = pictures.map(({ at }) => overGrey(at(...place)));
    return one.some((part, k) => Math.abs(part - other[k]) > levels);
  });
  return differing.length / places.length;
}

for (const [view, panels, more] of [
  ['depth', 'image depth section orientations', '&scene.size=128&show.needles=true'],
  ['boundaries', 'gradient regions', ''],
  ['stereo', 'surface anaglyph population fields', ''],
]) {
  test(`in ${view}, the shaders and the 2D canvas draw alike @once`, async ({ page }) => {
    const [flat, shaded] = await bothWays(page, `view=${view}&panels=${panels}${more}`, () =>
      Promise.all(panels.split(' ').map((id) => pixels(canvasOf(page, id)))),
    );
    for (const [index, id] of panels.split(' ').entries()) {
      // The two smooth the edges of lines differently.
      expect(unlike([flat[index], shaded[index]], 24), id).toBeLessThan(0.02);
    }
  });
}

test.describe('a mesh', () => {
  // Both then draw it with as many pixels and, as the pictures are small, as many vertices.
  test.use({ deviceScaleFactor: 2 });

  const COLOURED = png(96, 64, (x, y) => [2 * x, 3 * y, 128 + 90 * Math.sin(x) * Math.cos(y), 255]);
  const CHANGES = {
    'coloured by depth': {},
    'with its back in front': { 'mesh.turn': 160, 'mesh.lean': 85, 'show.flips': '50,50' },
    'with a texture': { 'mesh.turn': -20, 'mesh.lean': 40, 'show.flips': '', 'mesh.texture': true },
  };

  test('is drawn alike by the shaders and pixel by pixel @once', async ({ page }) => {
    const picture = () => pixels(canvasOf(page, 'mesh'));
    const [flat, shaded] = await bothWays(
      page,
      'view=depth&panels=mesh&scene.size=96&scene.shape=hemisphere',
      async () => {
        const all = {};
        for (const [name, change] of Object.entries(CHANGES)) {
          await set(page, change);
          all[name] = await picture();
        }
        await canvasOf(page, 'mesh').evaluate((canvas) => {
          const mesh = canvas.closest('cortexture-mesh');
          mesh.spec = { ...mesh.spec, plane: { slant: 70, tilt: 90, focalLength: 100 } };
          mesh.drawNow();
        });
        all['of a plane that reaches its horizon'] = await picture();
        await figureIn(page).evaluate(
          (figure, bytes) => figure.open(new File([Uint8Array.from(bytes)], 'coloured.png')),
          [...COLOURED],
        );
        const redShare = async () => (await picture()).share((r, g) => r > g + 60);
        await expect.poll(redShare).toBeGreaterThan(0.01);
        await settled(page);
        all['in colour'] = await picture();
        await set(page, { 'mesh.turn': -19 });
        return { all, turned: await picture() };
      },
    );
    for (const [name, one] of Object.entries(flat.all)) {
      expect(
        one.share((_r, _g, _b, alpha) => alpha > 0),
        name,
      ).toBeGreaterThan(0.03);
      expect(unlike([one, shaded.all[name]], 4), name).toBeLessThan(0.002);
    }
    // The control: one degree of turn shows.
    expect(unlike([flat.all['in colour'], shaded.turned], 4)).toBeGreaterThan(0.02);
  });
});
