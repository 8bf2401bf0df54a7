/** Eases one depth map into the next, so that the eye can follow what moved. */

import type { Plane } from '../../lab/index.ts';

const DURATION_MS = 600;
const stillness = matchMedia('(prefers-reduced-motion: reduce)');

export class Morph {
  private move: { from: Plane; to: Plane; startMs: number; family: unknown } | undefined;
  private shown: Plane | undefined;
  private frame = 0;
  private readonly redraw: () => void;

  constructor(redraw: () => void) {
    this.redraw = redraw;
  }

  /** The map to draw on the way to `to`. Only maps of one `family` are eased between. */
  towards(to: Plane, family: unknown): Plane {
    const nowMs = performance.now();
    if (this.move?.to !== to) {
      const eases = this.move?.family === family && !stillness.matches;
      this.move = { from: (eases && this.shown) || to, to, startMs: nowMs, family };
    }
    const { from, startMs } = this.move;
    const time = (nowMs - startMs) / DURATION_MS;
    this.shown = to;
    if (from !== to && time < 1) {
      const share = time * time * (3 - 2 * time);
      const data = from.data.map((value, at) => value + share * (to.data[at] - value));
      this.shown = { ...to, data };
      cancelAnimationFrame(this.frame);
      this.frame = requestAnimationFrame(this.redraw);
    }
    return this.shown;
  }
}
