/** The image, and what each model finds in it. */

import { html, nothing } from 'lit';
import type { Content, Panel } from '../../element/view.ts';
import type { Plane } from '../../lab/index.ts';
import { extentOf, type Layer, valueAt } from '../../render/layers.ts';
import { ellipse, outlined, type Stroke } from '../../render/strokes.ts';
import { formatNumber, percent } from '../../ui/format.ts';
import { map, type Place } from '../../ui/map.ts';
import { bold, prose } from '../../ui/prose.ts';
import type { Analysis, ModelName, Source } from './analysis.ts';
import { outlineOf } from './curves.ts';

export const BOUNDARY_COLOUR = '#7ff0ff';
const TRUTH_COLOUR = '#ffffff';
const CONFIRMED =
  'We keep only tears that outline our regions; “Parameter set”, among the controls, gives Lee’s model alone.';
/** The gradient of a clear boundary, in grey levels for each pooling width. */
const CLEAR_SLOPE = 15;

/** The image, dimmed, under a boundary signal from 0 to `top`. */
export function heated({ host }: Analysis, image: Plane, heat: Plane, top: number): Layer[] {
  const opacity = host.settings.get('show').opacity / 100;
  return [
    { plane: image },
    { plane: image, palette: '#10141c', range: [-2, -1], opacity: 0.6 * opacity },
    { plane: heat, palette: 'glow', range: [0, top], opacity },
  ];
}

/** A ring round the place that the channel panels are about. */
export function ring({ x, y }: Place, { width, height }: Plane): Stroke[] {
  const radius = 0.035 * Math.max(width, height);
  return outlined({ segments: ellipse([x, y], [radius, radius]), colour: '#ffffff', width: 2 });
}

function truthMarks({ host }: Analysis, { labels }: Source): Stroke[] {
  if (!labels || !host.settings.get('show').truth) return [];
  return outlined({ segments: outlineOf(labels), colour: TRUTH_COLOUR, width: 1.25 });
}

export function imagePanel(analysis: Analysis): Panel {
  const { host, own, source } = analysis;
  const body = (): Content => {
    if (!source) return undefined;
    const { image, labels, textures } = source;
    return map({
      label: 'The image that the models see',
      layers: [{ plane: image, inColour: true }],
      marks: truthMarks(analysis, source),
      readout: labels && textures && (({ x, y }) => textures[valueAt(labels, image, x, y)]),
      onDrag: own.onDrag,
    });
  };
  const caption = source?.labels
    ? 'No model is told where the borders are, or how many.'
    : source?.image.colour
      ? 'The papers’ models see this picture in grey. Our regions also use its colour.'
      : source?.elements && 'Does a border down the middle jump out at you, or must you search?';
  return {
    title: 'Image',
    size: host.shows('reconstruction') ? 'half' : 'third',
    // On a phone, the two models then stand side by side under it.
    compact: !(host.shows('membranes') && host.shows('gradient')),
    body,
    tools: [source?.labels ? 'show.truth' : nothing, ...own.tools()],
    caption,
  };
}

function scoreText(analysis: Analysis, model: ModelName): Content {
  const labels = analysis[model].value?.source.labels;
  const score = analysis.scores[model].value?.boundaries;
  if (!labels || !score) return nothing;
  const drawn = analysis.curves(model)?.segments.length;
  if (extentOf(labels)[1] === 0) {
    return html`There is no true border here, ${drawn ? html`so <b>every boundary drawn is false</b>` : html`and <b>none is found</b>`}.`;
  }
  if (!drawn) return html`No contour is drawn, so <b>none</b> of the true border is found.`;
  return html`<b>${percent(score.recall)}</b> of the true border is found, and
    <b>${percent(score.precision)}</b> of what is found is true, for a combined score of <var>F</var>&nbsp;=&nbsp;<b>${score.f.toFixed(2)}</b>.`;
}

interface Signal {
  name: string;
  plane: Plane;
  top: number;
  unit: string;
}

function modelMap(
  analysis: Analysis,
  model: ModelName,
  { name, plane, top, unit }: Signal,
): Content {
  const { host } = analysis;
  const [source, curves] = [analysis[model].value?.source, analysis.curves(model)];
  if (!source || !curves) return undefined;
  const show = host.settings.get('show');
  const probe = host.shows(model === 'gradient' ? 'gradientChannel' : 'membraneChannel')
    ? analysis.probe(model)
    : undefined;
  const { segments } = curves;
  return map({
    label: `The ${name} and its boundaries, over the image`,
    layers: show.heat ? heated(analysis, source.image, plane, top) : [{ plane: source.image }],
    marks: [
      ...truthMarks(analysis, source),
      ...(show.boundaries ? outlined({ segments, colour: BOUNDARY_COLOUR, width: 1.75 }) : []),
      ...(probe ? ring(probe.place, plane) : []),
    ],
    legend: show.heat
      ? { palette: 'glow', low: '0', high: `${formatNumber(top, 2)}${unit}` }
      : undefined,
    readout: ({ x, y }) => `${name} ${valueAt(plane, plane, x, y).toFixed(2)}`,
    onPoint: (place) => analysis.pointAt(place, plane),
  });
}

export function gradientPanel(analysis: Analysis): Panel {
  const { found } = analysis.gradient.value ?? {};
  const body = (): Content => {
    if (!found) return undefined;
    // Never stretched to a weak peak, which would make chance look like a boundary.
    const clear = CLEAR_SLOPE / analysis.host.settings.get('gradient').sigma;
    const top = Math.max(clear, extentOf(found.gradient)[1]);
    const signal = { name: 'texture gradient', plane: found.gradient, top, unit: ' levels/px' };
    return modelMap(analysis, 'gradient', signal);
  };
  return {
    title: 'Malik & Perona',
    compact: true,
    body,
    tools: ['gradient.threshold'],
    caption: prose`The glow is the texture gradient. The threshold is ours. ${scoreText(analysis, 'gradient')}`,
  };
}

export function membranesPanel(analysis: Analysis): Panel {
  const { found } = analysis.membranes.value ?? {};
  const ours = analysis.host.settings.get('membranes').preset === 'confirmed';
  return {
    title: ours ? 'Lee + our check' : 'Lee',
    compact: true,
    body: () =>
      found &&
      modelMap(analysis, 'membranes', {
        name: 'line process',
        plane: found.line,
        top: 1,
        unit: '',
      }),
    tools: ['membranes.threshold'],
    caption: prose`The glow is where the membranes tear. ${ours ? CONFIRMED : nothing} ${scoreText(analysis, 'membranes')}`,
  };
}

export function regionsPanel(analysis: Analysis): Panel {
  const { source, found } = analysis.membranes.value ?? {};
  const body = (): Content => {
    if (!source || !found) return undefined;
    const { labels } = found;
    const opacity = (0.7 * analysis.host.settings.get('show').opacity) / 100;
    return map({
      label: 'The regions, over the image',
      layers: [{ plane: source.image }, { plane: labels, opacity }],
      marks: [
        { segments: outlineOf(labels), colour: '#10141c', width: 1.5 },
        ...truthMarks(analysis, source),
      ],
      readout: ({ x, y }) => `region ${valueAt(labels, labels, x, y) + 1}`,
    });
  };
  const rand = source?.labels && analysis.scores.membranes.value?.adjustedRand;
  const score =
    rand === undefined
      ? nothing
      : prose`Agreement with the truth is ${bold(rand.toFixed(2))} by the adjusted Rand index.`;
  const count = found?.regionCount;
  return {
    title: 'Regions',
    body,
    tools: ['membranes.regions'],
    caption:
      found &&
      html`Our addition to Lee’s model gives <b>${count}</b> ${count === 1 ? 'region' : 'regions'}. ${score}`,
  };
}
