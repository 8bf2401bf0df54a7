/** How a plot is described. */

import type { Layer } from '../../render/layers.ts';
import type { ColourBar } from '../colour-bar.ts';
import { type Colours, SERIES_COLOURS } from '../theme.ts';

export interface Axis {
  label: string;
  unit?: string;
  /** Fitted to the data by default. Marks beyond it are cut off. */
  domain?: readonly [number, number];
  log?: boolean;
  ticks?: readonly number[];
  /** Names for the values 0, 1, 2 and so on. */
  categories?: readonly string[];
}

export interface Series {
  name: string;
  /** A line by default. Several series of bars stand side by side. */
  kind?: 'line' | 'points' | 'bars';
  x: ArrayLike<number>;
  /** A value that is not finite leaves a gap. */
  y: ArrayLike<number>;
  /** The half-length of each error bar. */
  error?: ArrayLike<number>;
  /** A name for each point, written beside it. */
  labels?: readonly string[];
  /** A colour of the theme; the next in turn by default. */
  colour?: keyof Colours;
  dashed?: boolean;
  /** Marks each point of a line. */
  dots?: boolean;
  /** The width of a line or point, in CSS pixels. */
  width?: number;
  opacity?: number;
  /** Leaves it out of the legend. */
  unlisted?: boolean;
}

/** A reference line across the plot, at one x or one y. */
export interface Rule {
  x?: number;
  y?: number;
  label?: string;
}

export interface PlotSpec {
  /** What it shows, for those who cannot see it. Also the name of its CSV file. */
  label: string;
  x: Axis;
  y: Axis;
  series: readonly Series[];
  rules?: readonly Rule[];
  /** A map that fills both domains, with its first row at the top. */
  heat?: { layer: Layer; name: string; legend: ColourBar };
  /** Width over height; 1.6 by default. */
  aspect?: number;
  /** A click, a tap or Enter, with the place in the axes' units. */
  onPick?: (x: number, y: number) => void;
}

export function colourOf(series: Series, index: number): keyof Colours {
  return series.colour ?? SERIES_COLOURS[index % SERIES_COLOURS.length];
}

export function titleOf({ label, unit }: Axis): string {
  return unit ? `${label} (${unit})` : label;
}

/** The place of a heat map's cell, in the axes' units, and its value. */
export function heatCell(spec: PlotSpec, index: number): [x: number, y: number, value: number] {
  const { width = 1, height = 1, data = [] } = spec.heat?.layer.plane ?? {};
  const along = ({ domain: [low, high] = [0, 1] }: Axis, t: number): number =>
    low + t * (high - low);
  return [
    along(spec.x, ((index % width) + 0.5) / width),
    along(spec.y, 1 - (Math.floor(index / width) + 0.5) / height),
    data[index] > (spec.heat?.layer.above ?? -Infinity) ? data[index] : Number.NaN,
  ];
}
