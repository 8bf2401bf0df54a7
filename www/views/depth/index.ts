/** The depth view: Gomez & Neumann 2016. */

import type { ControlGroup, Export, Host, View, ViewDefinition } from '../../element/view.ts';
import { Analysis } from './analysis.ts';
import { mapPanels } from './map-panels.ts';
import { modulePanels } from './module-panels.ts';
import { orientationsPanel, sectionPanel } from './plot-panels.ts';
import { SectionDrag } from './section-drag.ts';
import { type DepthState, TABLES } from './state.ts';
import { depthPanel, imagePanel, meshPanel } from './surface-panels.ts';

const MAIN_SCENE = ['scene.shape', 'scene.texture'];
const PHOTOGRAPHIC = ['shading', 'highlights', 'noise', 'compression', 'background'].map(
  (name) => `scene.${name}`,
);

/** The shapes that a setting has any effect on, where that is not all of them. */
const ONLY_FOR: Record<string, string[] | undefined> = {
  'scene.fieldOfView': ['plane', 'convexBell', 'concaveBell'],
  'scene.slant': ['plane', 'corrugation'],
};

const SUITABLE =
  'The model suits one curved object covered in a fine, even pattern, such as a golf ball or a speckled stone. Smooth things, fur and cluttered scenes give shapes that mean nothing. If the mask is wrong, paint it.';

const CASCADE_LIMITS =
  'Our reconstruction of the cascade falls short of the paper: it finds one summit, gives a flat texture a low dome, reads the concave bell as convex (Fig 10) and fails on contour lines (Fig 20).';

const FILES = [
  ['png16', 'png', 'Depth, 16-bit PNG'],
  ['npy', 'npy', 'Depth, NumPy .npy'],
  ['obj', 'obj', 'Mesh, OBJ'],
  ['ply', 'ply', 'Mesh, PLY'],
] as const;

function controls({ host, own }: Analysis): ControlGroup[] {
  const { settings } = host;
  const ofScene = (keys: string[]): string[] => (own.picture ? [] : keys);
  const placed = [...MAIN_SCENE, ...PHOTOGRAPHIC];
  const applies = (key: string): boolean =>
    ONLY_FOR[key]?.includes(settings.get('scene').shape) ?? true;
  const inside = host.shows('channels', 'channel', 'feedback') ? ['inside.module'] : [];
  return [
    {
      id: 'main',
      title: 'Main',
      items: [own.control('Scene'), ...ofScene(MAIN_SCENE), 'model.readout', ...inside],
    },
    {
      id: 'scene',
      title: 'Scene',
      open: true,
      items: ofScene(settings.keys('scene').filter((key) => applies(key) && !placed.includes(key))),
    },
    { id: 'photograph', title: 'Like a photograph', items: ofScene(PHOTOGRAPHIC) },
    { id: 'own', title: 'Your image', open: true, items: own.picture ? ['own.maxSide'] : [] },
    { id: 'mask', title: 'Mask', open: Boolean(own.picture), items: ['mask.source'] },
    {
      id: 'model',
      title: 'Model',
      items: settings.keys('model').filter((key) => key !== 'model.readout'),
    },
    { id: 'mesh', title: '3D surface', items: ['mesh.relief', 'mesh.turn', 'mesh.lean'] },
    { id: 'section', title: 'Section', items: settings.keys('section') },
  ];
}

function exportsOf({ recovery }: Analysis): Export[] {
  const shape = recovery.value?.shape;
  if (!shape) return [];
  return FILES.map(([format, extension, label]) => ({
    label,
    name: 'depth',
    extension,
    make: (lab) => lab.encode(shape.depth, { format, mask: shape.mask }),
  }));
}

function create(host: Host<DepthState>): View {
  const analysis = new Analysis(host);
  const sectionDrag = new SectionDrag(host.settings);
  return {
    update: () => analysis.update(),
    panels: () => ({
      image: imagePanel(analysis),
      depth: depthPanel(analysis, sectionDrag),
      mesh: meshPanel(analysis),
      section: sectionPanel(analysis),
      orientations: orientationsPanel(analysis),
      ...mapPanels(analysis),
      ...modulePanels(analysis),
    }),
    controls: () => controls(analysis),
    notes: () => {
      const { source, shape, readout } = analysis.recovery.value ?? {};
      const caveat = readout === 'cascade' ? CASCADE_LIMITS : [];
      const advice = source && !source.depth ? SUITABLE : [];
      return [source?.note ?? [], shape?.notes ?? [], advice, caveat].flat();
    },
    exports: () => exportsOf(analysis),
    result: () => analysis.recovery.value?.shape,
    open: (file) => analysis.own.open(file),
    file: () => analysis.own.file,
    isPrivate: () => Boolean(analysis.own.picture),
    hasOwnMask: () => Boolean(analysis.paintedMask),
    pause: () => analysis.own.pause(),
  };
}

const { shape } = TABLES.scene;
const shapes = shape.kind === 'choice' ? shape.choices : [];

export const depthView: ViewDefinition<DepthState> = {
  title: 'Shape from texture',
  summary:
    'The picture is flat and unshaded, yet you see a solid: this model of the visual cortex recovers its shape from nothing but the way the texture is squeezed.',
  credit: 'after Gomez & Neumann 2016',
  tables: TABLES,
  tabs: {
    surface: { title: 'Surface', panels: ['image', 'depth', 'mesh', 'section', 'orientations'] },
    maps: {
      title: 'More maps',
      panels: ['depth', 'truth', 'confidence', 'slant', 'anisotropy', 'sketch'],
    },
    inside: { title: 'Inside the model', panels: ['channels', 'channel', 'feedback'] },
  },
  stimuli: Object.fromEntries(shapes.map(({ value }) => [value, { 'scene.shape': value }])),
  create,
};
