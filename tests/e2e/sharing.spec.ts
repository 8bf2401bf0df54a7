/** Links, embed code and exports. */

import { expect } from '@playwright/test';
import {
  canvasOf,
  choose,
  drag,
  hashOf,
  open,
  panel,
  saved,
  set,
  settingsOf,
  settled,
  test,
} from './support/figure.ts';
import { ball } from './support/png.ts';

const CHANGES = {
  'scene.shape': 'terraces',
  'scene.seed': 41,
  'show.flips': [50, 50],
  'mesh.turn': 70,
};
const button = (page, name) => page.getByRole('button', { name, exact: true });
const clipboard = (page) => page.evaluate(() => navigator.clipboard.readText());

test.use({ permissions: ['clipboard-read', 'clipboard-write'] });

test.beforeEach(async ({ page }) => {
  await open(page, 'view=depth');
  await set(page, CHANGES);
});

test('the address and the copied link reopen the same figure @once', async ({ page }) => {
  const [settings, drawn] = [await settingsOf(page), await hashOf(page, 'mesh')];
  await expect(page).toHaveURL(/#v=1&view=depth&.*scene\.seed=41/);
  await button(page, 'Copy link').click();
  await expect(page.locator('.sheet')).toContainText('stay on your machine');
  for (const address of [page.url(), await clipboard(page)]) {
    await page.goto('about:blank');
    await page.goto(address);
    await settled(page);
    expect([await settingsOf(page), await hashOf(page, 'mesh')]).toEqual([settings, drawn]);
  }
});

test('both forms of embed code work in another page @once', async ({ page }) => {
  const settings = await settingsOf(page);
  await button(page, 'Copy embed code').click();
  await page.locator('.sheet').getByLabel('Section').uncheck();
  await button(page, 'None').click();
  const codes = await page.locator('textarea').evaluateAll((all) => all.map(({ value }) => value));
  expect(await clipboard(page)).toMatch(/^<iframe .*scene\.seed=41/);
  await page.route('**/course.html', (route) =>
    route.fulfill({ contentType: 'text/html', body: codes.join('') }),
  );
  await page.goto('course.html');
  for (const place of [page.frameLocator('iframe'), page]) {
    await (place === page
      ? page.locator('cortexture-lab')
      : page.locator('iframe')
    ).scrollIntoViewIfNeeded();
    await expect(place.locator('cortexture-lab')).toHaveAttribute('state', 'ready');
    expect(await settingsOf(place)).toEqual(settings);
    await expect(place.locator('[data-panel]')).toHaveCount(4);
    await expect(place.locator('[data-key]')).toHaveCount(0);
  }
});

test('a link does not name the user’s file @once', async ({ page }) => {
  await choose(page, button(page, 'Your file…'), 'secret.png', ball(100));
  await expect(panel(page, 'section')).toContainText('not known');
  await button(page, 'Copy link').click();
  await expect(page.locator('.sheet .warning')).toContainText('not in the link');
  expect(await clipboard(page)).not.toContain('secret');
});

test('whatever was made from the user’s image says that the image did not come @once', async ({
  page,
}) => {
  const told = (place) =>
    expect(place.getByRole('alert')).toContainText('own image, which did not come');
  await choose(page, button(page, 'Your file…'), 'mine.png', ball(100));
  await expect(page).toHaveURL(/omitted=image/);
  await expect(page.getByRole('alert')).toHaveText('');
  const address = page.url();
  await button(page, 'Copy link').click();
  const link = await clipboard(page);
  await button(page, 'Copy embed code').click();
  const codes = await page.locator('textarea').evaluateAll((all) => all.map(({ value }) => value));
  await button(page, 'Export').click();
  const { bytes } = await saved(page, button(page, 'Settings, JSON'));

  await page.route('**/course.html', (route) =>
    route.fulfill({ contentType: 'text/html', body: codes.join('') }),
  );
  await page.goto('course.html');
  for (const place of [page, page.frameLocator('iframe')]) await told(place);
  for (const url of [address, link]) {
    await page.goto('about:blank');
    await page.goto(url);
    await told(page);
  }
  await choose(page, button(page, 'Your file…'), 'sent.png', ball(100));
  await expect(page.getByRole('alert')).toHaveText('');

  await open(page, 'view=stereo');
  await button(page, 'Export').click();
  await choose(page, button(page, 'Load settings…'), 'mine.json', bytes);
  await told(page);
});

test('a link tells of a painted mask, and of nothing once that is gone @once', async ({ page }) => {
  await set(page, { 'mask.tool': 'erase' });
  await drag(page, canvasOf(page, 'image'), [0.3, 0.3], [0.5, 0.5]);
  await button(page, 'Copy link').click();
  const painted = await clipboard(page);
  await button(page, 'Reset mask').click();
  await button(page, 'Copy link').click();
  expect(await clipboard(page)).not.toContain('omitted');
  await page.goto('about:blank');
  await page.goto(painted);
  await expect(page.getByRole('alert')).toContainText('a mask that did not come');
});

test('saved settings load again, and other files are refused @once', async ({ page }) => {
  const settings = await settingsOf(page);
  await button(page, 'Export').click();
  const { bytes } = await saved(page, button(page, 'Settings, JSON'));
  expect(JSON.parse(bytes)).toEqual({ cortexture: 1, view: 'depth', settings });
  await open(page, 'view=stereo');
  await button(page, 'Export').click();
  await choose(page, button(page, 'Load settings…'), 'mine.json', bytes);
  await expect.poll(() => settingsOf(page)).toEqual(settings);
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Shape from texture');
  await choose(page, button(page, 'Load settings…'), 'other.json', Buffer.from('{"a": 1}'));
  await expect(page.getByRole('alert')).toContainText('not a Cortexture settings file');
  expect(await settingsOf(page)).toEqual(settings);
});

test('panels, curves and depth are saved as files that read back @once', async ({ page }) => {
  const picture = await saved(page, panel(page, 'depth').getByRole('button', { name: 'PNG' }));
  expect(picture.name).toBe('cortexture-recovered-depth.png');
  const colourful = await page.evaluate(async (base64) => {
    const image = await createImageBitmap(new Blob([Uint8Array.fromBase64(base64)]));
    const context = new OffscreenCanvas(1, 1).getContext('2d');
    context.drawImage(image, -0.4 * image.width, -0.3 * image.height);
    const [r, g, b] = context.getImageData(0, 0, 1, 1).data;
    return Math.max(r, g, b) - Math.min(r, g, b);
  }, picture.bytes.toString('base64'));
  expect(colourful).toBeGreaterThan(40);

  await panel(page, 'section').getByText('Numbers').click();
  const csv = await saved(page, button(page, 'Save as CSV'));
  const [header, ...lines] = csv.bytes.toString().trim().split('\r\n');
  expect(header).toMatch(/Recovered.*True/);
  const rows = lines.map((line) => line.split(',').map(Number));
  expect([rows[0][0], rows.at(-1)[0], rows[0].length]).toEqual([0, 100, 3]);
  await expect(panel(page, 'section').getByRole('row')).toHaveCount(rows.length + 1);

  await button(page, 'Export').click();
  const side = (await settingsOf(page))['scene.size'];
  const { bytes: png } = await saved(page, button(page, 'Depth, 16-bit PNG'));
  expect([png.readUInt32BE(16), png[24]]).toEqual([side, 16]);
  const { bytes: npy } = await saved(page, button(page, 'Depth, NumPy .npy'));
  expect(npy.toString('latin1', 0, 128)).toContain(`(${side}, ${side})`);
  const { bytes: obj } = await saved(page, button(page, 'Mesh, OBJ'));
  expect(obj.toString().match(/^f /gm).length).toBeGreaterThan(1000);
});

test('a link followed just before the address is rewritten still opens @once', async ({ page }) => {
  await page.evaluate(async () => {
    const figure = document.querySelector('cortexture-lab');
    const rewrite = await new Promise((resolve) => {
      const { setTimeout: real } = window;
      window.setTimeout = (run, ms) => (ms === 250 ? resolve(run) : real(run, ms));
      figure.set({ 'mesh.turn': 10 });
    });
    location.hash = 'page=lessons';
    rewrite();
  });
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Lessons');
});
