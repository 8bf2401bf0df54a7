/** A plot's numbers as a table. */

import type { Cell } from '../format.ts';
import { type Axis, heatCell, type PlotSpec, type Series, titleOf } from './spec.ts';

/** A header row and the data: a column for each series if they share their x, else a row a point. */
export function rowsOf(spec: PlotSpec): Cell[][] {
  const { x, y, series, heat } = spec;
  if (heat) {
    const cells = Array.from(heat.layer.plane.data, (_, index) => heatCell(spec, index));
    const filled = cells.filter(([, , value]) => Number.isFinite(value));
    return [[titleOf(x), titleOf(y), heat.name], ...filled];
  }
  const errorTitle = (name: string, has: boolean): string[] => (has ? [`${name} ±`] : []);
  if (series.length > 0 && series.every((one) => !one.labels && sameX(one, series[0]))) {
    const titles = series.flatMap(({ name, error }) => [
      series.length > 1 ? `${name}: ${titleOf(y)}` : titleOf(y),
      ...errorTitle(name, Boolean(error)),
    ]);
    const rows = Array.from(series[0].x, (value, at) => [
      named(x, value),
      ...series.flatMap((one) => (one.error ? [one.y[at], one.error[at]] : [one.y[at]])),
    ]);
    return [[titleOf(x), ...titles], ...rows];
  }
  const hasErrors = series.some(({ error }) => error);
  const rows = series.flatMap((one) =>
    Array.from(one.x, (value, at) => [
      one.labels?.[at] ? `${one.name}: ${one.labels[at]}` : one.name,
      named(x, value),
      one.y[at],
      ...(hasErrors ? [one.error?.[at] ?? Number.NaN] : []),
    ]),
  );
  return [['Series', titleOf(x), titleOf(y), ...errorTitle(y.label, hasErrors)], ...rows];
}

/** A value's category, if the axis has them. */
export function named(axis: Axis, value: number): Cell {
  return axis.categories?.[Math.round(value)] ?? value;
}

function sameX(a: Series, b: Series): boolean {
  return a.x.length === b.x.length && Array.from(a.x).every((value, at) => value === b.x[at]);
}
