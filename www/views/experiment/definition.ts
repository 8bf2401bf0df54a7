/** What is known of the experiment view before its code has loaded. */

import type { ViewDefinition } from '../../element/view.ts';
import { type ExperimentState, TABLES } from './state.ts';

export const experimentView: ViewDefinition<ExperimentState> = {
  title: 'You against the model',
  summary:
    'Some texture borders jump out at a glance and others must be searched for: take a minute to find out which, and see whether the model agrees with you.',
  credit: 'after Malik & Perona 1990 and Kröse 1986',
  tables: TABLES,
  tabs: { experiment: { title: 'Experiment', panels: ['trial', 'you', 'model', 'observers'] } },
  stimuli: {},
  firstCall: 'texturePair',
  load: () => import('./index.ts'),
};
