/** The depth view, by the pixels that it draws. */

import { expect } from '@playwright/test';
import {
  canvasOf,
  control,
  drag,
  figureIn,
  hashOf,
  open,
  panel,
  pixels,
  set,
  settingsOf,
  settled,
  test,
} from './support/figure.ts';

const BUMP = 'view=depth&stimulus=bump&scene.texture=dots';
const bright = ([r, g]) => r + g;

test('the site opens on an image, its depth and its surface', async ({ page }, { project }) => {
  await open(page);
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

test('the read-outs are labelled, and differ @once', async ({ page }) => {
  await open(page, BUMP);
  await expect(panel(page, 'depth')).toContainText('ours');
  const refined = await hashOf(page, 'depth');
  await set(page, { 'model.readout': 'cascade' });
  await expect(panel(page, 'depth')).toContainText('the paper’s module IV');
  expect(await hashOf(page, 'depth')).not.toBe(refined);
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
