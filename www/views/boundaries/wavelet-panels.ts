/** Lee's wavelets, and what they keep of an image. */

import { html } from 'lit';
import type { Panel } from '../../element/view.ts';
import { map } from '../../ui/map.ts';
import { tiles } from '../../ui/tiles.ts';
import type { Analysis } from './analysis.ts';

const ROWS = ['fine', 'medium', 'coarse'];
const COLUMNS = Array.from({ length: 8 }, (_, step) => `${Math.floor(22.5 * step)}°`);

export function waveletPanels({ reconstruction, wavelets }: Analysis): Record<string, Panel> {
  const [rebuilt, fields] = [reconstruction.value, wavelets.value];
  return {
    reconstruction: {
      title: 'Rebuilt (Lee’s Fig 6)',
      size: 'half',
      compact: true,
      body: () =>
        rebuilt &&
        map({ label: 'The image, summed from its wavelets', layers: [{ plane: rebuilt.image }] }),
      tools: ['reconstruction.scales'],
      caption:
        rebuilt &&
        html`Correlation with the image: <b>${rebuilt.correlation.toFixed(2)}</b>. The model has three
          scales; more bring back the broad shading.`,
    },
    wavelets: {
      title: 'Lee’s 24 wavelets (Fig 1)',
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
