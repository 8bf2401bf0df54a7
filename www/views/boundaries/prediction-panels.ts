/** Lee's predictions about context and bandwidth, tried on fields of short lines. */

import { html } from 'lit';
import type { Job } from '../../element/job.ts';
import type { Content, Host, Panel } from '../../element/view.ts';
import type { BorderDetection, MembranePredictions } from '../../lab/index.ts';
import { outlined } from '../../render/strokes.ts';
import { map } from '../../ui/map.ts';
import { plot, type Series } from '../../ui/plot/index.ts';
import { prose } from '../../ui/prose.ts';
import { curvesOf } from './curves.ts';
import { BOUNDARY_COLOUR } from './map-panels.ts';
import type { BoundariesState } from './state.ts';

const PANELS = ['lines', 'context', 'bandwidth'];
/** The first and last curves often coincide, so one is broad and the other dashed. */
const FIELDS = [
  ['regular', 'Regular', { colour: 'sky', width: 6 }],
  ['scattered', 'Scattered', { colour: 'orange', dots: true }],
  ['scatteredAfar', 'Scattered far from the border', { colour: 'ink', dashed: true }],
] as const;
/** The first is repeated at the end, since orientation wraps round. */
const TURNS_DEG = Array.from({ length: 9 }, (_, at) => 22.5 * (at - 4));
const ROW = 'display: grid; gap: 10px; grid-template-columns: repeat(auto-fit, minmax(140px, 1fr))';

function degrees(value: number): Content {
  return html`<b>${Math.round(value)}°</b>`;
}

function pictures({ context }: MembranePredictions, at: number): Content {
  const picture = ([field, name]: (typeof FIELDS)[number]): Content => {
    const { image, contours } = context[field].examples[at];
    const { segments } = curvesOf(contours, 0);
    return html`<div>${map({
      label: `${name}: two fields of lines, with the model’s contours`,
      layers: [{ plane: image, range: [0, 1.5] }],
      marks: outlined({ segments, colour: BOUNDARY_COLOUR, width: 1.75 }),
    })}<p class="caption">${name}</p></div>`;
  };
  return html`<div .style=${ROW}>${FIELDS.map(picture)}</div>`;
}

function tunings({ bandwidth }: MembranePredictions): Content {
  const pair = (kind: keyof typeof bandwidth, name: string, colour: Series['colour']): Series[] =>
    (['input', 'relaxed'] as const).map((moment) => {
      const { responses } = bandwidth[kind][moment];
      const [y, dashed] = [[...responses, responses[0]], moment === 'input'];
      return { name: `${name}, ${moment}`, x: TURNS_DEG, y, colour, dashed };
    });
  return plot({
    label: 'Orientation tuning before and after the relaxation',
    x: { label: 'Orientation from the best', unit: '°', ticks: [-90, -45, 0, 45, 90] },
    y: { label: 'Response', domain: [0, 1.05] },
    series: [...pair('grating', 'Grating', 'blue'), ...pair('scattered', 'Scattered', 'orange')],
  });
}

export class Predictions {
  private readonly host: Host<BoundariesState>;
  private readonly job: Job<MembranePredictions>;

  constructor(host: Host<BoundariesState>) {
    this.host = host;
    this.job = host.job();
  }

  get found(): MembranePredictions | undefined {
    return this.host.shows(...PANELS) ? this.job.value : undefined;
  }

  update(): void {
    if (!this.host.shows(...PANELS)) return;
    const { step: _, ...options } = this.host.settings.get('lines');
    this.job.run([options], ({ lab, run }) => lab.membranePredictions({ ...options, ...run }));
  }

  panels(): Record<string, Panel> {
    const { found, host } = this;
    const step = 10 * Math.round(host.settings.get('lines').step / 10);
    const at = found?.stepsDeg.indexOf(step) ?? 0;
    const score = ({ f }: BorderDetection): Content => html`<b>${f[at].toFixed(2)}</b>`;
    const curves = ({ stepsDeg, context }: MembranePredictions): Content =>
      plot({
        label: 'How well the border is found at each step in orientation',
        x: { label: 'Step at the border', unit: '°', ticks: [0, 30, 60, 90] },
        y: { label: 'Border found, F', domain: [0, 1.05] },
        series: FIELDS.map(([field, name, style]) => ({
          name,
          x: stepsDeg,
          y: context[field].f,
          ...style,
        })),
        rules: [{ x: step }],
        onPick: (x) => host.settings.set('lines', { step: 10 * Math.round(x / 10) }),
      });
    const { context, bandwidth } = found ?? {};
    const widths = (kind: 'grating' | 'scattered'): Content =>
      bandwidth &&
      html`from ${degrees(bandwidth[kind].input.widthDeg)} to ${degrees(bandwidth[kind].relaxed.widthDeg)}`;
    return {
      lines: {
        title: 'Fields of lines',
        source: 'Lee 1995, the values of Fig 8',
        size: 'full',
        body: () => found && pictures(found, at),
        tools: ['lines.step', 'lines.scatter', 'lines.gammaOrientation', 'lines.seed'],
        caption: `The left and right halves differ by ${step}°. The contours are those of Lee’s model alone, with his own values. Only the one down the middle marks a change in mean orientation.`,
      },
      context: {
        title: 'Does context matter?',
        size: 'half',
        body: () => found && curves(found),
        caption:
          context &&
          html`At this step, the score <var>F</var> for finding the border (1 is perfect) is ${score(context.regular)} for regular
            lines, ${score(context.scattered)} for scattered ones, and ${score(context.scatteredAfar)}
            if those within ${found?.sparedPx} px of it are spared. Lee predicts that distant scatter
            should hide the border too.`,
      },
      bandwidth: {
        title: 'Does tuning widen?',
        size: 'half',
        body: () => found && tunings(found),
        caption:
          found &&
          prose`The bandwidth goes ${widths('scattered')} for scattered lines, and
            ${widths('grating')} for a grating. Lee predicts that it widens for the first, and hardly
            at all for the second.`,
      },
    };
  }
}
