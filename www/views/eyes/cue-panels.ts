/** How the cues share the weight: as the surface moves away, and when they disagree. */

import type { Content, Panel } from '../../element/view.ts';
import type { CueSurface, StereoShape } from '../../lab/index.ts';
import { plot, type Series } from '../../ui/plot/index.ts';
import { bold, prose } from '../../ui/prose.ts';
import { SLANT } from '../stereo/axes.ts';
import { degrees } from '../stereo/image-panels.ts';
import { PEOPLE } from '../stereo/people.ts';
import { evenly } from '../stereo/state.ts';
import type { Analysis } from './analysis.ts';
import { CUE_NAMES, CUES } from './state.ts';

const SLANT_AXIS = { ...SLANT, domain: [0, 85], ticks: evenly(0, 80, 20) } as const;
const ASPECT = 1.15;

function distancePanel({ host, sweep: { value: sweep }, ownImages }: Analysis): Panel {
  const title = 'Weight against distance';
  if (ownImages)
    return { title, size: 'half', body: () => '', caption: 'Only our own scenes can be moved.' };
  const body = (): Content =>
    sweep &&
    plot({
      label: 'Each cue’s mean weight against viewing distance',
      x: {
        label: 'Viewing distance',
        unit: 'cm',
        log: true,
        domain: [10, 1200],
        ticks: [10, 30, 100, 300, 1000],
      },
      y: { label: 'Mean weight', unit: '%', domain: [0, 100] },
      series: CUE_NAMES.filter((name) => name in sweep[0].weights).map((name) => ({
        name: CUES[name].label,
        colour: CUES[name].colour,
        x: sweep.map(({ distanceCm }) => distanceCm),
        y: sweep.map(({ weights }) => 100 * (weights[name] ?? 0)),
        dots: true,
      })),
      rules: [{ x: host.settings.get('scene').distanceCm, label: 'now' }],
      onPick: (distanceCm) =>
        host.settings.set('scene', { distanceCm: Math.min(1000, Math.round(distanceCm)) }),
    });
  return {
    title,
    size: 'half',
    body,
    caption:
      'The object grows as it recedes, so that its picture stays the same. Only its disparities shrink.',
  };
}

/** A point for each cue in use. */
function cuePoints(
  shape: StereoShape,
  place: (cue: CueSurface, index: number) => Pick<Series, 'x' | 'y'>,
): Series[] {
  return CUE_NAMES.flatMap((name, index): Series[] => {
    const [cue, { label, colour }] = [shape.cues[name], CUES[name]];
    return cue ? [{ name: label, colour, kind: 'points', width: 10, ...place(cue, index) }] : [];
  });
}

function compromisePanel({ recovery }: Analysis): Panel {
  const [title, shape, truth] = [
    'The compromise',
    recovery.value?.shape,
    recovery.value?.source.truth,
  ];
  if (!shape || !truth) return { title, body: () => undefined };
  const combined: Series = {
    name: 'Combined',
    colour: 'purple',
    kind: 'points',
    width: 13,
    x: [3],
    y: [shape.slant],
  };
  return {
    title,
    body: () =>
      plot({
        label: 'The slant from each cue, and from all together',
        x: { label: 'Cue', categories: ['Texture', 'Orient.', 'Position', 'All'] },
        y: SLANT_AXIS,
        series: [...cuePoints(shape, ({ slant }, index) => ({ x: [index], y: [slant] })), combined],
        rules: [
          { y: truth.texture.slant, label: 'texture' },
          { y: truth.slant, label: 'disparity' },
        ],
        aspect: ASPECT,
      }),
    caption: prose`Dotted: the texture is that of a plane at ${bold(degrees(truth.texture.slant))}, and the
      disparity that of one at ${bold(degrees(truth.slant))}. Our model settles on
      ${bold(degrees(shape.slant))}.`,
  };
}

function peoplePanel({ recovery }: Analysis): Panel {
  const shape = recovery.value?.shape;
  return {
    title: 'Beside people',
    body: () =>
      shape &&
      plot({
        label: 'Each cue’s uncertainty, and people’s thresholds, against slant',
        x: SLANT_AXIS,
        y: {
          label: 'Uncertainty of slant',
          unit: '°',
          log: true,
          domain: [0.1, 100],
          ticks: [0.1, 1, 10, 100],
        },
        series: [
          ...cuePoints(shape, ({ slant, slantSd }) => ({ x: [slant], y: [slantSd] })),
          ...PEOPLE,
        ],
        aspect: ASPECT,
      }),
    caption:
      'Each cue’s standard deviation at one place in our model: the lowest counts most. People’s thresholds are for disparity, on other stimuli, as Greenwald and Knill quote them. They quote no human weights.',
  };
}

export function cuePanels(analysis: Analysis): Record<string, Panel> {
  return {
    distance: distancePanel(analysis),
    compromise: compromisePanel(analysis),
    people: peoplePanel(analysis),
  };
}
