/** Drives a figure as a user would, and reads what it drew. */

import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { test as base, expect } from '@playwright/test';
import { AS_IF_ACCELERATED } from './gpu.mjs';

/** Fails any test during which the page throws or logs an error. */
export const test = base.extend({
  page: async ({ page }, use, { project }) => {
    // One project draws maps and plots with shaders, and the other on the 2D canvas.
    if (project.name === 'threads') await page.addInitScript(AS_IF_ACCELERATED);
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.message));
    await use(page);
    expect(errors).toEqual([]);
  },
});

export const figureIn = (page) => page.locator('cortexture-lab').first();
export const panel = (page, id) => page.locator(`[data-panel="${id}"]`);
export const canvasOf = (page, id) => panel(page, id).locator('canvas').first();
export const notesOf = (page, id) => panel(page, id).locator('.notes');
export const control = (page, key) => page.locator(`[data-key="${key}"]`).first();
export const settingsOf = (page) => figureIn(page).evaluate((figure) => figure.settings);

/** Waits until the figure has taken in the last change and reached a state. */
export async function settled(page, state = 'ready') {
  await page.evaluate(() => new Promise(requestAnimationFrame));
  await expect(figureIn(page)).toHaveAttribute('state', state);
}

/** Opens the site at an address such as `view=depth&scene.seed=2`. */
export async function open(page, hash = '') {
  await page.goto(`./#${hash}`);
  await settled(page);
}

/** Opens the site as a newcomer does, and goes on from the circuit to the surface. */
export async function openSurface(page) {
  await open(page);
  await page.getByRole('button', { name: 'Surface', exact: true }).click();
  await settled(page);
}

/** Unfolds the controls that are not on show: on a phone, all of them. */
export async function openControls(page) {
  await page.getByRole('button', { name: /^(More controls|Controls)$/, expanded: false }).click();
}

export async function set(page, values) {
  expect(await figureIn(page).evaluate((figure, all) => figure.set(all), values)).toEqual([]);
  await settled(page);
}

/** A canvas's pixels: `at(x, y)` takes shares of its sides and gives RGBA. */
export async function pixels(canvas) {
  const { width, height, base64 } = await canvas.evaluate(async (element) => {
    // Off screen a canvas waits to be scrolled to, which would move it from under the pointer.
    const drawing = element.parentElement.closest(':not(div)');
    const [{ isIntersecting: inSight }] = await new Promise((resolve) =>
      new IntersectionObserver((changes, observer) => {
        observer.disconnect();
        // After the task in which a canvas that has just come into sight is drawn.
        const { port1, port2 } = new MessageChannel();
        port1.onmessage = () => resolve(changes);
        port2.postMessage(null);
      }).observe(drawing),
    );
    if (!inSight) drawing.drawNow?.();
    const { data } = element.getContext('2d').getImageData(0, 0, element.width, element.height);
    return {
      width: element.width,
      height: element.height,
      base64: new Uint8Array(data).toBase64(),
    };
  });
  const data = Buffer.from(base64, 'base64');
  const at = (x, y) => {
    const start = 4 * (Math.floor(y * height) * width + Math.floor(x * width));
    return [...data.subarray(start, start + 4)];
  };
  /** The share of the pixels whose RGBA passes a test. */
  const share = (passes) => {
    let count = 0;
    for (let start = 0; start < data.length; start += 4) {
      count += passes(...data.subarray(start, start + 4)) ? 1 : 0;
    }
    return count / (width * height);
  };
  return { width, height, at, share, hash: createHash('sha1').update(data).digest('hex') };
}

export const hashOf = async (page, id) => (await pixels(canvasOf(page, id))).hash;

/** Drags across a canvas between two places, given as shares of its sides. */
export async function drag(page, canvas, from, to) {
  await canvas.scrollIntoViewIfNeeded();
  const box = await canvas.boundingBox();
  const point = ([x, y]) => [box.x + x * box.width, box.y + y * box.height];
  await page.mouse.move(...point(from));
  await page.mouse.down();
  await page.mouse.move(...point(to), { steps: 4 });
  await page.mouse.up();
}

/** Clicks a button and returns the file that it saves. */
export async function saved(page, button) {
  const [download] = await Promise.all([page.waitForEvent('download'), button.click()]);
  return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
}

/** Clicks a button that asks for a file, and gives it one. */
export async function choose(page, button, name, buffer) {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button.click()]);
  await chooser.setFiles({ name, buffer, mimeType: 'application/octet-stream' });
}
