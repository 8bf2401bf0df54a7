/** What only a browser shows of reading files. tests/node/ordinary.test.mjs has the rest. */

import { expect } from '@playwright/test';
import { png, raster } from '../formats/writers.mjs';
import { choose, control, figureIn, hashOf, notesOf, open, set, test } from './support/figure.ts';

test('a very large picture that the browser decodes is read reduced, or refused @once', async ({
  page,
}) => {
  await open(page, 'view=stereo');
  const [reduced, refusal] = await figureIn(page).evaluate(async (figure) => {
    const svg =
      '<svg xmlns="http://www.w3.org/2000/svg" width="8400" height="3600"><rect width="4200" height="3600"/></svg>';
    const [lab, file] = [await figure.lab(), new Blob([svg])];
    const { width, originalWidth, data } = await lab.decode(file, { maxSide: 70 });
    return [
      [width, originalWidth, data[0] < 0.01, data.at(-1) > 0.99],
      await lab.decode(file).catch(String),
    ];
  });
  expect(reduced).toEqual([70, 8400, true, true]);
  expect(refusal).toContain('8400 × 3600');
});

test('a faint file gets a lower threshold and a note, until a threshold is set @once', async ({
  page,
}) => {
  await open(page, 'view=boundaries');
  const threshold = control(page, 'gradient.threshold').getByRole('textbox');
  await expect(threshold).toHaveValue('17');
  const frame = { width: 128, height: 128, data: Array(128 * 128).fill(0) };
  const faint = raster(frame, (_, x, y) => 100 + 24 * (((x < 64 ? x : y) >> 2) & 1));
  await choose(page, page.getByRole('button', { name: 'Your file…' }), 'faint.png', png(faint));
  await expect(notesOf(page, 'gradient')).toContainText('spans 24 of 255');
  await expect(threshold).toHaveValue('2');
  const automatic = await hashOf(page, 'gradient');
  await set(page, { 'gradient.threshold': 17 });
  await expect(threshold).toHaveValue('17');
  expect(await hashOf(page, 'gradient')).not.toBe(automatic);
});
