/** What is known of the depth view before its code has loaded. */

import type { ViewDefinition } from '../../element/view.ts';
import { CIRCUIT_TAB } from '../../state/circuit.ts';
import { type DepthState, SHEETS, TABLES } from './state.ts';

const { shape } = TABLES.scene;
const shapes = shape.kind === 'choice' ? shape.choices : [];

export const depthView: ViewDefinition<DepthState> = {
  title: 'Shape from texture',
  summary: 'How does the brain see shape in a flat picture?',
  credit: 'after Gomez & Neumann 2016',
  tables: TABLES,
  defaultTab: 'surface',
  tabs: {
    circuit: CIRCUIT_TAB,
    surface: {
      title: 'Surface',
      panels: ['image', 'depth', 'beside', 'mesh', 'front', 'section', 'orientations'],
    },
    cycles: { title: 'Cycles', panels: ['cycles'] },
    maps: {
      title: 'Maps',
      panels: ['depth', 'truth', 'confidence', 'slant', 'anisotropy', 'sketch'],
    },
    inside: { title: 'Modules', panels: ['channels', 'channel', 'feedback'] },
    sheets: { title: 'Sheets', panels: SHEETS },
  },
  stimuli: Object.fromEntries(shapes.map(({ value }) => [value, { 'scene.shape': value }])),
  firstCall: 'scene',
  load: () => import('./index.ts'),
};
