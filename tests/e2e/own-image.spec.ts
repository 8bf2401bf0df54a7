/** The user's own images: by file, drop, paste, camera and drawing, and the painted mask. */

import { expect } from '@playwright/test';
import {
  canvasOf,
  choose,
  drag,
  figureIn,
  hashOf,
  open,
  panel,
  pixels,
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
    await open(page);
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
  await open(page);
  await pick(page, '<b>ball</b>.jpg', ball(400, { transparent: true }));
  await expectBall(page);
  await expect(page.locator('.notes')).toContainText(
    '“<b>ball</b>.jpg” was reduced from 600 × 400',
  );
  await button(page, 'Scene').click();
  await expect.poll(() => aspectOf(page, 'depth')).toBe(1);
});

test('a bad file is explained, and the last result stays @once', async ({ page }) => {
  await open(page);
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
  await open(page);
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
  await open(page);
  await button(page, 'Draw').first().click();
  await expect(page.locator('.notes')).toContainText(/no texture/i);
  const blank = await pixels(canvasOf(page, 'depth'));
  expect(blank.at(0.2, 0.2)).toEqual(blank.at(0.6, 0.7));
  await drag(page, canvasOf(page, 'image'), [0.2, 0.3], [0.8, 0.3]);
  await settled(page);
  const image = await pixels(canvasOf(page, 'image'));
  expect(image.at(0.5, 0.3)[0]).toBeLessThan(image.at(0.5, 0.6)[0] - 60);
  await expect(page.locator('.notes')).not.toContainText(/no texture/i);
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
