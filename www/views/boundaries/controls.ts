/** The controls that make sense for the panels on show. */

import type { ControlGroup, ControlItem } from '../../element/view.ts';
import { choice } from '../../state/rows.ts';
import { control } from '../../ui/control.ts';
import type { Analysis } from './analysis.ts';
import { FIGURE_PANELS } from './state.ts';
import { FIG_3_SIZES, PAPER_PAIRS } from './stimuli.ts';

const ELEMENTS = ['pair.left', 'pair.right'];
const DRAWINGS = ['pair.leftStrokes', 'pair.rightStrokes'];
const SHAPE = ['pair.elementSize', 'pair.lineWidth'];
/** These stand under their panels. */
const TOOLS = ['gradient.threshold', 'membranes.threshold', 'membranes.regions'];

/** A menu that sets several settings at once, and shows which of the paper's pairs they match. */
function paperPairs({ host: { settings } }: Analysis): ControlItem {
  const all = Object.entries(PAPER_PAIRS);
  const entriesOf = (name: string): [string, unknown][] =>
    Object.entries(PAPER_PAIRS[name]?.[1] ?? {}).filter(([key]) => key.startsWith('pair.'));
  const matches = (name: string): boolean =>
    entriesOf(name).every(([key, value]) => key in FIG_3_SIZES || settings.value(key) === value);
  const current = all.map(([name]) => name).find(matches);
  // Sizes that came with the current pair leave with it. The reader's own stay.
  const restored = entriesOf(current ?? '')
    .filter(([key, value]) => key in FIG_3_SIZES && settings.value(key) === value)
    .map(([key]) => [key, settings.row(key)?.default] as const);
  const labels = Object.fromEntries(all.map(([name, [label]]) => [name, label]));
  const row = choice('Pairs from the paper', '', current ? labels : { '': 'Your own', ...labels });
  const menu = {
    row: () => row,
    value: () => current ?? '',
    apply: (changes: Iterable<readonly [string, unknown]>) =>
      settings.apply([...restored, ...[...changes].flatMap(([, name]) => entriesOf(String(name)))]),
  };
  return { id: 'paperPairs', content: control(menu, 'paperPairs') };
}

export function controls(analysis: Analysis): ControlGroup[] {
  const { host, own, uses, kind } = analysis;
  const when = <Item>(wanted: unknown, ...items: Item[]): Item[] => (wanted ? items : []);
  const builtIn = uses.image && !own.picture;
  const [mosaic, pair] = [builtIn && kind === 'mosaic', builtIn && kind === 'pair'];
  const building = host.shows('elements');
  const patches = host.shows(...FIGURE_PANELS);
  const repeats = uses.study || patches;
  const circuit = host.shows('circuit') && host.settings.get('circuit').model;
  const main = [
    ...when(circuit && host.chosenPanels, 'circuit.model'),
    ...when(uses.image, own.control('Built in')),
    ...when(builtIn && !building, 'stimulus.kind'),
    ...when(mosaic && !circuit, 'mosaic.seed'),
    ...when(pair || patches, paperPairs(analysis)),
    ...when(building || repeats, 'gradient.inhibition'),
    ...when(building, 'gradient.firstStage'),
    ...when(uses.study, ...SHAPE),
  ];
  const placed = [
    ...main,
    ...(circuit ? ['membranes.regions'] : TOOLS),
    ...DRAWINGS,
    ...when(building || !(pair || patches), ...ELEMENTS),
    ...when(patches && !pair, 'pair.size'),
  ];
  const rest = (group: 'mosaic' | 'pair' | 'gradient' | 'membranes'): string[] =>
    host.settings.keys(group).filter((key) => !placed.includes(key));
  const maps = host.shows('gradient', 'membranes');
  return [
    { id: 'main', title: 'Main', items: main },
    {
      id: 'overlays',
      title: 'Overlays',
      open: true,
      items: [
        ...when(maps, 'show.heat', 'show.boundaries'),
        ...when(maps || host.shows('regions', 'relaxation'), 'show.opacity'),
      ],
    },
    { id: 'study', title: 'Repeats', open: true, items: when(repeats, 'study.instances') },
    { id: 'own', title: 'Your image', open: true, items: when(own.picture, 'own.maxSide') },
    { id: 'mosaic', title: 'Mosaic', items: when(mosaic, ...rest('mosaic')) },
    {
      id: 'pair',
      title: 'Texture pair',
      open: building || repeats,
      items: when(pair || repeats, ...rest('pair')),
    },
    {
      id: 'gradient',
      title: 'Malik & Perona’s model',
      items: when(uses.gradient || repeats || circuit === 'gradient', ...rest('gradient')),
    },
    {
      id: 'membranes',
      title: 'Lee’s model',
      items: when(uses.membranes || circuit === 'membranes', ...rest('membranes')),
    },
  ];
}
