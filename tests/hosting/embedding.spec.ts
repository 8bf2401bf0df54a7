/** The ways in which a figure gets into a course page. */

import { copyFileSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import {
  decodeIn,
  expect,
  expectWorking,
  FIGURE,
  HEADERS,
  iframe,
  ready,
  SEVERAL,
  siteHandler,
  TURNED_JPEG,
  test,
  UPRIGHT,
} from './support.ts';

const ISOLATING = {
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
};

test('an iframe in an ordinary page runs the single build', async ({ page, serve }) => {
  await page.goto(await serve.page(iframe(await serve.site(ISOLATING))));
  await expectWorking(page.frameLocator('iframe'), '1');
});

test('with our headers, an iframe in an ordinary page has threads', async ({ page, serve }) => {
  await page.goto(await serve.page(iframe(await serve.site(HEADERS))));
  await expectWorking(page.frameLocator('iframe'), SEVERAL);
});

for (const [host, headers] of Object.entries({ 'no headers': {}, 'our headers': HEADERS })) {
  test(`a sandbox with scripts only runs, from a host with ${host}`, async ({ page, serve }) => {
    const errors: Error[] = [];
    page.on('pageerror', (error) => errors.push(error));
    await page.goto(await serve.page(iframe(await serve.site(headers), 'sandbox="allow-scripts"')));
    const figure = await expectWorking(page.frameLocator('iframe'), /\d/);
    expect(await decodeIn(figure, readFileSync(TURNED_JPEG))).toEqual(UPRIGHT);
    expect(errors).toEqual([]);
  });
}

test('the whole site runs in a sandbox, where storage throws', async ({ page, serve }) => {
  const errors: Error[] = [];
  page.on('pageerror', (error) => errors.push(error));
  const framed = iframe(await serve.site(), 'sandbox="allow-scripts"').replace('embed=1&', '');
  await page.goto(await serve.page(framed));
  const frame = page.frameLocator('iframe');
  await ready(frame);
  await frame.getByRole('button', { name: 'Dark theme' }).click();
  await expect(frame.locator('html')).toHaveAttribute('data-theme', 'dark');
  expect(errors).toEqual([]);
});

test('a sandbox that blocks downloads gets a copy and a link', async ({ page, serve }) => {
  await page.goto(await serve.page(iframe(await serve.site(), 'sandbox="allow-scripts"')));
  const figure = await ready(page.frameLocator('iframe'));
  await figure.getByRole('button', { name: 'Export' }).click();
  await figure.getByRole('button', { name: 'Settings, JSON' }).click();
  await expect(figure.getByRole('link', { name: /window of its own/ })).toBeVisible();
  expect(JSON.parse(await figure.locator('.sheet textarea').inputValue()).view).toBe('depth');
});

for (const [name, type, siteHeaders, pageHeaders, threads] of [
  ['a classic script from a host without CORS', '', {}, {}, '1'],
  ['a module from a CDN', 'type="module"', { 'Access-Control-Allow-Origin': '*' }, {}, '1'],
  ['a script from a CDN in an isolated page', 'defer', HEADERS, ISOLATING, SEVERAL],
] as const) {
  test(`${name} defines the element`, async ({ page, serve }) => {
    const script = `<script ${type} src="${await serve.site(siteHeaders)}cortexture.js"></script>`;
    await page.goto(await serve.page(script + FIGURE, pageHeaders));
    await expectWorking(page, threads);
  });
}

test('the single file runs alone from file://, and opens images', async ({ page }, info) => {
  const file = pathToFileURL(info.outputPath('lesson 1.html'));
  copyFileSync('dist/site/cortexture.html', file);
  const requests: string[] = [];
  page.on('request', (request) => requests.push(request.url()));
  await page.goto(file.href);
  const figure = await expectWorking(page, '1');
  expect(await decodeIn(figure, readFileSync(TURNED_JPEG))).toEqual(UPRIGHT);
  expect(requests.filter((url) => !/^(blob|data):/.test(url))).toEqual([file.href]);
});

test('the site runs from file://, and says what to do without its files', async ({
  page,
}, info) => {
  await page.goto(pathToFileURL(resolve('dist/site/index.html')).href);
  await expectWorking(page, '1');
  copyFileSync('dist/site/index.html', info.outputPath('index.html'));
  await page.goto(pathToFileURL(info.outputPath('index.html')).href);
  await expect(page.getByText('open cortexture.html')).toBeVisible();
});

test('the site runs under a sub-path', async ({ page, serve }) => {
  const site = siteHandler();
  const url = await serve.any((request, response) => {
    request.url = request.url?.match(/^\/psy%20101\/lab(\/.*)/)?.[1] ?? '/elsewhere';
    site(request, response);
  });
  await page.goto(`${url}psy 101/lab/`);
  await expectWorking(page, SEVERAL);
});

test('the policy in docs/hosting.md is enough', async ({ page, serve }) => {
  const [, policy] =
    /Content-Security-Policy: (.+)/.exec(readFileSync('docs/hosting.md', 'utf8')) ?? [];
  const violations: string[] = [];
  page.on('console', (message) => {
    if (/Content Security Policy/i.test(message.text())) violations.push(message.text());
  });
  await page.goto(await serve.site({ ...HEADERS, 'Content-Security-Policy': policy }));
  const figure = await expectWorking(page, SEVERAL);
  expect(await decodeIn(figure, readFileSync(TURNED_JPEG))).toEqual(UPRIGHT);
  expect(violations).toEqual([]);
});

for (const policy of ["script-src 'self'", "worker-src 'self'"]) {
  test(`under ${policy} the figure says what to allow`, async ({ page, serve }) => {
    await page.goto(await serve.site({ 'Content-Security-Policy': policy }));
    await expect(page.locator('cortexture-lab')).toHaveAttribute('state', 'error');
    await expect(page.getByRole('alert')).toContainText(/'wasm-unsafe-eval'.*blob:/);
  });
}

test("the host page's styles do not reach into a figure", async ({ page, serve }) => {
  const style = '<style>canvas, figure, button, .panel { display: none !important }</style>';
  const script = `<script src="${await serve.site()}cortexture.js"></script>`;
  await page.goto(await serve.page(style + script + FIGURE));
  const figure = await ready(page);
  await expect(figure.locator('[data-panel=depth] canvas').first()).toBeVisible();
  await expect(figure.getByRole('button', { name: 'Export' })).toBeVisible();
});
