// What the page's benchmark opens and changes.

const SHAPE = ['scene', 'shapeFromTexture'];
const BORDERS = ['mosaic', 'texturePair', 'textureBoundaries', 'segmentTexture'];
const UNITS = ['stereoGeometry', 'stereoPair', 'populationResponse', 'unitTuning'];
const EYES = ['stereoScene', 'shapeFromStereo'];

/**
 * Each view: its address, its main panel, the calls of the lab that count as its main ones, and
 * the one whose first call is compared with later ones, which `fresh` makes run again whole.
 */
const view = (hash, panel, main, first, fresh) => ({ hash, panel, main, first, fresh });

export const VIEWS = {
  depth: view('view=depth', 'depth', SHAPE, 'shapeFromTexture', 'scene.seed'),
  compare: view('view=depth&model.readout=cascade&show.beside=true', 'depth', SHAPE),
  circuit: view('view=depth&view.tab=circuit', 'circuit', SHAPE),
  boundaries: view('view=boundaries', 'gradient', BORDERS, 'textureBoundaries', 'mosaic.seed'),
  stereo: view('view=stereo', 'eyes', UNITS, 'populationResponse', 'surface.seed'),
  eyes: view('view=eyes', 'combined', EYES, 'shapeFromStereo', 'scene.seed'),
  experiment: view('view=experiment', 'trial', BORDERS),
};

/** The setting `key` goes from `from` in steps of `step`, so that no value comes twice. */
const change = (name, key, from, step, more) => {
  const { hash, ...rest } = VIEWS[name];
  return { ...rest, name: `${name}: ${key}`, hash, key, from, step, ...more };
};

const inCircuit = (name, key, from, step) =>
  change(name, key, from, step, {
    name: `${name} circuit: ${key}`,
    hash: `view=${name}&view.tab=circuit`,
    panel: 'circuit',
  });

export const CHANGES = [
  change('depth', 'scene.seed', 10, 1),
  // What a graphics card would be given to draw.
  change('depth', 'scene.seed', 10, 1, {
    name: 'depth: scene.seed, all by shaders',
    shaders: true,
  }),
  change('depth', 'mesh.turn', 0, 3, { panel: 'mesh' }),
  change('compare', 'scene.seed', 10, 1),
  inCircuit('depth', 'scene.seed', 10, 1),
  change('boundaries', 'mosaic.seed', 10, 1),
  change('boundaries', 'gradient.sigma', 8, 0.07),
  change('boundaries', 'membranes.alpha', 0.011, 0.001, { panel: 'membranes' }),
  change('boundaries', 'gradient.threshold', 10, 0.3),
  inCircuit('boundaries', 'mosaic.seed', 10, 1),
  change('stereo', 'surface.tilt', 20, 1),
  change('stereo', 'surface.slant', 10, 1),
  inCircuit('stereo', 'surface.slant', 10, 1),
  change('eyes', 'scene.seed', 10, 1),
  change('eyes', 'scene.distanceCm', 60, 2),
];
