/** Lee's wavelets, and what they keep of an image. */

import type { Panel } from '../../element/view.ts';
import { map } from '../../ui/map.ts';
import { bold, prose } from '../../ui/prose.ts';
import { tiles } from '../../ui/tiles.ts';
import type { Analysis } from './analysis.ts';

const ROWS = ['fine', 'medium', 'coarse'];
const COLUMNS = Array.from({ length: 8 }, (_, step) => `${Math.floor(22.5 * step)}°`);

export function waveletPanels({ reconstruction, wavelets }: Analysis): Record<string, Panel> {
  const [rebuilt, fields] = [reconstruction.value, wavelets.value];
  return {
    reconstruction: {
      title: 'Rebuilt from wavelets',
      source: 'Lee 1995, Fig 6',
      size: 'half',
      compact: true,
      body: () =>
        rebuilt &&
        map({ label: 'The image, summed from its wavelets', layers: [{ plane: rebuilt.image }] }),
      tools: ['reconstruction.scales'],
      caption:
        rebuilt &&
        prose`Correlation with the image: ${bold(rebuilt.correlation.toFixed(2))}. The model has three
          scales; more bring back the broad shading.`,
    },
    wavelets: {
      title: 'Lee’s 24 wavelets',
      source: 'Lee 1995, Fig 1',
      size: 'full',
      body: () =>
        fields &&
        tiles({
          label: 'The even part of each Gabor wavelet',
          rows: ROWS,
          columns: COLUMNS,
          tiles: fields.map((plane) => ({ plane, palette: 'signed', range: [-1, 1] })),
          legend: { palette: 'signed', low: 'inhibits', high: 'excites' },
        }),
      caption: 'Three sizes an octave apart, at eight orientations. Each feeds one membrane.',
    },
  };
}
