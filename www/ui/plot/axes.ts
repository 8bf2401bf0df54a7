/** Lays out and draws a plot's axes. */

import { type ScaleContinuousNumeric, scaleLinear, scaleLog } from 'd3-scale';
import type { Box } from '../../render/layers.ts';
import type { Sheet } from '../drawing.ts';
import { formatNumber } from '../format.ts';
import { FONT } from '../theme.ts';
import { type Axis, type PlotSpec, titleOf } from './spec.ts';

export type Scale = ScaleContinuousNumeric<number, number>;

/** The plotting area, and the scales from the axes' units to CSS pixels. */
export interface Frame {
  box: Box;
  x: Scale;
  y: Scale;
}

type Tick = readonly [value: number, text: string];

const SLANT_RAD = Math.PI / 5;

/** Draws the grid, ticks and titles, and returns the frame that they leave for the data. */
export function drawAxes({ context, width, height, colours }: Sheet, spec: PlotSpec): Frame {
  context.font = `11.5px ${FONT}`;
  const widest = (ticks: Tick[]): number =>
    Math.max(0, ...ticks.map(([, text]) => context.measureText(text).width));
  const [x, y] = [scaleOf(spec, 'x'), scaleOf(spec, 'y')];
  const [xTicks, yTicks] = [ticksOf(spec.x, x, width / 75), ticksOf(spec.y, y, height / 55)];
  const left = Math.ceil(widest(yTicks)) + 26;
  const crowded = widest(xTicks) + 4 > (width - left - 12) / xTicks.length;
  // Short labels may be symbols, and a slanted + is a ×. They take two rows instead.
  const staggered = crowded && xTicks.every(([, text]) => text.length <= 5);
  const slanted = crowded && !staggered;
  const bottom = 38 + (slanted ? Math.sin(SLANT_RAD) * widest(xTicks) : staggered ? 14 : 0);
  const box = { x: left, y: 8, width: width - left - 12, height: height - 8 - bottom };
  const [right, foot] = [box.x + box.width, box.y + box.height];
  x.range([box.x, right]);
  y.range([foot, box.y]);

  const write = (
    text: string,
    atX: number,
    atY: number,
    align: CanvasTextAlign,
    turn = 0,
  ): void => {
    context.save();
    context.translate(atX, atY);
    context.rotate(-turn);
    context.textAlign = align;
    context.textBaseline = 'middle';
    context.fillText(text, 0, 0, turn > SLANT_RAD ? height : width - left);
    context.restore();
  };
  context.fillStyle = colours.line;
  for (const [value] of yTicks) context.fillRect(box.x, Math.round(y(value)), box.width, 0.75);
  context.fillStyle = colours.muted;
  context.fillRect(box.x, Math.round(foot), box.width, 1);
  for (const [value, text] of yTicks) write(text, box.x - 6, y(value), 'right');
  for (const [index, [value, text]] of xTicks.entries()) {
    const drop = staggered && index % 2 ? 14 : 0;
    context.fillRect(Math.round(x(value)) - 0.5, foot, 1, 4 + drop);
    write(text, x(value), foot + 13 + drop, slanted ? 'right' : 'center', slanted ? SLANT_RAD : 0);
  }
  context.fillStyle = colours.ink;
  write(titleOf(spec.x), box.x + box.width / 2, height - 8, 'center');
  const yTitle = titleOf(spec.y);
  const middle = Math.max(box.y + box.height / 2, context.measureText(yTitle).width / 2);
  write(yTitle, 7, Math.min(middle, height / 2), 'center', Math.PI / 2);
  return { box, x, y };
}

function scaleOf(spec: PlotSpec, name: 'x' | 'y'): Scale {
  const { log, domain, categories } = spec[name];
  const scale = log ? scaleLog() : scaleLinear();
  if (domain) return scale.domain(domain);
  if (categories) return scale.domain([-0.5, categories.length - 0.5]);
  let [low, high] = [Infinity, -Infinity];
  const include = (value = Number.NaN): void => {
    if (!Number.isFinite(value) || (log && value <= 0)) return;
    [low, high] = [Math.min(low, value), Math.max(high, value)];
  };
  for (const rule of spec.rules ?? []) include(rule[name]);
  for (const series of spec.series) {
    if (name === 'y' && series.kind === 'bars') include(0);
    for (let at = 0; at < series[name].length; at++) {
      const error = (name === 'y' && series.error?.[at]) || 0;
      include(series[name][at] - error);
      include(series[name][at] + error);
    }
  }
  if (low > high) return scale.domain([log ? 0.1 : 0, 1]);
  if (low === high) return scale.domain(log ? [low / 2, high * 2] : [low, high + 1]);
  scale.domain([low, high]);
  return name === 'y' ? scale.nice(4) : scale;
}

function ticksOf(axis: Axis, scale: Scale, room: number): Tick[] {
  if (axis.categories) return axis.categories.map((text, index) => [index, text]);
  const count = Math.max(2, Math.round(room));
  const shown = scale.tickFormat(count, '~g');
  const values = axis.ticks ?? scale.ticks(count).filter((value) => shown(value) !== '');
  return values.map((value) => [value, formatNumber(value, 4)]);
}
