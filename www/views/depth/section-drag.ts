/** Moves the section line: by an end if the drag starts near one, and otherwise as a whole. */

import type { Settings } from '../../state/settings.ts';
import type { Place } from '../../ui/map.ts';
import type { DepthState } from './state.ts';

type Section = DepthState['section'];

/** How near to an end a drag must start, in per cent: as far as its handle on a phone. */
const GRIP = 13;

export class SectionDrag {
  private held: 'start' | 'end' | 'line' = 'line';
  private readonly settings: Settings<DepthState>;

  constructor(settings: Settings<DepthState>) {
    this.settings = settings;
  }

  /** `place` is in per cent. */
  move(place: Place, starting: boolean): void {
    const section = this.settings.get('section');
    const near = (x: number, y: number): boolean => Math.hypot(x - place.x, y - place.y) < GRIP;
    if (starting) {
      this.held = near(section.x1, section.y1)
        ? 'start'
        : near(section.x2, section.y2)
          ? 'end'
          : 'line';
    }
    const moved = {
      start: { x1: place.x, y1: place.y },
      end: { x2: place.x, y2: place.y },
      line: shifted(section, place),
    };
    this.settings.set('section', moved[this.held]);
  }
}

/** The line moved at right angles to itself, to pass through a place. */
function shifted({ x1, y1, x2, y2 }: Section, { x, y }: Place): Section {
  const [normalX, normalY] = [y1 - y2, x2 - x1];
  const by = ((x - x1) * normalX + (y - y1) * normalY) / (normalX ** 2 + normalY ** 2) || 0;
  const move = (from: number, normal: number): number =>
    Math.max(0, Math.min(100, Math.round(10 * (from + by * normal)) / 10));
  return {
    x1: move(x1, normalX),
    y1: move(y1, normalY),
    x2: move(x2, normalX),
    y2: move(y2, normalY),
  };
}
