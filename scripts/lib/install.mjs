// Installs what the scripts need, and only what is missing.

import { readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { checkNodeVersion } from './node-version.mjs';
import { output, root, run, stop, which } from './run.mjs';

/** Where our tools go, apart from the user's own. */
export const TOOLS = join(
  process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache'),
  'cortexture-tools',
);

/** Where `cargo install` puts them. */
export const TOOL_BIN = join(TOOLS, 'bin');

/** Whether a lock file's entry is surely for this kind of machine. */
const isForHere = (path, { os, cpu }) =>
  [os].flat().includes(process.platform) &&
  [cpu].flat().includes(process.arch) &&
  !/-(gnu|musl)/.test(path);

function isInstalled(folder) {
  const read = (path) => JSON.parse(readFileSync(join(folder, path), 'utf8'));
  const wanted = Object.entries(read('package-lock.json').packages).filter(
    ([path, entry]) => path && (!entry.optional || isForHere(path, entry)),
  );
  try {
    return wanted.every(([path, { version }]) => read(`${path}/package.json`).version === version);
  } catch {
    return false;
  }
}

function cleanInstall(folder) {
  const flags = [
    '--include=dev',
    '--include=optional',
    '--ignore-scripts',
    '--no-audit',
    '--no-fund',
  ];
  run('npm', ['ci', ...flags, '--loglevel=error'], {}, folder);
}

/** The bundler is a binary, which an install under an older Node or another system lacks. */
const bundlerLoads = () =>
  output(process.execPath, ['--input-type=module', '-e', "import 'rolldown'"]) !== undefined;

/** Runs `npm ci` unless every dependency is there at its locked version, and works. */
export function installNodePackages() {
  checkNodeVersion();
  if (!isInstalled(root) || !bundlerLoads()) cleanInstall(root);
}

/** The frameworks and bundlers that the tests use as hosts. */
export function installHostPackages() {
  const folder = join(root, 'tests/hosts');
  if (!isInstalled(folder)) cleanInstall(folder);
}

/** Installs Debian packages as root. Anyone else is given the command. */
export function installSystemPackages(names, purpose) {
  const install = ['install', '--yes', '--no-remove', '--no-install-recommends', ...names];
  if (!which('apt-get')) {
    stop(`${purpose} needs what Debian calls ${names.join(', ')}. Install the like and try again.`);
  }
  if (process.getuid() !== 0) {
    stop(
      `${purpose} needs packages that only root can install. Run this, then try again:\n\n` +
        `  sudo apt-get update && sudo apt-get ${install.join(' ')}\n`,
    );
  }
  run('apt-get', ['update']);
  run('apt-get', install, { DEBIAN_FRONTEND: 'noninteractive' });
}

/** The path of a program from a crate, installed first if that version is not there. */
export function cargoTool(program, crate, version) {
  const ours = join(TOOL_BIN, program);
  const fits = (path) => path && output(path, ['--version'])?.split(' ')[1] === version;
  const found = [ours, which(program)].find(fits);
  if (found) return found;
  // An unoptimised tool builds in a third of the time, and runs for only seconds.
  run('cargo', ['install', crate, '--version', version, '--debug', '--root', TOOLS]);
  return ours;
}

/** wasm-bindgen's command, which must match the crate in `Cargo.lock` exactly. */
export function wasmBindgen() {
  const lock = readFileSync(join(root, 'Cargo.lock'), 'utf8');
  const [, version] = lock.match(/name = "wasm-bindgen"\s+version = "(.+)"/);
  return cargoTool('wasm-bindgen', 'wasm-bindgen-cli', version);
}
