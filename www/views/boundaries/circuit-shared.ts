/** What the two circuits of the boundaries view have in common: their percept, and its loss. */

import type { Plane } from '../../lab/index.ts';
import { outlined } from '../../render/strokes.ts';
import type { Activity, Calls } from '../../ui/circuit/spec.ts';
import { percent } from '../../ui/format.ts';
import type { Place } from '../../ui/map.ts';
import type { Source } from './analysis.ts';
import { curvesOf, pickOn } from './curves.ts';
import { BOUNDARY_COLOUR } from './map-panels.ts';

/** A change of less than this share of the borders is within the wobble of their pixels. */
const SLIGHT = 0.02;

/** Thin `borders`, above 0, over the dimmed image. */
export function percept(image: Plane, borders: Plane): Activity {
  const curves = curvesOf(borders, 0);
  const reading = ({ x, y }: Place): string => {
    const place = { x: x * borders.width, y: y * borders.height };
    return pickOn(curves, place) === place ? 'no border' : 'a border';
  };
  return {
    map: {
      label: 'the borders that the model draws',
      layers: [{ plane: image, opacity: 0.5 }],
      marks: outlined({ segments: curves.segments, colour: BOUNDARY_COLOUR, width: 1.5 }),
    },
    reading,
  };
}

export async function bordersLost(
  { labels }: Source,
  intact: Plane,
  lesioned: Plane,
  { lab, run }: Calls,
): Promise<string> {
  const { recall, precision, found, reference } = await lab.compareBoundaries(
    intact,
    lesioned,
    run,
  );
  if (found === 0)
    return reference > 0
      ? 'No border is left: the model sees one texture.'
      : 'The model draws no border here, intact or lesioned.';
  const [lost, added] = [1 - recall, 1 - precision];
  const kept =
    lost < SLIGHT
      ? 'The borders are all still there'
      : `${percent(lost)} of the borders’ length is lost`;
  const change =
    reference === 0
      ? 'Borders appear where the intact model draws none.'
      : `${kept}, and ${added < SLIGHT ? 'no new one appears' : `${percent(added)} of what is drawn is new`}.`;
  if (!labels) return change;
  const score = async (boundaries: Plane): Promise<string | undefined> =>
    (await lab.scoreSegmentation(labels, { boundaries }, run)).boundaries?.f.toFixed(2);
  return `${change} Their match to the true borders is ${await score(lesioned)} out of 1, against ${await score(intact)} when intact.`;
}
