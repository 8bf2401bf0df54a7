/** The model's other outputs, each as a map. */

import type { Panel } from '../../element/view.ts';
import type { Plane } from '../../lab/index.ts';
import { extentOf } from '../../render/layers.ts';
import type { Palette } from '../../render/palettes.ts';
import { withUnit } from '../../ui/format.ts';
import { map } from '../../ui/map.ts';
import type { Analysis } from './analysis.ts';
import { at, needles } from './marks.ts';

interface MapOf {
  title: string;
  caption: string;
  source?: string;
  plane?: Plane;
  mask?: Plane;
  palette: Palette;
  /** The top of the range, which starts at 0; the plane's greatest value by default. */
  top?: number;
  unit?: string;
  withNeedles?: boolean;
}

export function mapPanels({ recovery }: Analysis): Record<string, Panel> {
  const { shape, source, readout } = recovery.value ?? {};
  const relief = (depth?: Plane, mask?: Plane): number => (depth ? extentOf(depth, mask)[1] : 0);
  const share = (100 * relief(shape?.depth, shape?.mask)) / relief(source?.depth, source?.mask);
  const comparable = readout === 'refined' && Number.isFinite(share);
  const shortfall = comparable ? `: the recovered relief is ${Math.round(share)}% of this` : '';
  const panel = ({ title, caption, plane, palette, unit, withNeedles, ...rest }: MapOf): Panel => ({
    title,
    caption,
    source: rest.source,
    compact: true,
    body: () => {
      if (!shape) return undefined;
      if (!plane) return '';
      const { mask = shape.mask, top = extentOf(plane, mask)[1] } = rest;
      return map({
        label: title,
        layers: [{ plane, mask, palette, range: [0, top] }],
        marks: withNeedles ? needles(shape) : [],
        legend: { palette, low: withUnit(0, unit), high: withUnit(top, unit) },
        readout: (place) =>
          at(mask, shape, place) > 0.5 ? withUnit(at(plane, shape, place), unit) : '',
      });
    },
  });
  return {
    sketch: panel({
      title: 'Sketch',
      caption:
        'The model draws the given outline, and ridges where one orientation stands out: at occlusions and steep steps.',
      source: 'Gomez & Neumann 2016, module III',
      plane: shape?.sketch,
      palette: 'heat',
    }),
    slant: panel({
      title: 'Slant and tilt',
      caption: 'Colour is the slant. Each needle lies along the tilt.',
      plane: shape?.slant,
      palette: 'viridis',
      top: 90,
      unit: '°',
      withNeedles: true,
    }),
    anisotropy: panel({
      title: 'Anisotropy',
      caption: 'How far one orientation dominates.',
      source: 'Gomez & Neumann 2016, Eq 7',
      plane: shape?.anisotropy,
      palette: 'heat',
      top: 1,
    }),
    confidence: panel({
      title: 'Confidence',
      caption: 'Our addition: how well the texture supports the surface.',
      plane: shape?.confidence,
      palette: 'viridis',
      top: 1,
    }),
    truth: panel({
      title: 'True depth',
      caption: source?.depth
        ? `The model never sees this. It has a colour scale of its own${shortfall}.`
        : 'Known only for our own scenes.',
      plane: source?.depth,
      mask: source?.mask,
      palette: 'depth',
      unit: 'px',
    }),
  };
}
