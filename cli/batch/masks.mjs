// The `--mask` of the depth command.

import { existsSync } from 'node:fs';
import { parse } from 'node:path';
import { toMask } from '../../dist/command-line.js';
import { identity, imagesIn, isFolder, openFile } from './paths.mjs';

/** `X,Y` as a point, or `undefined`. */
export function pointOf(text) {
  const [, x, y] = text.match(/^(\d+(?:\.\d+)?),(\d+(?:\.\d+)?)$/) ?? [];
  return x && { x: Number(x), y: Number(y) };
}

/** A point of the file, in the picture as it was reduced. */
export function placed({ x, y }, { width, height, originalWidth, originalHeight }) {
  return { x: (x * width) / originalWidth, y: (y * height) / originalHeight };
}

const isWord = (choice) => choice === 'auto' || choice === 'none' || pointOf(choice);

/** The files that `--mask` names: none, one for every image, or a folder's. */
export function maskFiles(choice) {
  if (choice === undefined || isWord(choice)) return [];
  if (!existsSync(choice)) {
    throw new Error(
      `--mask ${choice}: there is no such file. Give a file, a folder, auto, none or X,Y.`,
    );
  }
  return isFolder(choice) ? imagesIn(choice) : [choice];
}

/** An image's mask in a folder: `cat_mask.png` or the like, or else one of the same name. */
function matching(folder, path) {
  const { name, base } = parse(path);
  const all = imagesIn(folder).filter((other) => identity(other) !== identity(path));
  const stems = (...wanted) => all.filter((other) => wanted.includes(parse(other).name));
  const marked = [name, base].flatMap((start) => [...'._-'].map((joint) => `${start}${joint}mask`));
  const found = [stems(...marked), stems(name, base)].find((some) => some.length > 0) ?? [];
  if (found.length === 1) return found[0];
  throw new Error(
    found.length === 0
      ? `${folder} has no mask for it. Name one ${name}.png or ${name}_mask.png.`
      : `Both ${found[0]} and ${found[1]} could be its mask. Keep one.`,
  );
}

/** The `mask` option for a picture, and its name for the summary. */
export async function maskFor({ lab, path, picture, limits }, choice) {
  if (choice === undefined && picture.mask) return { mask: picture.mask, name: 'outline' };
  if (choice === undefined || choice === 'auto') return { mask: 'auto', name: 'auto' };
  if (choice === 'none') return { name: choice };
  if (pointOf(choice)) return { mask: placed(pointOf(choice), picture), name: choice };
  const name = isFolder(choice) ? matching(choice, path) : choice;
  const read = await openFile(name)
    .then((file) => lab.decode(file, limits))
    .catch((error) => {
      throw new Error(`Its mask ${name} cannot be read. ${error.message}`);
    });
  const [its, ours] = [read, picture].map(
    (one) => `${one.originalWidth} × ${one.originalHeight} px`,
  );
  if (its !== ours)
    throw new Error(`It is ${ours}, but its mask ${name} is ${its}. Give a mask of its size.`);
  return { mask: toMask(read), name };
}
