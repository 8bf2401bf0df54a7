// Times each stimulus, at the page's size, against a model that the page runs on it: the quickest,
// except for stereo, where it is the whole estimate and not the units alone.

import { createLab } from '/dist/lib/browser.js';
import { quartiles } from './statistics.js';

const WARM_UP_TURNS = 6;
const EYE = { width: 128, height: 128 };

const mosaic = (textures) => [
  (lab, seed) => lab.mosaic({ seed, textures }),
  (lab, { image }) => lab.segmentTexture(image),
];
const estimate = (lab, { left, right }) => lab.estimateSlant(left, right);

/** What draws each from a new number, and what reads it. */
const CASES = {
  'Scene, cascade': [
    (lab, seed) => lab.scene({ seed }),
    (lab, { image, mask }) => lab.shapeFromTexture(image, { mask, readout: 'cascade' }),
  ],
  'Scene, two eyes': [
    (lab, seed) => lab.stereoScene({ seed }),
    (lab, { left, right, mask }) => lab.shapeFromStereo(left, right, { mask }),
  ],
  'Mixed mosaic, Lee': mosaic('mixed'),
  'Natural mosaic, Lee': mosaic('natural'),
  'Woven mosaic, Lee': mosaic('woven'),
  'Texture pair, Malik & Perona': [
    (lab, seed) => lab.texturePair({ seed }),
    (lab, { image }) => lab.textureBoundaries(image),
  ],
  'New slant, estimate': [(lab, turn) => lab.stereoPair({ ...EYE, slant: turn % 60 }), estimate],
  'New stereo texture, estimate': [(lab, seed) => lab.stereoPair({ ...EYE, seed }), estimate],
};

/** For each case, the quartiles of the stimulus's time over the model's, within a turn. */
export async function measureAll(turns) {
  const [lab, results] = [await createLab({ threads: 1 }), []];
  for (const [name, [draw, read]] of Object.entries(CASES)) {
    const ratios = [];
    for (let turn = 1; turn <= WARM_UP_TURNS + turns; turn++) {
      const startMs = performance.now();
      const stimulus = await draw(lab, turn);
      const drawnMs = performance.now();
      await read(lab, stimulus);
      ratios.push((drawnMs - startMs) / (performance.now() - drawnMs));
    }
    results.push({ name, ratios: quartiles(ratios.slice(WARM_UP_TURNS)) });
  }
  await lab.dispose();
  return results;
}
