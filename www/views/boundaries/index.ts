/** The boundaries view: Malik & Perona 1990, and Lee 1995. */

import type { Export, Host, View } from '../../element/view.ts';
import type { Labels, Plane } from '../../lab/index.ts';
import { Analysis } from './analysis.ts';
import { gradientChannelPanel, membraneChannelPanel } from './channel-panels.ts';
import { Circuits } from './circuit.ts';
import { controls } from './controls.ts';
import { FigureGround } from './figure-panels.ts';
import { gradientPanel, imagePanel, membranesPanel, regionsPanel } from './map-panels.ts';
import { notesOf } from './notes.ts';
import { ElementPads, profilePanel } from './pair-panels.ts';
import { Predictions } from './prediction-panels.ts';
import { Profiles } from './profile-panels.ts';
import { Relaxation } from './relaxation-panels.ts';
import type { BoundariesState } from './state.ts';
import { studyPanels } from './study-panels.ts';
import { tradeOffPanel } from './trade-off.ts';
import { waveletPanels } from './wavelet-panels.ts';

/** What the panels on show have found, with the thresholds as they stand. */
function resultOf(analysis: Analysis): Record<string, unknown> {
  const { uses, gradient, membranes, study } = analysis;
  const [boundaries, contours] = [analysis.curves('gradient'), analysis.curves('membranes')];
  return {
    gradient: uses.gradient
      ? { ...gradient.value?.found, boundaries: boundaries?.plane }
      : undefined,
    membranes: uses.membranes
      ? { ...membranes.value?.found, contours: contours?.plane }
      : undefined,
    table: uses.study ? study.value : undefined,
  };
}

function automaticOf({ gradient, membranes }: Analysis): Record<string, number | undefined> {
  const { parameters, regionCount } = membranes.value?.found ?? {};
  const chosen = Object.entries({ ...parameters, regions: regionCount });
  return {
    ...Object.fromEntries(chosen.map(([name, value]) => [`membranes.${name}`, value])),
    'gradient.threshold': gradient.value?.found.threshold,
  };
}

function exportsOf(analysis: Analysis): Export[] {
  const { uses, source } = analysis;
  const gradient = uses.gradient ? analysis.gradient.value?.found : undefined;
  const lee = uses.membranes ? analysis.membranes.value?.found : undefined;
  const files: [Plane | Labels | undefined, string, 'png' | 'npy' | 'labels'][] = [
    [lee?.labels, 'Regions', 'labels'],
    [uses.image ? source?.labels : undefined, 'True regions', 'labels'],
    [gradient?.gradient, 'Texture gradient', 'npy'],
    [gradient && analysis.curves('gradient')?.plane, 'Malik & Perona’s boundaries', 'npy'],
    [lee?.line, 'Line process', 'npy'],
    [lee && analysis.curves('membranes')?.plane, 'Lee’s contours', 'npy'],
    [uses.image ? source?.image : undefined, 'Image', 'png'],
  ];
  const kinds = { png: 'PNG', npy: 'NumPy .npy', labels: 'PNG of labels' };
  return files.flatMap(([plane, name, format]): Export[] => {
    if (!plane) return [];
    const extension = format === 'npy' ? 'npy' : 'png';
    const label = `${name}, ${kinds[format]}`;
    return [{ label, name, extension, make: (lab) => lab.encode(plane, { format }) }];
  });
}

export function create(host: Host<BoundariesState>): View {
  const analysis = new Analysis(host);
  const [circuits, figure] = [new Circuits(analysis), new FigureGround(analysis)];
  const [pads, relaxation] = [new ElementPads(analysis), new Relaxation(analysis)];
  const [profiles, predictions] = [new Profiles(host), new Predictions(host)];
  return {
    update: () => {
      analysis.update();
      circuits.update();
      figure.update();
      relaxation.update();
      profiles.update();
      predictions.update();
    },
    panels: () => ({
      circuit: circuits.panel(),
      image: imagePanel(analysis),
      gradient: gradientPanel(analysis),
      membranes: membranesPanel(analysis),
      regions: regionsPanel(analysis),
      gradientChannel: gradientChannelPanel(analysis),
      membraneChannel: membraneChannelPanel(analysis),
      elements: pads.panel(),
      profile: profilePanel(analysis),
      ...studyPanels(analysis),
      ...figure.panels(),
      ...relaxation.panels(),
      ...profiles.panels(),
      tradeOff: tradeOffPanel(analysis),
      ...predictions.panels(),
      ...waveletPanels(analysis),
    }),
    controls: () => controls(analysis),
    automatic: () => ({ ...automaticOf(analysis), ...circuits.automatic }),
    notes: () => [...notesOf(analysis), ...circuits.notes],
    exports: () => exportsOf(analysis),
    result: () => ({
      ...resultOf(analysis),
      circuit: circuits.outcome,
      profiles: profiles.found,
      predictions: predictions.found,
      patches: figure.shown ? figure.job.value?.patches : undefined,
    }),
    open: (file) => {
      analysis.own.open(file);
      if (!analysis.uses.image) host.settings.apply([['view.tab', 'models']]);
    },
    file: () => analysis.own.file,
    isPrivate: () => Boolean(analysis.own.picture),
    pause: () => {
      analysis.own.pause();
      relaxation.pause();
    },
  };
}
