import { expect } from '@playwright/test';
import { leftEyeFirst } from '../../www/sources/file-names.ts';
import { pairFiles, png, raster } from '../formats/writers.mjs';
import {
  canvasOf,
  choose,
  control,
  drag,
  figureIn,
  hashOf,
  notesOf,
  open,
  panel,
  pixels,
  saved,
  set,
  settingsOf,
  settled,
  test,
} from './support/figure.ts';

const PANELS = [
  ...['surface', 'anaglyph', 'eyes', 'population', 'disparityTuning', 'slantTuning', 'fields'],
  ...[
    'monocular',
    'estimate',
    'spinCurves',
    'slantCurves',
    'acuity',
    'scatter',
    'information',
    'threshold',
  ],
];

const isGreen = (r, g, b, a) => a > 200 && g > r + 80 && g > b + 15;
const isOrange = (r, g, b, a) => a > 200 && r > g + 80 && g > b + 40;
const isBlue = (r, g, b, a) => a > 200 && b > r + 100 && b > g + 40;
const isColoured = (r, g, b, a) => a > 100 && Math.max(r, g, b) - Math.min(r, g, b) > 60;
const only = (panels, more = '') => `embed=1&view=stereo&panels=${panels}&${more}`;
const captionOf = (page, id) => panel(page, id).locator('.caption').last();
const estimateOf = async (page) =>
  Number.parseFloat((await captionOf(page, 'estimate').innerText()).replace('−', '-'));

/** How far across a canvas the highest pixel of a colour is, as a share of its width. */
async function peakOf(canvas, isInk) {
  const { width, height, at } = await pixels(canvas);
  for (let y = 0.5; y < height; y++) {
    for (let x = 0.5; x < width; x++) if (isInk(...at(x / width, y / height))) return x / width;
  }
  throw new Error('There is no such ink.');
}

const thresholdsOf = (page) =>
  panel(page, 'threshold')
    .locator('cortexture-plot')
    .evaluate(({ spec }) => spec.series.map(({ y }) => y));

async function rowsOf(page, id) {
  await panel(page, id).locator('summary').click();
  const { bytes } = await saved(page, panel(page, id).getByRole('button', { name: 'Save as CSV' }));
  return bytes.toString().trim().split('\r\n');
}

test('opens on a slanted grating that the eyes see differently, and finds its slant', async ({
  page,
}) => {
  await open(page, 'view=stereo');
  await expect(captionOf(page, 'eyes')).toContainText('orientation disparity of 20.2°');
  expect(Math.abs((await estimateOf(page)) - 70)).toBeLessThan(3);
  expect(await peakOf(canvasOf(page, 'estimate'), isBlue)).toBeGreaterThan(0.8);
  expect((await pixels(canvasOf(page, 'anaglyph'))).share(isColoured)).toBeGreaterThan(0.1);

  await set(page, { 'surface.interpupillaryCm': 0 });
  expect((await pixels(canvasOf(page, 'anaglyph'))).share(isColoured)).toBe(0);
});

test('the surface is dragged in slant, tilt and spin, by pointer and keyboard @once', async ({
  page,
}) => {
  await open(page, only('surface,eyes', 'surface.slant=0'));
  const [surface, before] = [canvasOf(page, 'surface'), await hashOf(page, 'eyes')];
  const covered = async () => (await pixels(surface)).share((_r, _g, _b, a) => a > 128);
  const facing = await covered();

  await drag(page, surface, [0.4, 0.6], [0.64, 0.36]);
  await settled(page);
  expect(await settingsOf(page)).toMatchObject({ 'surface.slant': 60, 'surface.tilt': 45 });
  expect((await covered()) / facing).toBeCloseTo(0.55, 1);
  expect(await hashOf(page, 'eyes')).not.toBe(before);

  await set(page, { 'surface.slant': 0 });
  await drag(page, surface, [0.5, 0.06], [0.2, 0.2]);
  expect(await settingsOf(page)).toMatchObject({ 'surface.slant': 0, 'surface.spin': 135 });

  await page.mouse.move(0, 0);
  await surface.focus();
  await page.keyboard.down('Shift');
  for (let press = 0; press < 5; press++) await page.keyboard.press('ArrowDown');
  await page.keyboard.up('Shift');
  expect(await settingsOf(page)).toMatchObject({ 'surface.slant': -18, 'surface.tilt': 90 });
});

test('picking a unit on the map shows its fields and moves its tuning curves @once', async ({
  page,
}) => {
  await open(page, only('population,fields,disparityTuning,slantTuning'));
  const peaks = () =>
    Promise.all(
      ['disparityTuning', 'slantTuning'].map((id) => peakOf(canvasOf(page, id), isOrange)),
    );
  const [before, fields] = [await peaks(), await hashOf(page, 'fields')];

  const { width, height } = await canvasOf(page, 'population').boundingBox();
  await canvasOf(page, 'population').click({ position: { x: 0.51 * width, y: 0.36 * height } });
  await settled(page);
  const { 'unit.left': left, 'unit.right': right } = await settingsOf(page);
  expect(right - left).toBeGreaterThanOrEqual(15);
  await expect(panel(page, 'fields')).toContainText(`Right eye, ${right}°`);
  expect(await hashOf(page, 'fields')).not.toBe(fields);
  for (const [at, peak] of (await peaks()).entries()) expect(peak).toBeLessThan(before[at] - 0.1);
});

test('every panel draws when it is embedded alone @once', async ({ page }) => {
  await open(page, only('surface'));
  for (const id of PANELS) {
    await figureIn(page).evaluate((figure, panels) => figure.setAttribute('panels', panels), id);
    await expect(canvasOf(page, id)).toBeVisible();
    await settled(page);
    expect((await pixels(canvasOf(page, id))).share(isColoured), id).toBeGreaterThan(0.001);
  }
});

test('the study fills in point by point, and shows the paper’s order of textures', async ({
  page,
}) => {
  await open(page, only('information,threshold'));
  await figureIn(page).evaluate((figure) => {
    window.counts = new Set();
    const count = () => {
      const { series } = figure.shadowRoot.querySelector('cortexture-plot').spec;
      if (series[0].name === 'Broadband') window.counts.add(series[0].x.length);
      requestAnimationFrame(count);
    };
    count();
  });
  await set(page, { 'study.compare': 'texture' });
  expect(await page.evaluate(() => window.counts.size)).toBeGreaterThan(2);
  expect(await peakOf(canvasOf(page, 'information'), isGreen)).toBeGreaterThan(0.85);
  await expect(panel(page, 'threshold')).toContainText('Knill & Saunders');

  const rows = (await rowsOf(page, 'information'))
    .slice(1)
    .map((row) => row.split(',').map(Number));
  expect(rows).toHaveLength(9);
  for (const [, broadband, bandpass, grating] of rows) {
    expect(0 < broadband && broadband < bandpass && bandpass < grating).toBe(true);
  }
});

test('the paper’s training and our exact method stand side by side, each named @once', async ({
  page,
}) => {
  await open(page, only('threshold'));
  await expect(panel(page, 'threshold').locator('.title')).toContainText('our exact method');
  await set(page, { 'study.compare': 'methods', 'study.samples': 1000 });
  await expect(panel(page, 'threshold')).toContainText(/Trained: the paper’s.*Exact: ours/s);
  const [trained, exact] = await thresholdsOf(page);
  expect(trained[0] / exact[0]).toBeGreaterThan(2);
  expect(trained[8] / exact[8]).toBeLessThan(1.3);
});

test('orientation acuity limits slant as the paper says, and wholly for a level line @once', async ({
  page,
}) => {
  await open(page, only('acuity'));
  await expect(captionOf(page, 'acuity')).toContainText(/resolves\s+7\.7°.*0\.9°/s);
  await set(page, { 'surface.spin': 0 });
  await expect(captionOf(page, 'acuity')).toContainText('resolves nothing');
});

test('no noise points to training, and negative information is explained @once', async ({
  page,
}) => {
  await page.goto(`./#${only('information,threshold', 'model.fano=0')}`);
  await settled(page, 'error');
  await expect(figureIn(page).locator('.error')).toContainText('trained');

  await set(page, { 'model.fano': 0.3, 'study.method': 'trained', 'study.samples': 100 });
  await expect(captionOf(page, 'information')).toContainText('A value below zero');
  await expect(panel(page, 'threshold')).toContainText('no information');
  expect((await rowsOf(page, 'threshold')).join()).not.toMatch(/NaN|Infinity/);
});

test('a long training run gives way to a new setting', async ({ page }) => {
  await open(page, only('information'));
  const exact = await hashOf(page, 'information');
  await figureIn(page).evaluate((figure) =>
    figure.set({ 'study.method': 'trained', 'study.samples': 30000 }),
  );
  await settled(page, 'working');
  await set(page, { 'study.method': 'exact' });
  expect(await hashOf(page, 'information')).toBe(exact);
});

test('slants at the horizon are drawn at the limit, and explained @once', async ({ page }) => {
  await open(page, 'view=stereo&surface.slant=-90&surface.tilt=0&surface.distanceCm=10');
  await expect(notesOf(page, 'eyes')).toContainText('edge on');
  await set(page, { 'view.tab': 'information' });
  await expect(captionOf(page, 'information')).toContainText('steepest slants are left out');
  expect((await pixels(canvasOf(page, 'information'))).share(isBlue)).toBeGreaterThan(0.001);
});

test('a saved pair opens as the user’s own, and gives the same slant @once', async ({ page }) => {
  await open(page, 'view=stereo');
  await figureIn(page).getByRole('button', { name: 'Export' }).click();
  const { bytes } = await saved(page, figureIn(page).getByRole('button', { name: /Stereo pair/ }));
  await set(page, { 'surface.slant': 10 });

  const button = control(page, 'source').getByRole('button', { name: 'Your pair…' });
  await choose(page, button, 'pair.png', bytes);
  await expect(captionOf(page, 'estimate')).toContainText('photograph');
  expect(await settingsOf(page)).toMatchObject({ 'surface.texture': 'broadband' });
  await set(page, { 'surface.texture': 'grating', 'surface.spin': 0 });
  await expect(captionOf(page, 'estimate')).toContainText('No estimate');
  await set(page, { 'surface.spin': 90 });
  expect(Math.abs((await estimateOf(page)) - 70)).toBeLessThan(4);
  await set(page, { 'pair.swap': true });
  expect(Math.abs((await estimateOf(page)) + 70)).toBeLessThan(4);

  const population = await hashOf(page, 'population');
  await drag(page, canvasOf(page, 'eyes'), [0.5, 0.5], [0.99, 0.3]);
  await settled(page);
  expect(await hashOf(page, 'population')).not.toBe(population);

  // The same file for both eyes has no disparity at all.
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button.click()]);
  await chooser.setFiles(
    ['right', 'left'].map((name) => ({ name, buffer: bytes, mimeType: 'image/png' })),
  );
  await expect
    .poll(
      async () =>
        (await pixels(canvasOf(page, 'anaglyph'))).width >
        1.5 * (await pixels(canvasOf(page, 'anaglyph'))).height,
    )
    .toBe(true);
  expect((await pixels(canvasOf(page, 'anaglyph'))).share(isColoured)).toBe(0);

  await choose(page, button, 'notes.png', Buffer.from('not an image'));
  await expect(figureIn(page).locator('.error')).toContainText('notes.png');
});

/** A pair of a surface at 60°, from the page's own lab. */
const slantedPair = (page) =>
  figureIn(page).evaluate(async (figure) => {
    const options = { texture: 'broadband', slant: 60, width: 128, height: 96 };
    const { left, right } = await (await figure.lab()).stereoPair(options);
    const plain = (plane) => ({ ...plane, data: [...plane.data] });
    return { left: plain(left), right: plain(right) };
  });

async function drop(page, files) {
  const given = Object.entries(files).map(([name, bytes]) => [name, [...bytes]]);
  await figureIn(page).evaluate((figure, all) => {
    const dataTransfer = new DataTransfer();
    for (const [name, bytes] of all)
      dataTransfer.items.add(new File([Uint8Array.from(bytes)], name));
    figure.dispatchEvent(new DragEvent('drop', { dataTransfer, cancelable: true }));
  }, given);
}

async function expectSlant(page, slant, assumption) {
  await expect(captionOf(page, 'eyes')).toContainText(assumption);
  await settled(page);
  await expect.poll(async () => Math.abs((await estimateOf(page)) - slant)).toBeLessThan(8);
}

test('a pair opens in each usual form, says which, and can be swapped @once', async ({ page }) => {
  await open(page, 'view=stereo');
  const pair = await slantedPair(page);
  const [left, right] = [pair.left, pair.right].map((eye) =>
    png(raster(eye, (grey) => 255 * grey)),
  );
  await drop(page, { 'eye10.png': right, 'eye9.png': left });
  await expectSlant(page, 60, '“eye9.png” was taken as the left eye’s');
  const words = [/side-by-side/, /cross-eyed/, /over-under/, /an anaglyph/, /MPO/];
  for (const [at, [name, bytes]] of Object.entries(pairFiles(pair)).entries()) {
    await drop(page, { [name]: bytes });
    await expectSlant(page, 60, words[at]);
  }
  await control(page, 'pair.swap').getByRole('checkbox').check();
  await expectSlant(page, -60, 'the right eye’s first');

  // A swap that was set for a cross-eyed file does not cross it again.
  await drop(page, { 'crossed.jps': pairFiles(pair)['crossed.JPS'] });
  await expectSlant(page, 60, 'cross-eyed pair, with the left eye’s image on the right');
  await set(page, { 'pair.form': 'parallel' });
  await expectSlant(page, -60, 'side-by-side');

  await drop(page, { 'left.png': left, 'right.png': pairFiles(pair)['parallel.png'] });
  await expect(figureIn(page).locator('.error')).toContainText('differ in size');
  await expect(captionOf(page, 'eyes')).toContainText('crossed.jps');
});

test('two files’ names tell which is the left eye’s @once', () => {
  for (const names of [
    ['im9.png', 'im10.png'],
    ['IMG_0042_L.JPG', 'IMG_0041_R.JPG'],
    ['2-leftEye.tif', '1-rightEye.tif'],
    ['mur gauche.jpg', 'mur droite.jpg'],
    ['left wall 1.png', 'left wall 2.png'],
  ]) {
    const files = names.map((name) => ({ name }));
    expect(leftEyeFirst(files)).toEqual(files);
    expect(leftEyeFirst(files.toReversed())).toEqual(files);
  }
});
