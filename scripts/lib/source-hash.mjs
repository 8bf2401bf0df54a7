// Tells whether pkg/ was made from the present sources.

import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { root } from './run.mjs';

const STAMP = join(root, 'pkg/source-hash');

const RECIPE = [
  'Cargo.toml',
  'Cargo.lock',
  'scripts/build-wasm.mjs',
  'scripts/lib/tables.mjs',
  'scripts/lib/toolchain.mjs',
];

function sourceHash() {
  const sources = readdirSync(join(root, 'src'), { recursive: true })
    .filter((path) => path.endsWith('.rs'))
    .map((path) => `src/${path.replaceAll(sep, '/')}`);
  const hash = createHash('sha256');
  for (const path of [...RECIPE, ...sources.sort()]) {
    // A checkout on Windows may have other line ends.
    hash.update(`${path}\0${readFileSync(join(root, path), 'utf8').replaceAll('\r\n', '\n')}\0`);
  }
  return `${hash.digest('hex')}\n`;
}

/** Marks pkg/ as stale, and returns a function that marks it as made from the sources of now. */
export function unstamp() {
  rmSync(STAMP, { force: true });
  const hash = sourceHash();
  return () => writeFileSync(STAMP, hash);
}

/** Whether pkg/ holds a full build of the present sources. A quick build never counts. */
export function isFresh() {
  return existsSync(STAMP) && readFileSync(STAMP, 'utf8').trim() === sourceHash().trim();
}
