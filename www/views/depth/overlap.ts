import type { Plane } from '../../lab/index.ts';

/** Where two masks are both set; `undefined` if nowhere. */
export function overlap(one: Plane, other: Plane): Plane | undefined {
  const data = one.data.slice();
  let any = false;
  for (let at = 0; at < data.length; at++) {
    data[at] *= other.data[at];
    any ||= data[at] > 0.5;
  }
  return any ? { ...one, data } : undefined;
}
