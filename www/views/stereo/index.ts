/** The stereo view: Greenwald & Knill 2009. */

import type { ControlGroup, Export, Host, Note, View } from '../../element/view.ts';
import { pairExport } from '../../sources/own-pair.ts';
import { toCsv } from '../../ui/format.ts';
import { Analysis } from './analysis.ts';
import { StereoCircuit } from './circuit.ts';
import { DiscDrag } from './disc.ts';
import { GeometryPanels } from './geometry-panels.ts';
import { degrees, imagePanels } from './image-panels.ts';
import { type Comparison, STUDY_PANELS, type StereoState } from './state.ts';
import { Study } from './study.ts';
import { studyPanels } from './study-panels.ts';
import { unitPanels } from './unit-panels.ts';

const PAIR_PANELS = ['circuit', 'eyes', 'anaglyph', 'population', 'monocular', 'estimate'];
const UNIT_PANELS = ['population', 'fields', 'disparityTuning', 'slantTuning'];

/** The setting that each comparison takes over. */
const COMPARED: Partial<Record<Comparison, string>> = {
  noise: 'model.fano',
  texture: 'study.texture',
  spin: 'surface.spin',
  tilt: 'surface.tilt',
  methods: 'study.method',
};

function controls({ host, own }: Analysis): ControlGroup[] {
  const { settings } = host;
  const when = <Item>(wanted: unknown, items: Item[]): Item[] => (wanted ? items : []);
  const [studying, looking] = [host.shows(...STUDY_PANELS), host.shows(...PAIR_PANELS)];
  const [modelling, owning] = [
    studying || looking || host.shows(...UNIT_PANELS),
    looking && own.images,
  ];
  const { compare, method } = settings.get('study');
  const turns = ['surface.tilt', 'surface.spin'];
  const circuit = host.shows('circuit');
  const uncompared = (keys: string[]): string[] => keys.filter((key) => key !== COMPARED[compare]);
  return [
    {
      id: 'main',
      title: 'Main',
      items: studying
        ? ['study.compare', ...uncompared(['study.method', 'study.texture', 'model.fano'])]
        : [
            ...when(looking, [own.control('Surface')]),
            'surface.texture',
            ...when(!owning, ['surface.slant']),
            ...when(!circuit, turns),
          ],
    },
    {
      id: 'study',
      title: 'Training',
      open: true,
      items: when(studying && (method === 'trained' || compare === 'methods'), ['study.samples']),
    },
    {
      id: 'own',
      title: 'Your pair',
      open: true,
      items: when(owning, [
        ...when(own.isOneFile, ['pair.form']),
        'own.maxSide',
        'pair.x',
        'pair.y',
      ]),
    },
    {
      id: 'model',
      title: 'Units',
      open: true,
      items: when(modelling, [...when(!studying, ['model.fano']), 'model.orientationWidth']),
    },
    {
      id: 'viewing',
      title: 'Viewing',
      open: true,
      items: [
        ...when(studying, uncompared(turns)),
        ...when(circuit && !studying, turns),
        'surface.distanceCm',
        'surface.interpupillaryCm',
        'surface.seed',
      ],
    },
    {
      id: 'unit',
      title: 'Picked unit',
      items: when(host.shows(...UNIT_PANELS), ['unit.left', 'unit.right']),
    },
  ];
}

function notes({ host, own, pose }: Analysis): Note[] {
  const about = (...texts: string[]): Note[] =>
    texts.map((text) => ({ text, panels: ['eyes', 'anaglyph', 'surface'] }));
  // The panel of the two eyes says which form was assumed, if it is on show.
  if (own.description) return about(...(host.shows('eyes') ? [] : [own.description]), ...own.notes);
  if (!pose.value || host.shows(...STUDY_PANELS)) return [];
  const { slantLimit, fusionLimit } = pose.value.geometry;
  const steepness = Math.abs(host.settings.get('surface').slant);
  if (steepness > slantLimit) {
    return about(
      `Past ${degrees(slantLimit)} one eye would see the surface edge on or from behind, so it is shown at that slant.`,
    );
  }
  return steepness > fusionLimit
    ? about(`Past ${degrees(fusionLimit)} the two images differ too much for people to fuse them.`)
    : [];
}

function exportsOf({ host, sight: { value: sight } }: Analysis): Export[] {
  if (!sight || !host.shows(...PAIR_PANELS)) return [];
  const { binocular, monocular } = sight.response;
  const responses = async (): Promise<string> =>
    toCsv([
      ['Left eye (°)', 'Right eye (°)', 'Coarse band', 'Fine band'],
      ...binocular.left.map((left, at) => [
        left,
        binocular.right[at],
        binocular.low[at],
        binocular.high[at],
      ]),
      ...monocular.left.map((left, at) => [left, '', monocular.low[at], monocular.high[at]]),
    ]);
  return [
    pairExport(sight.images),
    { label: 'Every unit’s response, CSV', name: 'responses', extension: 'csv', make: responses },
  ];
}

export function create(host: Host<StereoState>): View {
  const [analysis, drag] = [new Analysis(host), new DiscDrag(host.settings)];
  const [geometry, study] = [new GeometryPanels(host), new Study(host)];
  const stages = new StereoCircuit(analysis);
  return {
    update: () => {
      analysis.update();
      stages.update();
      if (analysis.pose.value) geometry.update(analysis.pose.value);
      if (host.shows(...STUDY_PANELS)) study.update();
    },
    panels: () => ({
      circuit: stages.circuit.panel(),
      ...imagePanels(analysis, drag),
      ...unitPanels(analysis),
      ...geometry.panels(),
      ...studyPanels(study),
    }),
    controls: () => controls(analysis),
    notes: () => notes(analysis),
    exports: () => exportsOf(analysis),
    result: () => ({
      geometry: analysis.pose.value?.geometry,
      response: analysis.sight.value?.response,
      tuning: analysis.tuning.value,
      estimate: analysis.estimate.value,
      curves: study.job.value?.curves,
      circuit: host.shows('circuit') ? stages.circuit.outcome : undefined,
    }),
    open: (...files) => analysis.own.open(files),
    isPrivate: () => Boolean(analysis.own.images),
  };
}
