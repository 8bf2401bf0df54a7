/** Pictures of a stage's activity, and what they show at one place. */

import { lab } from 'd3-color';
import { html, type TemplateResult } from 'lit';
import type { Plane } from '../../lab/index.ts';
import { extentOf, type Layer, valueAt } from '../../render/layers.ts';
import { percent } from '../format.ts';
import type { MapSpec, Place } from '../map.ts';
import type { Activity, Channels, Heading } from './spec.ts';

/** The share of the intact map that is left darker, or greyer, than the most that can be shown. */
const UNSATURATED = { activity: 0.99, preference: 0.9 };
/** Or channels that are all alike would be coloured by their rounding. */
const LEAST_PREFERENCE = 0.02;

export function peakOf(planes: readonly Plane[]): number {
  return Math.max(0, ...planes.map((plane) => extentOf(plane)[1]));
}

/** A plane's value at a place given as shares of its sides. */
export function sample(plane: Plane, { x, y }: Place): number {
  return valueAt(plane, plane, x * plane.width, y * plane.height);
}

/** A square plane from a function of places from −1 to 1, with y up. */
export function planeOf(side: number, value: (x: number, y: number) => number): Plane {
  const at = (index: number): number => (2 * index + 1) / side - 1;
  const data = new Float32Array(side * side).map((_, index) =>
    value(at(index % side), -at(Math.floor(index / side))),
  );
  return { width: side, height: side, data };
}

/** `count` orientations from the horizontal, each of which the list at `key` can silence. */
export function orientations(count: number, key?: string): Heading[] {
  const step = 180 / count;
  return Array.from({ length: count }, (_, at) => ({
    label: `${Math.round(at * step)}°`,
    deg: at * step,
    silence: key ? { key, member: at * step, step } : undefined,
  }));
}

/** Scales, finest first, each of which the list at `key` can silence. */
export function scales(labels: readonly string[], key?: string): Heading[] {
  return labels.map((label, at) => ({
    label,
    silence: key ? { key, member: at + 1, step: 1 } : undefined,
  }));
}

/** Hue goes once round for a half turn. The other two run from 0 to 1. */
function colourOf(
  doubledRad: number,
  activity: number,
  preference: number,
): ReturnType<typeof lab> {
  const chroma = 70 * preference * Math.min(1, 1.6 * activity);
  const hue = doubledRad + 0.5;
  return lab(4 + (46 + 20 * preference) * activity, chroma * Math.cos(hue), chroma * Math.sin(hue));
}

/** The colour that stands for an orientation. */
export function hueOf(deg: number): string {
  return colourOf((deg * Math.PI) / 90, 0.9, 1).formatHex();
}

/** A short bar at an orientation, in its colour. */
export function swatchOf(deg: number): TemplateResult {
  return html`<span class="swatch hue" .style=${`color: ${hueOf(deg)}; rotate: ${-deg}deg`}></span>`;
}

/** In each cell: the sum of the channels, and their resultant at twice their orientations. */
interface Resultant {
  total: Float32Array;
  cos: Float32Array;
  sin: Float32Array;
  /** The resultant's share of the total. */
  preferences: Float32Array;
  /** The total and the preference that are shown in full. */
  full: { activity: number; preference: number };
}

/** The value that `share` of the positive ones lie below, or 1 if there are none. */
function quantile(values: Float32Array, share: number): number {
  const positive = new Float32Array(values.length);
  let count = 0;
  for (let at = 0; at < values.length; at++) if (values[at] > 0) positive[count++] = values[at];
  return positive.subarray(0, count).sort()[Math.floor(share * count)] ?? 1;
}

const resultants = new WeakMap<object, Resultant>();

function resultantOf(planes: readonly Plane[], columns: readonly Heading[]): Resultant {
  const known = resultants.get(planes);
  if (known) return known;
  const [total, cos, sin] = [0, 1, 2].map(() => new Float32Array(planes[0].data.length));
  for (const [channel, { data }] of planes.entries()) {
    const { deg } = columns[channel % columns.length];
    const [x, y] = [Math.cos, Math.sin].map((part) =>
      deg === undefined ? 0 : part((deg * Math.PI) / 90),
    );
    for (let at = 0; at < data.length; at++) {
      total[at] += data[at];
      cos[at] += x * data[at];
      sin[at] += y * data[at];
    }
  }
  const preferences = new Float32Array(total.length);
  for (let at = 0; at < total.length; at++) {
    preferences[at] = Math.sqrt(cos[at] ** 2 + sin[at] ** 2) / total[at];
  }
  const full = {
    activity: quantile(total, UNSATURATED.activity),
    preference: Math.max(LEAST_PREFERENCE, quantile(preferences, UNSATURATED.preference)),
  };
  const resultant = { total, cos, sin, preferences, full };
  resultants.set(planes, resultant);
  return resultant;
}

const painted = new WeakMap<object, Plane>();

/** All the channels in one picture, as optical imaging shows V1: hue is the leading orientation. */
function orientationMap(channels: Channels): Plane {
  const { planes, columns } = channels;
  let colour: Uint8ClampedArray | undefined;
  const plane = painted.get(planes) ?? {
    ...planes[0],
    data: resultantOf(planes, columns).total,
    // Worked out when it is drawn, so that a circuit's maps do not make one long task.
    get colour() {
      colour ??= coloursOf(channels);
      return colour;
    },
  };
  painted.set(planes, plane);
  return plane;
}

function coloursOf({ planes, intact, columns }: Channels): Uint8ClampedArray {
  const { total, cos, sin, preferences } = resultantOf(planes, columns);
  const { full } = resultantOf(intact, columns);
  const colour = new Uint8ClampedArray(4 * total.length);
  for (let at = 0; at < total.length; at++) {
    const preference = Math.min(1, preferences[at] / full.preference || 0);
    const activity = Math.min(1, Math.max(0, total[at]) / full.activity) ** 0.8;
    const { r, g, b } = colourOf(Math.atan2(sin[at], cos[at]), activity, preference).rgb();
    colour[4 * at] = r;
    colour[4 * at + 1] = g;
    colour[4 * at + 2] = b;
    colour[4 * at + 3] = 255;
  }
  return colour;
}

/** Each column's response to a place, summed over the rows. */
export function columnsAt({ planes, columns }: Channels, place: Place): number[] {
  const sums = columns.map(() => 0);
  for (const [at, plane] of planes.entries()) sums[at % sums.length] += sample(plane, place);
  return sums;
}

/** A stage whose cells prefer orientations. */
export function oriented(channels: Channels): Activity {
  const reading = (place: Place): string => {
    const sums = columnsAt(channels, place);
    const most = Math.max(...sums);
    if (most <= 0) return 'silent';
    return most === Math.min(...sums)
      ? 'all alike'
      : `most: ${channels.columns[sums.indexOf(most)].label}`;
  };
  return {
    map: {
      label: 'activity, coloured by orientation',
      layers: [{ plane: orientationMap(channels), inColour: true }],
    },
    silent: channels.planes.every((plane) => peakOf([plane]) === 0),
    channels,
    reading,
  };
}

/** A stage with one signal, which is drawn on a scale from 0 to `peak`. */
export function plain(plane: Plane, peak: number, channels?: Channels): Activity {
  const layer: Layer = { plane, palette: 'heat', range: [0, peak] };
  const reading = (place: Place): string => {
    const value = sample(plane, place);
    return value > 0 ? `${percent(value / (peak || value))} active` : 'silent';
  };
  return {
    map: { label: 'activity', layers: [layer] },
    silent: peakOf([plane]) === 0,
    channels,
    reading,
  };
}

/** The picture that a model is given. */
export function input(plane: Plane, more?: Partial<MapSpec>): Activity {
  return {
    map: { label: 'what the model is given', layers: [{ plane }], ...more },
    reading: (place) => `${percent(sample(plane, place))} white`,
  };
}
