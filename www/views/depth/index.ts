/** The depth view: Gomez & Neumann 2016. */

import { html } from 'lit';
import type { ControlGroup, ControlItem, Host, View } from '../../element/view.ts';
import { encodeMask } from '../../sources/picture.ts';
import { chooseFile, requestSave } from '../../ui/save.ts';
import { Analysis } from './analysis.ts';
import { circuitInput, depthCircuit } from './circuit.ts';
import { cyclesPanel } from './cycles-panel.ts';
import { depthExports } from './exports.ts';
import { frontPanel } from './front-panel.ts';
import { imagePanel } from './image-panel.ts';
import { mapPanels } from './map-panels.ts';
import { modulePanels } from './module-panels.ts';
import { Morph } from './morph.ts';
import { orientationsPanel, sectionPanel } from './plot-panels.ts';
import { headlineOf, notesOf } from './remarks.ts';
import { SectionDrag } from './section-drag.ts';
import { Sheets } from './sheet-panels.ts';
import { type DepthState, ONLY_FOR, SHEETS } from './state.ts';
import { besidePanel, depthPanel, meshPanel } from './surface-panels.ts';

const MAIN_SCENE = ['scene.shape', 'scene.texture'];
const PHOTOGRAPHIC = ['shading', 'highlights', 'noise', 'compression', 'background'].map(
  (name) => `scene.${name}`,
);

function maskFiles({ host, mask, shown, recovery }: Analysis): ControlItem {
  const used = recovery.value?.shape.mask;
  const load = (): void => chooseFile('', (file) => shown && mask.load(file, shown.image));
  const save = async ({ currentTarget }: Event): Promise<void> => {
    if (!used) return;
    try {
      const bytes = await encodeMask(await host.lab(), used);
      requestSave(currentTarget, 'mask', 'png', new Blob([bytes], { type: 'image/png' }));
    } catch (error) {
      host.fail(error);
    }
  };
  const content = html`<div class="control" data-key="maskFile">
    <div class="row">
      <button ?disabled=${!shown} @click=${load}>Load mask…</button>
      <button ?disabled=${!used} @click=${save}>Save mask</button>
    </div>
    <p class="help">An image of the same proportions, with the object white on black.</p>
  </div>`;
  return { id: 'maskFile', content };
}

/** The controls of the read-outs that are on show. The gate's switch goes wherever the cascade does. */
function readoutControls({ host, showsOnlyCircuit }: Analysis): string[] {
  const { settings } = host;
  // There the gate is a stage, with a switch of its own.
  if (showsOnlyCircuit) return [];
  if (host.shows('cycles') && !host.shows('depth')) return ['model.slantGate'];
  const cascade =
    settings.get('model').readout === 'cascade' ||
    host.shows('beside', 'cycles', 'channels', 'channel', 'feedback');
  return ['model.readout', cascade ? 'model.slantGate' : []].flat();
}

function controls(analysis: Analysis): ControlGroup[] {
  const { host, own } = analysis;
  const { settings } = host;
  const ofScene = (keys: string[]): string[] => (own.picture ? [] : keys);
  const placed = [...MAIN_SCENE, ...PHOTOGRAPHIC];
  const applies = (key: string): boolean =>
    ONLY_FOR[key]?.includes(settings.get('scene').shape) ?? true;
  const inside = host.shows('channels', 'channel', 'feedback') ? ['inside.module'] : [];
  const main = [...ofScene(MAIN_SCENE), ...readoutControls(analysis), ...inside];
  return [
    { id: 'main', title: 'Main', items: [own.control('Scene'), ...main] },
    {
      id: 'scene',
      title: 'Scene',
      open: true,
      items: ofScene(settings.keys('scene').filter((key) => applies(key) && !placed.includes(key))),
    },
    { id: 'photograph', title: 'Like a photograph', items: ofScene(PHOTOGRAPHIC) },
    { id: 'own', title: 'Your image', open: true, items: own.picture ? ['own.maxSide'] : [] },
    {
      id: 'mask',
      title: 'Mask',
      open: Boolean(own.picture),
      items: ['mask.source', maskFiles(analysis)],
    },
    {
      id: 'model',
      title: 'Model',
      items: settings.keys('model').filter((key) => key !== 'model.readout' && !main.includes(key)),
    },
    { id: 'mesh', title: '3D surface', items: ['mesh.relief', 'mesh.turn', 'mesh.lean'] },
    {
      id: 'section',
      title: 'Section',
      items: analysis.showsOnlyCircuit ? [] : settings.keys('section'),
    },
  ];
}

export function create(host: Host<DepthState>): View {
  const analysis = new Analysis(host);
  const sectionDrag = new SectionDrag(host.settings);
  const sheets = new Sheets(host);
  const circuit = depthCircuit(analysis);
  const onSheetsTab = (): boolean => !host.chosenPanels && host.shows(...SHEETS);
  const morph = new Morph(() => host.refresh());
  return {
    update: () => {
      analysis.update();
      sheets.update();
      const input = circuitInput(analysis);
      if (input) circuit.update(input);
    },
    panels: () => ({
      circuit: circuit.panel(analysis.own.tools()),
      image: imagePanel(analysis),
      depth: depthPanel(analysis, sectionDrag),
      beside: besidePanel(analysis),
      mesh: meshPanel(analysis),
      front: frontPanel(analysis),
      section: sectionPanel(analysis),
      orientations: orientationsPanel(analysis),
      cycles: cyclesPanel(analysis, morph),
      ...sheets.panels(),
      ...mapPanels(analysis),
      ...modulePanels(analysis),
    }),
    absent: () => analysis.absent,
    // No setting changes a sheet.
    controls: () =>
      controls(analysis).map((group) => (onSheetsTab() ? { ...group, items: [] } : group)),
    headline: () => headlineOf(analysis),
    notes: () => notesOf(analysis),
    exports: () => depthExports(analysis.recovery.value?.shape),
    result: () => {
      const shape = analysis.recovery.value?.shape;
      return shape && host.shows('circuit') ? { ...shape, circuit: circuit.outcome } : shape;
    },
    open: (file) => analysis.own.open(file),
    file: () => analysis.own.file,
    isPrivate: () => Boolean(analysis.own.picture),
    hasOwnMask: () => Boolean(analysis.mask.plane),
    pause: () => analysis.own.pause(),
  };
}
