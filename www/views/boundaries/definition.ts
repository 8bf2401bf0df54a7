/** What is known of the boundaries view before its code has loaded. */

import type { ViewDefinition } from '../../element/view.ts';
import { CIRCUIT_TAB } from '../../state/circuit.ts';
import { type BoundariesState, FIGURE_PANELS, TABLES } from './state.ts';
import { DRIFT_AND_BORDER, STIMULI } from './stimuli.ts';

export const boundariesView: ViewDefinition<BoundariesState> = {
  title: 'Texture boundaries',
  summary: 'How does the brain see a border with no line?',
  credit: 'after Malik & Perona 1990 and Lee 1995',
  tables: TABLES,
  defaultTab: 'models',
  tabs: {
    circuit: CIRCUIT_TAB,
    models: {
      title: 'Two models',
      panels: ['image', 'gradient', 'membranes', 'regions', 'gradientChannel', 'membraneChannel'],
    },
    pairs: { title: 'Build a pair', panels: ['elements', 'image', 'gradient', 'profile'] },
    tables: {
      title: 'Against people',
      panels: ['salience', 'agreement', 'table', 'ranking'],
    },
    figure: { title: 'Figure and ground', panels: FIGURE_PANELS },
    priors: { title: 'Priors', panels: ['inference', 'costs', 'image', 'membranes', 'tradeOff'] },
    relaxation: {
      title: 'Relaxation',
      panels: ['relaxation', 'surfaces', 'energy', 'contraction', 'spread', 'sigmoid'],
    },
    predictions: { title: 'Predictions', panels: ['lines', 'context', 'bandwidth'] },
    wavelets: { title: 'Wavelets', panels: ['image', 'reconstruction', 'wavelets'] },
  },
  stimuli: { ...STIMULI, driftAndBorder: DRIFT_AND_BORDER },
  firstCall: 'mosaic',
  load: () => import('./index.ts'),
};
