/** The circuit of Greenwald & Knill 2009, with our read-out. */

import type { SlantOptions, StereoLesion } from '../../../pkg/parameters.ts';
import type { Job } from '../../element/job.ts';
import type { BothEyes, Plane, PopulationResponse, SlantEstimate } from '../../lab/index.ts';
import { Circuit } from '../../ui/circuit/panel.ts';
import type { Arrow, Stage } from '../../ui/circuit/spec.ts';
import type { Place } from '../../ui/map.ts';
import { type Analysis, knownOf } from './analysis.ts';
import { activityOf, wholeDegrees } from './circuit-pictures.ts';

interface Input {
  images: BothEyes<Plane>;
  /** Where the units look, and what the read-out is told. */
  gaze: Record<string, number | boolean>;
  known: SlantOptions;
  /** The slant of a built-in surface. The model is never given it. */
  truth: number | undefined;
}

export interface StereoRun extends Input {
  response: PopulationResponse;
  /** There is none where an eye sees no texture. */
  estimate: SlantEstimate | undefined;
}

const key = (name: keyof StereoLesion): string => `lesion.${name}`;

// biome-ignore format: a table
const STAGES: Stage[] = [
  { id: 'leftEye', name: 'Left eye', role: 'one small square', wide: [0, -1], narrow: [0, 0] },
  { id: 'rightEye', name: 'Right eye', role: 'the same point', wide: [0, 1], narrow: [2, 0] },
  { id: 'left', name: 'Left cells', role: 'find stripes', area: 'V1', silence: key('left'), wide: [1, -1], narrow: [0, 1] },
  { id: 'right', name: 'Right cells', role: 'find stripes', area: 'V1', silence: key('right'), wide: [1, 1], narrow: [2, 1] },
  { id: 'binocular', name: 'Binocular', role: 'pairs the two eyes', area: 'V1', silence: key('binocular'), wide: [2, 0], narrow: [1, 1] },
  { id: 'readOut', name: 'Read-out', role: 'weighs each slant', area: 'Ours', silence: key('readOut'), wide: [3, 0], narrow: [1, 2] },
  { id: 'slant', name: 'Slant', role: 'seen from the side', wide: [4, 0], narrow: [2, 2] },
];

const ARROWS: Arrow[] = [
  { from: 'leftEye', to: 'left', cut: key('imageToLeft') },
  { from: 'rightEye', to: 'right', cut: key('imageToRight') },
  { from: 'left', to: 'binocular', cut: key('leftToBinocular') },
  { from: 'right', to: 'binocular', cut: key('rightToBinocular') },
  { from: 'binocular', to: 'readOut', cut: key('binocularToReadOut') },
  { from: 'readOut', to: 'slant' },
];

/** An interval that grows by less than this factor has hardly changed. */
const SLIGHT = 1.15;

function lossOf({ estimate: intact }: StereoRun, { estimate: lesioned }: StereoRun): string {
  if (!intact || !lesioned)
    return 'There is no texture in the square, so there is no slant to lose.';
  const span = ({ interval }: SlantEstimate): string => interval.map(wholeDegrees).join(' and ');
  const width = ({ interval: [low, high] }: SlantEstimate): number => high - low;
  const eitherWay = ({ interval: [low, high] }: SlantEstimate): boolean => low < 0 && high > 0;
  const before = intact.declined
    ? 'The intact model gives none here.'
    : `Intact, it is between ${span(intact)}.`;
  if (lesioned.declined) return `No slant can be read from what is left. ${before}`;
  const growth = width(lesioned) / width(intact);
  const verdict =
    eitherWay(lesioned) && !eitherWay(intact)
      ? 'The model no longer knows which way the surface leans'
      : growth < SLIGHT
        ? 'The cells that are left do about as well'
        : `The answer is ${growth.toFixed(1)} times as vague`;
  return `${verdict}: the slant is between ${span(lesioned)}. ${before}`;
}

export class StereoCircuit {
  readonly circuit: Circuit<Input, StereoLesion, StereoRun>;
  private readonly analysis: Analysis;
  /** The stages before the read-out. They do not wait for it, since a new tilt takes it long. */
  private readonly early: Job<
    Record<'now' | 'intact', Pick<StereoRun, 'images' | 'gaze' | 'response'>>
  >;
  /** The place that is pointed at, in per cent. The eyes look there until the pointer leaves. */
  private glance: Place | undefined;

  constructor(analysis: Analysis) {
    const { host } = analysis;
    const inPercent = ({ x, y }: Place): Place => ({
      x: Math.round(100 * x),
      y: Math.round(100 * y),
    });
    this.analysis = analysis;
    this.early = host.job();
    this.circuit = new Circuit(host, {
      title: 'The model, with our read-out',
      source: 'Greenwald & Knill 2009, Fig 6',
      stages: STAGES,
      arrows: ARROWS,
      group: 'lesion',
      async run(input, lesion, { lab, run }) {
        const { left, right } = input.images;
        const options = { ...input.gaze, lesion, ...run };
        const response = await lab.populationResponse(left, right, options);
        const estimate = response.blank
          ? undefined
          : await lab.estimateSlant(left, right, { ...input.known, ...options });
        return { ...input, response, estimate };
      },
      isSlow: true,
      loss: async (intact, lesioned) => lossOf(intact, lesioned),
      activity: (run, intact) =>
        activityOf(
          { ...run, ...this.early.value?.now },
          { ...intact, ...this.early.value?.intact },
          (place) => {
            this.glance = undefined;
            host.settings.set('pair', inPercent(place));
          },
        ),
      lookAt: (place) => {
        this.glance = place && inPercent(place);
        host.refresh();
      },
      explanations: async () => (await import('./circuit-stages.ts')).EXPLANATIONS,
    });
  }

  update(): void {
    const { analysis } = this;
    const [sight, pose] = [analysis.sight.value, analysis.pose.value];
    if (!sight || !pose || !analysis.host.shows('circuit')) return;
    const { images } = sight;
    const place = this.glance ?? analysis.host.settings.get('pair');
    // Only at its centre is a built-in pair already aligned.
    const aligned = sight.pose && place.x === 50 && place.y === 50;
    const gaze = analysis.gaze(aligned ? undefined : images, place);
    const lesion = analysis.host.settings.get('lesion');
    const { isLesioned } = this.circuit;
    this.early.run([images, gaze, lesion], async ({ lab, run }) => {
      const seen = async (damage?: StereoLesion) => {
        const options = { ...gaze, lesion: damage, ...run };
        return {
          images,
          gaze,
          response: await lab.populationResponse(images.left, images.right, options),
        };
      };
      const now = await seen(lesion);
      return { now, intact: isLesioned ? await seen() : now };
    });
    this.circuit.update({
      images,
      gaze,
      known: knownOf((sight.pose ?? pose).surface),
      truth: sight.pose?.surface.slant,
    });
  }
}
