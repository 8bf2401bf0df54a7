/** The lines drawn over the depth view's maps. */

import type { MaskPoint, Plane, Shape } from '../../lab/index.ts';
import { valueAt } from '../../render/layers.ts';
import { dots, ellipse, outlined, type Stroke, through } from '../../render/strokes.ts';
import type { Place } from '../../ui/map.ts';

const NEEDLES_ACROSS = 22;
const RADIANS = Math.PI / 180;
const NEEDLE_COLOUR = '#ffb02e';

export function at(plane: Plane, shape: Pick<Shape, 'depth'>, { x, y }: Place): number {
  return valueAt(plane, shape.depth, x, y);
}

/** The surface's normals as the viewer sees them. Their sign is unknown, so they have no head. */
export function needles(shape: Shape): Stroke[] {
  const { width, height } = shape.depth;
  const spacing = Math.max(width, height) / NEEDLES_ACROSS;
  const segments: number[] = [];
  for (let y = spacing / 2; y < height; y += spacing) {
    for (let x = spacing / 2; x < width; x += spacing) {
      const place = { x, y };
      if (at(shape.mask, shape, place) <= 0.5) continue;
      const reach = 0.45 * spacing * Math.sin(at(shape.slant, shape, place) * RADIANS);
      segments.push(...through(place, reach, at(shape.tilt, shape, place)));
    }
  }
  return outlined({ segments, colour: NEEDLE_COLOUR, width: 1.75 });
}

/** Fig 13: the tilt, and a circle as it would look at that slant. */
export function probeMarks(shape: Shape, place: Place): Stroke[] {
  if (at(shape.mask, shape, place) <= 0.5) return [];
  const radius = 0.07 * Math.max(shape.depth.width, shape.depth.height);
  const tilt = at(shape.tilt, shape, place);
  const short = radius * Math.cos(at(shape.slant, shape, place) * RADIANS);
  const segments = ellipse([place.x, place.y], [short, radius], -tilt * RADIANS);
  return [
    ...outlined({ segments, colour: '#ff7a3d', width: 2 }),
    ...outlined({ segments: through(place, radius, tilt), colour: '#35e0b0', width: 2 }),
  ];
}

export function sectionMarks(from: Place, to: Place): Stroke[] {
  return [
    ...outlined({ segments: [from.x, from.y, to.x, to.y], colour: '#ffffff', width: 1.25 }),
    ...outlined({ segments: dots([[from.x, from.y]]), colour: '#ffffff', width: 10 }),
    ...outlined({ segments: dots([[to.x, to.y]]), colour: '#ff7a3d', width: 10 }),
  ];
}

/** A plus where a click added to the mask, and a minus where it removed. */
export function clickMarks(clicks: readonly MaskPoint[], { width, height }: Plane): Stroke[] {
  const reach = 0.014 * Math.max(width, height);
  const segments = clicks.flatMap((click) =>
    (click.remove ? [0] : [0, 90]).flatMap((angle) => through(click, reach, angle)),
  );
  return outlined({ segments, colour: '#ffffff', width: 2 });
}

/** A cross at each flipped place. */
export function flipMarks(places: readonly Place[], { width }: Plane): Stroke[] {
  const segments = places.flatMap((place) =>
    [45, 135].flatMap((angle) => through(place, 0.02 * width, angle)),
  );
  return outlined({ segments, colour: '#ffffff', width: 2 });
}
