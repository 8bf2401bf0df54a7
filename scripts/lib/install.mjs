// Installs what the scripts need, and only what is missing.

import { existsSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { output, root, run, stop, which } from './run.mjs';

const TOOLS = join(process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache'), 'cortexture-tools');

/** Where `cargo install` puts our tools, apart from the user's own. */
export const TOOL_BIN = join(TOOLS, 'bin');

const readJson = (path) => JSON.parse(readFileSync(join(root, path), 'utf8'));

/** Runs `npm ci` unless every dependency is there at its locked version. */
export function installNodePackages() {
  const { packages } = readJson('package-lock.json');
  const current = Object.keys(packages[''].devDependencies).every((name) => {
    const folder = `node_modules/${name}`;
    const manifest = `${folder}/package.json`;
    return (
      existsSync(join(root, manifest)) && readJson(manifest).version === packages[folder].version
    );
  });
  if (!current) run('npm', ['ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund']);
}

/** Installs Debian packages as root. Anyone else is given the command. */
export function installSystemPackages(names, purpose) {
  const install = ['install', '--yes', '--no-remove', '--no-install-recommends', ...names];
  if (!which('apt-get')) stop(`${purpose} needs ${names.join(', ')}. Install them and try again.`);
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
