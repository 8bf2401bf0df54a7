/** The surface drawn as a disc with a pin through it, and the drag that turns it. */

import type { Plane } from '../../lab/index.ts';
import type { Layer } from '../../render/layers.ts';
import { dots, outlined, type Point, type Stroke } from '../../render/strokes.ts';
import type { Settings } from '../../state/settings.ts';
import type { Drag, Place } from '../../ui/map.ts';
import { type StereoState, type SurfaceSettings, within } from './state.ts';

export const DISC_IMAGE_PX = 176;
/** The colour of a line on the surface, wherever it is drawn. */
export const LINE_COLOUR = '#ffb02e';

const CENTRE = DISC_IMAGE_PX / 2;
const [RADIUS, THICKNESS, PIN_LENGTH] = [78, 7, 66];
/** How near to an end of the line a drag must start to spin the disc. */
const GRIP = 20;
const DEGREES_PER_PIXEL = 1;
const TILT_STEP_DEG = 5;
const STEEPEST_DEG = 85;
const RADIANS = Math.PI / 180;

type Angles = Pick<SurfaceSettings, 'slant' | 'tilt' | 'spin'>;

export interface Disc {
  layers: Layer[];
  marks: Stroke[];
  /** The pin's head and the line's ends. */
  handles: Place[];
}

/** The place that is `up` pixels along the tilt from the centre, and `level` across it. */
function placeOf({ tilt }: Angles, up: number, level: number): Point {
  const [cos, sin] = [Math.cos(tilt * RADIANS), Math.sin(tilt * RADIANS)];
  return [CENTRE + up * cos - level * sin, CENTRE - up * sin - level * cos];
}

/** The inverse of `placeOf`. */
function alongTilt({ tilt }: Angles, { x, y }: Place): Point {
  const [cos, sin] = [Math.cos(tilt * RADIANS), Math.sin(tilt * RADIANS)];
  return [(x - CENTRE) * cos + (CENTRE - y) * sin, (CENTRE - y) * cos - (x - CENTRE) * sin];
}

function lineEnds(angles: Angles): Point[] {
  const turn = (angles.spin - angles.tilt) * RADIANS;
  const [up, level] = [Math.cos(turn) * Math.cos(angles.slant * RADIANS), Math.sin(turn)];
  return [RADIUS, -RADIUS].map((reach) => placeOf(angles, reach * up, reach * level));
}

/** What the disc covers, from its face down to `depth` below it. */
function outline(angles: Angles, depth: number): Plane {
  const squeeze = Math.cos(angles.slant * RADIANS);
  const drop = depth * Math.sin(angles.slant * RADIANS);
  const [cos, sin] = [Math.cos(angles.tilt * RADIANS), Math.sin(angles.tilt * RADIANS)];
  const data = new Float32Array(DISC_IMAGE_PX ** 2);
  for (let at = 0; at < data.length; at++) {
    const x = (at % DISC_IMAGE_PX) + 0.5 - CENTRE;
    const y = CENTRE - Math.floor(at / DISC_IMAGE_PX) - 0.5;
    const up = x * cos + y * sin;
    const level = y * cos - x * sin;
    const flat = (up + within(-up, Math.min(0, drop), Math.max(0, drop))) / squeeze;
    const radius = Math.sqrt(flat * flat + level * level) || 1;
    const perPixel = Math.sqrt((flat / squeeze) ** 2 + level * level) / radius || 1;
    data[at] = within(0.5 + (RADIUS - radius) / (2 * perPixel), 0, 1);
  }
  return { width: DISC_IMAGE_PX, height: DISC_IMAGE_PX, data };
}

/** `image` shows the endless surface, from which the disc is cut. */
export function discOf(image: Plane, angles: Angles): Disc {
  const [ends, edge] = [lineEnds(angles), outline(angles, THICKNESS)];
  const head = placeOf(angles, PIN_LENGTH * Math.sin(angles.slant * RADIANS), 0);
  return {
    layers: [
      { plane: edge, mask: edge, palette: '#55607a', range: [-1, 0] },
      { plane: image, mask: outline(angles, 0) },
    ],
    marks: [
      ...outlined({ segments: ends.flat(), colour: LINE_COLOUR, width: 2 }),

      ...outlined({ segments: [CENTRE, CENTRE, ...head], colour: '#ffffff', width: 3 }),
      ...outlined({ segments: dots([head]), colour: '#ffffff', width: 9 }),
      ...outlined({ segments: dots(ends), colour: LINE_COLOUR, width: 11 }),
    ],
    handles: [...ends, head].map(([x, y]) => ({ x, y })),
  };
}

/** Spins the disc by an end of its line, and otherwise rolls it like a trackball. */
export class DiscDrag {
  private readonly settings: Settings<StereoState>;
  /** The slant as a vector along the tilt, unrounded; `undefined` during a spin. */
  private lean: Point | undefined;

  constructor(settings: Settings<StereoState>) {
    this.settings = settings;
  }

  move({ phase, from, to }: Drag): void {
    const angles = this.settings.get('surface');
    if (phase === 'start') {
      const spinning = lineEnds(angles).some(([x, y]) => Math.hypot(x - to.x, y - to.y) < GRIP);
      const [x, y] = placeOf(angles, angles.slant, 0);
      this.lean = spinning ? undefined : [x - CENTRE, CENTRE - y];
    } else if (phase === 'move' && this.lean) {
      const [dx, dy] = [to.x - from.x, from.y - to.y].map((step) => DEGREES_PER_PIXEL * step);
      this.roll([this.lean[0] + dx, this.lean[1] + dy]);
    } else if (phase === 'move') {
      const [up, level] = alongTilt(angles, to);
      const turn = Math.atan2(level * Math.cos(angles.slant * RADIANS), up) / RADIANS;
      this.settings.set('surface', { spin: Math.round(angles.tilt + turn + 360) % 180 });
    }
  }

  /** Leaning downwards is a negative slant, as in the paper, so the tilt stays under 180°. */
  private roll([x, y]: Point): void {
    const scale = Math.min(1, STEEPEST_DEG / Math.hypot(x, y));
    this.lean = [scale * x, scale * y];
    const steps = Math.round(Math.atan2(y, x) / RADIANS / TILT_STEP_DEG);
    const direction = (TILT_STEP_DEG * steps + 360) % 360;
    const slant = Math.round(Math.hypot(...this.lean)) * (direction < 180 ? 1 : -1);
    this.settings.set('surface', slant === 0 ? { slant: 0 } : { slant, tilt: direction % 180 });
  }
}
