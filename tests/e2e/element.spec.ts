/** The element's attributes and events, and the messages of an iframe. */

import { expect } from '@playwright/test';
import {
  canvasOf,
  figureIn,
  hashOf,
  open,
  panel,
  pixels,
  settingsOf,
  settled,
  test,
} from './support/figure.ts';
import { ball } from './support/png.ts';

/** Opens a course page with this body, and records the events and messages that reach it. */
async function coursePage(page, body) {
  await page.route('**/course.html', (route) =>
    route.fulfill({
      contentType: 'text/html',
      body: `<!doctype html><title>Course</title>${body}`,
    }),
  );
  await page.addInitScript(() => {
    window.heard = [];
    addEventListener('message', ({ data }) => window.heard.push(data));
    for (const type of ['cortexture-result', 'cortexture-error']) {
      addEventListener(type, ({ detail }) => {
        const width = detail.result?.depth?.width;
        window.heard.push({ type, view: detail.view, message: detail.message, width });
      });
    }
  });
  await page.goto('course.html');
}

const embed = (page, attributes) =>
  coursePage(
    page,
    `<script src="cortexture.js"></script><cortexture-lab ${attributes}></cortexture-lab>`,
  );
const heard = (page, type) =>
  page.evaluate((wanted) => window.heard.filter((item) => item.type === wanted), type);

test('attributes choose the stimulus, settings, theme, panels and controls @once', async ({
  page,
}) => {
  await embed(
    page,
    `stimulus="terraces" params="scene.seed=5&amp;scene.size=200" theme="dark"
     panels="image, mesh" controls="scene.texture model.feedback"`,
  );
  await settled(page);
  expect(await settingsOf(page)).toMatchObject({ 'scene.shape': 'terraces', 'scene.seed': 5 });
  const names = (selector) =>
    page
      .locator(`[data-${selector}]`)
      .evaluateAll((all, key) => all.map((one) => one.dataset[key]), selector);
  expect(await names('panel')).toEqual(['image', 'mesh']);
  expect(await names('key')).toEqual(['scene.texture', 'model.feedback']);
  await expect(page.locator('.figure')).toHaveCSS('background-color', 'rgb(24, 30, 41)');
  expect(await heard(page, 'cortexture-result')).toMatchObject([{ view: 'depth', width: 200 }]);

  await figureIn(page).evaluate((figure) => figure.setAttribute('params', '{"scene.size": 160}'));
  await expect.poll(async () => (await heard(page, 'cortexture-result')).at(-1).width).toBe(160);
  expect((await settingsOf(page))['scene.seed']).not.toBe(5);
});

test('bad attributes are named, as text, and the rest loads @once', async ({ page }) => {
  await embed(page, `view="<i>x</i>" panels="depth teapot" params="scene.seed=-1&scene.size=160"`);
  await settled(page);
  const alert = page.getByRole('alert');
  for (const text of [
    'view cannot be “<i>x</i>”',
    'panels cannot be “teapot”',
    'scene.seed cannot',
  ]) {
    await expect(alert).toContainText(text);
  }
  expect(await heard(page, 'cortexture-error')).toHaveLength(3);
  expect(await heard(page, 'cortexture-result')).toMatchObject([{ width: 160 }]);
});

test('src shows an image, and one that is missing is an error that loses nothing @once', async ({
  page,
}) => {
  await page.route('**/ball.png', (route) => route.fulfill({ body: ball(120) }));
  await embed(page, 'src="ball.png"');
  await settled(page);
  expect(await heard(page, 'cortexture-result')).toMatchObject([{ width: 180 }]);
  const before = await hashOf(page, 'depth');
  await figureIn(page).evaluate((figure) => figure.setAttribute('src', 'gone.png'));
  await settled(page, 'error');
  expect(await heard(page, 'cortexture-error')).toMatchObject([{ message: /gone\.png.*404/ }]);
  expect(await hashOf(page, 'depth')).toBe(before);
});

test('an iframe reports its height and obeys only valid messages @once', async ({ page }) => {
  await coursePage(
    page,
    '<iframe width="700" src="./#embed=1&panels=image,depth&controls=none"></iframe>',
  );
  const frame = page.frameLocator('iframe');
  const send = (message) =>
    page
      .locator('iframe')
      .evaluate((iframe, data) => iframe.contentWindow.postMessage(data, '*'), message);
  const last = async (type) => (await heard(page, `cortexture:${type}`)).at(-1);
  await expect.poll(() => last('result')).toMatchObject({ view: 'depth' });
  const { height } = await figureIn(frame).boundingBox();
  await expect.poll(() => last('height')).toMatchObject({ height: Math.ceil(height) });

  await send({ type: 'cortexture:set', stimulus: 'cylinder', settings: { 'scene.seed': 9 } });
  const settings = { 'scene.shape': 'cylinder', 'scene.seed': 9 };
  await expect.poll(() => last('result')).toMatchObject({ settings });
  for (const [message, problem] of [
    [{ type: 'cortexture:set', settings: { 'scene.seed': 'x' } }, 'scene.seed'],
    [{ type: 'cortexture:set', innerHTML: 'x' }, 'innerHTML'],
    [{ type: 'cortexture:set', view: 3 }, 'view must be text'],
    [{ type: 'cortexture:other' }, 'cortexture:other'],
  ]) {
    await send(message);
    await expect.poll(async () => (await last('error'))?.message).toContain(problem);
  }
  expect(await settingsOf(frame)).toMatchObject(settings);
});

test('200 rapid changes end on the right result, with memory level', async ({ page }) => {
  await open(page, 'view=depth&stimulus=terraces&scene.seed=77');
  const [expected, settings] = [await hashOf(page, 'depth'), await settingsOf(page)];
  const storm = async () => {
    await figureIn(page).evaluate(
      async (figure, [bytes, wanted]) => {
        const changes = [
          () => figure.open(new File([new Uint8Array(bytes)], 'ball.png')),
          (step) => figure.set({ 'model.cycles': step % 3 }),
          () => figure.setAttribute('view', 'boundaries'),
          () => figure.setAttribute('view', 'stereo'),
          () => figure.setAttribute('view', 'depth'),
          (step) => figure.set({ 'scene.seed': step }),
          (step) => figure.set({ 'scene.size': 160 + step }),
          () => figure.set({ 'scene.shape': 'wavy' }),
        ];
        for (let step = 0; step < 200; step++) {
          changes[step % changes.length](step);
          await new Promise((resolve) => setTimeout(resolve, (step * 7) % 20));
        }
        figure.set(wanted);
      },
      [[...ball(120)], settings],
    );
    await settled(page);
    expect(await hashOf(page, 'depth')).toBe(expected);
    await page.requestGC();
    const heap = await (await page.context().newCDPSession(page)).send('Runtime.getHeapUsage');
    const wasm = await figureIn(page).evaluate(async (figure) => (await figure.lab()).memoryBytes);
    return [(heap.usedSize + heap.backingStorageSize) / 2 ** 20, wasm / 2 ** 20];
  };
  const [[heap, wasm], [laterHeap, laterWasm]] = [await storm(), await storm()];
  expect(laterHeap).toBeLessThan(heap + 10);
  expect(laterWasm).toBeLessThan(wasm + 48);
  expect((await pixels(canvasOf(page, 'mesh'))).share((...rgba) => rgba[3] > 0)).toBeGreaterThan(
    0.1,
  );
  await expect(panel(page, 'section')).toContainText('Error');
});

test('the snippets of the teachers’ page work as printed @once', async ({ page }) => {
  await page.goto('./#page=teachers');
  const [tags, iframe, quarto] = await Promise.all(
    ['html', 'iframe', 'quarto'].map((name) => page.locator(`[data-snippet=${name}]`).innerText()),
  );
  expect(quarto).toContain(tags);
  const address = await page.locator('[data-snippet=address]').innerText();
  expect(iframe.replaceAll('&amp;', '&')).toContain(`src="${address}"`);
  await coursePage(page, tags + iframe);
  for (const [place, holder] of [
    [page, 'cortexture-lab'],
    [page.frameLocator('iframe'), 'iframe'],
  ]) {
    await page.locator(holder).scrollIntoViewIfNeeded();
    await expect(figureIn(place)).toHaveAttribute('state', 'ready');
    await expect(place.locator('[data-panel]')).toHaveCount(2);
    expect((await settingsOf(place))['scene.shape']).toBe('terraces');
  }
});
