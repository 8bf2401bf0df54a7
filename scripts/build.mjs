// Makes dist/ from www/ and pkg/, with Node alone.

import { copyFileSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkNodeVersion } from './lib/node-version.mjs';
import { root, run } from './lib/run.mjs';

// Before the bundler is loaded, whose own error on an older Node names neither cause nor cure.
checkNodeVersion();
const { built, bundle, wasmPath, workerModules } = await import('./lib/bundle.mjs');
const { buildSite } = await import('./lib/site.mjs');

const dist = (...parts) => join(root, 'dist', ...parts);

async function buildLibrary(workers) {
  mkdirSync(dist('lib'), { recursive: true });
  // Written out in full, because that is the form in which other bundlers notice an asset.
  const urls = built.map((name) => `${name}: () => new URL('./${name}.wasm', import.meta.url)`);
  const generated = { ...workers, urls: `export const beside = { ${urls.join(', ')} };` };
  for (const platform of ['node', 'browser']) {
    const options = { format: 'esm', minify: false, platform, generated };
    writeFileSync(dist(`lib/${platform}.js`), await bundle('www/lab/index.ts', options));
  }
  for (const name of built) copyFileSync(wasmPath(name), dist(`lib/${name}.wasm`));
  run(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'www/lab/tsconfig.types.json']);
}

rmSync(dist(), { recursive: true, force: true });
const workers = await workerModules(built);
await buildLibrary(workers);
const forCommands = await bundle('www/command-line.ts', { format: 'esm', minify: false });
writeFileSync(dist('command-line.js'), forCommands);
await buildSite(workers);
