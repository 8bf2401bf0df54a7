/** Lee's relaxation, played back step by step. */

import { html } from 'lit';
import type { Content, Panel } from '../../element/view.ts';
import type { Segmentation } from '../../lab/index.ts';
import { extentOf, valueAt } from '../../render/layers.ts';
import { formatNumber } from '../../ui/format.ts';
import { map } from '../../ui/map.ts';
import { plot } from '../../ui/plot/index.ts';
import { bold, prose, variable } from '../../ui/prose.ts';
import { tiles } from '../../ui/tiles.ts';
import type { Analysis } from './analysis.ts';
import { heated } from './map-panels.ts';
import { LAST_STEP } from './state.ts';

const STEP_MS = 300;
const PANELS = ['relaxation', 'surfaces', 'energy'];

/** The names of the rows and columns of Lee's wavelets. */
function channelGrid({ channels }: Segmentation): { rows: string[]; columns: string[] } {
  return {
    rows: [...new Set(channels.map(({ periodPx }) => `${periodPx} px`))],
    columns: [...new Set(channels.map(({ orientationDeg }) => `${Math.floor(orientationDeg)}°`))],
  };
}

export class Relaxation {
  private readonly analysis: Analysis;
  private timer: ReturnType<typeof setInterval> | undefined;
  /** The step that playing last set. Any other means that the user has taken the slider. */
  private played = 0;

  constructor(analysis: Analysis) {
    this.analysis = analysis;
  }

  private get step(): number {
    return this.analysis.host.settings.get('relaxation').step;
  }

  pause(): void {
    clearInterval(this.timer);
    this.timer = undefined;
  }

  update(): void {
    if (this.step !== this.played || !this.analysis.host.shows(...PANELS)) this.pause();
  }

  panels(): Record<string, Panel> {
    const { analysis } = this;
    const { host } = analysis;
    const { source, found } = analysis.membranes.value ?? {};
    const frames = found?.frames ?? [];
    const step = Math.min(this.step, frames.length - 1);
    const frame = frames.at(step);
    const button = html`<button class="primary" .style=${'min-width: 56px'} @click=${() => this.toggle()}>${
      this.timer ? 'Pause' : 'Play'
    }</button>`;
    const player = (id: string): Content[] =>
      PANELS.find((shown) => host.shows(shown)) === id ? [button, 'relaxation.step'] : [];
    const surfaces = (): Content => {
      if (!found || !frame) return undefined;
      const single = found.channels.length === 0;
      // Each membrane keeps the scale of its last step, so that what changes is the membrane.
      const ranges = frames[frames.length - 1].channels.map((plane) => extentOf(plane));
      return tiles({
        label: 'The membranes, by period and orientation',
        ...(single ? { rows: [''], columns: ['Brightness'] } : channelGrid(found)),
        tiles: frame.channels.map((plane, at) => ({
          plane,
          palette: 'viridis',
          range: ranges[at],
        })),
        legend: { palette: 'viridis', low: 'each channel’s weakest', high: 'strongest' },
      });
    };
    const energy = (): Content =>
      plot({
        label: 'The energy at each step',
        x: { label: 'Step' },
        y: { label: 'Energy' },
        series: [
          {
            name: 'Energy',
            x: frames.map((_, at) => at),
            y: frames.map((one, at) => (at > 0 ? one.energy : Number.NaN)),
            dots: true,
          },
        ],
        rules: [{ x: step }],
        aspect: 4,
        onPick: (x) => host.settings.set('relaxation', { step: Math.round(x) }),
      });
    return {
      relaxation: {
        title: 'Boundaries sharpen',
        source: 'Lee 1995, Fig 9',
        body: () =>
          source &&
          frame &&
          map({
            label: 'The line process at this step, over the image',
            layers: heated(analysis, source.image, frame.line, 1),
            legend: { palette: 'glow', low: 'whole', high: 'torn' },
            readout: ({ x, y }) =>
              `line process ${valueAt(frame.line, source.image, x, y).toFixed(2)}`,
          }),
        tools: player('relaxation'),
        caption:
          frame &&
          (step === 0
            ? 'Step 0 is the input: each wavelet’s share of the local power, and no boundary yet.'
            : prose`Tears have a width of ${variable('κ')} = ${bold(formatNumber(frame.kappa, 2))}. The relaxation lowers it, and they sharpen.`),
      },
      surfaces: {
        title: 'Membranes smooth',
        source: 'Lee 1995, Fig 10',
        size: 'twoThirds',
        body: surfaces,
        tools: player('surfaces'),
        caption:
          'One membrane for each period and orientation of wavelet. Each spreads its response across a surface, and stops where the shared line process tears it.',
      },
      energy: {
        title: 'Energy',
        size: 'full',
        body: () => frame && energy(),
        tools: player('energy'),
        caption:
          'The energy is the total cost of misfit, roughness and tears. It falls within each stage of two steps. It can rise between stages, when κ is lowered. Step 0 is far higher, and is left out.',
      },
    };
  }

  private toggle(): void {
    if (this.timer) this.pause();
    else {
      this.show(this.step === LAST_STEP ? 0 : this.step);
      this.timer = setInterval(() => this.show(this.played + 1), STEP_MS);
    }
    this.analysis.host.refresh();
  }

  private show(step: number): void {
    this.played = step;
    if (step === LAST_STEP) this.pause();
    this.analysis.host.settings.set('relaxation', { step });
  }
}
