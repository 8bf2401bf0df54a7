// Runs other programs from the project's root.

import { spawnSync } from 'node:child_process';
import { accessSync, constants, existsSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));

/** Prints why the script cannot go on, and ends it. */
export function stop(message) {
  console.error(`\n${message}`);
  process.exit(1);
}

/**
 * A command in a form that starts without a shell, which would split paths at their spaces. On
 * Windows npm and npx are batch files, so Node is given their scripts.
 */
export function portable(command, args) {
  if (!/^np[mx]$/.test(command)) return [command, args];
  const npm = process.env.npm_execpath ?? '';
  const script = [dirname(npm), join(dirname(process.execPath), 'node_modules/npm/bin')]
    .map((folder) => join(folder, `${command}-cli.js`))
    .find((path) => existsSync(path));
  return script ? [process.execPath, [script, ...args]] : [command, args];
}

function spawn(command, args, env, options) {
  return spawnSync(...portable(command, args), { env: { ...process.env, ...env }, ...options });
}

/** Runs a program in view, and ends the script if it fails. */
export function run(command, args, env = {}, cwd = root) {
  const { status, error } = spawn(command, args, env, { cwd, stdio: 'inherit' });
  if (status !== 0) stop(`Failed: ${[command, ...args].join(' ')}\n${error?.message ?? ''}`);
}

/** What a program prints, or `undefined` if it is missing or fails. */
export function output(command, args, env = {}, cwd = root) {
  const { status, stdout } = spawn(command, args, env, {
    cwd,
    encoding: 'utf8',
    maxBuffer: 1 << 26,
  });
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
