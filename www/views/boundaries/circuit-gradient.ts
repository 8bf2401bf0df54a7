/** The circuit of Malik & Perona 1990. */

import type { BoundaryLesion, BoundaryOptions } from '../../../pkg/parameters.ts';
import type { BoundaryStages, TextureBoundaries } from '../../lab/index.ts';
import { input, orientations, oriented, peakOf, plain, scales } from '../../ui/circuit/activity.ts';
import { Circuit } from '../../ui/circuit/panel.ts';
import type { Activity, Arrow, Channels, Heading, Stage } from '../../ui/circuit/spec.ts';
import { percent } from '../../ui/format.ts';
import type { Analysis, Source } from './analysis.ts';
import { bordersLost, percept } from './circuit-shared.ts';

interface Input {
  source: Source;
  options: BoundaryOptions;
}

export type GradientRun = TextureBoundaries & { stages: BoundaryStages; source: Source };

const key = (name: keyof BoundaryLesion): string => `gradientLesion.${name}`;

// biome-ignore format: a table
const STAGES: Stage[] = [
  { id: 'image', name: 'Image', role: 'no line is drawn', wide: [0, 0], narrow: [0, 0] },
  { id: 'simple', name: 'Simple cells', role: 'find spots and bars', area: 'V1', silence: key('simple'), wide: [1, 0], narrow: [1, 0] },
  { id: 'thresholds', name: 'Inhibitors', role: 'follow the strongest', area: 'V1', silence: key('thresholds'), wide: [2, 1], narrow: [2, 1] },
  { id: 'inhibited', name: 'Survivors', role: 'beat the inhibition', area: 'V1', silence: key('inhibited'), wide: [3, 0], narrow: [1, 1] },
  { id: 'gradient', name: 'Gradient', role: 'finds changes', area: 'Beyond V1', silence: key('gradient'), wide: [4, 0], narrow: [1, 2] },
  { id: 'borders', name: 'Borders', role: 'above our threshold', wide: [5, 0], narrow: [2, 2] },
];

const ARROWS: Arrow[] = [
  { from: 'image', to: 'simple', cut: key('imageToSimple') },
  { from: 'simple', to: 'inhibited', cut: key('simpleToInhibited') },
  { from: 'simple', to: 'thresholds', cut: key('simpleToThresholds') },
  { from: 'thresholds', to: 'inhibited', inhibits: true, cut: key('thresholdsToInhibited') },
  { from: 'inhibited', to: 'gradient', cut: key('inhibitedToGradient') },
  { from: 'gradient', to: 'borders' },
];

const kind = (label: string, name: keyof BoundaryLesion): Heading => ({
  label,
  silence: { key: key(name) },
});

const HEADINGS = {
  rows: scales(['finest', 'fine', 'coarse', 'coarsest'], key('scales')),
  columns: [kind('spot', 'spots'), kind('ring', 'rings'), ...orientations(6, key('orientations'))],
  others: [kind('cells for bright', 'bright'), kind('cells for dark', 'dark')],
};

function activityOf(
  { own }: Analysis,
  run: GradientRun,
  intact: GradientRun,
): Record<string, Activity> {
  const { image } = run.source;
  const channels = (stage: keyof BoundaryStages): Channels => ({
    ...HEADINGS,
    planes: run.stages[stage],
    intact: intact.stages[stage],
  });
  const thresholds = { ...channels('thresholds'), rows: [{ label: '' }] };
  return {
    image: input(image, { onDrag: own.onDrag }),
    simple: oriented(channels('simple')),
    thresholds: oriented(thresholds),
    inhibited: oriented(channels('inhibited')),
    gradient: plain(run.gradient, peakOf([intact.gradient]), channels('gradient')),
    borders: percept(image, run.boundaries),
  };
}

export function gradientCircuit(analysis: Analysis): Circuit<Input, BoundaryLesion, GradientRun> {
  return new Circuit(analysis.host, {
    title: 'Malik & Perona’s model',
    source: 'Malik & Perona 1990, Fig 1',
    stages: STAGES,
    arrows: ARROWS,
    group: 'gradientLesion',
    async run({ source, options }, lesion, { lab, run }) {
      const found = await lab.textureBoundaries(source.image, {
        ...options,
        lesion,
        stages: true,
        ...run,
      });
      return { ...found, source } as GradientRun;
    },
    async loss(intact, lesioned, calls) {
      const borders = await bordersLost(
        intact.source,
        intact.boundaries,
        lesioned.boundaries,
        calls,
      );
      if (!intact.source.elements || intact.salience === 0) return borders;
      return `${borders} The gradient down the middle is ${percent(lesioned.salience / intact.salience)} as strong.`;
    },
    activity: (run, intact) => activityOf(analysis, run, intact),
    explanations: async () => (await import('./circuit-stages.ts')).GRADIENT,
  });
}
