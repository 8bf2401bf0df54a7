/**
 * Does the work of `position: sticky` where that cannot: in a frame as tall as its content, or
 * under a parent with `overflow`. Only an IntersectionObserver sees what shows of a figure there.
 */

import { scaleOf } from '../ui/drawing.ts';

const EVERY_STEP = Array.from({ length: 51 }, (_, step) => step / 50);

/**
 * Slides `tray` from its parent's place to the `edge` of what shows of `within`. Its `.overhang`
 * reaches past that edge, so any scroll changes how much of it shows. Returns a function that stops.
 */
export function keepInSight(
  tray: HTMLElement,
  within: HTMLElement,
  edge: 'top' | 'bottom',
): () => void {
  const inwards = edge === 'top' ? 1 : -1;
  const far = edge === 'top' ? 'bottom' : 'top';
  const gauge = new IntersectionObserver(([{ intersectionRect, boundingClientRect }]) => {
    gauge.disconnect();
    const place = tray.parentElement?.getBoundingClientRect();
    if (!place || intersectionRect.height === 0) return;
    const clipped = Math.abs(intersectionRect[edge] - boundingClientRect[edge]) > 1;
    const hidden = clipped ? inwards * (intersectionRect[edge] - place[edge]) : 0;
    const room = inwards * (within.getBoundingClientRect()[far] - place[far]);
    const shift = Math.max(0, Math.round(Math.min(hidden, room) / scaleOf(within)));
    tray.style.translate = shift > 0 ? `0 ${inwards * shift}px` : '';
  });
  // An observer reports at once on what it begins to observe.
  const watcher = new IntersectionObserver(() => gauge.observe(within), { threshold: EVERY_STEP });
  for (const target of [within, ...tray.querySelectorAll('.overhang')]) watcher.observe(target);
  return () => {
    watcher.disconnect();
    gauge.disconnect();
    tray.style.translate = '';
  };
}
