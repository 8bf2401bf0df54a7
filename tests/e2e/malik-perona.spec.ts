/** Malik & Perona's switches and patches, and the lesson's tasks, done as a student would. */

import { expect } from '@playwright/test';
import {
  canvasOf,
  control,
  notesOf,
  open,
  panel,
  pixels,
  set,
  settingsOf,
  settled,
  test,
} from './support/figure.ts';

const ELSEWHERE = 'a peak elsewhere is higher';
const numbersIn = async (scope, id) =>
  (await panel(scope, id).locator('.caption b').allInnerTexts()).map(Number.parseFloat);

/** The figure under one of the lesson's headings, once it has its first result. */
async function figureUnder(page, heading) {
  const figure = page.locator(`h2:text-is("${heading}") ~ cortexture-lab`).first();
  await figure.scrollIntoViewIfNeeded();
  await expect(figure).toHaveAttribute('state', 'ready');
  return figure;
}

async function pick(figure, key, value) {
  await control(figure, key).locator('select').selectOption(value);
  await figure.evaluate(() => new Promise(requestAnimationFrame));
  await expect(figure).toHaveAttribute('state', 'ready');
}

/** Whether the profile's highest peak is at the border after each choice in turn. */
async function findsAfter(figure, key, values) {
  const found: boolean[] = [];
  for (const value of values) {
    await pick(figure, key, value);
    found.push(!(await panel(figure, 'profile').innerText()).includes(ELSEWHERE));
  }
  return found;
}

test('the lesson’s figures show what its text says @once', async ({ page }) => {
  test.slow();
  await page.goto('./#page=malik-perona&answers=1');
  const pairs = await figureUnder(page, 'Filter, compete, compare');
  expect(await findsAfter(pairs, 'paperPairs', ['TL', 'LPlus'])).toEqual([false, true]);
  const bars = await figureUnder(page, 'Why filtering is not enough');
  expect(await findsAfter(bars, 'gradient.inhibition', ['C', 'D'])).toEqual([true, false]);

  const stage = 'gradient.firstStage';
  const sign = await figureUnder(page, 'Does the sign matter?');
  expect(await findsAfter(sign, stage, ['fullWave', 'energy', 'halfWave'])).toEqual([
    false,
    false,
    true,
  ]);
  const edges = await figureUnder(page, 'More kinds of filter');
  expect(await findsAfter(edges, stage, ['halfWave', 'withOdd', 'oddPooled'])).toEqual([
    false,
    true,
    false,
  ]);
  await expect(notesOf(edges, 'profile')).toContainText('not the paper’s model');

  const patches = await figureUnder(page, 'Figure and ground');
  const [[border, pluses], [swapped, ls]] = [
    await numbersIn(patches, 'patch'),
    await numbersIn(patches, 'swappedPatch'),
  ];
  expect(Math.abs(border / swapped - 1)).toBeLessThan(0.1);
  expect(ls).toBeGreaterThan(1.2 * pluses);
});

test('Fig 11 brings its own sizes, and takes them away again @once', async ({ page }) => {
  await open(page, 'view=boundaries&view.tab=pairs&pair.jitter=1');
  const choose = async (name) => {
    await page.getByLabel('Pairs from the paper').selectOption(name);
    await settled(page);
    return settingsOf(page);
  };
  expect(await choose('usedBands')).toMatchObject({ 'pair.elementSize': 13, 'pair.spacing': 16 });
  await expect(notesOf(page, 'gradient')).not.toContainText('the paper’s triangles');
  await set(page, { 'pair.elementSize': 9 });
  await expect(notesOf(page, 'gradient')).toContainText('the paper’s triangles');
  expect(await choose('LPlus')).toMatchObject({
    'pair.elementSize': 9,
    'pair.spacing': 12.8,
    'pair.jitter': 1,
  });
});

test('the channel’s caption gives its true peak, under any first stage @once', async ({ page }) => {
  await open(
    page,
    'view=boundaries&stimulus=mirrorEdges&panels=gradient,gradientChannel&gradient.firstStage=withOdd',
  );
  const caption = panel(page, 'gradientChannel');
  await expect(caption).toContainText(/an edge at 90°.*peaks at \d\.\d cycles\/deg/s);
  await expect(caption).toContainText('One of 336');
  await set(page, { 'gradient.firstStage': 'energy' });
  await expect(caption).toContainText('One of 96');
  await expect(caption).toContainText('peaks at');
});

test('each panel of figure and ground draws, and blank elements give no NaN @once', async ({
  page,
}) => {
  await open(page, 'view=boundaries&view.tab=figure&study.instances=1');
  for (const id of ['patch', 'swappedPatch', 'asymmetry']) {
    expect(
      (await pixels(canvasOf(page, id))).share((r, g, b) => r + g + b > 200),
      id,
    ).toBeGreaterThan(0.02);
  }
  await set(page, { 'pair.contrast': 0 });
  expect(await numbersIn(page, 'asymmetry')).toEqual([0, 0]);
});
