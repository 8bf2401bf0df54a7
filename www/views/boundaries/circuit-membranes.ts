/** The circuit of Lee 1995. */

import type { SegmentLesion, SegmentOptions } from '../../../pkg/parameters.ts';
import type { Segmentation } from '../../lab/index.ts';
import { input, orientations, oriented, plain, scales } from '../../ui/circuit/activity.ts';
import { Circuit } from '../../ui/circuit/panel.ts';
import type { Activity, Arrow, Channels, Stage } from '../../ui/circuit/spec.ts';
import type { Analysis, Source } from './analysis.ts';
import { bordersLost, percept } from './circuit-shared.ts';

interface Input {
  source: Source;
  options: SegmentOptions;
}

export type MembraneRun = Required<Segmentation> & { source: Source };

const key = (name: keyof SegmentLesion): string => `membraneLesion.${name}`;

// biome-ignore format: a table
const STAGES: Stage[] = [
  { id: 'image', name: 'Image', role: 'no line is drawn', wide: [0, 0], narrow: [0, 0] },
  { id: 'simple', name: 'Simple cells', role: 'find stripes', area: 'V1', silence: key('simple'), wide: [1, 0], narrow: [1, 0] },
  { id: 'statistics', name: 'Statistics', role: 'average them', area: 'V1', silence: key('statistics'), wide: [2, -1], narrow: [2, 0] },
  { id: 'surface', name: 'Surfaces', role: 'spread and smooth', area: 'V1', silence: key('surface'), wide: [3, -1], narrow: [2, 1] },
  { id: 'boundary', name: 'Boundaries', role: 'stop the spread', area: 'V1', silence: key('boundary'), wide: [3, 1], narrow: [1, 1] },
  { id: 'borders', name: 'Borders', role: 'what the model sees', wide: [4, 0], narrow: [0, 1] },
];

const ARROWS: Arrow[] = [
  { from: 'image', to: 'simple', cut: key('imageToSimple') },
  { from: 'simple', to: 'statistics', cut: key('simpleToStatistics') },
  { from: 'simple', to: 'boundary', cut: key('simpleToBoundary') },
  { from: 'statistics', to: 'surface', cut: key('statisticsToSurface') },
  { from: 'surface', to: 'boundary', cut: key('surfaceToBoundary') },
  {
    from: 'boundary',
    to: 'surface',
    kind: 'feedback',
    inhibits: true,
    cut: key('boundaryToSurface'),
  },
  { from: 'surface', to: 'surface', kind: 'sideways', cut: key('spread') },
  { from: 'boundary', to: 'borders' },
];

/** Our check by regions would hide what a lesion does, and the luminance membrane has no wavelets. */
export function leeAlone(options: SegmentOptions): SegmentOptions {
  const his = options.preset === 'mondrian' || options.preset === 'brodatz';
  return { ...options, preset: his ? options.preset : 'fitted' };
}

function activityOf(
  { own }: Analysis,
  run: MembraneRun,
  intact: MembraneRun,
): Record<string, Activity> {
  const { image } = run.source;
  const periods = new Set(run.channels.map(({ periodPx }) => `${periodPx} px`));
  const channels = (stage: keyof MembraneRun['stages']): Channels => ({
    rows: scales([...periods], key('scales')),
    columns: orientations(8, key('orientations')),
    planes: run.stages[stage],
    intact: intact.stages[stage],
  });
  const single = [{ label: '' }];
  return {
    image: input(image, { onDrag: own.onDrag }),
    simple: oriented(channels('simple')),
    statistics: oriented(channels('statistics')),
    surface: oriented(channels('surface')),
    boundary: plain(run.line, 1, {
      rows: single,
      columns: single,
      planes: [run.line],
      intact: [intact.line],
    }),
    borders: percept(image, run.contours),
  };
}

export function membraneCircuit(analysis: Analysis): Circuit<Input, SegmentLesion, MembraneRun> {
  const { settings } = analysis.host;
  return new Circuit(analysis.host, {
    title: 'Lee’s model',
    get caveat() {
      const chosen = settings.get('membranes');
      const set = leeAlone(chosen).preset === chosen.preset ? '' : ', and with our fitted values';
      return `Without our check by regions${set}.`;
    },
    source: 'Lee 1995, Figs 4 and 11',
    stages: STAGES,
    arrows: ARROWS,
    group: 'membraneLesion',
    async run({ source, options }, lesion, { lab, run }) {
      const found = await lab.segmentTexture(source.image, {
        ...options,
        lesion,
        stages: true,
        ...run,
      });
      return { ...found, source } as MembraneRun;
    },
    loss: (intact, lesioned, calls) =>
      bordersLost(intact.source, intact.contours, lesioned.contours, calls),
    activity: (run, intact) => activityOf(analysis, run, intact),
    isIdle: ({ cut }) =>
      cut === key('simpleToBoundary') && settings.get('membranes').luminanceEdges === 0,
    explanations: async () => (await import('./circuit-stages.ts')).MEMBRANES,
  });
}
