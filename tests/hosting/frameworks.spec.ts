/** The element in React and Vue, which set its properties where a page would set attributes. */

import type { Page } from '@playwright/test';
import {
  expect,
  hostPackage,
  ready,
  type Servers,
  scriptTag,
  settingsOf,
  test,
} from './support.ts';

/** Each defines `show(props)`, which renders the element. */
const APPS = {
  React: `import { createElement, StrictMode } from 'react';
    import { createRoot } from 'react-dom/client';
    const root = createRoot(document.querySelector('main'));
    globalThis.show = (props) =>
      root.render(createElement(StrictMode, null, createElement('cortexture-lab', props)));`,
  Vue: `import { h, render } from 'vue';
    globalThis.show = (props) => render(h('cortexture-lab', props), document.querySelector('main'));`,
};

async function start(
  page: Page,
  serve: Servers,
  contents: string,
  head?: string,
): Promise<Error[]> {
  const errors: Error[] = [];
  page.on('pageerror', (error) => errors.push(error));
  const { outputFiles } = await hostPackage('esbuild').build({
    stdin: { contents, resolveDir: 'tests/hosts' },
    bundle: true,
    write: false,
  });
  await page.goto(await serve.page(`${head ?? scriptTag(await serve.site())}<main></main>`));
  await page.addScriptTag({ content: outputFiles[0].text });
  return errors;
}

const namesOf = (page: Page, what: string): Promise<unknown> =>
  page
    .locator(`[data-${what}]`)
    .evaluateAll((all, key) => all.map((one) => one.dataset[key]), what);

for (const [name, app] of Object.entries(APPS)) {
  test(`in ${name}, properties take lists, objects and switches`, async ({ page, serve }) => {
    const errors = await start(page, serve, app);
    const props = `{ panels: ['image', 'depth'], controls: ['scene.seed'], stimulus: false,
      params: { 'scene.size': 96, show: { flips: [50, 50] } } }`;
    await page.evaluate(`show(${props})`);
    const figure = await ready(page);
    expect([await namesOf(page, 'panel'), await namesOf(page, 'key')]).toEqual([
      ['image', 'depth'],
      ['scene.seed'],
    ]);
    expect(await settingsOf(figure)).toMatchObject({ 'scene.size': 96, 'show.flips': [50, 50] });

    await figure.getByRole('button', { name: 'Next' }).click();
    const changed = await settingsOf(figure);
    await page.evaluate(`show({ ...${props}, controls: false })`);
    await expect(page.locator('[data-key]')).toHaveCount(0);
    expect(await settingsOf(figure), 'equal params keep what the reader set').toEqual(changed);

    await page.evaluate(
      `show({ panels: 'image', controls: true, settings: { 'scene.size': 112 } })`,
    );
    await expect.poll(() => settingsOf(figure)).toMatchObject({ 'scene.size': 112 });
    await expect(figure.getByRole('button', { name: 'Export' })).toBeVisible();
    await expect(page.getByRole('alert')).toHaveText('');
    expect(errors).toEqual([]);
  });
}

test('src takes a file, and a value of no sense is named', async ({ page, serve }) => {
  const errors = await start(page, serve, APPS.React);
  await page.evaluate(`{
    const svg = '<svg xmlns="http://www.w3.org/2000/svg" width="64" height="48"><circle r="30"/></svg>';
    document.addEventListener('cortexture-result', ({ detail }) => { globalThis.width = detail.result.depth.width; });
    show({ src: new Blob([svg]), panels: 7, theme: {} });
  }`);
  await ready(page);
  expect(await page.evaluate('width')).toBe(64);
  await expect(page.getByRole('alert')).toContainText('panels cannot be “7”');
  expect(errors).toEqual([]);
});

test('rendered before its script, it takes lists and names the cure for an object', async ({
  page,
  serve,
}) => {
  await start(page, serve, APPS.React, '');
  await page.evaluate(`show({ panels: ['image', 'depth'], params: { 'scene.size': 96 } })`);
  await page.locator('cortexture-lab').waitFor({ state: 'attached' });
  await page.addScriptTag({ url: `${await serve.site()}cortexture.js` });
  await ready(page);
  expect(await namesOf(page, 'panel')).toEqual(['image', 'depth']);
  await expect(page.getByRole('alert')).toContainText('JSON.stringify');
});
