/**
 * What users have stored must open whole in every later release. The files in `stored/` are never
 * edited: a change that breaks one needs a migration, and a new format gets a file of its own.
 */

import { readdirSync, readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { figureIn, open, settingsOf, test } from './support/figure.ts';

const folder = new URL('stored/', import.meta.url);

for (const name of readdirSync(folder)) {
  for (const link of readFileSync(new URL(name, folder), 'utf8').trim().split('\n')) {
    const { v: _, view, ...stored } = Object.fromEntries(new URLSearchParams(link));
    test(`the ${view} link of ${name} opens whole @once`, async ({ page }) => {
      await open(page, link);
      await expect(figureIn(page)).toHaveAttribute('view', view);
      await expect(page.getByRole('alert')).toHaveText('');
      const texts = Object.entries(await settingsOf(page)).map(([key, value]) => [
        key,
        String(value ?? 'auto'),
      ]);
      expect(Object.fromEntries(texts)).toMatchObject(stored);
    });
  }
}
