/** Turns whatever a method is given as a mask into a plane whose inside is above 0.5. */

import type { Picture } from './methods/files.ts';
import type { Plane } from './types.ts';

/**
 * A decoded file stands for what it selects, and a plane of 0 and one other value for where that
 * value is. Anything else, such as `'auto'` or a point, is passed on for Rust to check.
 */
export function toMask<Given>(mask: Given): Given | Plane {
  const { width, height, data, selection, mask: opacity } = Object(mask) as Picture;
  if (!(data instanceof Float32Array)) return mask;
  const marked = 'originalWidth' in Object(mask) ? (selection ?? opacity) : undefined;
  if (marked) return marked;
  const mark = data.find((value) => value !== 0) ?? 0;
  if (!(mark > 0 && mark <= 0.5) || data.some((value) => value !== 0 && value !== mark))
    return mask;
  return { width, height, data: data.map(Math.sign) };
}
