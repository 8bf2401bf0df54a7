// The built site's files.

import { existsSync, readdirSync, statSync } from 'node:fs';
import { join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

export const SITE = fileURLToPath(new URL('../dist/site', import.meta.url));

/** The path of every file of the site, relative to it and with forward slashes. */
export function siteFiles() {
  if (!existsSync(join(SITE, 'index.html'))) {
    throw new Error('The site has not been built. Run `npm run build` in the package’s folder.');
  }
  return readdirSync(SITE, { recursive: true, encoding: 'utf8' })
    .filter((path) => statSync(join(SITE, path)).isFile())
    .map((path) => path.replaceAll(sep, '/'));
}
