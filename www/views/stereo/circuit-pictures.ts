/** Pictures of the stereo model's stages, whose cells all look at one place. */

import type { Plane, PopulationResponse, SlantEstimate } from '../../lab/index.ts';
import type { Layer } from '../../render/layers.ts';
import {
  dashed,
  dots,
  ellipse,
  outlined,
  polyline,
  type Stroke,
  through,
} from '../../render/strokes.ts';
import { filled } from '../../sources/brush.ts';
import { hueOf, input, orientations, peakOf, scales } from '../../ui/circuit/activity.ts';
import type { Activity } from '../../ui/circuit/spec.ts';
import { withUnit } from '../../ui/format.ts';
import type { Place } from '../../ui/map.ts';
import type { StereoRun } from './circuit.ts';
import { LINE_COLOUR } from './disc.ts';
import { mapsOf, NO_UNIT } from './units.ts';

type Eye = 'left' | 'right';

/** Finest first, as a lesion numbers them. */
export const BANDS = ['high', 'low'] as const;
/** The subunits of a band are silenced in this many ranges of orientation. */
export const SECTORS = 6;
const STEP_DEG = 5;
const SIDE = 100;
const CENTRE = { x: SIDE / 2, y: SIDE / 2 };
const BLANK: Layer[] = [{ plane: filled(SIDE, SIDE, 0.055) }];
const [BELIEF, RULE] = ['#7ff0ff', '#8b94a7'];

export function wholeDegrees(value: number): string {
  return withUnit(Math.round(value) || 0, '°');
}

const planes = new WeakMap<PopulationResponse, Record<Eye | 'binocular', Plane[]>>();

/** Each eye's subunits as a strip for each band and sector, and a map of each band's units. */
function planesOf(response: PopulationResponse): Record<Eye | 'binocular', Plane[]> {
  const strips = (eye: Eye): Plane[] =>
    BANDS.flatMap((band) => {
      const all = response.subunits[eye][band];
      const width = all.length / SECTORS;
      const from = (sector: number): Float32Array =>
        new Float32Array(width).map((_, at) => all.at(sector * width + at - width / 2) ?? 0);
      return Array.from({ length: SECTORS }, (_, sector) => ({
        width,
        height: 1,
        data: from(sector),
      }));
    });
  if (!planes.has(response)) {
    const maps = mapsOf(response);
    // Each column twice, since the left eye's steps are twice the right's.
    const square = ({ width, height, data }: Plane): Plane => ({
      width: 2 * width,
      height,
      data: new Float32Array(2 * data.length).map((_, at) => data[at >> 1]),
    });
    const binocular = BANDS.map((band) => square(maps[band]));
    planes.set(response, { left: strips('left'), right: strips('right'), binocular });
  }
  return planes.get(response) as Record<Eye | 'binocular', Plane[]>;
}

function strongest(values: Float32Array): number {
  return values.indexOf(Math.max(...values));
}

/** The preferences of the most active binocular unit in a band. */
export function leadingUnit(
  { binocular }: PopulationResponse,
  band: 'low' | 'high',
): Record<Eye, number> {
  const at = strongest(binocular[band]);
  return { left: binocular.left[at], right: binocular.right[at] };
}

/** The band that the image drives more. */
function leadingBand({ subunits: { left, right } }: PopulationResponse): 'low' | 'high' {
  return Math.max(...left.low, ...right.low) >= Math.max(...left.high, ...right.high)
    ? 'low'
    : 'high';
}

function eyeOf(
  { images, response }: StereoRun,
  eye: Eye,
  onPick: (place: Place) => void,
): Activity {
  const [image, { x, y }, half] = [images[eye], response.fixation[eye], response.fieldSize / 2];
  const corners = [0, 1, 3, 2, 0].map(
    (at) => [x + (at & 1 ? half : -half), y + (at & 2 ? half : -half)] as const,
  );
  const marks = outlined({ segments: polyline(corners), colour: '#ffffff', width: 1.5 });
  const pick = (place: Place): void =>
    onPick({ x: place.x / image.width, y: place.y / image.height });
  return {
    ...input(image, { marks, onPick: eye === 'left' ? pick : undefined }),
    abstract: true,
    reading: () => (eye === 'left' ? 'pick to stay here' : 'best match'),
  };
}

/** A bar for each orientation, as long as the stronger band's response to it. */
function subunitsOf({ response }: StereoRun, intact: StereoRun, eye: Eye): Activity {
  const { low, high } = response.subunits[eye];
  const [amplitudes, reference] = [
    low.map((one, at) => Math.max(one, high[at])),
    planesOf(intact.response)[eye],
  ];
  const peak = peakOf(reference) || 1;
  const bars = Array.from(
    amplitudes,
    (amplitude, at): Stroke => ({
      segments: amplitude > 0 ? through(CENTRE, (42 * amplitude) / peak, at * STEP_DEG) : [],
      colour: hueOf(at * STEP_DEG),
      width: 2,
    }),
  );
  const rings = [21, 42].flatMap((radius) => ellipse([CENTRE.x, CENTRE.y], [radius, radius]));
  const silent = Math.max(...amplitudes) === 0;
  return {
    map: {
      label: 'a bar for each orientation, as long as its cells are active',
      layers: BLANK,
      marks: [{ segments: rings, colour: '#323c4e', width: 1 }, ...bars],
    },
    abstract: true,
    silent,
    channels: {
      rows: scales(['fine', 'coarse'], 'lesion.scales'),
      columns: orientations(SECTORS, 'lesion.orientations'),
      planes: planesOf(response)[eye],
      intact: reference,
      blocky: true,
    },
    reading: () => (silent ? 'silent' : `most: ${strongest(amplitudes) * STEP_DEG}°`),
  };
}

function binocularOf({ response }: StereoRun, intact: StereoRun): Activity {
  const [maps, reference] = [response, intact.response].map((one) => planesOf(one).binocular);
  const band = leadingBand(response);
  const at = BANDS.indexOf(band);
  const { left, right } = leadingUnit(response, band);
  const silent = peakOf(maps) === 0;
  const layer: Layer = {
    plane: maps[at],
    palette: 'heat',
    range: [0, peakOf([reference[at]])],
    above: NO_UNIT,
    blocky: true,
  };
  return {
    map: {
      label: 'each cell by its orientation in the left eye, across, and in the right, up',
      layers: [layer],
    },
    abstract: true,
    silent,
    channels: {
      rows: [{ label: '' }],
      columns: scales(['fine', 'coarse'], 'lesion.scales'),
      planes: maps,
      intact: reference,
      blocky: true,
    },
    reading: () => (silent ? 'silent' : `${left}° with ${right}°`),
  };
}

/** Each whole degree of slant that is at all likely, with its share of the likeliest one's weight. */
function beliefs(estimate: SlantEstimate | undefined): [deg: number, share: number][] {
  if (!estimate || estimate.declined) return [];
  const [peak, byDegree] = [Math.max(...estimate.density), new Map<number, number>()];
  for (const [at, slant] of estimate.slants.entries()) {
    const deg = Math.round(slant);
    byDegree.set(deg, Math.max(byDegree.get(deg) ?? 0, estimate.density[at] / peak));
  }
  return [...byDegree].filter(([, share]) => share > 0.02);
}

/** A bar for each slant, from −90° on the left to 90° on the right. */
function readOutOf({ estimate }: StereoRun): Activity {
  const [floor, across] = [80, (deg: number): number => CENTRE.x + deg / 2];
  const bars = beliefs(estimate).flatMap(([deg, share]) => [
    across(deg),
    floor,
    across(deg),
    floor - 58 * share,
  ]);
  const ticks = [-90, -45, 0, 45, 90].flatMap((deg) => [
    across(deg),
    floor,
    across(deg),
    floor + (deg ? 3 : 6),
  ]);
  return {
    map: {
      label: 'how likely each slant is',
      layers: BLANK,
      marks: [
        { segments: [across(-90), floor, across(90), floor, ...ticks], colour: RULE, width: 1 },
        { segments: bars, colour: BELIEF, width: 1.5 },
      ],
    },
    abstract: true,
    silent: bars.length === 0,
    reading: () =>
      estimate && !estimate.declined
        ? estimate.interval.map(wholeDegrees).join(' to ')
        : 'no answer',
  };
}

/** The surface edge on, at every slant that is likely, with the eye on the left. */
function slantOf({ estimate, truth }: StereoRun): Activity {
  const LEVELS = 8;
  const [pivot, likely] = [{ x: 58, y: CENTRE.y }, beliefs(estimate)];
  const edge = (deg: number, reach = 34): number[] => through(pivot, reach, 90 - deg);
  const fan = Array.from(
    { length: LEVELS },
    (_, level): Stroke => ({
      segments: likely
        .filter(([, share]) => Math.ceil(share * LEVELS) === level + 1)
        .flatMap(([deg]) => edge(deg)),
      colour: BELIEF,
      width: 2,
      opacity: ((level + 1) / LEVELS) ** 2 * Math.min(1, 0.25 + 6 / likely.length),
    }),
  );
  const eye = [
    ...polyline([
      [16, 44],
      [5, 50],
      [16, 56],
    ]),
    ...ellipse([13, 50], [1.5, 3.5]),
  ];
  const ends = truth === undefined ? [] : edge(truth, 39);
  const answer =
    estimate && !estimate.declined
      ? `${wholeDegrees(estimate.slant)} ± ${wholeDegrees(estimate.deviation)}`
      : 'no answer';
  return {
    map: {
      label: `the surface from the side, at a slant of ${answer}`,
      layers: BLANK,
      marks: [
        {
          segments: [...eye, ...dashed([20, pivot.y, pivot.x, pivot.y], 1, 4)],
          colour: RULE,
          width: 1.25,
        },
        ...fan,
        {
          segments:
            ends.length > 0
              ? dots([
                  [ends[0], ends[1]],
                  [ends[2], ends[3]],
                ])
              : [],
          colour: LINE_COLOUR,
          width: 5,
        },
      ],
    },
    abstract: true,
    reading: () => answer,
  };
}

/** `onPick` takes a place in the left image, as shares of its sides. */
export function activityOf(
  run: StereoRun,
  intact: StereoRun,
  onPick: (place: Place) => void,
): Record<string, Activity> {
  return {
    leftEye: eyeOf(run, 'left', onPick),
    rightEye: eyeOf(run, 'right', onPick),
    left: subunitsOf(run, intact, 'left'),
    right: subunitsOf(run, intact, 'right'),
    binocular: binocularOf(run, intact),
    readOut: readOutOf(run),
    slant: slantOf(run),
  };
}
