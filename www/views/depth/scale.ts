/** How tall a depth map is drawn, and in what colours. */

import type { Plane } from '../../lab/index.ts';
import { extentOf } from '../../render/layers.ts';
import type { ColourBar } from '../../ui/colour-bar.ts';
import { withUnit } from '../../ui/format.ts';
import type { Found, Readout } from './analysis.ts';

/** A typical body's relief: in the cascade's units, and as a share of the body's width. */
const CASCADE_RELIEF = 0.035;
const TYPICAL_RELIEF = 0.4;
/** The least relief that fills the colour map, as a share of the object's width. */
const FULL_RELIEF = 0.13;

/** As much of a shape as it takes to draw it. */
export type Surface = Pick<Found, 'depth' | 'mask' | 'reading' | 'objectCount'>;

export interface DepthScale {
  range: [number, number];
  /** Image pixels of height for each unit of depth. */
  relief: number;
  /** The share of the range that the depth fills. */
  filled: number;
  unit: string;
  legend: ColourBar;
}

const areas = new WeakMap<object, number>();

function areaOf({ data }: Plane): number {
  let area = areas.get(data);
  if (area === undefined) {
    area = 0;
    for (let at = 0; at < data.length; at++) area += data[at];
    areas.set(data, area);
  }
  return area;
}

/**
 * Slight relief is not stretched to fill the colour map or the mesh, because then a flat
 * texture's faint ripples would look like a hill.
 */
export function depthScale({ shape, readout }: { shape: Surface; readout: Readout }): DepthScale {
  const width = 2 * Math.sqrt(areaOf(shape.mask) / (shape.objectCount ?? 1) / Math.PI) || 1;
  const relief = readout === 'refined' ? 1 : (TYPICAL_RELIEF * width) / CASCADE_RELIEF;
  const deepest = extentOf(shape.depth, shape.mask)[1];
  const far = Math.max(deepest, (FULL_RELIEF * width) / relief);
  const unit = readout === 'refined' ? 'px' : '';
  // The cascade's units mean nothing to a reader.
  const high = unit ? `far, ${withUnit(far, unit)}` : 'far';
  const legend = { palette: 'depth', low: 'near', high } as const;
  return { range: [0, far], relief, filled: deepest / far, unit, legend };
}
