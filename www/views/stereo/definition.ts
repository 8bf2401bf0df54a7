/** What is known of the stereo view before its code has loaded. */

import type { ViewDefinition } from '../../element/view.ts';
import { CIRCUIT_TAB } from '../../state/circuit.ts';
import { STUDY_PANELS, type StereoState, TABLES } from './state.ts';

export const stereoView: ViewDefinition<StereoState> = {
  title: 'Slant from two eyes',
  summary: 'A line on a slope leans differently in each eye.',
  credit: 'after Greenwald & Knill 2009',
  tables: TABLES,
  defaultTab: 'units',
  tabs: {
    circuit: CIRCUIT_TAB,
    units: {
      title: 'Eyes and units',
      panels: [
        'surface',
        'anaglyph',
        'eyes',
        'population',
        'disparityTuning',
        'slantTuning',
        'fields',
        'monocular',
        'estimate',
      ],
    },
    geometry: {
      title: 'Geometry',
      panels: ['surface', 'spinCurves', 'slantCurves', 'acuity', 'scatter'],
    },
    information: { title: 'Information', panels: STUDY_PANELS },
  },
  stimuli: Object.fromEntries(
    ['broadband', 'bandpass', 'grating'].map((texture) => [
      texture,
      { 'surface.texture': texture, 'study.texture': texture },
    ]),
  ),
  firstCall: 'stereoGeometry',
  load: () => import('./index.ts'),
};
