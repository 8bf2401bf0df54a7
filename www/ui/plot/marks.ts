/** Draws a plot's data inside its frame. */

import { drawTiles } from '../../render/layers.ts';
import {
  dashed,
  dots,
  drawStrokes,
  type Point,
  polyline,
  type Stroke,
} from '../../render/strokes.ts';
import type { Sheet } from '../drawing.ts';
import type { Frame } from './axes.ts';
import { colourOf, type PlotSpec, type Series } from './spec.ts';

/** How far marks may overhang the frame, so that a point on its edge is whole. */
const OVERHANG = 4;
/** Marks far beyond the frame are pulled in to here, which bounds the number of dashes. */
const FAR = 1e4;

export function drawMarks({ context, colours }: Sheet, spec: PlotSpec, frame: Frame): void {
  const { box } = frame;
  if (spec.heat) drawTiles(context, [{ box, layers: [spec.heat.layer] }]);
  const rules = (spec.rules ?? []).map(({ x, y = 0, label = '' }) => {
    const [atX, atY] = [frame.x(x ?? 0), frame.y(y)];
    const ends =
      x === undefined
        ? [box.x + box.width, atY, box.x, atY]
        : [atX, box.y, atX, box.y + box.height];
    return { ends, label };
  });
  context.save();
  context.beginPath();
  context.rect(
    box.x - OVERHANG,
    box.y - OVERHANG,
    box.width + 2 * OVERHANG,
    box.height + 2 * OVERHANG,
  );
  context.clip();
  drawStrokes(context, [
    { segments: rules.flatMap(({ ends }) => dashed(ends, 2, 6)), colour: colours.muted, width: 1 },
    ...spec.series.flatMap((series, index) =>
      strokesOf(spec, series, frame).map((stroke) => ({
        colour: colours[stroke.whisker ? 'ink' : colourOf(series, index)],
        opacity: series.opacity,
        ...stroke,
      })),
    ),
  ]);

  const written: Point[] = [];
  const write = (text: string, [x, y]: Point): void => {
    const { width } = context.measureText(text);
    const top = Math.max(box.y + 10, y - 5);
    // A label that would cover an earlier one goes on the other side of its point.
    const crowded = written.some(([u, v]) => Math.abs(u - x) < width && Math.abs(v - top) < 11);
    const flipped = x + width + 8 > box.x + box.width || (crowded && x - width - 8 > box.x);
    const at: Point = [x + (flipped ? -6 : 6), top];
    if (text && !flipped) written.push([x, top]);
    context.textAlign = flipped ? 'right' : 'left';
    context.strokeText(text, ...at);
    context.fillText(text, ...at);
  };
  Object.assign(context, { fillStyle: colours.muted, strokeStyle: colours.card, lineWidth: 3 });
  context.lineJoin = 'round';
  for (const { ends, label } of rules) write(label, [ends[0], ends[1]]);
  for (const series of spec.series.filter(({ labels }) => labels)) {
    for (const [at, point] of pointsOf(spec, series, frame).entries()) {
      write(series.labels?.[at] ?? '', point);
    }
  }
  context.restore();
}

/** A series' points in CSS pixels. Bars are moved aside to stand beside each other. */
export function pointsOf(spec: PlotSpec, series: Series, frame: Frame): Point[] {
  const bars = spec.series.filter(({ kind }) => kind === 'bars');
  const place = bars.indexOf(series);
  const shift = place < 0 ? 0 : (place - (bars.length - 1) / 2) * barWidth(spec, series, frame);
  const near = (at: number): number =>
    Number.isFinite(at) ? Math.max(-FAR, Math.min(FAR, at)) : Number.NaN;
  return Array.from(series.x, (x, at) => [near(frame.x(x) + shift), near(frame.y(series.y[at]))]);
}

function barWidth({ series: all }: PlotSpec, { x }: Series, frame: Frame): number {
  const step = x.length > 1 ? Math.abs(frame.x(x[1]) - frame.x(x[0])) : frame.box.width / 4;
  return Math.min(48, (0.78 * step) / all.filter(({ kind }) => kind === 'bars').length);
}

function strokesOf(
  spec: PlotSpec,
  series: Series,
  frame: Frame,
): (Omit<Stroke, 'colour'> & { whisker?: boolean })[] {
  const { kind = 'line', width, error } = series;
  const points = pointsOf(spec, series, frame);
  const foot = frame.box.y + frame.box.height;
  const level = (value: number): number => (spec.y.log && value <= 0 ? foot : frame.y(value));
  const upright = (span: (at: number) => [number, number]): number[] =>
    points.flatMap(([x], at) => polyline(span(at).map((value): Point => [x, level(value)])));
  const errors = {
    segments: error ? upright((at) => [series.y[at] - error[at], series.y[at] + error[at]]) : [],
    width: 1.25,
    whisker: kind === 'bars',
  };
  if (kind === 'points') return [errors, { segments: dots(points), width: width ?? 7 }];
  if (kind === 'bars') {
    const segments = upright((at) => [0, series.y[at] || Number.NaN]);
    return [{ segments, width: barWidth(spec, series, frame) - 1, flush: true }, errors];
  }
  const line = polyline(points);
  return [
    errors,
    { segments: series.dashed ? dashed(line) : line, width: width ?? 2 },
    { segments: series.dots ? dots(points) : [], width: 6 },
  ];
}
