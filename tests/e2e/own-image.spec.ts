/** The user's own images: by file, drop, paste, camera and drawing, and their masks. */

import { expect } from '@playwright/test';
import {
  canvasOf,
  choose,
  drag,
  figureIn,
  hashOf,
  notesOf,
  open,
  openControls,
  openSurface,
  panel,
  pixels,
  saved,
  set,
  settingsOf,
  settled,
  test,
} from './support/figure.ts';
import { ball, png } from './support/png.ts';

const button = (page, name) => page.getByRole('button', { name, exact: true });
const pick = (page, name, bytes) => choose(page, button(page, 'Your file…'), name, bytes);
const aspectOf = async (page, id) => {
  const { width, height } = await pixels(canvasOf(page, id));
  return Math.round((10 * width) / height) / 10;
};

/** The ball has been found, alone, and its middle is nearer than its rim. */
async function expectBall(page) {
  await expect.poll(() => aspectOf(page, 'depth')).toBe(1.5);
  await settled(page);
  const { at } = await pixels(canvasOf(page, 'depth'));
  expect(at(0.9, 0.2)[3]).toBe(0);
  expect(at(0.37, 0.45)[1]).toBeGreaterThan(at(0.37, 0.13)[1] + 40);
}

for (const way of ['drop', 'paste']) {
  test(`a photograph gets its own surface by ${way}`, async ({ page }) => {
    await openSurface(page);
    await figureIn(page).evaluate(
      (figure, [type, bytes]) => {
        const data = new DataTransfer();
        data.items.add(new File([new Uint8Array(bytes)], 'ball.png'));
        const init = { bubbles: true, cancelable: true, dataTransfer: data, clipboardData: data };
        if (type === 'drop') figure.dispatchEvent(new DragEvent('drop', init));
        else document.body.dispatchEvent(new ClipboardEvent('paste', init));
      },
      [way, [...ball(200)]],
    );
    await expectBall(page);
    await expect(panel(page, 'section')).toContainText('not known');
  });
}

test('a large file is reduced, says so, and keeps its transparency @once', async ({ page }) => {
  await openSurface(page);
  await pick(page, '<b>ball</b>.jpg', ball(400, { transparent: true }));
  await expectBall(page);
  await expect(notesOf(page, 'image')).toContainText(
    '“<b>ball</b>.jpg” was reduced from 600 × 400',
  );
  await button(page, 'Scene').click();
  await expect.poll(() => aspectOf(page, 'depth')).toBe(1);
});

test('a bad file is explained, and the last result stays @once', async ({ page }) => {
  await openSurface(page);
  const before = await hashOf(page, 'depth');
  for (const [name, bytes, cause] of [
    ['empty.png', Buffer.alloc(0), /empty\.png.*empty/],
    ['cut.png', ball(100).subarray(0, 900), /cut\.png.*(cut|damaged|truncated)/],
    ['notes.png', Buffer.from('Some notes, not an image.'), /notes\.png.*not an image/i],
    ['dot.png', png(8, 8, () => [9, 255]), /dot\.png.*8 × 8.*at least 32/],
    ['strip.png', png(4000, 40, () => [9, 255]), /strip\.png.*Crop/],
  ]) {
    await pick(page, name, bytes);
    await expect(page.getByRole('alert')).toContainText(cause);
    await settled(page, 'error');
    expect(await hashOf(page, 'depth')).toBe(before);
  }
  await pick(page, 'ball.png', ball(200));
  await expectBall(page);
});

test('the camera runs live, and freezing turns it off', async ({ page }) => {
  await page.addInitScript(() => {
    const { mediaDevices } = navigator;
    const ask = mediaDevices.getUserMedia.bind(mediaDevices);
    mediaDevices.getUserMedia = async (wanted) => {
      window.stream = await ask(wanted);
      return window.stream;
    };
  });
  await openSurface(page);
  await button(page, 'Camera').click();
  await expect.poll(() => aspectOf(page, 'depth')).toBe(1.3);
  const first = await hashOf(page, 'image');
  await expect.poll(() => hashOf(page, 'image')).not.toBe(first);
  await button(page, 'Freeze').click();
  await settled(page);
  expect(await page.evaluate(() => window.stream.active)).toBe(false);
  expect(await aspectOf(page, 'depth')).toBe(1.3);
});

test('a blank sheet is flat and says why, and a drawing is analysed @once', async ({ page }) => {
  await openSurface(page);
  await button(page, 'Draw').first().click();
  await expect(page.locator('.headline')).toContainText(/no texture/i);
  const blank = await pixels(canvasOf(page, 'depth'));
  expect(blank.at(0.2, 0.2)).toEqual(blank.at(0.6, 0.7));
  await drag(page, canvasOf(page, 'image'), [0.2, 0.3], [0.8, 0.3]);
  await settled(page);
  const image = await pixels(canvasOf(page, 'image'));
  expect(image.at(0.5, 0.3)[0]).toBeLessThan(image.at(0.5, 0.6)[0] - 60);
  await expect(page.locator('.headline')).not.toContainText(/no texture/i);
});

test('the mask can be erased, painted and reset @once', async ({ page }) => {
  await open(page, 'view=depth&stimulus=bump');
  const covers = async (x, y) => (await pixels(canvasOf(page, 'depth'))).at(x, y)[3] > 0;
  const before = await hashOf(page, 'depth');
  await button(page, 'Mask −').click();
  await drag(page, canvasOf(page, 'image'), [0.3, 0.3], [0.7, 0.3]);
  await expect.poll(() => covers(0.6, 0.3)).toBe(false);
  await button(page, 'Mask +').click();
  await drag(page, canvasOf(page, 'image'), [0.06, 0.06], [0.3, 0.2]);
  await expect.poll(() => covers(0.07, 0.07)).toBe(true);
  await button(page, 'Reset mask').click();
  await expect.poll(() => hashOf(page, 'depth')).toBe(before);
});

/** A red disc and a green one, both speckled, on plain grey. */
const DISCS = png(300, 200, (x, y) => {
  const shade =
    150 +
    90 *
      Math.tanh(
        2 *
          (Math.sin(0.9 * x + 2 * Math.sin(0.23 * y)) + Math.sin(0.8 * y + 2 * Math.sin(0.31 * x))),
      );
  if (Math.hypot(x - 75, y - 100) < 58) return [shade, 30, 30, 255];
  return Math.hypot(x - 225, y - 100) < 58 ? [30, shade, 30, 255] : [128, 128, 128, 255];
});

/** Whether the depth map covers the red disc, and the green one. */
async function discsIn(page) {
  await settled(page);
  const { at } = await pixels(canvasOf(page, 'depth'));
  return [0.25, 0.75].map((x) => at(x, 0.4)[3] > 0);
}

test('a colour picture shows in colour, and is draped on the mesh @once', async ({ page }) => {
  await openSurface(page);
  await pick(page, 'discs.png', DISCS);
  await expect.poll(() => aspectOf(page, 'depth')).toBe(1.5);
  for (const id of ['image', 'mesh']) {
    const { share } = await pixels(canvasOf(page, id));
    expect(share((r, g, b) => r > 100 && g < 60 && b < 60)).toBeGreaterThan(0.01);
  }
  await button(page, 'Scene').click();
  await expect(panel(page, 'mesh').getByLabel('Texture')).not.toBeChecked();
});

test('a photograph gets the refined read-out, until the user chooses @once', async ({ page }) => {
  const readout = async (aspect) => {
    await expect.poll(() => aspectOf(page, 'depth')).toBe(aspect);
    await settled(page);
    return (await settingsOf(page))['model.readout'];
  };
  await openSurface(page);
  await pick(page, 'ball.png', ball(120));
  expect(await readout(1.5)).toBe('refined');
  await button(page, 'Scene').click();
  expect(await readout(1)).toBe('cascade');
  await pick(page, 'ball.png', ball(120));
  await readout(1.5);
  await page.getByLabel('Read-out', { exact: true }).selectOption('cascade');
  await button(page, 'Scene').click();
  await readout(1);
  await pick(page, 'ball.png', ball(120));
  expect(await readout(1.5)).toBe('cascade');
});

test.describe('with a touch screen', () => {
  test.use({ hasTouch: true });

  test('a click selects an object, a tap adds one, and Enter removes one @once', async ({
    page,
  }) => {
    await open(page, 'view=depth');
    await pick(page, 'discs.png', DISCS);
    await expect.poll(() => discsIn(page)).toEqual([true, true]);
    const image = canvasOf(page, 'image');
    const { width, height } = await image.boundingBox();
    await image.click({ position: { x: 0.25 * width, y: height / 2 } });
    await expect.poll(() => discsIn(page)).toEqual([true, false]);
    await image.tap({ position: { x: 0.75 * width, y: height / 2 } });
    await expect.poll(() => discsIn(page)).toEqual([true, true]);
    for (let press = 0; press < 25; press++) await image.press('ArrowLeft');
    await image.press('Enter');
    await expect.poll(() => discsIn(page)).toEqual([false, true]);
    await button(page, 'Undo click').click();
    await expect.poll(() => discsIn(page)).toEqual([true, true]);
    await button(page, 'Undo click').click();
    await expect.poll(() => discsIn(page)).toEqual([true, false]);
    await button(page, 'Mask +').click();
    await drag(page, image, [0.7, 0.4], [0.8, 0.4]);
    await expect.poll(() => discsIn(page)).toEqual([true, true]);
  });
});

test('clicking away the whole selection is no error @once', async ({ page }) => {
  await open(page, 'view=depth&stimulus=bump&mask.source=auto&panels=image,depth');
  await canvasOf(page, 'image').click();
  await settled(page);
  expect((await settingsOf(page))['mask.clicks']).toHaveLength(3);
  await canvasOf(page, 'image').click();
  await expect.poll(async () => (await settingsOf(page))['mask.clicks']).toEqual([]);
  await expect(page.getByRole('alert')).toHaveText('');
});

test('a mask is loaded and saved, and one that does not fit is refused @once', async ({ page }) => {
  await open(page, 'view=depth');
  await pick(page, 'discs.png', DISCS);
  await expect.poll(() => aspectOf(page, 'depth')).toBe(1.5);
  await openControls(page);
  const load = (bytes) => choose(page, button(page, 'Load mask…'), 'mask.png', bytes);
  await load(png(600, 400, (x) => [Number(x > 300), 255]));
  await expect.poll(() => discsIn(page)).toEqual([false, true]);
  const loaded = await hashOf(page, 'depth');
  const { bytes } = await saved(page, button(page, 'Save mask'));
  await load(png(100, 100, () => [255, 255]));
  await expect(page.getByRole('alert')).toContainText(/mask\.png.*100 × 100/);
  expect(await hashOf(page, 'depth')).toBe(loaded);
  await button(page, 'Reset mask').click();
  await load(bytes);
  await settled(page);
  await expect.poll(() => hashOf(page, 'depth')).toBe(loaded);
});

test('an unsure mask is noted by the image @once', async ({ page }) => {
  await open(page, 'view=depth&stimulus=plane');
  await expect(panel(page, 'image').getByRole('status')).toHaveText('');
  await set(page, { 'mask.source': 'auto' });
  await expect(panel(page, 'image').getByRole('status')).toContainText('No object stands out');
  await expect(page.locator('.notes').filter({ hasText: 'No object' })).toHaveCount(1);
});
