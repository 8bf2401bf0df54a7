// Makes pkg/ and docs/parameters.md from the Rust sources.
//
//   npm run build:wasm                       every module, optimised
//   npm run build:wasm -- --quick            the single build in seconds, with function names
//   npm run build:wasm -- --quick formats    the named modules, likewise
//   npm run build:wasm -- --out FOLDER       the modules alone, elsewhere in the project

import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { parseArgs } from 'node:util';
import { installNodePackages, wasmBindgen } from './lib/install.mjs';
import { PARTS, partName, symbolsOf } from './lib/parts.mjs';
import { root, run, stop } from './lib/run.mjs';
import { unstamp } from './lib/source-hash.mjs';
import { markdown, readTables, typeScript } from './lib/tables.mjs';
import { BUILDS, cargoEnvironment, linker, TARGET } from './lib/toolchain.mjs';

/** These keep the first download within its limit at the same speed. `-Copt-level=s` is 4x slower. */
const SMALLER = [
  '-Copt-level=2',
  '-Zlocation-detail=file',
  // The browser's compiler unrolls loops itself.
  '-Cllvm-args=-unroll-runtime=false',
  '-Cllvm-args=-unroll-allow-partial=false',
  '-Cllvm-args=-unroll-allow-peeling=false',
  '-Cllvm-args=-inline-threshold=75',
  '-Cllvm-args=-inlinehint-threshold=150',
];

const { values, positionals } = parseArgs({
  options: { quick: { type: 'boolean', default: false }, out: { type: 'string', default: 'pkg' } },
  allowPositionals: true,
});
const release = !values.quick;
const complete = release && positionals.length === 0;
const names = positionals.length ? positionals : release ? Object.keys(BUILDS) : ['single'];
const remove = (path) => rmSync(join(root, path), { recursive: true, force: true });

/** wasm-opt takes the module's features from a section that the compiler wrote. */
function shrink(path) {
  installNodePackages();
  // In the order of their names, similar functions lie close enough together for gzip.
  const passes = ['-Os', '--reorder-functions-by-name', '--strip-debug', '--strip-producers'];
  run(process.execPath, ['node_modules/binaryen/bin/wasm-opt', path, '-o', path, ...passes]);
}

function checkAnonymous(path) {
  const text = readFileSync(join(root, path), 'latin1');
  const local = [root, `${homedir()}/.`, 'registry/src', 'rustlib/src'].find((part) =>
    text.includes(part),
  );
  if (local) stop(`${path} names a folder of this machine: ${local}`);
}

/** Makes the folder `name` from a linked module. */
function bind(name, linked) {
  const bindgen = wasmBindgen();
  const folder = `${values.out}/${name}`;
  remove(folder);
  run(bindgen, ['--target', 'web', '--no-typescript', '--out-dir', folder, linked]);
  if (release) {
    shrink(`${folder}/cortexture_bg.wasm`);
    checkAnonymous(`${folder}/cortexture_bg.wasm`);
  }
}

/** Links the archive in `folder` again, with fewer exports than the whole module there. */
function linkPart(part, name, folder) {
  const whole = new WebAssembly.Module(readFileSync(join(folder, 'cortexture.wasm')));
  const symbols = WebAssembly.Module.exports(whole).map(({ name }) => name);
  const [list, linked] = ['exports', 'cortexture.wasm'].map((file) => join(folder, part, file));
  mkdirSync(dirname(list), { recursive: true });
  const exports = symbolsOf(part, symbols).map((name) => `--export=${name}`);
  writeFileSync(list, exports.join('\n'));
  const [program, flags] = linker(name);
  run(program, [...flags, `@${list}`, join(folder, 'libcortexture.a'), '-o', linked]);
  return linked;
}

function build(name) {
  const { features, folder } = BUILDS[name] ?? stop(`There is no module called ${name}.`);
  const profile = release ? 'release' : 'quick';
  const what = ['--profile', profile, '--target', TARGET, '--no-default-features', '-F', features];
  // Cargo skips link-time optimisation for a crate that is also built as a Rust library.
  const args = release
    ? ['rustc', '--lib', '--crate-type', 'cdylib,staticlib', ...what, '--', ...SMALLER]
    : ['build', ...what];
  run('cargo', args, cargoEnvironment(name, { release }));
  const output = join(root, folder, TARGET, profile);
  bind(name, join(output, 'cortexture.wasm'));
  if (!release || name === 'formats') return;
  for (const part of Object.keys(PARTS)) bind(partName(part, name), linkPart(part, name, output));
}

/** Builds pkg/, with the tables and the stamp that go with it. */
async function buildPackage() {
  const stamp = unstamp();
  if (names.includes('single')) {
    // A module left from older sources would give other results than the new one.
    const older = readdirSync(join(root, 'pkg')).filter((name) => /-single$|threads$/.test(name));
    for (const name of older) remove(`pkg/${name}`);
  }
  for (const name of names) build(name);
  if (names.includes('single')) {
    const tables = await readTables();
    writeFileSync(join(root, 'pkg/parameters.ts'), typeScript(tables));
    if (complete) writeFileSync(join(root, 'docs/parameters.md'), markdown(tables));
  }
  if (complete) stamp();
}

if (values.out === 'pkg') await buildPackage();
else for (const name of names) build(name);
