/** The four modules' channels and receptive fields, and what feedback does to them. */

import { html } from 'lit';
import type { Content, Panel } from '../../element/view.ts';
import type { DepthModule, Plane } from '../../lab/index.ts';
import { extentOf, type Layer, valueAt } from '../../render/layers.ts';
import { formatNumber } from '../../ui/format.ts';
import { map } from '../../ui/map.ts';
import { plot } from '../../ui/plot/index.ts';
import { tiles } from '../../ui/tiles.ts';
import type { Analysis } from './analysis.ts';
import { positions } from './plot-panels.ts';

const ROLES = [
  'Gabor filters measure the energy at each orientation and scale, as V1 does.',
  'Bipole cells fire where both of their lobes see the same orientation, as V2 does.',
  'Line filters find the borders between grouped regions. They draw the sketch.',
  'Large fields add up the slopes that the grouping stage signals, through our slant gate unless it is switched off. Their sum is the cascade’s depth. Wide lobes (“Coarse”) tell convex from concave, and narrow ones (“Fine”) follow the surface.',
];

function peakOf(planes: readonly Plane[]): number {
  return Math.max(...planes.map((plane) => extentOf(plane)[1]));
}

function activity(plane: Plane, peak: number): Layer {
  return { plane, palette: 'heat', range: [0, peak] };
}

function activityMap(label: string, plane: Plane, peak: number): Content {
  return map({
    label,
    layers: [activity(plane, peak)],
    legend: { palette: 'heat', low: '0', high: formatNumber(peak) },
    readout: ({ x, y }) => formatNumber(valueAt(plane, plane, x, y)),
  });
}

export function modulePanels(analysis: Analysis): Record<string, Panel> {
  const { settings } = analysis.host;
  const inside = settings.get('inside');
  const index = Number(inside.module) - 1;
  const module = analysis.recovery.value?.shape.modules?.[index];
  const picked = inside.channel % (module?.channels.length ?? 1);
  const name =
    module &&
    `${module.rows[Math.floor(picked / module.columns.length)]}, ${module.columns[picked % module.columns.length]}`;
  return {
    channels: {
      title: module?.title ?? 'Channels',
      source: 'Gomez & Neumann 2016, Figs 5 to 9',
      size: 'twoThirds',
      body: () => {
        if (!module) return undefined;
        const across = module.columns.length;
        const peaks = module.rows.map((_, row) =>
          peakOf(module.channels.slice(row * across, (row + 1) * across)),
        );
        return tiles({
          label: `The channels of ${module.title}`,
          rows: module.rows,
          columns: module.columns,
          tiles: module.channels.map((plane, at) =>
            activity(plane, peaks[Math.floor(at / across)]),
          ),
          legend: { palette: 'heat', low: 'silent', high: 'most active in its row' },
          picked,
          onPick: (channel) => settings.set('inside', { channel }),
        });
      },
      caption: `${ROLES[index]} Each row has its own scale, and competition can silence one. Pick a channel to see its receptive field.`,
    },
    channel: {
      title: name ? `Channel ${name}` : 'One channel',
      body: () =>
        module &&
        html`${activityMap('The channel’s activity', module.channels[picked], peakOf([module.channels[picked]]))}
          <div class="side-by-side">
            ${map({
              label: 'The channel’s receptive field',
              layers: [{ plane: module.fields[picked], palette: 'signed', range: [-1, 1] }],
            })}
            <p class="caption">Its receptive field. Red excites the cell and blue inhibits it.</p>
          </div>`,
    },
    feedback: {
      title: 'What feedback does',
      source: 'Gomez & Neumann 2016, Fig 9',
      size: 'full',
      body: () => {
        const both = analysis.feedback.value;
        return both && comparison(both[0][index], both[1][index]);
      },
      caption:
        'This stage’s activity, summed over its channels. Look at module II, the grouping stage, on the hemisphere: as in the paper, feedback shrinks the ridges at the rim relative to the plane around it. That result rests on our slant gate.',
    },
  };
}

function comparison(without: DepthModule, withFeedback: DepthModule): Content {
  const peak = peakOf([without.summed, withFeedback.summed]);
  const cases = [
    ['Without feedback', without.summed],
    ['With feedback', withFeedback.summed],
  ] as const;
  const series = cases.map(([name, { width, height, data }], at) => {
    const y = Array.from(data.subarray((height >> 1) * width).subarray(0, width));
    return { name, x: positions(y), y, dashed: at === 0 };
  });
  return html`<div class="side-by-side wraps">
    <div class="side-by-side">
      ${cases.map(
        ([name, plane]) =>
          html`<div><p class="caption">${name}</p>${activityMap(name, plane, peak)}</div>`,
      )}
    </div>
    ${plot({
      label: 'Summed activity along the middle row',
      x: { label: 'Along the middle row', unit: '%' },
      y: { label: 'Activity' },
      series,
      aspect: 2.1,
    })}
  </div>`;
}
