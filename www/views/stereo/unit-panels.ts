/** The population's response, one unit's tuning, and the slant that is read from them. */

import { html } from 'lit';
import type { Content, Panel } from '../../element/view.ts';
import type { SlantEstimate } from '../../lab/index.ts';
import { extentOf, type Layer } from '../../render/layers.ts';
import { formatNumber } from '../../ui/format.ts';
import { type Axis, type PlotSpec, plot, type Series } from '../../ui/plot/index.ts';
import { bold, prose } from '../../ui/prose.ts';
import { tiles } from '../../ui/tiles.ts';
import type { Analysis } from './analysis.ts';
import { DISPARITY, orientation, SLANT } from './axes.ts';
import { degrees } from './image-panels.ts';
import { domainOf, NO_UNIT, nearestUnit } from './units.ts';

const ASPECT = 1.2;

/** An axis that takes in zero, and leaves a little room above the peak. */
function fromZero(label: string, values: Iterable<number>, unit?: string): Axis {
  const peak = Math.max(1e-3, ...values);
  const step = 10 ** Math.floor(Math.log10(peak / 2)) / 2;
  return { label, unit, domain: [Math.min(0, ...values), step * Math.ceil((1.05 * peak) / step)] };
}

interface Tuning extends Pick<PlotSpec, 'label' | 'x' | 'rules'> {
  disparities: readonly number[] | Float32Array;
  responses: readonly number[] | Float32Array;
}

/** Responses against orientation disparity. */
export function disparityTuningPlot({ disparities, responses, ...spec }: Tuning): Content {
  return plot({
    ...spec,
    y: fromZero('Response', responses),
    series: [{ name: 'Response', x: disparities, y: responses, colour: 'orange' }],
    aspect: ASPECT,
  });
}

function populationPanel({ sight: { value: sight }, unit, host }: Analysis): Panel {
  const body = (): Content => {
    if (!sight) return undefined;
    const plane = sight.maps[unit.band];
    const top = Math.ceil(Math.max(1, extentOf(plane)[1]));
    const picked: Series = { name: 'Picked unit', kind: 'points', x: [unit.left], y: [unit.right] };
    return plot({
      label: 'Each binocular unit’s response',
      x: orientation('Prefers in the left eye', domainOf('left')),
      y: orientation('Prefers in the right eye', domainOf('right')),
      heat: {
        layer: { plane, palette: 'viridis', range: [0, top], above: NO_UNIT / 2, blocky: true },
        name: 'Response',
        legend: { palette: 'viridis', low: '0', high: formatNumber(top) },
      },
      series: [
        { name: 'No disparity', x: [0, 175], y: [0, 175], colour: 'sky', dashed: true, width: 1 },
        { ...picked, colour: 'card', width: 11, unlisted: true },
        { ...picked, colour: 'orange', width: 7 },
      ],
      aspect: 1.3,
      onPick: (left, right) => host.settings.set('unit', nearestUnit({ ...unit, left, right })),
    });
  };
  return {
    title: 'Binocular units',
    body,
    tools: ['unit.band'],
    caption:
      'Each prefers one orientation in each eye, and slant moves the activity off the diagonal. Pick any of the 458 for coarse stripes, or for fine ones.',
  };
}

function tuningPanels({ tuning: { value: tuning }, pose, own }: Analysis): Record<string, Panel> {
  const shown = own.images ? undefined : pose.value;
  const now = (x: number | undefined): { x: number; label: string }[] =>
    x === undefined ? [] : [{ x, label: 'now' }];
  const field = (eye: 'left' | 'right', phase: 'even' | 'odd'): Layer[] =>
    tuning ? [{ plane: tuning.fields[eye][phase], palette: 'signed', range: [-1, 1] }] : [];
  return {
    fields: {
      title: 'The unit’s receptive fields',
      body: () =>
        tuning &&
        tiles({
          label: 'The picked unit’s four receptive fields',
          rows: ['Even', 'Odd'],
          columns: [`Left eye, ${tuning.unit.left}°`, `Right eye, ${tuning.unit.right}°`],
          tiles: [
            field('left', 'even'),
            field('right', 'even'),
            field('left', 'odd'),
            field('right', 'odd'),
          ].flat(),
          legend: { palette: 'signed', low: 'inhibits', high: 'excites' },
        }),
      caption: 'The unit adds each row’s two responses, squares the sums and adds them.',
      source: 'Greenwald & Knill 2009, Eq 3.1',
    },
    disparityTuning: {
      title: 'Tuning to disparity',
      body: () =>
        tuning &&
        disparityTuningPlot({
          label: 'The unit’s response against orientation disparity',
          x: { ...SLANT, ...DISPARITY },
          disparities: tuning.disparities,
          responses: tuning.byDisparity,
          rules: now(shown?.geometry.orientationDisparity),
        }),
      caption:
        tuning &&
        prose`The picked unit prefers ${bold(`${tuning.unit.left}°`)} in the left eye and
          ${bold(`${tuning.unit.right}°`)} in the right. Here each eye sees stripes, turned apart by the
          disparity.`,
    },
    slantTuning: {
      title: 'Tuning to slant',
      body: () =>
        tuning &&
        plot({
          label: 'The unit’s mean response against slant',
          x: SLANT,
          y: fromZero('Mean response', tuning.bySlant),
          series: [
            { name: 'Mean response', x: tuning.slants, y: tuning.bySlant, colour: 'orange' },
          ],
          rules: now(shown?.surface.slant),
          aspect: ASPECT,
        }),
      caption: 'Its mean response over all textures of this kind, at this tilt and spin.',
    },
  };
}

function monocularPanel({ sight: { value: sight }, unit }: Analysis): Panel {
  const units = sight?.response.monocular;
  return {
    title: 'Monocular units',
    body: () =>
      units &&
      plot({
        label: 'Each monocular unit’s response',
        x: orientation('Prefers in the left eye', domainOf('left')),
        y: fromZero('Response', units[unit.band]),
        series: [
          { name: 'Response', kind: 'bars', x: units.left, y: units[unit.band], colour: 'purple' },
        ],
        aspect: ASPECT,
      }),
    caption: 'For comparison, as in the paper: 18 units that see the left eye alone.',
    source: 'Greenwald & Knill 2009, Eq 3.2',
  };
}

/** Below this misfit, the interval is too little wider to speak of. */
const NOTABLE_MISFIT = 2;

function verdictOf({ slant, deviation, interval, misfit, declined }: SlantEstimate): Content {
  if (declined) {
    return prose`${bold('No estimate.')} The square is too unlike a plane of this tilt and texture, so
      every slant stays possible. Try another place, tilt or texture.`;
  }
  const [low, high] = interval.map(degrees);
  const widened = `: ${formatNumber(Math.sqrt(misfit), 2)} times as wide as usual, since the square is unlike what was assumed`;
  return html`<b>${degrees(slant)} ± ${degrees(deviation)}</b>, and 95% sure of ${low} to
    ${high}${misfit > NOTABLE_MISFIT ? widened : ''}.`;
}

function estimatePanel({ estimate: { value: found }, sight }: Analysis): Panel {
  const title = 'Slant from this pair';
  if (sight.value?.response.blank) {
    const caption =
      'There is no texture in the square, so nothing shows the slant. Move the square.';
    return { title, body: () => '', caption };
  }
  if (!found) return { title, body: () => undefined };
  return {
    title,
    body: () =>
      plot({
        label: 'The probability of each slant',
        x: SLANT,
        y: fromZero('Probability', found.density, 'per degree'),
        series: [{ name: 'Probability', x: found.slants, y: found.density }],
        rules: found.truth === undefined ? [] : [{ x: found.truth, label: 'true' }],
        aspect: ASPECT,
      }),
    caption: prose`${verdictOf(found)} This read-out is ours. It is told the tilt and the kind of
      texture${found.truth === undefined ? ', which a photograph seldom fits' : ''}.`,
  };
}

export function unitPanels(analysis: Analysis): Record<string, Panel> {
  return {
    population: populationPanel(analysis),
    ...tuningPanels(analysis),
    monocular: monocularPanel(analysis),
    estimate: estimatePanel(analysis),
  };
}
