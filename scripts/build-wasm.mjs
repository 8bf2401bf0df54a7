// Makes pkg/ from the Rust sources.
//
//   npm run build:wasm                       every module, optimised
//   npm run build:wasm -- --quick            the single build in seconds, with function names
//   npm run build:wasm -- --quick formats    the named modules, likewise

import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { wasmBindgen } from './lib/install.mjs';
import { root, run, stop } from './lib/run.mjs';
import { readTables, typeScript } from './lib/tables.mjs';
import { BUILDS, cargoEnvironment, TARGET } from './lib/toolchain.mjs';

const { values, positionals } = parseArgs({
  options: { quick: { type: 'boolean', default: false } },
  allowPositionals: true,
});
const { quick } = values;
const names = positionals.length ? positionals : quick ? ['single'] : Object.keys(BUILDS);
const remove = (path) => rmSync(join(root, path), { recursive: true, force: true });

function build(name) {
  const { features, folder } = BUILDS[name] ?? stop(`There is no module called ${name}.`);
  const profile = quick ? 'quick' : 'release';
  run(
    'cargo',
    ['build', '--profile', profile, '--target', TARGET, '--no-default-features', '-F', features],
    cargoEnvironment(name, { anonymous: !quick }),
  );
  remove(`pkg/${name}`);
  run(wasmBindgen(), [
    ...['--target', 'web', '--no-typescript', '--out-dir', `pkg/${name}`],
    ...(quick ? [] : ['--remove-name-section', '--remove-producers-section']),
    `${folder}/${TARGET}/${profile}/cortexture.wasm`,
  ]);
}

// A threaded module left from older sources would give other results than the single one.
if (names.includes('single')) remove('pkg/threads');
for (const name of names) build(name);
if (names.includes('single')) {
  writeFileSync(join(root, 'pkg/parameters.ts'), typeScript(await readTables()));
}
