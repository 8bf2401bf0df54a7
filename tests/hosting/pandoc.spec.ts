/** Documents made by pandoc, the engine of Quarto and R Markdown, which inlines what it can. */

import { execFile } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { pandocPath } from '../../scripts/lib/test-programs.mjs';
import { expect, needs, ready, SMALL, test } from './support.ts';

needs('pandoc', pandocPath());

/** The address of one self-contained page, made from Markdown. */
async function convert(markdown: string): Promise<string> {
  const [source, page] = ['notes.md', 'notes.html'].map((name) => test.info().outputPath(name));
  writeFileSync(source, `---\ntitle: Notes\n---\n\n${markdown}\n`);
  const args = ['--standalone', '--embed-resources', source, '--output', page];
  await promisify(execFile)(String(pandocPath()), args, {
    env: { ...process.env, no_proxy: '127.0.0.1' },
  });
  return pathToFileURL(page).href;
}

const raw = (html: string): string => `\`\`\`{=html}\n${html}\n\`\`\``;

test('every snippet that we give survives --embed-resources', async ({ page, serve }) => {
  const site = await serve.site();
  await page.goto(`${site}#panels=depth&scene.size=96`);
  await (await ready(page)).getByRole('button', { name: 'Copy embed code' }).click();
  const copied = (name: string): Promise<string> =>
    page.getByRole('textbox', { name }).inputValue();
  const [iframe, script] = [await copied('As an iframe'), await copied('As a script tag')];
  await page.goto(`${site}#page=teachers`);
  const printed = (name: string): Promise<string> =>
    page.locator(`[data-snippet=${name}]`).innerText();
  for (const markdown of [
    raw(script + iframe),
    `${await printed('quarto')}\n\n${raw(await printed('iframe'))}`,
  ]) {
    await page.goto(await convert(markdown));
    await ready(page);
    await page.locator('iframe').scrollIntoViewIfNeeded();
    await ready(page.frameLocator('iframe'));
    await page.goto('about:blank');
  }
});

for (const attributes of ['', 'defer', 'type="module"']) {
  test(`an inlined <script ${attributes}> names the cause and the cure`, async ({
    page,
    serve,
  }) => {
    const script = `<script ${attributes} src="${await serve.site()}cortexture.js"></script>`;
    await page.goto(await convert(raw(script + SMALL)));
    await expect(page.getByRole('alert')).toContainText(/inlined.*data-external="1"/);
    await expect(page.getByRole('alert')).not.toContainText('connection');
  });
}
