/** The code that comes on demand. */

import type { Page } from '@playwright/test';
import type { LabElement } from '../../www/element/lab-element.ts';
import { ball } from '../e2e/support/png.ts';
import { expect, ready, SMALL, scriptTag, test } from './support.ts';

const VIEWS = ['depth', 'boundaries', 'stereo', 'eyes', 'experiment'];

/** Keeps every chunk back until the function that it gives is called. */
async function holdChunks(page: Page): Promise<() => void> {
  let release = (): void => {};
  const released = new Promise<void>((resolve) => {
    release = resolve;
  });
  await page.route(/\.chunk\.js/, (route) => released.then(() => route.continue()));
  return release;
}

for (const [address, wanted] of [
  ...VIEWS.map((view) => [`view=${view}`, view]),
  ['page=lee', 'boundaries pages'],
]) {
  test(`${address} asks at once for all that it needs, and for no other view`, async ({
    page,
    serve,
  }) => {
    const release = await holdChunks(page);
    const asked: string[] = [];
    page.on('request', (request) => asked.push(new URL(request.url()).pathname));
    const files = (): string[] => asked.filter((path) => /\.(js|wasm)$/.test(path));
    await page.goto(`${await serve.site()}#${address}`, { waitUntil: 'commit' });
    await expect.poll(() => files().join()).toContain('single.wasm');
    const early = files();
    release();
    await ready(page);
    expect(files()).toEqual(early);
    const named = [...VIEWS, 'pages'].filter((name) => early.includes(`/${name}.chunk.js`));
    expect(named.join(' ')).toBe(wanted);
  });
}

test('a figure takes settings and files before its view has come', async ({ page, serve }) => {
  const release = await holdChunks(page);
  await page.goto(await serve.page(scriptTag(await serve.site()) + SMALL), { waitUntil: 'commit' });
  const figure = page.locator('cortexture-lab');
  await expect(figure).toHaveAttribute('state', 'loading');
  const answers = await figure.evaluate(
    (element, bytes) => {
      const lab = element as LabElement;
      const problems = lab.set({ 'model.cycles': 2, 'scene.seed': 'x' });
      lab.open(new File([Uint8Array.from(bytes)], 'ball.png'));
      return [problems, lab.settings['model.cycles'], lab.settings['scene.size']];
    },
    [...ball(64)],
  );
  expect(answers).toEqual([[expect.stringContaining('scene.seed cannot')], 2, 96]);
  release();
  await ready(page);
  expect(await figure.evaluate((element) => (element as LabElement).omitted())).toBe('image');
});

for (const [fault, reply, message] of [
  ['is missing', { status: 404 }, /depth\.chunk\.js.* did not load/],
  ['is of another version', { body: '' }, /different versions/],
] as const) {
  test(`a view that ${fault} is explained, and asked for again`, async ({ page, serve }) => {
    await page.route(/\/depth\.chunk\.js/, (route) => route.fulfill(reply), { times: 1 });
    await page.goto(await serve.page(scriptTag(await serve.site()) + SMALL));
    await expect(page.locator('cortexture-lab')).toHaveAttribute('state', 'error');
    await expect(page.getByRole('alert')).toContainText(message);
    await page.evaluate((markup) => {
      document.body.innerHTML = markup;
    }, SMALL);
    await ready(page);
  });
}

test('a page of text that is missing is explained', async ({ page, serve }) => {
  await page.route(/\/pages\.chunk\.js/, (route) => route.fulfill({ status: 404 }));
  await page.goto(`${await serve.site()}#page=lessons`);
  await expect(page.getByRole('status')).toContainText(/pages\.chunk\.js.* did not load/);
});

for (const [how, attributes, headers] of [
  [
    'by its nonce',
    'nonce="abc"',
    { 'Content-Security-Policy': "script-src 'nonce-abc' 'wasm-unsafe-eval'; worker-src blob:" },
  ],
  ['by CORS', 'crossorigin', { 'Cross-Origin-Embedder-Policy': 'require-corp' }],
  ['as a module', 'type="module"', { 'Cross-Origin-Embedder-Policy': 'require-corp' }],
] as const) {
  test(`a page that lets the script in ${how} lets its views in`, async ({ page, serve }) => {
    const site = await serve.site({ 'Access-Control-Allow-Origin': '*' });
    const script = `<script ${attributes} src="${site}cortexture.js"></script>`;
    await page.goto(await serve.page(script + SMALL, headers));
    await ready(page);
  });
}
