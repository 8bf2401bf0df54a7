/** The circuit of Gomez & Neumann 2016, with our slant gate. */

import type { DepthLesion, DepthOptions } from '../../../pkg/parameters.ts';
import type { DepthModule, Plane, Shape } from '../../lab/index.ts';
import {
  input,
  orientations,
  oriented,
  peakOf,
  plain,
  sample,
  scales,
} from '../../ui/circuit/activity.ts';
import { Circuit } from '../../ui/circuit/panel.ts';
import type { Activity, Arrow, Calls, Channels, Stage } from '../../ui/circuit/spec.ts';
import { formatNumber, percent } from '../../ui/format.ts';
import type { Place } from '../../ui/map.ts';
import { mesh } from '../../ui/mesh.ts';
import type { Analysis, Source } from './analysis.ts';
import { depthScale } from './scale.ts';
import { depthMesh } from './surface-panels.ts';

interface Input {
  source: Source;
  mask: Plane;
  options: DepthOptions;
}

export type DepthRun = Shape & { modules: DepthModule[]; gate: Plane; source: Source };

const GATE = 'model.slantGate';

// biome-ignore format: a table
const STAGES: Stage[] = [
  { id: 'image', name: 'Image', role: 'flat and unshaded', wide: [0, 0], narrow: [0, 0] },
  { id: 'energy', name: 'Filters', role: 'find stripes', area: 'V1', silence: 'lesion.energy', wide: [1, 0], narrow: [1, 0] },
  { id: 'grouping', name: 'Grouping', role: 'lines them up', area: 'V2', silence: 'lesion.grouping', wide: [2, 0], narrow: [1, 1] },
  { id: 'sketch', name: 'Sketch', role: 'draws outlines', area: 'V4', silence: 'lesion.sketch', wide: [3, -1], narrow: [2, 1] },
  { id: 'gate', name: 'Slant gate', role: 'sizes each slope', area: 'Ours', silence: GATE, wide: [3, 1], narrow: [0, 1] },
  { id: 'integration', name: 'Integration', role: 'adds up slopes', area: 'V4, IT', silence: 'lesion.integration', wide: [4, 0], narrow: [1, 2] },
  { id: 'shape', name: 'Shape', role: 'what the model sees', wide: [5, 0], narrow: [2, 2] },
];

const ARROWS: Arrow[] = [
  { from: 'image', to: 'energy', cut: 'lesion.imageToEnergy' },
  { from: 'energy', to: 'grouping', cut: 'lesion.energyToGrouping' },
  { from: 'grouping', to: 'sketch', cut: 'lesion.groupingToSketch' },
  { from: 'grouping', to: 'integration', cut: 'lesion.groupingToIntegration' },
  { from: 'grouping', to: 'gate', cut: GATE },
  { from: 'gate', to: 'integration', cut: GATE },
  { from: 'integration', to: 'shape' },
  { from: 'grouping', to: 'energy', kind: 'feedback', cut: 'lesion.groupingToEnergy' },
  { from: 'sketch', to: 'grouping', kind: 'feedback', cut: 'lesion.sketchToGrouping' },
  { from: 'integration', to: 'grouping', kind: 'feedback', cut: 'lesion.integrationToGrouping' },
];

/** Above this correlation with the intact surface, no difference shows. */
const UNCHANGED = 0.995;
/** Below this one, it is another shape. */
const DISTORTED = 0.9;

function activityOf(
  { host, own }: Analysis,
  run: DepthRun,
  intact: DepthRun,
): Record<string, Activity> {
  const { depth, mask } = run;
  // Module IV's channels are directions of integration, which no lesion names.
  const channels = (index: number, switched = index < 3): Channels => ({
    rows: scales(run.modules[index].rows, switched ? 'lesion.scales' : undefined),
    columns: orientations(8, switched ? 'lesion.orientations' : undefined),
    planes: run.modules[index].channels,
    intact: intact.modules[index].channels,
  });
  const scale = depthScale({ shape: intact, readout: 'cascade' });
  const reading = (place: Place): string =>
    sample(mask, place) > 0.5
      ? `${percent(sample(depth, place) / scale.range[1])} deep`
      : 'off the object';
  const { summed } = run.modules[3];
  const single = [{ label: '' }];
  const gate = { rows: single, columns: single, planes: [run.gate], intact: [intact.gate] };
  return {
    image: input(run.source.image, { onDrag: own.onDrag }),
    energy: oriented(channels(0)),
    grouping: oriented(channels(1)),
    sketch: oriented(channels(2)),
    gate: plain(run.gate, peakOf(gate.intact), gate),
    integration: plain(
      summed,
      Math.max(scale.range[1], peakOf([intact.modules[3].summed])),
      channels(3),
    ),
    shape: {
      map: {
        label: 'depth, with near places bright',
        layers: [{ plane: depth, mask, palette: 'depth', range: scale.range }],
      },
      instead: mesh(depthMesh('The shape that the model sees', { depth, mask }, scale, host)),
      reading,
    },
  };
}

async function lossOf(intact: DepthRun, lesioned: DepthRun, { lab, run }: Calls): Promise<string> {
  const correlate = async (
    reference: Plane | undefined,
    { depth, mask }: DepthRun,
  ): Promise<number | null> =>
    (await lab.compareDepth(reference, depth, { mask, ...run })).correlation;
  const [before, after] = [intact, lesioned].map(({ depth }) => peakOf([depth]));
  const sketch =
    peakOf([intact.sketch]) > 0 && peakOf([lesioned.sketch]) === 0 ? ' The sketch is gone.' : '';
  if (before === 0) return 'The intact model finds no shape here, so there is none to lose.';
  if (after === 0) return `No depth is left: the model sees a flat surface.${sketch}`;
  const likeness = (await correlate(intact.depth, lesioned)) ?? 0;
  const verdict =
    likeness > UNCHANGED
      ? 'is all but unchanged'
      : likeness > DISTORTED
        ? 'is bent a little'
        : 'is distorted';
  const written = (r: number): string => formatNumber(r, r > UNCHANGED ? 3 : 2);
  const { depth: truth } = intact.source;
  const [was, is] = [await correlate(truth, intact), await correlate(truth, lesioned)];
  const match =
    was === null || is === null
      ? `It correlates ${written(likeness)} with the intact one.`
      : `It correlates ${written(is)} with the true shape, against ${written(was)} when intact.`;
  return `The shape ${verdict}, and is ${percent(after / before)} as deep. ${match}${sketch}`;
}

export function depthCircuit(
  analysis: Analysis,
): Circuit<Input, DepthLesion & { slantGate: boolean }, DepthRun> {
  const { settings } = analysis.host;
  return new Circuit(analysis.host, {
    title: 'The cascade, with our slant gate',
    get caveat() {
      return analysis.own.picture && !analysis.host.chosenPanels
        ? 'The cascade is easily misled by a photograph: the Surface tab also has our refined read-out.'
        : undefined;
    },
    source: 'Gomez & Neumann 2016, Fig 2',
    stages: STAGES,
    arrows: ARROWS,
    group: 'lesion',
    lesion: () => ({ ...settings.get('lesion'), slantGate: settings.get('model').slantGate }),
    async run({ source, mask, options }, damage, { lab, run }) {
      const { slantGate, ...lesion } = damage ?? { slantGate: true };
      const given = { ...options, slantGate, lesion, mask, channels: true, ...run };
      return { ...(await lab.shapeFromTexture(source.image, given)), source } as DepthRun;
    },
    loss: lossOf,
    activity: (run, intact) => activityOf(analysis, run, intact),
    isIdle({ from, kind }) {
      const { feedback, sketchFeedback, depthFeedback } = settings.get('model');
      const strength = { sketch: sketchFeedback, integration: depthFeedback }[from];
      return kind === 'feedback' && (!feedback || strength === 0);
    },
    explanations: async () => (await import('./circuit-stages.ts')).EXPLANATIONS,
  });
}

/** What the circuit runs on: the picture and the mask of the view's last result. */
export function circuitInput({ host, recovery }: Analysis): Input | undefined {
  if (!recovery.value || !host.shows('circuit')) return undefined;
  const { source, shape, options } = recovery.value;
  return { source, mask: shape.mask, options: { ...options, readout: 'cascade' } };
}
