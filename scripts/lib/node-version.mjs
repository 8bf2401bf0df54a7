// Whether this Node can build the project. It imports little, so that an old one can run it.

import { readFileSync } from 'node:fs';
import { stop } from './run.mjs';

const { engines } = JSON.parse(
  readFileSync(new URL('../../package.json', import.meta.url), 'utf8'),
);

/** Reads the two forms that `engines` uses: `^20.19.0` and `>=22.12.0`. */
function satisfies([major, minor], range) {
  const [from, fromMinor] = range.match(/\d+/g).map(Number);
  return major === from ? minor >= fromMinor : major > from && range.includes('>=');
}

/** Comes before any install: npm silently leaves out the binaries that ask for a newer Node. */
export function checkNodeVersion() {
  const version = process.versions.node.split('.').map(Number);
  if (engines.node.split('||').some((range) => satisfies(version, range))) return;
  stop(
    `Building Cortexture needs Node ${engines.node}, but this is ${process.versions.node}. ` +
      'Install a current one from https://nodejs.org and try again.',
  );
}
