// Runs other programs from the project's root.

import { spawnSync } from 'node:child_process';
import { accessSync, constants } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));

/** Prints why the script cannot go on, and ends it. */
export function stop(message) {
  console.error(`\n${message}`);
  process.exit(1);
}

function spawn(command, args, env, options) {
  // On Windows npm is a batch file, which only a shell can start.
  const shell = process.platform === 'win32' && /^np[mx]$/.test(command);
  return spawnSync(command, args, {
    cwd: root,
    env: { ...process.env, ...env },
    shell,
    ...options,
  });
}

/** Runs a program in view, and ends the script if it fails. */
export function run(command, args, env = {}) {
  const { status, error } = spawn(command, args, env, { stdio: 'inherit' });
  if (status !== 0) stop(`Failed: ${[command, ...args].join(' ')}\n${error?.message ?? ''}`);
}

/** What a program prints, or `undefined` if it is missing or fails. */
export function output(command, args, env = {}) {
  const { status, stdout } = spawn(command, args, env, { encoding: 'utf8', maxBuffer: 1 << 26 });
  return status === 0 ? stdout.trim() : undefined;
}

/** The path of the first of these programs that is on `PATH`. */
export function which(...names) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const suffix = process.platform === 'win32' ? '.exe' : '';
  return names
    .flatMap((name) => folders.map((folder) => join(folder, name + suffix)))
    .find((path) => {
      try {
        accessSync(path, constants.X_OK);
        return true;
      } catch {
        return false;
      }
    });
}
