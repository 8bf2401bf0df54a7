/** The depth view's settings. */

import { DepthLesion, DepthOptions, SceneOptions } from '../../../pkg/parameters.ts';
import { OWN_TABLE, type OwnSettings } from '../../sources/state.ts';
import { openedStage } from '../../state/circuit.ts';
import { choice, flag, integer, list, number, withDefaults } from '../../state/rows.ts';
import type { Tables } from '../../state/settings.ts';

/** Places are in per cent of the image's width and height, so they outlive a change of size. */
export interface DepthState {
  scene: SceneOptions;
  own: OwnSettings;
  model: DepthOptions;
  circuit: { stage: string };
  lesion: DepthLesion;
  mask: {
    source: 'given' | 'auto' | 'objects' | 'none';
    tool: 'point' | 'add' | 'erase';
    brush: number;
    /** Three numbers for each click: across, down, and 1 if it removes. */
    clicks: readonly number[];
  };
  show: {
    sketch: boolean;
    needles: boolean;
    tool: 'section' | 'flip';
    flips: readonly number[];
    beside: boolean;
    autoReadout: boolean;
  };
  mesh: { texture: boolean; relief: number; turn: number; lean: number };
  section: { x1: number; y1: number; x2: number; y2: number };
  inside: { module: '1' | '2' | '3' | '4'; channel: number; cycle: number };
}

const percent = (label: string, initial: number): ReturnType<typeof number> =>
  number(label, initial, [0, 100], { unit: '%' });

export const TABLES: Tables<DepthState> = {
  scene: withDefaults(SceneOptions, { shape: 'wavy' }),
  own: OWN_TABLE,
  model: DepthOptions,
  circuit: { stage: openedStage('energy', 'grouping', 'sketch', 'gate', 'integration') },
  lesion: DepthLesion,
  mask: {
    source: choice(
      'Where the object is',
      'given',
      {
        given: 'Known outline, or find it',
        auto: 'Always find it',
        objects: 'Find several objects',
        none: 'The whole frame',
      },
      {
        help: 'A scene gives its own outline, and a file its transparency. Finding objects is our addition.',
      },
    ),
    tool: choice('Mask tool', 'point', { point: 'Point', add: 'Mask +', erase: 'Mask −' }),
    brush: integer('Mask brush', 10, [1, 40], { unit: '%' }),
    clicks: list('Clicks that select', [], [0, 100]),
  },
  show: {
    sketch: flag('Sketch', false, { help: 'The outlines that the model’s sketch stage draws.' }),
    needles: flag('Needles', false, {
      help: 'Each lies along the tilt, and grows with the slant.',
    }),
    tool: choice('Depth map tool', 'section', { section: 'Section', flip: 'Flip a hill' }),
    flips: list('Flipped places', [], [0, 100]),
    beside: flag('Compare', false, { help: 'Shows the other read-out beside the chosen one.' }),
    autoReadout: flag('The read-out follows the image', false, {
      help: 'The cascade for a scene and the refined read-out for your own image, until you choose one.',
    }),
  },
  mesh: {
    texture: flag('Texture', false, { help: 'Lays the image on the surface.' }),
    relief: number('Height of the mesh', 1, [0.1, 10], { unit: '×', log: true }),
    turn: number('Turn', -20, [-180, 180], { unit: '°' }),
    lean: number('Lean', 58, [0, 90], { unit: '°' }),
  },
  section: {
    x1: percent('Start, across', 3),
    y1: percent('Start, down', 50),
    x2: percent('End, across', 97),
    y2: percent('End, down', 50),
  },
  inside: {
    module: choice('Module', '1', { 1: 'I', 2: 'II', 3: 'III', 4: 'IV' } as Record<string, string>),
    channel: integer('Channel', 0, [0, 99]),
    cycle: integer('Feedback cycle', 0, [0, 10]),
  },
};

/** The shapes that a setting has any effect on, where that is not all of them. */
export const ONLY_FOR: Record<string, string[] | undefined> = {
  'scene.fieldOfView': [
    'plane',
    'convexBell',
    'concaveBell',
    'folded',
    'convexSheet',
    'concaveSheet',
  ],
  'scene.slant': ['plane', 'corrugation', 'incline'],
};

/** The panels of the patterns to print, in their order. */
export const SHEETS: readonly string[] = ['dotsSheet', 'cellsSheet', 'noiseSheet'];
