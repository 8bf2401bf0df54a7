/** The live camera follows a surface, and does not flicker between shapes. */

import { rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { CHROMIUM_FLAGS, chromiumPath } from '../../scripts/lib/browsers.mjs';
import { Steady } from '../../www/views/depth/steady.ts';
import { open, panel, settled, test } from './support/figure.ts';
import { film, floor } from './support/floor.ts';

const FILM = join(tmpdir(), `cortexture-film-${process.pid}.y4m`);

test.use({
  launchOptions: {
    executablePath: chromiumPath(),
    args: [...CHROMIUM_FLAGS, `--use-file-for-fake-video-capture=${FILM}`],
  },
});
test.afterAll(() => rmSync(FILM, { force: true }));

test('a shaking plane is shown steadied, and a frozen one as it is @once', async ({ page }) => {
  writeFileSync(FILM, film([floor(50, 60), floor(50, 120)], 15));
  await open(page, 'view=depth&mask.source=none&panels=front');
  const offCentre = async () => {
    const text = await panel(page, 'front').innerText();
    return Math.abs(Number(text.match(/tilt\s+(\d+)°/)?.[1]) - 90);
  };
  await page.getByRole('button', { name: 'Camera' }).click();
  // No frame has a tilt near 90°: only a blend of them does.
  await expect.poll(offCentre, { intervals: [50] }).toBeLessThan(12);
  await page.getByRole('button', { name: 'Freeze' }).click();
  await settled(page);
  expect(await offCentre()).toBeGreaterThan(20);
});

const row = (values) => ({ width: values.length, height: 1, data: Float32Array.from(values) });
const frame = (surface, depths, { mask = [1, 1, 1, 1], doubt = null } = {}) => ({
  depth: row(depths),
  mask: row(mask),
  reading: { surface, doubt, plane: null },
});
const hill = frame('curved', [4, 0, 0, 4]);

for (const [name, other] of Object.entries({
  'another kind of surface': frame('level', [0, 0, 0, 0]),
  'a dent in place of a hill': frame('curved', [0, 4, 4, 0]),
  'another mask': frame('curved', [4, 0, 0, 0], { mask: [1, 1, 0, 0] }),
  'a doubt': frame('curved', [4, 0, 0, 4], { doubt: 'Too blurred.' }),
})) {
  test(`${name} is shown only once it has lasted @once`, () => {
    const changes = (frames, stepMs) => {
      const steady = new Steady();
      return frames.findIndex((one, at) => steady.next(one, at * stepMs) === other);
    };
    expect(changes([hill, other, other, hill, other, hill, other, other], 1000)).toBe(-1);
    expect(changes([hill, other, other, other], 1000)).toBe(3);
    expect(changes([hill, ...Array(9).fill(other)], 100)).toBe(6);
  });
}

test('depth eases towards the newest frame @once', () => {
  const steady = new Steady();
  const taller = frame('free', [14, 0, 0, 14]);
  const rims = [hill, ...Array(9).fill(taller)].map(
    (one, at) => steady.next(one, at).depth.data[0],
  );
  expect(rims[1]).toBeGreaterThan(6);
  expect(rims[1]).toBeLessThan(10);
  expect(rims[9]).toBeCloseTo(14, 0);
});
