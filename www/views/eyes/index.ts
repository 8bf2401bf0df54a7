/** The two-eyed view: our own model of one surface from texture and two kinds of disparity. */

import { html, nothing } from 'lit';
import type { Content, ControlGroup, Export, Host, Note, View } from '../../element/view.ts';
import { pairExport } from '../../sources/own-pair.ts';
import { depthExports } from '../depth/exports.ts';
import { ONLY_FOR } from '../depth/state.ts';
import { Analysis } from './analysis.ts';
import { cuePanels } from './cue-panels.ts';
import { mapPanels } from './map-panels.ts';
import { pairPanel } from './pair-panel.ts';
import { CUE_NAMES, type EyesState } from './state.ts';
import { surfacePanels } from './surface-panels.ts';

/** The scene's settings that the conflict's plane takes over. */
const NOT_IN_CONFLICT = ['shape', 'relief', 'fieldOfView', 'flat', 'distanceCm'].map(
  (name) => `scene.${name}`,
);

function controls({ host, own, ownImages, inConflict }: Analysis): ControlGroup[] {
  const { settings } = host;
  const shape = inConflict ? 'plane' : settings.get('scene').shape;
  const applies = (key: string): boolean =>
    (ONLY_FOR[key]?.includes(shape) ?? true) && !(inConflict && NOT_IN_CONFLICT.includes(key));
  const ofScene = (keys: string[]): string[] => (ownImages ? [] : keys.filter(applies));
  const [main, eyes] = [
    ['scene.shape', 'scene.relief'],
    ['scene.distanceCm', 'scene.interpupillaryCm'],
  ];
  const placed = [...main, ...eyes, 'scene.scramble'];
  return [
    {
      id: 'main',
      title: 'Main',
      items: inConflict
        ? settings.keys('conflict')
        : [own.control('Scene'), ...ofScene(main), 'cues.oneEye'],
    },
    { id: 'cues', title: 'Cues', open: true, items: CUE_NAMES.map((name) => `cues.${name}`) },
    {
      id: 'own',
      title: 'Your pair',
      open: true,
      items: ownImages ? ['pair.swap', ...(own.isOneFile ? ['pair.form'] : []), 'own.maxSide'] : [],
    },
    {
      id: 'viewing',
      title: 'Viewing',
      items: [
        ...eyes.filter(applies),
        ...ofScene(['scene.scramble']),
        ...(inConflict ? ['cues.oneEye'] : []),
      ],
    },
    {
      id: 'scene',
      title: 'Scene',
      items: ofScene(settings.keys('scene').filter((key) => !placed.includes(key))),
    },
    { id: 'mask', title: 'Mask', items: ['mask.source'] },
    { id: 'mesh', title: '3D surfaces', items: settings.keys('mesh') },
  ];
}

/** Images that do not match stand above the panels, where the smallest screen shows it. */
function headline({ recovery }: Analysis): Content {
  if (recovery.value?.shape.alignment?.matched !== false) return nothing;
  return html`<p class="doubt"><b>The two images do not match,</b> so disparity is not used.</p>`;
}

function notes({ own, ownImages, recovery }: Analysis): Note[] {
  const aboutFiles = ownImages ? [own.description ?? [], own.notes].flat() : [];
  // A scene's eyes cannot have been swapped, so its dent is no cause for doubt.
  const apt = (note: string): boolean => Boolean(ownImages) || !note.includes('swapped');
  const aboutResult = recovery.value?.shape.notes.filter(apt) ?? [];
  const panelsFor = (text: string): string[] =>
    /^(From the texture|Texture)/.test(text)
      ? ['texture', 'textureWeight', 'combined']
      : ['combined'];
  return [
    ...aboutFiles.map((text) => ({ text, panels: ['pair'] })),
    ...aboutResult.map((text) => ({ text, panels: panelsFor(text) })),
  ];
}

function exportsOf({ recovery: { value: recovery } }: Analysis): Export[] {
  return recovery ? [...depthExports(recovery.shape), pairExport(recovery.source)] : [];
}

export function create(host: Host<EyesState>): View {
  const analysis = new Analysis(host);
  return {
    update: () => analysis.update(),
    panels: () => ({
      pair: pairPanel(analysis),
      ...surfacePanels(analysis),
      ...mapPanels(analysis),
      ...cuePanels(analysis),
    }),
    absent: () => (analysis.own.images ? ['truth', 'distance'] : ['confidence']),
    controls: () => controls(analysis),
    headline: () => headline(analysis),
    notes: () => notes(analysis),
    exports: () => exportsOf(analysis),
    result: () => analysis.recovery.value?.shape,
    open: (...files) => analysis.own.open(files),
    isPrivate: () => Boolean(analysis.own.images),
  };
}
