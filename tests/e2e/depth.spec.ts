/** The depth view, by the pixels that it draws. */

import { expect } from '@playwright/test';
import {
  canvasOf,
  control,
  drag,
  figureIn,
  hashOf,
  notesOf,
  open,
  openControls,
  openSurface,
  panel,
  pixels,
  set,
  settingsOf,
  settled,
  test,
} from './support/figure.ts';

const BUMP = 'view=depth&stimulus=bump&scene.texture=dots';
const bright = ([r, g]) => r + g;

test('the site leads to an image, its depth and its surface', async ({ page }, { project }) => {
  await openSurface(page);
  const threads = Number(await figureIn(page).getAttribute('threads'));
  expect(threads > 1).toBe(project.name === 'threads');

  const image = await pixels(canvasOf(page, 'image'));
  expect(image.share((r, g, b) => r < 70 && r === g && g === b)).toBeGreaterThan(0.03);
  expect(image.share((r, g, b) => r > 180 && r === g && g === b)).toBeGreaterThan(0.1);

  const depth = await pixels(canvasOf(page, 'depth'));
  expect(depth.at(0.01, 0.01)[3]).toBe(0);
  expect(bright(depth.at(0.5, 0.45))).toBeGreaterThan(bright(depth.at(0.5, 0.14)) + 80);

  const mesh = await pixels(canvasOf(page, 'mesh'));
  expect(mesh.share((r, g, b, a) => a === 255 && g > b && r > b)).toBeGreaterThan(0.02);
  expect(mesh.at(0.01, 0.01)[3]).toBe(0);
});

test('the mesh turns by pointer and by key, and takes the texture @once', async ({ page }) => {
  await open(page, BUMP);
  const seen = [await hashOf(page, 'mesh')];
  const look = async () => {
    await settled(page);
    seen.push(await hashOf(page, 'mesh'));
  };
  await drag(page, canvasOf(page, 'mesh'), [0.5, 0.5], [0.7, 0.55]);
  await look();
  await canvasOf(page, 'mesh').press('ArrowLeft');
  await look();
  await panel(page, 'mesh').getByLabel('Texture').check();
  await look();
  expect(new Set(seen).size).toBe(4);
  const mesh = await pixels(canvasOf(page, 'mesh'));
  expect(mesh.share((r, g, b, a) => a === 255 && r + g + b < 150)).toBeGreaterThan(0.01);
});

test('the sketch and the needles lie over the image @once', async ({ page }) => {
  await open(page, `${BUMP}&panels=image`);
  const shares = async () => {
    const { share } = await pixels(canvasOf(page, 'image'));
    return [share((r, g) => g > r + 40) > 0.003, share((r, _, b) => r > b + 100) > 0.003];
  };
  expect(await shares()).toEqual([false, false]);
  await panel(page, 'image').getByLabel('Sketch').check();
  await expect.poll(shares).toEqual([true, false]);
  await page.getByLabel('Needles').check();
  await expect.poll(shares).toEqual([true, true]);
});

test('pointing gives that place’s histogram and tilt @once', async ({ page }) => {
  await open(page, BUMP);
  const tiltAt = async (x, y) => {
    await drag(page, canvasOf(page, 'image'), [x, y], [x, y]);
    await settled(page);
    const text = await panel(page, 'orientations').locator('.caption').innerText();
    return [Number(text.match(/tilt\s+(\d+)°/)[1]), await hashOf(page, 'orientations')];
  };
  const [[top, first], [side, second]] = [await tiltAt(0.5, 0.15), await tiltAt(0.14, 0.5)];
  expect(Math.abs(top - 90)).toBeLessThan(35);
  expect(Math.abs(side - 90)).toBeGreaterThan(55);
  expect(second).not.toBe(first);
});

test('the section moves, and gives its error @once', async ({ page }) => {
  await open(page, BUMP);
  const caption = panel(page, 'section').locator('.caption');
  const [before, drawn] = [await caption.innerText(), await hashOf(page, 'section')];
  expect(Number(before.match(/([\d.]+)% over/)[1])).toBeLessThan(15);
  await drag(page, canvasOf(page, 'depth'), [0.5, 0.5], [0.5, 0.3]);
  await settled(page);
  expect((await settingsOf(page))['section.y1']).toBeCloseTo(30, -1);
  expect(await hashOf(page, 'section')).not.toBe(drawn);
  await expect(caption).not.toHaveText(before);
});

test('a click flips a hill, and can be undone @once', async ({ page }) => {
  await open(page, `${BUMP}&show.tool=flip`);
  const before = await pixels(canvasOf(page, 'depth'));
  await canvasOf(page, 'depth').click();
  await settled(page);
  const after = await pixels(canvasOf(page, 'depth'));
  expect(bright(after.at(0.5, 0.45))).toBeLessThan(bright(before.at(0.5, 0.45)) - 30);
  await page.getByRole('button', { name: 'Undo flips' }).click();
  await settled(page);
  expect(await hashOf(page, 'depth')).toBe(before.hash);
});

test('a slider moves the result before it is let go', async ({ page }) => {
  await open(page, BUMP);
  await openControls(page);
  await settled(page);
  const before = await hashOf(page, 'depth');
  const slider = control(page, 'scene.elementSize').getByRole('slider');
  await slider.scrollIntoViewIfNeeded();
  const box = await slider.boundingBox();
  await page.mouse.move(box.x + 0.4 * box.width, box.y + box.height / 2);
  await page.mouse.down();
  await page.mouse.move(box.x + 0.7 * box.width, box.y + box.height / 2, { steps: 5 });
  await expect.poll(() => hashOf(page, 'depth')).not.toBe(before);
  await page.mouse.up();
});

test('the site leads to the cascade beside the refined read-out, and a link as it says @once', async ({
  page,
}) => {
  await openSurface(page);
  await expect(panel(page, 'depth')).toContainText('the paper’s model, with our slant gate');
  await expect(panel(page, 'beside')).toContainText('Refined read-out: ours');
  await expect(panel(page, 'section')).toContainText('For the refined read-out');
  const [cascade, refined] = [await hashOf(page, 'depth'), await hashOf(page, 'beside')];
  await set(page, { 'model.readout': 'refined' });
  await expect(panel(page, 'beside')).toContainText('with our slant gate');
  expect(await hashOf(page, 'depth')).not.toBe(cascade);
  expect(await hashOf(page, 'beside')).not.toBe(refined);

  await open(page, 'view=depth');
  await expect(panel(page, 'depth')).toContainText('Refined read-out: ours');
  await expect(panel(page, 'beside')).toHaveCount(0);
  await page.getByRole('link', { name: 'Depth', exact: true }).click();
  await expect(panel(page, 'circuit')).toBeVisible();
  await page.getByRole('button', { name: 'Surface', exact: true }).click();
  await expect(panel(page, 'beside')).toContainText('Refined');
});

test('a flat texture looks flat, but not without the slant gate @once', async ({ page }) => {
  await open(page, `${BUMP}&scene.flat=true&model.readout=cascade&show.beside=true`);
  const farShare = async (id) =>
    (await pixels(canvasOf(page, id))).share((r, g, b, a) => a === 255 && b > r + 30 && g < 190);
  for (const id of ['depth', 'beside', 'mesh']) expect(await farShare(id)).toBeLessThan(0.002);
  await expect(notesOf(page, 'depth')).toContainText('found only with it');
  await page.getByLabel('Slant gate (ours)').uncheck();
  await expect(panel(page, 'depth')).toContainText('without our slant gate');
  expect(await farShare('depth')).toBeGreaterThan(0.05);
});

test('stepping through the cycles turns a crater into a hill @once', async ({ page }) => {
  await open(page, 'view=depth&view.tab=cycles');
  await page.getByRole('button', { name: 'Try the hemisphere' }).click();
  await settled(page);
  const rise = async () => {
    const { at } = await pixels(canvasOf(page, 'cycles'));
    return bright(at(0.5, 0.5)) - bright(at(0.1, 0.5));
  };
  expect(await rise()).toBeLessThan(-60);
  await page.getByRole('button', { name: 'Cycle 3' }).click();
  await expect.poll(rise).toBeGreaterThan(100);
});

test('Fig 13 is the cascade’s under either read-out, and its ellipse follows slant @once', async ({
  page,
}) => {
  await open(page, 'view=depth&stimulus=hemisphere&panels=image,orientations');
  const look = async (x) => {
    await drag(page, canvasOf(page, 'image'), [x, 0.5], [x, 0.5]);
    await settled(page);
    const text = await panel(page, 'orientations').locator('.caption').innerText();
    const { at } = await pixels(canvasOf(page, 'image'));
    // The tilt is horizontal here, so the ellipse's width is its short axis.
    const offsets = Array.from({ length: 160 }, (_, step) => (step - 80) / 1000);
    const orange = offsets.filter((by) =>
      [0.48, 0.52].map((y) => at(x + by, y)).some(([r, , b]) => r > b + 120),
    );
    return {
      text,
      slant: Number(text.match(/Slant\s+(\d+)°/)[1]),
      width: orange.at(-1) - orange[0],
    };
  };
  const [middle, rim] = [await look(0.5), await look(0.72)];
  expect(rim.slant).toBeGreaterThan(middle.slant + 20);
  const cosine = ({ slant }) => Math.cos((slant * Math.PI) / 180);
  expect(rim.width / middle.width).toBeCloseTo(cosine(rim) / cosine(middle), 0.6);
  await set(page, { 'model.readout': 'cascade' });
  expect((await look(0.72)).text).toBe(rim.text);
});

test('a sheet for the camera prints alone @once', async ({ page }) => {
  await open(page, 'view=depth&view.tab=sheets');
  const sheets = ['dotsSheet', 'cellsSheet', 'noiseSheet'];
  expect(new Set(await Promise.all(sheets.map((id) => hashOf(page, id)))).size).toBe(3);
  await panel(page, 'dotsSheet').getByRole('button', { name: 'Print' }).click();
  const { share, width, height } = await pixels(page.frameLocator('iframe').locator('canvas'));
  expect(height / width).toBeCloseTo(Math.SQRT2, 1);
  expect(share((r, _, __, a) => a === 255 && r < 40)).toBeGreaterThan(0.1);
  expect(share((r) => r > 245)).toBeGreaterThan(0.5);
});

test('every module’s channels, fields and feedback can be browsed @once', async ({ page }) => {
  await open(page, 'view=depth&stimulus=hemisphere&view.tab=inside');
  const seen = new Set();
  for (const name of ['I', 'II', 'III', 'IV']) {
    await control(page, 'inside.module').getByRole('button', { name, exact: true }).click();
    await canvasOf(page, 'channels').press('ArrowRight');
    await settled(page);
    const field = await pixels(panel(page, 'channel').getByLabel('receptive field'));
    expect(field.share((r, _, b) => r > b + 40)).toBeGreaterThan(0.0005);
    seen.add(field.hash).add(await hashOf(page, 'channels'));
  }
  expect(seen.size).toBe(8);
  const [without, withFeedback] = ['Without feedback', 'With feedback'].map((name) =>
    pixels(panel(page, 'feedback').getByLabel(name)),
  );
  expect((await without).hash).not.toBe((await withFeedback).hash);
});

test('several objects are found, and stand in one scene @once', async ({ page }) => {
  await open(page, 'view=depth&stimulus=objects&panels=image,mesh');
  const tinted = (r, g, b) => Math.max(r, g, b) - Math.min(r, g, b) > 25;
  const share = (await pixels(canvasOf(page, 'image'))).share(tinted);
  expect(share).toBeGreaterThan(0.2);
  expect(share).toBeLessThan(0.8);
  expect((await pixels(canvasOf(page, 'mesh'))).share(tinted)).toBeGreaterThan(0.08);
});
