import { expect } from '@playwright/test';
import { png, raster } from '../formats/writers.mjs';
import {
  canvasOf,
  control,
  figureIn,
  hashOf,
  notesOf,
  open,
  panel,
  pixels,
  saved,
  set,
  settled,
  test,
} from './support/figure.ts';

const PANELS = [
  ...['pair', 'combined', 'truth', 'texture', 'orientation', 'position', 'confidence'],
  ...['disparity', 'tuning', 'textureWeight', 'orientationWeight', 'positionWeight'],
  ...['section', 'compromise', 'people'],
];

const isColoured = (r, g, b, a) => a > 100 && Math.max(r, g, b) - Math.min(r, g, b) > 60;
const only = (panels, more = '') => `embed=1&view=eyes&panels=${panels}&${more}`;
const captionOf = (page, id) => panel(page, id).locator('.caption').last();

/** The bold numbers in a panel's caption. */
async function numbersOf(page, id) {
  const texts = await captionOf(page, id).locator('b').allInnerTexts();
  return texts.map((text) => Number.parseFloat(text.replace('−', '-')));
}

/** A surface's correlation with the truth. */
const matchOf = async (page, id) => (await numbersOf(page, id)).at(-1);

const seriesOf = (page, id) =>
  panel(page, id)
    .locator('cortexture-plot')
    .evaluate(({ spec }) => Object.fromEntries(spec.series.map(({ name, y }) => [name, [...y]])));

test('opens on a dent that two eyes find, and that one eye takes for a bump', async ({ page }) => {
  await open(page, 'view=eyes');
  await expect(page.locator('.credit')).toContainText('our own model');
  expect(await matchOf(page, 'combined')).toBeGreaterThan(0.95);
  expect((await pixels(canvasOf(page, 'pair'))).share(isColoured)).toBeGreaterThan(0.02);

  await control(page, 'cues.oneEye').getByRole('checkbox').check();
  await settled(page);
  expect(await matchOf(page, 'combined')).toBeLessThan(-0.8);
  expect((await pixels(canvasOf(page, 'pair'))).share(isColoured)).toBe(0);
  await expect(panel(page, 'position')).toContainText('needs both eyes');

  const asDent = await hashOf(page, 'pair');
  await set(page, { 'scene.relief': 'bump' });
  expect(await hashOf(page, 'pair')).toBe(asDent);
  expect(await matchOf(page, 'combined')).toBeGreaterThan(0.8);
});

test('every panel draws when it is embedded alone @once', async ({ page }) => {
  await open(page, only('pair'));
  for (const id of PANELS) {
    await figureIn(page).evaluate((figure, panels) => figure.setAttribute('panels', panels), id);
    await expect(canvasOf(page, id)).toBeVisible();
    await settled(page);
    expect((await pixels(canvasOf(page, id))).share(isColoured), id).toBeGreaterThan(0.0005);
  }
});

test('scrambling ruins position disparity, and spares orientation disparity @once', async ({
  page,
}) => {
  await open(page, only('position,orientation', 'show.surfaces=map'));
  expect(await matchOf(page, 'position')).toBeGreaterThan(0.95);
  await set(page, { 'scene.scramble': 10 });
  expect(await matchOf(page, 'position')).toBeLessThan(0.8);
  expect(await matchOf(page, 'orientation')).toBeGreaterThan(0.9);
});

test('pointing at the top and the bottom of a dent moves the tuning across zero @once', async ({
  page,
}) => {
  await open(page, only('disparity,tuning'));
  const { width, height } = await canvasOf(page, 'disparity').boundingBox();
  const pointAt = async (down) => {
    await canvasOf(page, 'disparity').hover({ position: { x: width / 2, y: down * height } });
    await settled(page);
    const { Response: responses } = await seriesOf(page, 'tuning');
    const side = responses.indexOf(Math.max(...responses)) - (responses.length - 1) / 2;
    return [(await numbersOf(page, 'tuning'))[0], side].map(Math.sign);
  };
  // The top of a dent is a ceiling, whose disparity is negative in Eq 2.1.
  expect(await pointAt(0.24)).toEqual([-1, -1]);
  expect(await pointAt(0.76)).toEqual([1, 1]);
});

test('the weight passes to texture with distance @once', async ({ page }) => {
  await open(page, only('distance', 'scene.size=200'));
  const { Texture: weights } = await seriesOf(page, 'distance');
  expect(weights).toEqual(weights.toSorted((a, b) => a - b));
  expect(weights[0]).toBeLessThan(20);
  expect(weights.at(-1)).toBeGreaterThan(50);
});

test('in a conflict the slant follows disparity close by, and texture far away @once', async ({
  page,
}) => {
  await open(page, only('compromise,people', 'conflict.distanceCm=50'));
  await expect(panel(page, 'people')).toContainText('Knill & Saunders');
  const towardsTexture = async () => {
    const [texture, disparity, found] = await numbersOf(page, 'compromise');
    return (found - disparity) / (texture - disparity);
  };
  expect(await towardsTexture()).toBeLessThan(0.25);
  await set(page, { 'conflict.distanceCm': 1000 });
  expect(await towardsTexture()).toBeGreaterThan(0.5);
});

test('the wobble changes eyes, but under reduced motion only by hand @once', async ({ page }) => {
  const running = () =>
    figureIn(page).evaluate(
      ({ shadowRoot }) =>
        shadowRoot.querySelector('[data-panel="pair"]').getAnimations({ subtree: true }).length,
    );
  await open(page, only('pair', 'show.pair=wobble'));
  expect(await running()).toBe(1);
  await expect(control(page, 'show.rightEye')).toBeHidden();
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await expect.poll(running).toBe(0);
  const right = panel(page, 'pair').locator('cortexture-map').last();
  await expect(right).toHaveCSS('opacity', '0');
  await control(page, 'show.rightEye').getByRole('checkbox').check();
  await expect(right).toHaveCSS('opacity', '1');

  await set(page, { 'show.pair': 'sides' });
  await expect(panel(page, 'pair').locator('canvas')).toHaveCount(2);
});

test('no cue is an error that keeps the last surface, and no separation is a note @once', async ({
  page,
}) => {
  await open(page, only('combined', 'show.surfaces=map&scene.interpupillaryCm=0'));
  await expect(notesOf(page, 'combined')).toContainText(/eye/i);
  const before = await hashOf(page, 'combined');
  await figureIn(page).evaluate((figure) =>
    figure.set({ 'cues.texture': false, 'cues.orientation': false, 'cues.position': false }),
  );
  await settled(page, 'error');
  await expect(figureIn(page).locator('.error')).toContainText('cue');
  expect(await hashOf(page, 'combined')).toBe(before);
});

/** One eye's image of a plane, as a PNG file, moved down by some rows. */
async function photograph(page, name, { seed = 1, drop = 0 } = {}) {
  const image = await figureIn(page).evaluate(
    async (figure, [eye, options]) => {
      const plane = (await (await figure.lab()).stereoScene(options))[eye];
      return { ...plane, data: [...plane.data] };
    },
    [name, { shape: 'corrugation', texture: 'noise', size: 200, seed }],
  );
  const data = image.data.map((_, at) => image.data.at(at - drop * image.width));
  const buffer = Buffer.from(png(raster({ ...image, data }, (grey) => 255 * grey)));
  return { name: `${name}.png`, mimeType: 'image/png', buffer };
}

test('two photographs are brought into line, and unrelated ones are called so @once', async ({
  page,
}) => {
  await open(page, 'view=eyes&show.surfaces=map');
  const give = async (files) => {
    const button = control(page, 'source').getByRole('button', { name: 'Your pair…' });
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button.click()]);
    await chooser.setFiles(files);
  };
  const left = await photograph(page, 'left');
  await give([await photograph(page, 'right', { drop: 4 }), left]);
  await expect(notesOf(page, 'pair')).toContainText('“left.png” was taken as the left');
  await expect(notesOf(page, 'combined')).toContainText(/4(\.\d)?\spx/);
  await expect(panel(page, 'truth')).toHaveCount(0);
  await expect(figureIn(page).locator('.headline')).toHaveText('');
  expect((await numbersOf(page, 'position'))[0]).toBeGreaterThan(30);

  await give([left, await photograph(page, 'right', { seed: 2 })]);
  await expect(figureIn(page).locator('.headline')).toContainText('do not match');
  expect((await numbersOf(page, 'position'))[0]).toBe(0);
});

test('a saved pair opens as the user’s own, and swapped eyes turn it inside out @once', async ({
  page,
}) => {
  await open(page, 'view=eyes&show.surfaces=map&scene.shape=hemisphere');
  await figureIn(page).getByRole('button', { name: 'Export' }).click();
  const { bytes } = await saved(page, figureIn(page).getByRole('button', { name: /Stereo pair/ }));
  await figureIn(page).evaluate(
    (figure, all) => figure.open(new File([Uint8Array.from(all)], 'pair.png')),
    [...bytes],
  );
  await expect(notesOf(page, 'pair')).toContainText('side-by-side');
  await settled(page);
  // Near is bright, and most of all green.
  const middleOverRim = async () => {
    const { at } = await pixels(canvasOf(page, 'combined'));
    return at(0.5, 0.5)[1] - at(0.12, 0.12)[1];
  };
  expect(await middleOverRim()).toBeLessThan(-50);
  await set(page, { 'pair.swap': true });
  expect(await middleOverRim()).toBeGreaterThan(50);
});
