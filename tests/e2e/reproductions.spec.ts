/** The page of claims, and the live figure of each. */

import { expect } from '@playwright/test';
import { readStored } from '../../scripts/lib/claims.mjs';
import { figureIn, open, settled, test } from './support/figure.ts';

const FIGURE = 'cortexture-lab';
/** Training a read-out at every slant can take a minute, so only its first points are awaited. */
const TRAINS = /study\.(method=trained|compare=methods)/;

const table = readStored();
const rowCount = table.flatMap(({ rows }) => rows).length;
const sectionOf = (page, title) =>
  page.locator('section').filter({ has: page.getByRole('heading', { name: title }) });

test('the table shows with no model, and no view loads it @once', async ({ page }) => {
  const urls = [];
  page.on('request', (request) => urls.push(request.url()));
  await page.goto('./#page=reproductions');
  await expect(page.locator('tbody tr')).toHaveCount(rowCount);
  expect(urls.splice(0).join()).not.toContain('.wasm');
  await page.goto('about:blank');
  await open(page, 'view=depth');
  expect(urls.join()).not.toContain('reproductions.js');
});

test('the single file has the table inside it @once', async ({ page }) => {
  await page.route('**/reproductions.js*', (route) => route.abort());
  await page.goto('./cortexture.html#page=reproductions');
  await expect(page.locator('tbody tr')).toHaveCount(rowCount);
  await page.goto('./#page=reproductions');
  await expect(page.getByRole('alert')).toContainText('did not load');
});

test('a rerun can be stopped, computes afresh, and marks only the row that differs', async ({
  page,
}) => {
  test.slow();
  const altered = structuredClone(table);
  const { title, rows } = altered.find(({ paper }) => paper === 'lee');
  const row = rows.find(({ verdict }) => verdict === 'no');
  row.verdict = 'yes';
  const body = `globalThis["cortexture:reproductions"]=${JSON.stringify(altered)}`;
  const contentType = 'text/javascript; charset=utf-8';
  await page.route('**/reproductions.js*', (route) => route.fulfill({ body, contentType }));
  await page.goto('./#page=reproductions');
  const section = sectionOf(page, title);
  const [button, status] = [section.getByRole('button'), section.getByRole('status')];
  const line = section.locator('tr').filter({ hasText: row.claim });

  await button.click();
  await expect(section.getByRole('progressbar')).toBeVisible();
  await button.click();
  await expect(status).toHaveText('These are stored results.');
  await expect(button).toHaveText('Rerun this paper');
  await expect(line.locator('.badge')).toHaveText('Yes');

  await button.click();
  await expect(status).toContainText(`differs in 1 of ${rows.length} rows`, { timeout: 300_000 });
  await expect(line.locator('.badge')).toHaveText('No');
  await expect(line).toContainText('Stored as “yes”');
});

test('a lesson leads to its paper, a row to its figure, and Back to the row @once', async ({
  page,
}) => {
  await page.goto('./#page=lee');
  await page.getByRole('link', { name: 'See which claims reproduce' }).click();
  await expect(page.getByRole('heading', { name: 'Lee 1995' })).toBeInViewport();
  const link = sectionOf(page, table[0].title).getByRole('link', {
    name: /Open figure for Fig 18/,
  });
  await link.click();
  await settled(page);
  await page.goBack();
  await expect(link).toBeInViewport();
  await expect(link).toBeFocused();
});

for (const { title, rows } of table) {
  test(`every figure of ${title} opens with no warning @once`, async ({ page }) => {
    test.setTimeout(600_000);
    for (const link of new Set(rows.map((row) => row.link))) {
      await test.step(link, async () => {
        await page.goto(`./${link}`);
        // Not the last link's figure. Some rows open a whole study, which takes a while.
        const params = new URLSearchParams(link.slice(1)).toString();
        await expect(figureIn(page)).toHaveAttribute('params', params);
        const result = TRAINS.test(link) ? `${FIGURE} canvas` : `${FIGURE}[state="ready"]`;
        await expect(page.locator(result).first()).toBeVisible({ timeout: 150_000 });
        await expect(page.getByRole('alert')).toHaveText('');
      });
    }
  });
}
