/** The channel that found the boundary under the pointer, in each model. */

import { html } from 'lit';
import type { Content, Panel } from '../../element/view.ts';
import type { GradientChannel, Plane } from '../../lab/index.ts';
import { extentOf } from '../../render/layers.ts';
import { formatNumber } from '../../ui/format.ts';
import { map, type Place } from '../../ui/map.ts';
import { bold, inPaper, prose, term } from '../../ui/prose.ts';
import type { Analysis } from './analysis.ts';
import { ring } from './map-panels.ts';

const SHAPES = { DOG1: 'spot', DOG2: 'ringed spot', DOOG2: 'bar' };

function describe({ filter, orientationDeg, polarity, symmetry }: GradientChannel): string {
  const angle = orientationDeg === null ? '' : ` at ${orientationDeg}°`;
  const shade = { on: 'bright', off: 'dark', both: 'bright or dark' }[polarity];
  const shape = { even: `a ${shade} ${SHAPES[filter]}`, odd: 'an edge', both: 'a bar or an edge' }[
    symmetry
  ];
  return `${shape}${angle}`;
}

/** The paper's name for a filter, whose frequency is only nominal. */
function paperNameOf({ filter, cyclesPerDegree }: GradientChannel): string {
  return `Malik & Perona 1990 call this filter ${filter}, at a nominal ${cyclesPerDegree} cycles/deg`;
}

/** A channel's response, with the receptive field beside what is said of it. */
function portrait(response: Plane, field: Plane | undefined, text: Content, mark: Place): Content {
  const top = extentOf(response)[1];
  const place = { x: mark.x * response.width, y: mark.y * response.height };
  const inset =
    field &&
    html`<div .style=${'float: left; width: 56px; margin-right: 8px'}>${map({
      label: 'The channel’s receptive field: red excites it and blue inhibits it',
      layers: [{ plane: field, palette: 'signed', range: [-1, 1] }],
    })}</div>`;
  return html`${map({
    label: 'The channel’s response across the image',
    layers: [{ plane: response, palette: 'viridis', range: [0, top] }],
    marks: ring(place, response),
    legend: { palette: 'viridis', low: 'silent', high: formatNumber(top, 2) },
  })}
    <div .style=${'display: flow-root'}>${inset}<p class="caption" aria-live="polite">${text}</p></div>`;
}

function verdict(onBoundary: boolean, name: string): Content {
  return onBoundary
    ? prose`The ringed boundary was found by the channel for ${bold(name)}.`
    : prose`No boundary at the ring. The channel that changes most there is for ${bold(name)}.`;
}

function asShares({ x, y }: Place, { width, height }: Plane): Place {
  return { x: x / width, y: y / height };
}

export function gradientChannelPanel(analysis: Analysis): Panel {
  const body = (): Content => {
    const view = analysis.channel.value;
    const probe = view && analysis.probe('gradient', view.of);
    if (!view || !probe) return undefined;
    const found = view.of;
    const channel = found.channels[view.index];
    const peak = [channel.peakCyclesPerDegree.toFixed(1), ' ', term('cycles/deg')];
    const text = prose`${verdict(probe.onBoundary, describe(channel))} Its filter peaks at ${peak}. ${inPaper(paperNameOf(channel))}`;
    return portrait(view.response, view.field, text, asShares(probe.place, found.gradient));
  };
  return {
    title: 'Which channel?',
    compact: true,
    body,
    caption: `One of ${analysis.gradient.value?.found.channels.length ?? 192}. Point at Malik & Perona’s boundaries to see others.`,
  };
}

export function membraneChannelPanel(analysis: Analysis): Panel {
  const body = (): Content => {
    const [found, probe] = [analysis.membranes.value?.found, analysis.probe('membranes')];
    const surface = probe && found?.frames.at(-1)?.channels[probe.channel];
    if (!found || !probe || !surface) return undefined;
    const wavelet = found.channels.at(probe.channel);
    const name = wavelet
      ? `stripes at ${wavelet.orientationDeg}°, ${wavelet.periodPx} px apart`
      : 'brightness';
    const field = wavelet && analysis.wavelets.value?.[probe.channel];
    const text = verdict(probe.onBoundary, name);
    return portrait(surface, field, text, asShares(probe.place, found.line));
  };
  return {
    title: 'Which membrane?',
    compact: true,
    body,
    caption: 'Point at Lee’s boundaries to see others.',
  };
}
