// Tells whether pkg/ and docs/parameters.md were made from the present sources.

import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { root } from './run.mjs';

const STAMP = join(root, 'pkg/source-hash');

const RECIPE = [
  'Cargo.toml',
  'Cargo.lock',
  'scripts/build-wasm.mjs',
  'scripts/lib/parts.mjs',
  'scripts/lib/tables.mjs',
  'scripts/lib/toolchain.mjs',
];

/** A checkout on Windows may have other line ends. A missing file reads as empty. */
const read = (path) =>
  existsSync(path) ? readFileSync(path, 'utf8').replaceAll('\r\n', '\n') : '';

function hashOf(paths) {
  const hash = createHash('sha256');
  for (const path of paths) hash.update(`${path}\0${read(join(root, path))}\0`);
  return hash.digest('hex');
}

function sourceHash() {
  const sources = readdirSync(join(root, 'src'), { recursive: true })
    .filter((path) => path.endsWith('.rs'))
    .map((path) => `src/${path.replaceAll(sep, '/')}`);
  return hashOf([...RECIPE, ...sources.sort()]);
}

const stamp = (sources) =>
  `sources ${sources}\ntables ${hashOf(['pkg/parameters.ts', 'docs/parameters.md'])}\n`;

/** Marks pkg/ as stale. Returns a function that marks it as made from the sources of this moment. */
export function unstamp() {
  rmSync(STAMP, { force: true });
  const sources = sourceHash();
  return () => writeFileSync(STAMP, stamp(sources));
}

/** Whether pkg/ holds a full build of the present sources. A quick build never counts. */
export const isFresh = () => read(STAMP) === stamp(sourceHash());
