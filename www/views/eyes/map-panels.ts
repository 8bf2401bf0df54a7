/** Orientation disparity, weights and confidence as maps, and the units' tuning at one place. */

import { html } from 'lit';
import type { Content, Panel } from '../../element/view.ts';
import type { CueName, Plane } from '../../lab/index.ts';
import { dots, outlined, type Stroke } from '../../render/strokes.ts';
import { percent } from '../../ui/format.ts';
import { type MapSpec, map, type Place } from '../../ui/map.ts';
import { hint, prose } from '../../ui/prose.ts';
import { at } from '../depth/marks.ts';
import { toPercent, toPixels } from '../depth/places.ts';
import { DISPARITY } from '../stereo/axes.ts';
import { degrees } from '../stereo/image-panels.ts';
import { disparityTuningPlot } from '../stereo/unit-panels.ts';
import type { Analysis, Recovery } from './analysis.ts';
import { isWide } from './pair-panel.ts';
import { CUE_NAMES, CUES } from './state.ts';
import { unused } from './surface-panels.ts';

/** The ends of the colour map. It is fixed, so that disparity is seen to fade with distance. */
const MOST_DISPARITY_DEG = 15;

/** What every map here shares: a value under the pointer, and the place that other panels show. */
function pointable(
  analysis: Analysis,
  { shape }: Recovery,
  plane: Plane,
  text: (value: number) => string,
): Pick<MapSpec, 'marks' | 'readout' | 'onPoint'> {
  const { host } = analysis;
  const { x, y } = toPixels(analysis.probe, plane);
  const marks: Stroke[] = [];
  const mark = (segments: Stroke['segments'], width: number): void => {
    marks.push(...outlined({ segments, colour: '#ffffff', width }));
  };
  if (host.shows('section')) mark([0, y, plane.width, y], 1);
  if (host.shows('tuning')) mark(dots([[x, y]]), 8);
  const onPoint = (place: Place): void => {
    analysis.probe = toPercent(place, plane);
    host.refresh();
  };
  return {
    marks,
    readout: (place) => (at(shape.mask, shape, place) > 0.5 ? text(at(plane, shape, place)) : ''),
    onPoint: marks.length > 0 ? onPoint : undefined,
  };
}

function shareMap(analysis: Analysis, label: string, plane: Plane | undefined): Content {
  const recovery = analysis.recovery.value;
  if (!recovery) return undefined;
  if (!plane) return unused(recovery);
  return map({
    label,
    layers: [{ plane, mask: recovery.shape.mask, palette: 'viridis' }],
    legend: { palette: 'viridis', low: percent(0), high: percent(1) },
    ...pointable(analysis, recovery, plane, percent),
  });
}

function weightPanel(analysis: Analysis, name: CueName): Panel {
  const title = `${CUES[name].short}’s weight`;
  const weight = analysis.recovery.value?.shape.cues[name]?.weight;
  const caption = `How much ${CUES[name].label.toLowerCase()} counts at each place.`;
  return { title, compact: true, body: () => shareMap(analysis, title, weight), caption };
}

function disparityPanel(analysis: Analysis): Panel {
  const recovery = analysis.recovery.value;
  const body = (): Content => {
    if (!recovery) return undefined;
    const { orientationDisparity: plane, mask } = recovery.shape;
    if (!plane) return unused(recovery);
    const range = [-MOST_DISPARITY_DEG, MOST_DISPARITY_DEG] as const;
    return map({
      label: 'The orientation disparity of a vertical line at each place',
      layers: [{ plane, mask, palette: 'signed', range }],
      legend: { palette: 'signed', low: degrees(range[0]), high: degrees(range[1]) },
      ...pointable(analysis, recovery, plane, degrees),
    });
  };
  return {
    title: 'Orientation disparity',
    size: isWide(analysis) ? 'half' : 'third',
    body,
    caption: prose`Of a vertical line, left eye minus right. Red slopes like a floor, and blue like a
      ceiling. ${hint('Point at a place to see its units.')}`,
  };
}

function tuningPanel({
  recovery: { value: recovery },
  tuning: { value: tuning },
}: Analysis): Panel {
  const title = 'The units at that place';
  if (recovery && !recovery.shape.orientationDisparity)
    return { title, body: () => unused(recovery) };
  if (!tuning) return { title, body: () => undefined };
  const { disparities, responses, estimate } = tuning;
  return {
    title,
    body: () =>
      disparityTuningPlot({
        label: 'The units’ responses against the orientation disparity that each prefers',
        x: { ...DISPARITY, label: 'Preferred disparity' },
        disparities,
        responses,
        rules: estimate === null ? [] : [{ x: estimate, label: 'read' }],
      }),
    caption:
      estimate === null
        ? 'Nothing is read here: the place is off the object, or the eyes do not agree on it.'
        : html`Those that prefer lines near the vertical. Units of all orientations together read
            <b>${degrees(estimate)}</b>.`,
  };
}

export function mapPanels(analysis: Analysis): Record<string, Panel> {
  const confidence = analysis.recovery.value?.shape.confidence;
  return {
    disparity: disparityPanel(analysis),
    tuning: tuningPanel(analysis),
    ...Object.fromEntries(CUE_NAMES.map((name) => [`${name}Weight`, weightPanel(analysis, name)])),
    confidence: {
      title: 'Confidence',
      size: isWide(analysis) ? 'quarter' : 'third',
      compact: true,
      body: () => shareMap(analysis, 'Confidence', confidence),
      caption: 'How reliable the cues are together.',
    },
  };
}
