/** The boundaries view's settings. */

import {
  BoundaryLesion,
  BoundaryOptions,
  MosaicOptions,
  PairOptions,
  PredictionOptions,
  ProfileOptions,
  ReconstructionOptions,
  SalienceOptions,
  SegmentLesion,
  SegmentOptions,
} from '../../../pkg/parameters.ts';
import { OWN_TABLE, type OwnSettings } from '../../sources/state.ts';
import { openedStage } from '../../state/circuit.ts';
import { choice, flag, integer, withDefaults } from '../../state/rows.ts';
import type { Tables } from '../../state/settings.ts';

export type SweptPrior = 'gammaOrientation' | 'gammaScale' | 'alpha';

export interface BoundariesState {
  stimulus: { kind: 'mosaic' | 'pair' };
  mosaic: MosaicOptions;
  pair: PairOptions;
  own: OwnSettings;
  /** A threshold of `null` is left to the model, which lowers it for a faint image. */
  gradient: Omit<BoundaryOptions, 'threshold'> & { threshold?: number | null };
  /** The view asks for the frames when a panel needs them. */
  membranes: Omit<SegmentOptions, 'frames'>;
  show: { heat: boolean; boundaries: boolean; truth: boolean; opacity: number };
  relaxation: { step: number };
  row: ProfileOptions;
  tradeOff: { prior: SweptPrior };
  lines: PredictionOptions & { step: number };
  reconstruction: ReconstructionOptions;
  study: SalienceOptions;
  circuit: { model: 'gradient' | 'membranes'; stage: string };
  gradientLesion: BoundaryLesion;
  membraneLesion: SegmentLesion;
}

export const FIGURE_PANELS = ['patch', 'swappedPatch', 'asymmetry'];

/** Lee's ten stages of two steps each. */
export const LAST_STEP = 20;

const { frames: _, ...MEMBRANES } = SegmentOptions;

export const TABLES: Tables<BoundariesState> = {
  stimulus: { kind: choice('Stimulus', 'mosaic', { mosaic: 'Mosaic', pair: 'Texture pair' }) },
  // On this mosaic Lee's model alone finds some borders and misses others.
  mosaic: withDefaults(MosaicOptions, { seed: 7 }),
  pair: PairOptions,
  own: OWN_TABLE,
  gradient: {
    ...BoundaryOptions,
    threshold: { ...BoundaryOptions.threshold, optional: true, default: null },
  },
  // Left to the model, the continuation would change as soon as a slider was moved.
  membranes: {
    ...MEMBRANES,
    continuation: {
      ...MEMBRANES.continuation,
      optional: false,
      default: 'contraction',
      help: 'How the boundary signal sharpens from stage to stage. The fitted set has values for each, and does best with graduated non-convexity, which starts from a smoothed cost and restores it step by step.',
    },
  },
  show: {
    heat: flag('Heat', true, { help: 'Each model’s boundary signal, before it is thinned.' }),
    boundaries: flag('Boundaries', true, { help: 'The signal’s ridges above the threshold.' }),
    truth: flag('True borders', false, { help: 'Where the mosaic’s textures really meet.' }),
    opacity: integer('Overlay opacity', 75, [0, 100], { unit: '%' }),
  },
  relaxation: { step: integer('Step', LAST_STEP, [0, LAST_STEP]) },
  row: ProfileOptions,
  tradeOff: {
    prior: choice('Vary', 'gammaOrientation', {
      gammaOrientation: 'Coupling across orientations',
      gammaScale: 'Coupling across scales',
      alpha: 'Cost of a boundary',
    }),
  },
  lines: {
    ...PredictionOptions,
    step: integer('Step at the border', 30, [0, 90], {
      unit: '°',
      help: 'The difference in orientation between the halves. The pictures show the nearest 10°.',
    }),
  },
  reconstruction: ReconstructionOptions,
  study: SalienceOptions,
  circuit: {
    model: choice('Model', 'gradient', { gradient: 'Malik & Perona', membranes: 'Lee' }),
    stage: openedStage(
      'simple',
      'thresholds',
      'inhibited',
      'gradient',
      'statistics',
      'surface',
      'boundary',
    ),
  },
  gradientLesion: BoundaryLesion,
  membraneLesion: SegmentLesion,
};
