// Writes the site to a folder, for any static host.

import { createHash } from 'node:crypto';
import { copyFileSync, lstatSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { SITE, siteFiles } from './site.mjs';

/** Lists what the last export wrote, so that the next can tell those files from the user's. */
const MANIFEST = '.cortexture-export.json';

const hashOf = (path) => createHash('sha256').update(readFileSync(path)).digest('hex');
const entry = (path) => lstatSync(path, { throwIfNoEntry: false });

/** The hashes that the manifest lists; `undefined` if something else has its name. */
function lastExport(path) {
  if (!entry(path)) return {};
  try {
    return entry(path).isFile() ? JSON.parse(readFileSync(path, 'utf8')).files : undefined;
  } catch {
    return undefined;
  }
}

/** Replaces only files that an earlier export wrote and nobody has changed since. */
export function exportSite(folder) {
  const files = Object.fromEntries(siteFiles().map((path) => [path, hashOf(join(SITE, path))]));
  try {
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    throw new Error(`${folder} cannot be made a folder (${error.code}). Choose another.`);
  }
  const earlier = lastExport(join(folder, MANIFEST));
  const inTheWay = Object.keys(files).filter((path) => {
    const target = join(folder, path);
    const found = entry(target);
    return found && !(found.isFile() && [files[path], earlier?.[path]].includes(hashOf(target)));
  });
  if (!earlier) inTheWay.push(MANIFEST);
  if (inTheWay.length > 0) {
    throw new Error(
      `Nothing was written, because ${folder} has its own ${inTheWay.join(', ')}. ` +
        `Move what is in the way, or export to a new folder such as ${join(folder, 'cortexture')}.`,
    );
  }
  for (const path of Object.keys(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    copyFileSync(join(SITE, path), join(folder, path));
  }
  writeFileSync(join(folder, MANIFEST), `${JSON.stringify({ files }, null, 2)}\n`);
  console.log(`Wrote the site to ${resolve(folder)}. Put that folder on any static host.`);
}
