/** Finds the value under the pointer, and steps between values for the keyboard. */

import type { Point } from '../../render/strokes.ts';
import { withUnit } from '../format.ts';
import type { Frame } from './axes.ts';
import { pointsOf } from './marks.ts';
import { named } from './rows.ts';
import { type Axis, heatCell, type PlotSpec } from './spec.ts';

/** A point of a series; in a heat map, `series` is the row and `index` the column. */
export interface Focus {
  series: number;
  index: number;
}

export interface Reading {
  x: number;
  y: number;
  /** Where it is drawn, in CSS pixels. */
  at: Point;
  text: string;
}

export function nearest(spec: PlotSpec, frame: Frame, [x, y]: Point): Focus | undefined {
  const { box } = frame;
  if (spec.heat) {
    const { width, height } = spec.heat.layer.plane;
    const series = Math.floor(((y - box.y) / box.height) * height);
    return clamp(spec, { series, index: Math.floor(((x - box.x) / box.width) * width) });
  }
  let best: Focus | undefined;
  let least = Infinity;
  for (const [series, one] of spec.series.entries()) {
    for (const [index, point] of pointsOf(spec, one, frame).entries()) {
      const distance = Math.hypot(point[0] - x, (point[1] - y) * (one.kind === 'bars' ? 0 : 0.5));
      if (distance < least) [best, least] = [{ series, index }, distance];
    }
  }
  return best;
}

/** Left and right move along a series; up and down change series. */
export function step(spec: PlotSpec, from: Focus | undefined, [dx, dy]: Point): Focus {
  if (!from) return { series: 0, index: 0 };
  return clamp(spec, { series: from.series + dy, index: from.index + dx });
}

function clamp({ heat, series: all }: PlotSpec, focus: Focus): Focus {
  const within = (at: number, count = 1): number => Math.max(0, Math.min(count - 1, at));
  const series = within(focus.series, heat?.layer.plane.height ?? all.length);
  return { series, index: within(focus.index, heat?.layer.plane.width ?? all[series]?.x.length) };
}

export function read(spec: PlotSpec, frame: Frame, focus: Focus): Reading | undefined {
  const say = (axis: Axis, value: number): string => {
    const name = named(axis, value);
    return typeof name === 'string' ? name : withUnit(value, axis.unit);
  };
  if (spec.heat) {
    const [x, y, value] = heatCell(spec, focus.series * spec.heat.layer.plane.width + focus.index);
    const text = `${say(spec.x, x)}, ${say(spec.y, y)}: ${withUnit(value)}`;
    return { x, y, at: [frame.x(x), frame.y(y)], text };
  }
  const series = spec.series[focus.series];
  if (!series || focus.index >= series.x.length) return undefined;
  const [x, y] = [series.x[focus.index], series.y[focus.index]];
  const name = series.labels?.[focus.index] ?? series.name;
  const text = `${name}: ${say(spec.y, y)} at ${say(spec.x, x)}`;
  return { x, y, at: pointsOf(spec, series, frame)[focus.index], text };
}
