// Which files a run reads, and what its results are called.

import { lstatSync, openAsBlob, readdirSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, parse, resolve } from 'node:path';

/** What is taken from a folder. A format that cannot be read is still named in the summary. */
const IMAGE =
  /\.(a?png|jpe?g|jfif|jps|mpo|tiff?|btf|lsm|webp|gif|bmp|p[abgnp]m|npy|avif|hei[cf]|jxl|jp2|dng|nef|cr[23]|arw|psd)$/i;

function attempt(look) {
  try {
    return look();
  } catch {
    return undefined;
  }
}

export const isFolder = (path) => Boolean(attempt(() => statSync(path).isDirectory()));

/** The same for every path to one file. */
export const identity = (path) => attempt(() => realpathSync(path)) ?? resolve(path);

/** A folder's images in the order of their numbers, without those whose name `isOther`. */
export function imagesIn(folder, isOther = () => false) {
  return readdirSync(folder)
    .filter((name) => IMAGE.test(name) && !name.startsWith('.') && !isOther(name))
    .sort((a, b) => a.localeCompare(b, 'en', { numeric: true }))
    .map((name) => join(folder, name));
}

/** The files that the arguments name, each once. */
export function inputFiles(args, isOther) {
  const paths = args.flatMap((path) => {
    const images = isFolder(path) ? imagesIn(path, isOther) : [path];
    // An empty folder stays in the list, to be named as a failure.
    return images.length > 0 ? images : [path];
  });
  return [...new Map(paths.map((path) => [resolve(path), path])).values()];
}

/** A file's contents, which are not read until they are needed. */
export async function openFile(path) {
  const found = attempt(() => statSync(path));
  if (!found) throw new Error('There is no such file. Check its path.');
  if (!found.isFile()) throw new Error('It is a folder without images, or not an ordinary file.');
  return openAsBlob(path);
}

/**
 * A different name for each file's results, even where the file system ignores case. Files of one
 * name are told apart by their extension, then by their folder, and last by a number.
 */
export function resultNames(paths) {
  const key = (name) => name.normalize('NFC').toLowerCase();
  const stem = (path) => parse(path).name;
  const inFolder = (name) => (path) => `${basename(dirname(resolve(path)))}_${name(path)}`;
  const ways = [stem, basename, inFolder(stem), inFolder(basename)].map((way) => {
    const counts = new Map();
    for (const path of paths) counts.set(key(way(path)), (counts.get(key(way(path))) ?? 0) + 1);
    return (path) => counts.get(key(way(path))) === 1 && way(path);
  });
  const taken = new Set();
  return paths.map((path) => {
    const first = ways.map((way) => way(path)).find(Boolean) ?? stem(path);
    let name = first;
    for (let count = 2; taken.has(key(name)); count++) name = `${first}-${count}`;
    taken.add(key(name));
    return name;
  });
}

/** Refuses, before any work, a run that would replace a file. An input is safe even from `force`. */
export function checkTargets(targets, inputs, force) {
  const existing = targets.filter((path) => attempt(() => lstatSync(path)));
  const precious = new Set(inputs.map(identity));
  const input = existing.find((path) => precious.has(identity(path)));
  if (input) throw new Error(`${input} is both an input and a result. Choose another --out.`);
  if (force || existing.length === 0) return;
  const others = existing.length > 1 ? ` and ${existing.length - 1} more exist` : ' exists';
  throw new Error(
    `${existing[0]}${others} already, so nothing was written. Choose another --out, or add --force to overwrite.`,
  );
}
