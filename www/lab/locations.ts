/** Reads `createLab`'s option `modules`. */

import { host } from '#host';
import { LabError } from './error.ts';
import type { Build } from './protocol.ts';

/** Where the caller keeps each module, if not where the host would look. */
export type Locations = Partial<Record<Build, URL>>;

const BUILDS = ['single', 'threads', 'formats'];

const isAddress = (value: unknown): value is string | URL =>
  typeof value === 'string' || value instanceof URL;

function refusal(): LabError {
  const forms = "the URL of a folder, or { single, threads, formats } with each file's URL";
  return new LabError('option', `modules cannot be read. Give ${forms}.`);
}

function resolve(address: unknown): URL {
  try {
    if (isAddress(address)) return host.resolve(address);
  } catch {
    // Refused below.
  }
  throw refusal();
}

export function locate(modules: unknown): Locations {
  if (modules === undefined || modules === null) return {};
  if (isAddress(modules)) {
    const folder = resolve(modules);
    if (!folder.pathname.endsWith('/')) folder.pathname += '/';
    return Object.fromEntries(BUILDS.map((build) => [build, new URL(`${build}.wasm`, folder)]));
  }
  const given = Object.entries(modules);
  if (typeof modules !== 'object' || given.some(([name]) => !BUILDS.includes(name)))
    throw refusal();
  return Object.fromEntries(given.map(([build, address]) => [build, resolve(address)]));
}
