/** The boundaries view, by the pixels that it draws. */

import { expect } from '@playwright/test';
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
import { png } from './support/png.ts';

const VIEW = 'view=boundaries';
const isBoundary = (r, g, b) => r < 160 && g > 190 && b > 210;
const isColoured = (r, g, b) => Math.max(r, g, b) - Math.min(r, g, b) > 25;
const drawn = (page, id) => pixels(canvasOf(page, id));
const numberIn = async (page, id) =>
  Number(await panel(page, id).locator('.caption b').first().innerText());

/** Upright stripes on the left half, and level ones on the right. */
const STRIPES = png(192, 128, (x, y) => [Math.round(128 + 100 * Math.sin(x < 96 ? x : y)), 255]);

/** Where, as shares of the width, a boundary crosses the row at 30% of the height. */
function crossings({ at, width }) {
  const places = Array.from({ length: width }, (_, x) => (x + 0.5) / width);
  return places.filter((x) => isBoundary(...at(x, 0.3)));
}

async function openStripes(page, hash) {
  await open(page, hash);
  await choose(page, page.getByRole('button', { name: 'Your file…' }), 'stripes.png', STRIPES);
  await expect(page.getByRole('button', { name: 'Your file…' })).toHaveAttribute(
    'aria-pressed',
    'true',
  );
  await settled(page);
}

test('both models and the regions are drawn over a mosaic, and scored', async ({ page }) => {
  await open(page, VIEW);
  expect((await drawn(page, 'image')).share(isColoured)).toBe(0);
  for (const id of ['gradient', 'membranes']) {
    expect((await drawn(page, id)).share(isBoundary)).toBeGreaterThan(0.002);
    await expect(panel(page, id)).toContainText(/F\s=\s[01]\.\d\d/);
  }
  expect((await drawn(page, 'regions')).share(isColoured)).toBeGreaterThan(0.5);
  await page.getByText('Export', { exact: true }).click();
  const { bytes } = await saved(page, page.getByRole('button', { name: /^Regions, PNG/ }));
  expect([bytes.toString('latin1', 1, 4), bytes.readUInt32BE(16)]).toEqual(['PNG', 256]);
});

test('on a file, each model finds the border and names its channel @once', async ({ page }) => {
  await openStripes(page, VIEW);
  for (const [id, channel] of [
    ['gradient', 'gradientChannel'],
    ['membranes', 'membraneChannel'],
  ]) {
    const found = crossings(await drawn(page, id));
    expect(found.length).toBeGreaterThan(0);
    for (const x of found) expect(Math.abs(x - 0.5)).toBeLessThan(0.05);
    const { width, height } = await canvasOf(page, id).boundingBox();
    await canvasOf(page, id).hover({ position: { x: 0.2 * width, y: 0.5 * height } });
    await expect(panel(page, channel)).toContainText('No boundary at the ring');
    await canvasOf(page, id).hover({ position: { x: 0.5 * width, y: 0.7 * height } });
    await expect(panel(page, channel)).toContainText(/was found by the channel for .* at (0|90)°/);
    await settled(page);
    const response = await drawn(page, channel);
    expect(Math.abs(response.at(0.2, 0.3)[1] - response.at(0.8, 0.3)[1])).toBeGreaterThan(60);
  }
  await set(page, { 'membranes.regions': 2 });
  const regions = await drawn(page, 'regions');
  const bluish = ([r, , b]) => b > r;
  expect(bluish(regions.at(0.2, 0.5))).not.toBe(bluish(regions.at(0.8, 0.5)));
  expect(await numberIn(page, 'regions')).toBe(2);
});

test('a file is shown in colour, and divided by it where its grey has no border @once', async ({
  page,
}) => {
  const halves = png(192, 128, (x, y) => {
    const [grey, hue] = [Math.round(128 + 60 * Math.sin(y)), x < 96 ? 1 : -1];
    return [grey + 27 * hue, grey - 8 * hue, grey, 255];
  });
  await open(page, VIEW);
  await choose(page, page.getByRole('button', { name: 'Your file…' }), 'halves.png', halves);
  await expect.poll(() => numberIn(page, 'regions')).toBe(2);
  await settled(page);
  expect((await drawn(page, 'image')).share(isColoured)).toBeGreaterThan(0.9);
  await expect(panel(page, 'image')).toContainText('Our regions also use its colour');
  expect(crossings(await drawn(page, 'membranes'))).toEqual([]);
});

test('threshold and opacity apply without running a model @once', async ({ page }) => {
  await open(page, `${VIEW}&panels=gradient,membranes`);
  await figureIn(page).evaluate(async (figure) => {
    const lab = await figure.lab();
    lab.textureBoundaries = lab.segmentTexture = () => Promise.reject(new Error('A model ran.'));
  });
  await set(page, { 'gradient.threshold': 100, 'membranes.threshold': 1 });
  for (const id of ['gradient', 'membranes'])
    expect((await drawn(page, id)).share(isBoundary)).toBe(0);
  expect((await drawn(page, 'gradient')).share(isColoured)).toBeGreaterThan(0.1);
  await set(page, { 'show.opacity': 0 });
  expect((await drawn(page, 'gradient')).share(isColoured)).toBe(0);
  await figureIn(page).evaluate((figure) => figure.set({ 'gradient.sigma': 8 }));
  await settled(page, 'error');
});

test('the bars of Fig 4 lose their border under model D @once', async ({ page }) => {
  await open(page, `${VIEW}&view.tab=pairs&gradient.threshold=10`);
  await page.getByLabel('Pairs from the paper').selectOption('bars');
  await settled(page);
  const [before, plot] = [await numberIn(page, 'profile'), await hashOf(page, 'profile')];
  expect(crossings(await drawn(page, 'gradient')).some((x) => Math.abs(x - 0.5) < 0.06)).toBe(true);
  await control(page, 'gradient.inhibition').locator('select').selectOption('D');
  await settled(page);
  expect((await drawn(page, 'gradient')).share(isBoundary)).toBe(0);
  expect(await numberIn(page, 'profile')).toBeLessThan(before / 4);
  expect(await hashOf(page, 'profile')).not.toBe(plot);
});

test('a drawn element fills its half, and is kept in the settings @once', async ({ page }) => {
  await open(page, `${VIEW}&view.tab=pairs&pair.rotate=false`);
  const [pad, unlike] = [canvasOf(page, 'elements'), await numberIn(page, 'profile')];
  await drag(page, pad, [0.17, 0.5], [0.83, 0.5]);
  await drag(page, pad, [0.5, 0.17], [0.5, 0.83]);
  await settled(page);
  expect(await settingsOf(page)).toMatchObject({
    'pair.left': 'drawn',
    'pair.leftStrokes': [-1, 0, 1, 0, 0, -1, 0, 1],
  });
  expect((await pixels(pad)).at(0.5, 0.25)).toEqual([255, 255, 255, 255]);
  // Both halves now hold pluses.
  expect(await numberIn(page, 'profile')).toBeLessThan(unlike / 2);
  await page.getByRole('button', { name: 'Undo line, left' }).click();
  await settled(page);
  expect((await pixels(pad)).at(0.5, 0.25)).toEqual([0, 0, 0, 255]);
});

test('the tables are computed live and follow the size of the elements @once', async ({ page }) => {
  await open(page, `${VIEW}&view.tab=tables&study.instances=2&gradient.inhibition=A`);
  const [rho, plot] = [await numberIn(page, 'agreement'), await drawn(page, 'salience')];
  expect(rho).toBeGreaterThan(0.7);
  expect(plot.share((r, g, b) => b > g && b > r + 80)).toBeGreaterThan(0.05);
  await expect(panel(page, 'table').locator('tbody tr')).toHaveCount(10);
  await expect(panel(page, 'ranking')).toContainText('0.96');
  await set(page, { 'pair.elementSize': 14 });
  expect(await hashOf(page, 'salience')).not.toBe(plot.hash);
  expect(await numberIn(page, 'agreement')).toBeLessThan(rho);
  await canvasOf(page, 'salience').click({ position: { x: 70, y: 100 } });
  await expect(panel(page, 'elements')).toBeVisible();
  expect(await settingsOf(page)).toMatchObject({ 'pair.left': 'plus', 'pair.right': 'circle' });
});

test('the relaxation plays, pauses and scrubs, and its boundaries narrow @once', async ({
  page,
}) => {
  await openStripes(page, `${VIEW}&view.tab=relaxation`);
  const warm = async () =>
    (await drawn(page, 'relaxation')).share((r, g, b) => r > b + 40 && r > g);
  const [narrow, membranes] = [await warm(), await hashOf(page, 'surfaces')];
  await page.getByLabel('Step, slider').fill('2');
  await settled(page);
  expect(narrow).toBeGreaterThan(0);
  expect(await warm()).toBeGreaterThan(1.3 * narrow);
  expect(await hashOf(page, 'surfaces')).not.toBe(membranes);
  const step = async () => (await settingsOf(page))['relaxation.step'];
  await page.getByRole('button', { name: 'Play' }).click();
  await expect.poll(step).toBeGreaterThan(3);
  await page.getByRole('button', { name: 'Pause' }).click();
  const paused = await step();
  await page.waitForTimeout(700);
  expect(await step()).toBe(paused);
});

test('coupling erases false contours and then the true border, as its curve says @once', async ({
  page,
}) => {
  await open(page, `${VIEW}&view.tab=priors`);
  await page.getByRole('button', { name: 'Show a drift with a border' }).click();
  await settled(page);
  const curve = await hashOf(page, 'tradeOff');
  const lengths = [];
  for (const gamma of [1, 3, 6]) {
    await set(page, { 'membranes.gammaOrientation': gamma });
    lengths.push((await drawn(page, 'membranes')).share(isBoundary));
    if (gamma === 3) expect(await panel(page, 'membranes').innerText()).toMatch(/F\s=\s0\.9/);
  }
  expect(lengths[0]).toBeGreaterThan(3 * lengths[1]);
  await expect(panel(page, 'membranes')).toContainText('No contour is drawn');
  expect(await hashOf(page, 'tradeOff')).not.toBe(curve);
  await canvasOf(page, 'tradeOff').click({ position: { x: 50, y: 100 } });
  expect((await settingsOf(page))['membranes.gammaOrientation']).toBeLessThan(1);
});

test('the cost of a boundary decides how often one row tears @once', async ({ page }) => {
  await open(page, `${VIEW}&panels=inference,costs`);
  const before = await hashOf(page, 'costs');
  expect(await numberIn(page, 'inference')).toBe(1);
  await set(page, { 'row.alpha': 1 });
  expect(await numberIn(page, 'inference')).toBe(0);
  expect(await hashOf(page, 'costs')).not.toBe(before);
});

test('a link that names no sharpening keeps Eq 12, and another can be chosen @once', async ({
  page,
}) => {
  await open(page, `${VIEW}&panels=membranes&controls=membranes&membranes.preset=fitted`);
  const stiffness = control(page, 'membranes.lambda').locator('input[type="text"]');
  const before = await hashOf(page, 'membranes');
  await expect(stiffness).toHaveValue('12');
  await set(page, { 'membranes.continuation': 'graduated' });
  await expect(stiffness).toHaveValue('16');
  expect(await hashOf(page, 'membranes')).not.toBe(before);
});

test('every panel draws when it is embedded alone @once', async ({ page }) => {
  test.slow();
  const ids =
    `image gradient membranes regions gradientChannel membraneChannel elements profile salience
    agreement relaxation surfaces energy reconstruction wavelets table ranking inference costs
    tradeOff contraction spread sigmoid lines context bandwidth`.split(/\s+/);
  for (const id of ids) {
    await page.goto(`./#${VIEW}&panels=${id}&controls=none&study.instances=1`);
    await expect(panel(page, id)).toBeVisible();
    await settled(page);
    if (['table', 'ranking'].includes(id)) await expect(panel(page, id)).toContainText('Kröse');
    else
      expect(
        (await drawn(page, id)).share((r, g, b) => r + g + b > 60),
        id,
      ).toBeGreaterThan(0.005);
  }
});

test('a blank drawing gets a note and no boundary @once', async ({ page }) => {
  await open(page, VIEW);
  await control(page, 'source').getByRole('button', { name: 'Draw' }).click();
  await expect(notesOf(page, 'gradient')).toContainText('no texture');
  await settled(page);
  for (const id of ['gradient', 'membranes'])
    expect((await drawn(page, id)).share(isBoundary)).toBe(0);
  await expect(page.locator('.panels')).not.toContainText(/NaN|undefined/);
});
