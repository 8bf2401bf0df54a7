/** The two-eyed view's settings. */

import { StereoSceneOptions } from '../../../pkg/parameters.ts';
import type { CueName } from '../../lab/index.ts';
import { OWN_TABLE, PAIR_TABLE, type PairState } from '../../sources/state.ts';
import { choice, flag, withDefaults } from '../../state/rows.ts';
import type { Tables } from '../../state/settings.ts';
import type { Colours } from '../../ui/theme.ts';
import { TABLES as DEPTH_TABLES, type DepthState } from '../depth/state.ts';

export interface EyesState extends PairState {
  scene: Omit<StereoSceneOptions, 'disparityGain'>;
  /** The conflict has a distance of its own: close by, disparity wins outright. */
  conflict: Pick<StereoSceneOptions, 'disparityGain' | 'distanceCm'>;
  cues: Record<CueName | 'oneEye', boolean>;
  mask: { source: 'given' | 'auto' };
  show: { pair: 'anaglyph' | 'sides' | 'wobble'; rightEye: boolean; surfaces: 'mesh' | 'map' };
  mesh: DepthState['mesh'];
}

/** How each cue is named and drawn. */
export const CUES: Record<CueName, { label: string; short: string; colour: keyof Colours }> = {
  texture: { label: 'Texture', short: 'Texture', colour: 'green' },
  orientation: { label: 'Orientation disparity', short: 'Orientation', colour: 'orange' },
  position: { label: 'Position disparity', short: 'Position', colour: 'blue' },
};

export const CUE_NAMES = Object.keys(CUES) as CueName[];

export const CONFLICT_PANELS = ['compromise', 'people'];

const { disparityGain, ...scene } = StereoSceneOptions;

export const TABLES: Tables<EyesState> = {
  // Without some noise in the images, distance would cost disparity almost nothing.
  scene: withDefaults<EyesState['scene']>(scene, { relief: 'dent', noise: 0.02 }),
  conflict: withDefaults<EyesState['conflict']>(
    { disparityGain, distanceCm: scene.distanceCm },
    { disparityGain: 0.6, distanceCm: 300 },
  ),
  cues: {
    oneEye: flag('Close one eye', false, { help: 'The left eye alone has only texture.' }),
    texture: flag(CUES.texture.label, true, {
      help: 'How the pattern is squeezed in the left eye.',
    }),
    orientation: flag(CUES.orientation.label, true, {
      help: 'How a line leans differently in the two eyes.',
    }),
    position: flag(CUES.position.label, true, {
      help: 'How far a point shifts between the two eyes.',
    }),
  },
  mask: {
    source: choice(
      'Where the objects are',
      'given',
      { given: 'Known outline, or the whole frame', auto: 'Find them by their texture' },
      { help: 'A scene gives its own outline. Your pair has none.' },
    ),
  },
  own: { maxSide: OWN_TABLE.maxSide },
  pair: PAIR_TABLE,
  show: {
    pair: choice('Show the pair', 'anaglyph', {
      anaglyph: 'Anaglyph',
      sides: 'Side by side',
      wobble: 'Wobble',
    }),
    rightEye: flag('Right eye', false, {
      help: 'You have asked for less motion, so change eyes here.',
    }),
    surfaces: choice('Show surfaces as', 'mesh', { mesh: '3D', map: 'Map' }),
  },
  mesh: DEPTH_TABLES.mesh,
};
