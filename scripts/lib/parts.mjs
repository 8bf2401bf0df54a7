// The site's smaller modules. Each holds only what one view calls, and is linked from the same
// compiled code as the whole module, so it costs no second compilation and gives the same bits.

/** The exports of each. The whole module answers any other call. */
export const PARTS = {
  depth: ['scene', 'shapeFromTexture', 'surfaces', 'compareDepth', 'frontView'],
  boundaries: [
    'texturePair',
    'publishedPairs',
    'textureBoundaries',
    'textureChannel',
    'salienceTable',
    'mosaic',
    'segmentTexture',
    'scoreSegmentation',
    'waveletReconstruction',
  ],
  stereo: [
    'stereoPair',
    'stereoGeometry',
    'disparityCurves',
    'disparitySurvey',
    'populationResponse',
    'unitTuning',
    'estimateSlant',
    'fisherInformation',
  ],
};

/** What the worker and wasm-bindgen need of every module. */
const RUNTIME = /^(__|wbg_|reportPanics|initThreadPool|poolHasStarted)/;

/** Whether `part` keeps a symbol that the whole module exports. */
export function keeps(part, symbol) {
  // wasm-bindgen adds a hash to each name, and exports a function that describes its type.
  const name = symbol.replace(/^__wbindgen_describe_/, '').replace(/_[0-9a-f]{16}$/, '');
  return RUNTIME.test(name) || PARTS[part].includes(name);
}

/** The name of a part of the module `build`. */
export const partName = (part, build) => `${part}-${build}`;
