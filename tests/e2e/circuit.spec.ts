/** The four circuits: their maps, their lesions, and the ways to reach and keep both. */

import { pathToFileURL } from 'node:url';
import { AxeBuilder } from '@axe-core/playwright';
import { expect } from '@playwright/test';
import {
  choose,
  figureIn,
  open,
  panel,
  pixels,
  saved,
  set,
  settingsOf,
  settled,
  test,
} from './support/figure.ts';
import { ball } from './support/png.ts';
import { citationsIn } from './support/screen.ts';

const DEPTH = 'view=depth&view.tab=circuit';
const GRADIENT = 'view=boundaries&view.tab=circuit';
const MEMBRANES = `${GRADIENT}&circuit.model=membranes`;
const STEREO = 'view=stereo&view.tab=circuit&surface.texture=broadband';

/** With an arrow to cut, a stage before it and one after, and what is then said. */
// biome-ignore format: a table
const CIRCUITS = [
  ['depth', DEPTH, 'Cut feedback from Integration to Grouping', 'image', 'shape', /distorted.* 0\.7\d with the true shape, against 0\.99/],
  ['gradient', GRADIENT, 'Cut Inhibitors to Survivors', 'thresholds', 'inhibited', /[1-9]\d?% of what is drawn is new/],
  ['membranes', MEMBRANES, 'Cut feedback from Boundaries to Surfaces', 'statistics', 'borders', /No border is left/],
  ['stereo', STEREO, 'Cut Right cells to Binocular', 'right', 'slant', /no longer knows which way.* between −[67]\d° and [67]\d°/],
];

const button = (page, name) => page.getByRole('button', { name, exact: true });
const stage = (page, id) => page.locator(`[data-stage="${id}"]`);
const mapOf = (page, id) => pixels(stage(page, id).locator('canvas'));
const loss = (page) => page.locator('.loss').getByRole('status');
const isLit = (r, g, b) => r + g + b > 90;

async function press(page, name) {
  await page.locator('.diagram').hover({ position: { x: 1, y: 1 } });
  await button(page, name).click();
  await settled(page);
}

async function openStage(page, id) {
  await stage(page, id).getByRole('button').click();
  await settled(page);
}

for (const [name, link, arrow, before, after, said] of CIRCUITS) {
  test(`a cut in the ${name} circuit changes what follows, lives in a link, and is undone`, async ({
    page,
  }) => {
    await open(page, link);
    for (const canvas of await page.locator('.node canvas').all()) {
      expect((await pixels(canvas)).share(isLit)).toBeGreaterThan(0.01);
    }
    const hashes = async () => [(await mapOf(page, before)).hash, (await mapOf(page, after)).hash];
    const intact = await hashes();
    await expect(loss(page)).toHaveText('');

    await press(page, arrow);
    await expect(loss(page)).toContainText(said);
    const lesioned = await hashes();
    expect(lesioned.map((hash, at) => hash === intact[at])).toEqual([true, false]);
    const percepts = await page.locator('.percept canvas').all();
    expect(
      new Set(await Promise.all(percepts.map(async (one) => (await pixels(one)).hash))).size,
    ).toBe(2);

    await expect(page).toHaveURL(/esion\.\w+=true/);
    expect(page.url().match(/esion\./g)).toHaveLength(1);
    const sentence = await loss(page).textContent();
    await page.reload();
    await settled(page);
    await expect(loss(page)).toHaveText(sentence);
    await expect(button(page, arrow)).toHaveAttribute('aria-pressed', 'true');
    expect(await hashes()).toEqual(lesioned);

    await press(page, 'Restore');
    expect(await hashes()).toEqual(intact);
    await expect(page.locator('.percept')).toHaveCount(0);
  });

  test(`each stage of the ${name} circuit opens, and can be silenced @once`, async ({ page }) => {
    await page.setViewportSize({ width: 360, height: 740 });
    await open(page, link);
    const ids = await page
      .locator('.node:has(.opens)')
      .evaluateAll((all) => all.map(({ dataset }) => dataset.stage));
    expect(ids.length).toBeGreaterThanOrEqual(4);
    for (const id of ids) {
      await openStage(page, id);
      const inside = page.locator('.inside');
      await expect(inside).toBeFocused();
      const equation = inside.locator('math').first();
      expect(
        await equation.evaluate((math) => math.querySelector('mi') instanceof MathMLElement),
      ).toBe(true);
      const spill = await inside
        .locator('.equations')
        .evaluate((box) => box.scrollWidth - box.clientWidth);
      expect(spill, id).toBe(0);
      // Our two stages have no receptive field of their own.
      if ((await stage(page, id).getAttribute('data-area')) !== 'Ours') {
        const field = await pixels(inside.locator('.field canvas').first());
        expect(
          field.share((r, _, b) => r > b + 40),
          id,
        ).toBeGreaterThan(0.001);
      }
      expect(await citationsIn(figureIn(page))).toEqual([]);

      const before = (await mapOf(page, id)).share(isLit);
      await inside.locator('.banner [aria-pressed]').click();
      await settled(page);
      expect((await mapOf(page, id)).share(isLit), id).toBeLessThan(before / 2);
      await expect(loss(page)).toContainText(/^Silenced: .+\. .+\.$/);
      await expect(loss(page)).not.toContainText(/NaN|undefined|Infinity/);
      await expect(page.locator('.loss')).toBeInViewport({ ratio: 1 });
      await button(page, 'Restore').click();
      await settled(page);
    }
    await expect(page.getByRole('alert')).toHaveText('');
  });
}

test('an orientation and a scale go dark in every stage that they reach @once', async ({
  page,
}) => {
  await open(page, `${DEPTH}&circuit.stage=grouping`);
  const lit = async () => {
    const { at } = await pixels(page.locator('.channels canvas'));
    const tile = (row, column) => isLit(...at((column + 0.5) / 8, (row + 0.5) / 5));
    return [tile(3, 2), tile(4, 0), tile(3, 0)];
  };
  expect(await lit()).toEqual([true, true, true]);
  await press(page, 'Silence 45°');
  await press(page, 'Silence 10.0 px');
  expect(await lit()).toEqual([false, false, true]);
  expect(await settingsOf(page)).toMatchObject({
    'lesion.orientations': [45],
    'lesion.scales': [5],
  });
  // The models round a link's 44° to the same cells.
  await set(page, { 'lesion.orientations': [44] });
  expect(await lit()).toEqual([false, false, true]);
  await press(page, 'Silence 45°');
  expect(await lit()).toEqual([true, false, true]);
});

test('the keyboard alone follows a place, cuts, opens, closes and restores @once', async ({
  page,
}) => {
  await open(page, DEPTH);
  const [heard, focused] = [
    page.locator('cortexture-diagram > output'),
    page.locator('.circuit :focus'),
  ];
  await stage(page, 'image').getByRole('application').press('ArrowUp');
  await expect(heard).toContainText(
    /Filters: most: \d+°.*Slant gate: \d+% active.*Shape: \d+% deep/,
  );
  await expect(page.locator('.probe')).toHaveCount(6);
  for (let step = 0; step < 30; step++) await page.keyboard.press('ArrowLeft');
  await expect(heard).toContainText(/Filters: silent.*Shape: off the object/);

  await page.keyboard.press('Tab');
  await expect(focused).toHaveAccessibleName('Cut Image to Filters');
  await page.keyboard.press('Space');
  await expect(loss(page)).toContainText('No depth is left');
  await page.keyboard.press('Tab');
  await expect(focused).toHaveAccessibleName('Filters, V1: find stripes');
  await page.keyboard.press('Enter');
  await expect(focused).toHaveAccessibleName('Inside Filters');
  await page.keyboard.press('Escape');
  await expect(page.locator('.inside')).toHaveCount(0);
  await expect(focused).toHaveAttribute('aria-expanded', 'false');
  await button(page, 'Restore').press('Enter');
  await expect(loss(page)).toHaveText('');
  await expect(focused).toHaveCount(1);
});

test('pointing reads each stage there, and moves the eyes of the stereo model @once', async ({
  page,
}) => {
  const pointAt = async (id, x, y) => {
    const { width, height } = await stage(page, id).locator('.sight').boundingBox();
    await stage(page, id).hover({ position: { x: 5 + x * width, y: 5 + y * height } });
    await settled(page);
  };
  await open(page, MEMBRANES);
  // The mosaic has level stripes at the top right, and oblique ones at the top left.
  await pointAt('statistics', 0.8, 0.2);
  await expect(stage(page, 'surface').locator('.reading')).toHaveText('most: 0°');
  await pointAt('image', 0.2, 0.2);
  await expect(stage(page, 'surface').locator('.reading')).toHaveText('most: 135°');

  await open(page, STEREO);
  const centre = (await mapOf(page, 'binocular')).hash;
  await pointAt('leftEye', 0.3, 0.35);
  expect((await mapOf(page, 'binocular')).hash).not.toBe(centre);
  await page.getByRole('heading', { level: 1 }).hover();
  await settled(page);
  expect((await mapOf(page, 'binocular')).hash).toBe(centre);
});

test('the site opens on the circuit, and a link that names no tab does not @once', async ({
  page,
}) => {
  const asked = [];
  page.on('request', (request) => asked.push(request.url()));
  await open(page);
  await expect(panel(page, 'circuit')).toContainText('our slant gate');
  await expect(page.locator('.scissors:visible')).toHaveCount(0);
  const early = asked.length;
  await openStage(page, 'gate');
  expect(asked.length, 'the equations come on demand').toBeGreaterThan(early);
  await page.getByRole('link', { name: 'Boundaries' }).click();
  await button(page, 'Lee').click();
  await expect(stage(page, 'statistics')).toBeVisible();
  for (const view of ['depth', 'boundaries', 'stereo']) {
    await open(page, `view=${view}`);
    await expect(page.locator('.panel').first()).toBeVisible();
    await expect(panel(page, 'circuit')).toHaveCount(0);
  }
});

test('a newcomer’s photograph goes to its surface, unless the circuit is in use @once', async ({
  page,
}) => {
  const pick = () => choose(page, button(page, 'Your file…'), 'ball.png', ball(200));
  await open(page);
  await pick();
  await expect(panel(page, 'depth')).toContainText('Refined read-out');
  await expect(page.locator('.headline')).toContainText('confidence');
  await button(page, 'Circuit').click();
  await openStage(page, 'energy');
  await pick();
  await settled(page);
  await expect(panel(page, 'circuit')).toContainText('easily misled by a photograph');
});

test('an embed keeps its lesion, which acts nowhere else, and may hide the switches @once', async ({
  page,
}) => {
  await open(
    page,
    'embed=1&view=depth&panels=circuit,depth&controls=none&model.readout=cascade&lesion.grouping=true',
  );
  await expect(loss(page)).toContainText('Silenced: Grouping. No depth is left');
  expect(
    (await pixels(panel(page, 'depth').locator('canvas').first())).share(
      (r, _, b, a) => a && b > r + 30,
    ),
  ).toBeGreaterThan(0.05);
  await openStage(page, 'energy');
  await expect(page.locator('.channels')).toBeVisible();
  await expect(page.locator('.circuit [aria-pressed], .loss button')).toHaveCount(0);
});

test('the circuits take the reader’s own image, and save and print with their arrows @once', async ({
  page,
}) => {
  for (const link of [
    `${MEMBRANES}&membraneLesion.spread=true`,
    `${DEPTH}&lesion.integrationToGrouping=true`,
  ]) {
    await open(page, link);
    const before = await loss(page).textContent();
    await choose(page, button(page, 'Your file…'), 'ball.png', ball(200));
    await expect(loss(page)).not.toHaveText(before);
    await settled(page);
    const { width, height } = await stage(page, 'image').locator('canvas').boundingBox();
    expect(width / height).toBeCloseTo(1.5, 1);
    await expect(loss(page)).not.toContainText('true');
  }
  const { bytes } = await saved(page, page.getByRole('button', { name: /^PNG/ }));
  expect(bytes.length).toBeGreaterThan(50_000);
  await page.emulateMedia({ media: 'print' });
  await expect(page.locator('.circuit button:not(.opens):visible')).toHaveCount(0);
  expect(
    (await pixels(page.locator('cortexture-wires canvas'))).share((...rgba) => rgba[3]),
  ).toBeGreaterThan(0.005);
});

for (const [colorScheme, width] of [
  ['light', 1280],
  ['dark', 360],
]) {
  test(`an opened and lesioned circuit has no violation: ${colorScheme} @once`, async ({
    page,
  }) => {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 2000 });
    for (const link of [
      `${DEPTH}&circuit.stage=energy&lesion.sketch=true&lesion.orientations=45&model.slantGate=false`,
      `${GRADIENT}&circuit.stage=simple&gradientLesion.dark=true`,
      `${MEMBRANES}&circuit.stage=boundary&membraneLesion.spread=true`,
      `${STEREO}&circuit.stage=binocular&lesion.scales=1`,
    ]) {
      await open(page, link);
      await expect(page.locator('.field canvas').first()).toBeVisible();
      const { violations } = await new AxeBuilder({ page }).analyze();
      expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
      expect(
        await page.evaluate(() => document.documentElement.scrollWidth - innerWidth),
      ).toBeLessThanOrEqual(0);
    }
  });
}

test('the single file opens a stage with no other file to fetch @once', async ({ page }) => {
  await page.goto(
    `${pathToFileURL('dist/site/cortexture.html')}#${STEREO}&circuit.stage=binocular`,
  );
  await settled(page);
  await expect(page.locator('.inside mfrac')).toBeVisible();
  await expect(page.locator('.field canvas')).toHaveCount(2);
});
