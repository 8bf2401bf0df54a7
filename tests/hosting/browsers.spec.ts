/** Browsers that lack something, or get it wrong. Chromium is made to behave as they do. */

import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import type { LabElement } from '../../www/element/lab-element.ts';
import { AS_IF_ACCELERATED } from '../e2e/support/gpu.mjs';
import {
  countColours,
  decodeIn,
  expect,
  expectWorking,
  HEADERS,
  hostPackage,
  ready,
  SMALL,
  scriptTag,
  TURNED_JPEG,
  test,
  UPRIGHT,
} from './support.ts';

const SVG = Buffer.from(`<svg xmlns="http://www.w3.org/2000/svg" width="40" height="30">
  <path d="M0 0h40v30H0z" fill="#fff"/><path d="M0 0h20v30H0z"/></svg>`);

/** Runs `code` at the start of each worker. */
function inWorkers(page: Page, code: string): Promise<unknown> {
  return page.addInitScript((prelude) => {
    globalThis.Blob = class extends Blob {
      constructor(parts: BlobPart[] = [], options?: BlobPropertyBag) {
        super(options?.type === 'text/javascript' ? [prelude, ...parts] : parts, options);
      }
    };
  }, code);
}

/** Keeps each WebGL context in `globalThis.contexts`. */
async function watchContexts(page: Page): Promise<unknown> {
  await page.addInitScript(AS_IF_ACCELERATED);
  return page.addInitScript(`{
    globalThis.contexts = new Set();
    const { getContext } = HTMLCanvasElement.prototype;
    HTMLCanvasElement.prototype.getContext = function (kind, ...rest) {
      const context = getContext.call(this, kind, ...rest);
      if (kind.startsWith('webgl')) contexts.add(context);
      return context;
    };
  }`);
}

test('shared memory that is refused leaves the single build', async ({ page, serve }) => {
  await inWorkers(page, 'WebAssembly.Memory = function () { throw new RangeError("refused"); };');
  await page.goto(await serve.site(HEADERS));
  await expectWorking(page, '1');
});

test('a trap in the threaded build costs no result, and threads are not tried again', async ({
  page,
  serve,
}) => {
  await inWorkers(
    page,
    `let build;
    addEventListener('message', (event) => {
      build ??= event.data.build;
      if (build !== 'depth-threads' || event.data.name !== 'shapeFromTexture') return;
      event.stopImmediatePropagation();
      throw new WebAssembly.RuntimeError('Out of bounds memory access');
    });`,
  );
  await page.goto(await serve.site(HEADERS));
  await ready(page);
  let later = 0;
  page.on('worker', () => later++);
  await expectWorking(page, '1');
  expect(later).toBe(0);
});

test('the shared memory asks for at most 1 GB', () => {
  const [, pages] = /maximum: ?(\d+)/.exec(readFileSync('pkg/threads/cortexture.js', 'utf8')) ?? [];
  expect(Number(pages) * 65536).toBeLessThanOrEqual(2 ** 30);
});

for (const [outcome, stalls] of [
  ['falls back', '=== "threads"'],
  ['is explained', ''],
]) {
  test(`a start that hangs ${outcome}`, async ({ page, serve }) => {
    const stall = `if (data.build ${stalls}) event.stopImmediatePropagation();`;
    await inWorkers(
      page,
      `addEventListener('message', (event) => { const { data } = event; ${stall} });`,
    );
    await page.clock.install();
    const started = page.waitForEvent('worker');
    await page.goto(await serve.site(stalls ? HEADERS : {}));
    await started;
    await page.clock.fastForward(16_000);
    if (stalls) await expectWorking(page, '1');
    else await expect(page.getByRole('alert')).toContainText('did not answer within 15 s');
  });
}

test('without SIMD, the browsers that work are named', async ({ page, serve }) => {
  await page.addInitScript('WebAssembly.validate = () => false');
  await page.goto(await serve.site());
  await expect(page.locator('cortexture-lab')).toHaveAttribute('state', 'error');
  await expect(page.getByRole('alert')).toContainText(/Chrome.*Firefox.*Safari/);
});

for (const [fault, script, message] of [
  ['WebAssembly that is turned off', 'delete globalThis.WebAssembly', /turned off.*Lockdown/],
  [
    'SIMD that adds where it should multiply',
    `const { instantiate } = WebAssembly;
    WebAssembly.instantiate = (bytes) => instantiate(bytes.map((byte) => (byte === 230 ? 228 : byte)))`,
    /wrong numbers.*Safari 17\.2/,
  ],
  ['an old Firefox', 'delete Array.prototype.toSorted', /is old.*Firefox 115/],
  [
    'an old Safari',
    "Object.defineProperty(navigator, 'vendor', { value: 'Apple Computer, Inc.' }); delete globalThis.Highlight",
    /may be wrong.*Safari 17\.2/,
  ],
] as const) {
  test(`${fault} is named`, async ({ page, serve }) => {
    await page.addInitScript(`{ ${script} }`);
    await page.goto(await serve.page(scriptTag(await serve.site()) + SMALL));
    await expect(page.getByRole('alert')).toContainText(message);
  });
}

test('every view runs without what the oldest stated browsers lack', async ({ page, serve }) => {
  const [, chrome, firefox, safari] =
    /Edge (\d+), Firefox (\d+) or Safari ([\d.]+)/.exec(
      readFileSync('dist/site/site.js', 'utf8'),
    ) ?? [];
  const { api, javascript } = hostPackage('@mdn/browser-compat-data');
  // biome-ignore lint/suspicious/noExplicitAny: MDN's data has no types here
  const lacks = ({ __compat }: any): boolean =>
    Object.entries({ chrome, firefox, safari }).some(([browser, oldest]) =>
      [__compat?.support[browser] ?? { version_added: '0' }]
        .flat()
        .every(
          ({ version_added: since, flags }) =>
            flags || !(Number(String(since).replace('≤', '')) <= Number(oldest)),
        ),
    );
  const absent = Object.entries<object>({ ...api, ...javascript.builtins }).flatMap(
    ([owner, members]) =>
      lacks(members)
        ? [['globalThis', owner]]
        : Object.entries(members).flatMap(([name, member]) =>
            lacks(member) ? [[owner, name.replace('_static', '')]] : [],
          ),
  );
  expect(absent).toContainEqual(['Promise', 'withResolvers']);
  const remove = `for (const [owner, name] of ${JSON.stringify(absent)}) {
    const holder = owner === 'Window' ? globalThis : globalThis[owner];
    for (const one of [holder, holder?.prototype]) if (one) Reflect.deleteProperty(one, name);
  }`;
  await inWorkers(page, remove);
  await page.addInitScript(remove);
  const errors: Error[] = [];
  page.on('pageerror', (error) => errors.push(error));
  const site = await serve.site();
  for (const view of ['depth', 'boundaries', 'stereo', 'eyes', 'experiment']) {
    await page.goto(`${site}#view=${view}`);
    await expect(page.locator('cortexture-lab')).toHaveAttribute('view', view);
    await expect((await ready(page)).getByRole('alert')).toHaveText('');
  }
  expect(await decodeIn(await ready(page), readFileSync(TURNED_JPEG))).toEqual(UPRIGHT);
  expect(errors).toEqual([]);
});

test('a picture larger than the canvas of an older iPhone is read', async ({ page, serve }) => {
  await page.addInitScript(`for (const { prototype } of [HTMLCanvasElement, OffscreenCanvas]) {
    const { getContext } = prototype;
    prototype.getContext = function (...rest) {
      return this.width * this.height > 4096 ** 2 ? null : getContext.apply(this, rest);
    };
  }`);
  await page.goto(await serve.page(scriptTag(await serve.site()) + SMALL));
  const large = String(SVG).replace(
    'width="40" height="30"',
    'width="4800" height="3600" viewBox="0 0 40 30"',
  );
  expect(await decodeIn(await ready(page), Buffer.from(large))).toEqual({
    size: [4800, 3600],
    corners: [0, 1, 1],
  });
});

test('without WebGL 2, the maps and the mesh show', async ({ page, serve }) => {
  await page.addInitScript(`{
    const { getContext } = HTMLCanvasElement.prototype;
    HTMLCanvasElement.prototype.getContext = function (kind, ...rest) {
      return kind.startsWith('webgl') ? null : getContext.call(this, kind, ...rest);
    };
  }`);
  await page.goto(await serve.site());
  const figure = await expectWorking(page, '1');
  expect(await figure.evaluate(countColours, 'mesh')).toBeGreaterThan(200);
});

test('no WebGL extension is needed, float filtering included', async ({ page, serve }) => {
  await page.addInitScript('WebGL2RenderingContext.prototype.getExtension = () => null');
  await page.goto(await serve.site());
  const figure = await expectWorking(page, '1');
  expect(await figure.evaluate(countColours, 'mesh')).toBeGreaterThan(200);
});

test('twenty figures share a worker and a context, and the one in sight comes first', async ({
  page,
  serve,
}) => {
  await watchContexts(page);
  const figures = `<div style="height: 110vh; width: 300px">${SMALL}</div>`.repeat(20);
  await page.goto(await serve.page(figures));
  await page.evaluate(`{
    const all = [...document.querySelectorAll('cortexture-lab')];
    all[7].scrollIntoView();
    globalThis.order = [];
    addEventListener('cortexture-result', ({ target }) => order.push(all.indexOf(target)));
  }`);
  await page.addScriptTag({ url: `${await serve.site()}cortexture.js` });
  for (const figure of await page.locator('cortexture-lab').all()) {
    await expect(figure).toHaveAttribute('state', 'ready');
    expect(await figure.evaluate(countColours, 'depth')).toBeGreaterThan(50);
  }
  expect(await page.evaluate('order.slice(0, 3)')).toEqual([7, 0, 1]);
  expect(page.workers()).toHaveLength(1);
  expect(await page.evaluate('contexts.size')).toBe(1);
});

test('the mesh is drawn again after its context is lost', async ({ page, serve }) => {
  await watchContexts(page);
  await page.goto(await serve.site());
  const figure = await ready(page);
  const mesh = figure.locator('[data-stage=shape] canvas').first();
  const picture = (): Promise<string> => mesh.evaluate((c: HTMLCanvasElement) => c.toDataURL());
  const before = await picture();
  await page.evaluate(
    'contexts.forEach((gl) => gl.getExtension("WEBGL_lose_context").loseContext())',
  );
  await mesh.press('ArrowLeft');
  await expect.poll(picture).not.toBe(before);
  expect(await figure.evaluate(countColours, 'mesh')).toBeGreaterThan(200);
});

test('every kind of image is upright, and turned only once', async ({ page, serve }) => {
  await page.goto(await serve.site());
  const figure = await ready(page);
  const jpeg = readFileSync(TURNED_JPEG);
  expect(await decodeIn(figure, jpeg)).toEqual(UPRIGHT);
  const differences = await figure.evaluate(
    async (element, numbers) => {
      const lab = await (element as LabElement).lab();
      const blob = new Blob([Uint8Array.from(numbers)]);
      const { data: expected, width, height } = await lab.decode(blob);
      const bitmap = await createImageBitmap(blob);
      const canvas = Object.assign(document.createElement('canvas'), { width, height });
      const context = canvas.getContext('2d') as CanvasRenderingContext2D;
      context.drawImage(bitmap, 0, 0);
      const loading = Object.assign(new Image(), { src: URL.createObjectURL(blob) });
      const images = [loading, bitmap, canvas, context.getImageData(0, 0, width, height)];
      const planes = await Promise.all(images.map((image) => lab.toPlane(image)));
      return planes.map(({ data }) => Math.max(...data.map((v, at) => Math.abs(v - expected[at]))));
    },
    [...jpeg],
  );
  expect(Math.max(...differences)).toBeLessThan(0.03);
});

test('other formats go to the browser, and HEIC is named', async ({ page, serve }) => {
  await page.goto(await serve.site());
  const figure = await ready(page);
  expect(await decodeIn(figure, SVG)).toEqual({ size: [40, 30], corners: [0, 1, 1] });
  const heic = await decodeIn(figure, Buffer.from('\0\0\0\x18ftypheic\0\0\0\0mif1heic'));
  expect(heic).toEqual({ code: 'format', message: expect.stringContaining('HEIC') });
});

test('scrambled read-back is refused, and files still open', async ({ page, serve }) => {
  await page.addInitScript(`for (const kind of [CanvasRenderingContext2D, OffscreenCanvasRenderingContext2D]) {
    kind.prototype.getImageData = (x, y, width, height) => {
      const noise = new ImageData(width, height);
      noise.data.forEach((_, at) => { noise.data[at] = 256 * Math.random(); });
      return noise;
    };
  }`);
  await page.goto(await serve.site());
  const figure = await ready(page);
  expect(await decodeIn(figure, readFileSync(TURNED_JPEG))).toEqual(UPRIGHT);
  expect(await decodeIn(figure, SVG)).toMatchObject({
    message: expect.stringContaining('scrambles'),
  });
  const analyse = figure.evaluate(async (element) => {
    await (await (element as LabElement).lab()).textureBoundaries(document.createElement('canvas'));
  });
  await expect(analyse).rejects.toThrow(/scrambles/);
});
