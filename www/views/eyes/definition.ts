/** What is known of the two-eyed view before its code has loaded. */

import type { ViewDefinition } from '../../element/view.ts';
import { CONFLICT_PANELS, CUE_NAMES, type EyesState, TABLES } from './state.ts';

const { shape } = TABLES.scene;
const shapes = shape.kind === 'choice' ? shape.choices : [];

export const eyesView: ViewDefinition<EyesState> = {
  title: 'Two eyes, one surface',
  summary:
    'One eye cannot tell a dent from a bump. This model, which is ours and not a paper’s, uses both.',
  credit: 'our own model, not a paper’s',
  tables: TABLES,
  tabs: {
    surfaces: {
      title: 'Surfaces',
      panels: ['pair', 'combined', 'truth', 'confidence', ...CUE_NAMES],
    },
    units: { title: 'Units', panels: ['pair', 'disparity', 'tuning'] },
    weights: {
      title: 'Weights',
      panels: [...CUE_NAMES.map((name) => `${name}Weight`), 'section', 'distance'],
    },
    conflict: { title: 'Conflict', panels: ['pair', ...CONFLICT_PANELS] },
  },
  stimuli: Object.fromEntries(shapes.map(({ value }) => [value, { 'scene.shape': value }])),
  firstCall: 'stereoScene',
  load: () => import('./index.ts'),
};
