/** What one of Lee's priors gains and costs on the image on show, as a curve. */

import { html, nothing } from 'lit';
import type { SegmentOptions } from '../../../pkg/parameters.ts';
import type { Work } from '../../element/job.ts';
import type { Content, Panel } from '../../element/view.ts';
import type { BoundaryScore, Labels, Plane } from '../../lab/index.ts';
import { extentOf } from '../../render/layers.ts';
import { plot } from '../../ui/plot/index.ts';
import type { Analysis } from './analysis.ts';
import { type SweptPrior, TABLES } from './state.ts';
import { DRIFT_AND_BORDER } from './stimuli.ts';

const COUPLINGS = [0, 0.5, 1, 1.5, 2, 2.5, 3, 3.5, 4, 5, 6, 7, 8];
const VALUES: Record<SweptPrior, readonly number[]> = {
  gammaOrientation: COUPLINGS,
  gammaScale: COUPLINGS,
  alpha: [0.0005, 0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1],
};

/** The contours' score at each value of one prior. */
export interface Sweep {
  prior: SweptPrior;
  scores: BoundaryScore[];
}

export async function sweep(
  { lab, run, publish }: Work<Sweep>,
  { image, truth }: { image: Plane; truth: Labels },
  prior: SweptPrior,
  options: SegmentOptions,
): Promise<Sweep> {
  const [scores, { signal }] = [[] as BoundaryScore[], run];
  for (const value of VALUES[prior]) {
    const { contours } = await lab.segmentTexture(image, { ...options, [prior]: value, signal });
    const { boundaries } = await lab.scoreSegmentation(truth, { boundaries: contours }, { signal });
    if (boundaries) scores.push(boundaries);
    publish({ prior, scores: [...scores] });
  }
  return { prior, scores };
}

export function tradeOffPanel({ host, source, own, tradeOff, membranes }: Analysis): Panel {
  const body = (): Content => {
    if (source && !source.labels) {
      return html`<p class="caption">This curve needs true borders, and only a mosaic has them.</p>`;
    }
    if (!source?.labels || !tradeOff.value) return undefined;
    const { prior, scores } = tradeOff.value;
    const [x, { label, symbol }] = [VALUES[prior], TABLES.membranes[prior]];
    const domain = [x[0], x[x.length - 1]] as const;
    const curve = (share: (score: BoundaryScore) => number) => ({
      x: x.slice(0, scores.length),
      y: scores.map((score) => 100 * share(score)),
      dots: true,
    });
    const found = { name: 'True border that is found', ...curve(({ recall }) => recall) };
    const wrong = { name: 'Contours that are false', ...curve(({ precision }) => 1 - precision) };
    const now = host.settings.get('membranes')[prior] ?? membranes.value?.found.parameters[prior];
    return plot({
      label: 'True and false contours as one prior changes',
      x: { label: `${label}, ${symbol}`, domain, log: prior === 'alpha' },
      y: { label: 'Share', unit: '%', domain: [0, 100] },
      series: [...(extentOf(source.labels)[1] > 0 ? [found] : []), { ...wrong, colour: 'orange' }],
      rules: now === undefined ? [] : [{ x: now }],
      aspect: 1.05,
      onPick: (at) => {
        const nearest = x.reduce((a, b) => (Math.abs(b - at) < Math.abs(a - at) ? b : a));
        host.settings.set('membranes', { [prior]: nearest });
      },
    });
  };
  const entries = Object.entries(DRIFT_AND_BORDER);
  const shown = entries.every(([key, value]) => host.settings.value(key) === value);
  const example = html`<button @click=${() => host.settings.apply(entries)}>Show a drift with a border</button>`;
  const checked = host.settings.get('membranes').preset === 'confirmed';
  return {
    title: 'The trade-off',
    body,
    tools: ['tradeOff.prior', shown || own.picture ? nothing : example],
    caption: `The model, rerun on this image at each value. Pick a point to see its contours.${checked ? ' With this parameter set our check hides most false ones.' : ''}`,
  };
}
