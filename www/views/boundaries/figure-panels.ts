/** A patch of each element in a field of the other (Malik & Perona 1990, Section 6). */

import { html } from 'lit';
import type { Job } from '../../element/job.ts';
import type { Content, Panel } from '../../element/view.ts';
import type { FigureAndGround, TexturePatch } from '../../lab/index.ts';
import { extentOf } from '../../render/layers.ts';
import { formatNumber } from '../../ui/format.ts';
import { map } from '../../ui/map.ts';
import { plot } from '../../ui/plot/index.ts';
import { prose } from '../../ui/prose.ts';
import type { Analysis } from './analysis.ts';
import { FIGURE_PANELS } from './state.ts';

const SYMBOLS: Readonly<Record<string, string>> = {
  plus: '+',
  circle: '○',
  square: '□',
  triangle: '△',
  arrow: '↑',
  taggedL: 'Lʟ',
  taggedM: 'Mʟ',
  mirrorR: 'Я',
  brightBar: 'bright',
  darkBar: 'dark',
  mirrorEdge: 'mirrored',
};

/** The result, with the names of the two arrangements that it is of. */
type Named = FigureAndGround & { names: [string, string] };

function namesOf(left: string, right: string): Named['names'] {
  const [a, b] =
    left === right ? ['left', 'right'] : [left, right].map((one) => SYMBOLS[one] ?? one);
  return [`${a} in ${b}`, `${b} in ${a}`];
}

export class FigureGround {
  readonly job: Job<Named>;
  private readonly host: Analysis['host'];

  constructor({ host }: Analysis) {
    this.host = host;
    this.job = host.job(0);
  }

  get shown(): boolean {
    return this.host.shows(...FIGURE_PANELS);
  }

  update(): void {
    if (!this.shown) return;
    const { settings } = this.host;
    const { size, ...stimulus } = settings.get('pair');
    const { threshold, ...model } = settings.get('gradient');
    const { instances } = settings.get('study');
    this.job.run([stimulus, model, instances], async ({ lab, run }) => ({
      ...(await lab.figureAndGround({ stimulus, model, instances, ...run })),
      names: namesOf(stimulus.left, stimulus.right),
    }));
  }

  panels(): Record<string, Panel> {
    const found = this.job.value;
    return {
      patch: patchPanel(found, 0),
      swappedPatch: patchPanel(found, 1),
      asymmetry: asymmetryPanel(found),
    };
  }
}

function patchPanel(found: Named | undefined, at: number): Panel {
  const patch = found?.patches[at];
  const body = (): Content => {
    if (!found || !patch) return undefined;
    // One scale for both, or their noise could not be compared.
    const top = Math.max(1e-3, ...found.patches.map(({ gradient }) => extentOf(gradient)[1]));
    const [low, high] = patch.span;
    const outline = [
      low,
      low,
      high,
      low,
      high,
      low,
      high,
      high,
      high,
      high,
      low,
      high,
      low,
      high,
      low,
      low,
    ];
    return html`<div .style=${'display: grid; gap: 8px'}>
      ${map({ label: `A square patch: ${found.names[at]}`, layers: [{ plane: patch.image }] })}
      ${map({
        label: 'Its texture gradient, with the patch outlined',
        layers: [{ plane: patch.gradient, palette: 'viridis', range: [0, top] }],
        marks: [{ segments: outline, colour: '#ffffff', width: 1 }],
        legend: { palette: 'viridis', low: '0', high: formatNumber(top, 2) },
      })}
    </div>`;
  };
  return {
    title: found ? `Patch of ${found.names[at]}` : 'Patch',
    compact: true,
    body,
    caption:
      patch &&
      html`The gradient averages <b>${patch.border.toFixed(2)}</b> on the outline, and
        <b>${patch.ground.toFixed(2)}</b> on the ground far from it.`,
  };
}

function asymmetryPanel(found: Named | undefined): Panel {
  const body = (): Content => {
    if (!found) return undefined;
    const bars = (value: (patch: TexturePatch) => number) =>
      ({ kind: 'bars', x: [0, 1], y: found.patches.map(value) }) as const;
    return plot({
      label: 'The gradient on the border and on the ground, for each patch',
      x: { label: 'Patch', categories: found.names },
      y: { label: 'Gradient', unit: 'levels/px' },
      series: [
        { name: 'Border', colour: 'blue', ...bars(({ border }) => border) },
        { name: 'Ground: noise', colour: 'muted', ...bars(({ ground }) => ground) },
      ],
      aspect: 1.1,
    });
  };
  const rise = (at: number): Content => {
    const { prominence = 0, deviation = 0 } = found?.patches[at] ?? {};
    const percent = (share: number): string => String(Math.round(100 * share)).replace('-', '−');
    return html`<b>${percent(prominence)}%</b>&nbsp;±&nbsp;${percent(deviation)} for ${found?.names[at]}`;
  };
  return {
    title: 'Border against noise',
    source: 'Malik & Perona 1990, Section 6',
    body,
    caption:
      found &&
      prose`The border rises above the noise by ${rise(0)}, and by ${rise(1)} (mean and standard
        deviation over ${found.instances} ${found.instances === 1 ? 'texture' : 'textures'}). The measure is ours. People, tested by Gurnsey and Browse, scored
        0.93 for L in + and 0.53 for + in L.`,
  };
}
