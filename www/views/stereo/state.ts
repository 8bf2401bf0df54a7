/** The stereo view's settings. */

import {
  DisparitySurveyOptions,
  FisherOptions,
  StereoLesion,
  StereoPairOptions,
  TuningOptions,
} from '../../../pkg/parameters.ts';
import { OWN_TABLE, type OwnSettings, PAIR_TABLE, type PairState } from '../../sources/state.ts';
import { openedStage } from '../../state/circuit.ts';
import { choice, number, withDefaults } from '../../state/rows.ts';
import type { Tables } from '../../state/settings.ts';

export type Comparison = 'populations' | 'noise' | 'texture' | 'spin' | 'tilt' | 'methods';

export interface StereoState {
  surface: Omit<StereoPairOptions, 'width' | 'height'>;
  model: Pick<FisherOptions, 'fano' | 'orientationWidth'>;
  unit: Pick<TuningOptions, 'left' | 'right' | 'band'>;
  /** The study has a texture of its own, so that it opens on the paper's. */
  study: Pick<FisherOptions, 'texture' | 'method' | 'samples'> & { compare: Comparison };
  survey: Pick<DisparitySurveyOptions, 'groundShare'>;
  circuit: { stage: string };
  lesion: StereoLesion;
  own: OwnSettings;
  /** Fixation is in per cent of the left image, so it outlives a change of size. */
  pair: PairState['pair'] & { x: number; y: number };
}

export type SurfaceSettings = Required<StereoState['surface']>;

export const STUDY_PANELS = ['information', 'threshold'];

const { texture, slant, tilt, spin, distanceCm, interpupillaryCm, seed } = StereoPairOptions;
const { fano, orientationWidth, method, samples } = FisherOptions;
const { left, right, band } = TuningOptions;

export const TABLES: Tables<StereoState> = {
  surface: withDefaults<StereoState['surface']>(
    { texture, slant, tilt, spin, distanceCm, interpupillaryCm, seed },
    { texture: 'grating', slant: 70, seed: 2 },
  ),
  model: { fano, orientationWidth },
  unit: { left, right, band },
  study: {
    compare: choice('Compare', 'populations', {
      populations: 'Two eyes with one',
      noise: 'Levels of noise',
      texture: 'Textures',
      spin: 'Spins',
      tilt: 'Tilts',
      methods: 'The paper’s read-out with ours',
    }),
    texture,
    method,
    samples,
  },
  survey: { groundShare: DisparitySurveyOptions.groundShare },
  circuit: { stage: openedStage('left', 'right', 'binocular', 'readOut') },
  lesion: StereoLesion,
  own: withDefaults(OWN_TABLE, { maxSide: 1024 }),
  pair: {
    ...PAIR_TABLE,
    x: number('Fixation, across', 50, [0, 100], { unit: '%' }),
    y: number('Fixation, down', 50, [0, 100], { unit: '%' }),
  },
};

/** The numbers from `first` to `last`. */
export function evenly(first: number, last: number, step: number): number[] {
  return Array.from(
    { length: Math.floor((last - first) / step) + 1 },
    (_, at) => first + at * step,
  );
}

export function within(value: number, low: number, high: number): number {
  return Math.max(low, Math.min(high, value));
}
