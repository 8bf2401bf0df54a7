/** What each value of the `stimulus` attribute sets. */

import type { Flat } from '../../state/settings.ts';

function pair(left: string, right: string, bands = 'all'): Flat {
  return { 'stimulus.kind': 'pair', 'pair.left': left, 'pair.right': right, 'pair.bands': bands };
}

/** What the caption of the paper's Fig 3 implies for its triangles. The spacing is ours. */
export const FIG_3_SIZES = { 'pair.elementSize': 13, 'pair.lineWidth': 1.6, 'pair.spacing': 16 };

function fig11(bands: string): Flat {
  return { ...pair('triangle', 'arrow', bands), ...FIG_3_SIZES };
}

/** One texture, seen by Lee's model alone: our check would hide its false contours. */
function drift(kind: string): Flat {
  return { 'mosaic.regions': 1, 'mosaic.drift': kind, 'membranes.preset': 'fitted' };
}

/** Two textures that turn gradually, and one true border between them. */
export const DRIFT_AND_BORDER: Flat = {
  'stimulus.kind': 'mosaic',
  'mosaic.seed': 7,
  'mosaic.regions': 2,
  'mosaic.textures': 'patterns',
  'mosaic.drift': 'orientation',
  'membranes.preset': 'fitted',
  'show.truth': true,
};

/** The paper's pairs, each with the name that its menu shows: Table 3, and Figs 4, 6, 9 and 11. */
export const PAPER_PAIRS: Readonly<Record<string, readonly [label: string, settings: Flat]>> = {
  plusCircle: ['Plus and circle', pair('plus', 'circle')],
  plusSquare: ['Plus and square', pair('plus', 'square')],
  LPlus: ['L and plus', pair('L', 'plus')],
  LM: ['L and M', pair('L', 'M')],
  triangleArrow: ['Triangle and arrow', pair('triangle', 'arrow')],
  plusT: ['Plus and T', pair('plus', 'T')],
  plusX: ['Plus and X', pair('plus', 'X')],
  TL: ['T and L', pair('T', 'L')],
  taggedLM: ['L and M, with little Ls', pair('taggedL', 'taggedM')],
  mirrorR: ['R and mirrored R', pair('R', 'mirrorR')],
  bars: ['Bright and dark bars', pair('brightBar', 'darkBar')],
  mirrorEdges: ['Mirrored edges', pair('edge', 'mirrorEdge')],
  without3: ['L and plus, without the middle band', pair('L', 'plus', 'without3')],
  without234: ['L and plus, without three middle bands', pair('L', 'plus', 'without234')],
  unusedBands: ['Triangle and arrow, unused bands', fig11('unused')],
  usedBands: ['Triangle and arrow, used bands', fig11('used')],
};

export const STIMULI: Readonly<Record<string, Flat>> = {
  mosaic: {},
  scaleDrift: drift('scale'),
  orientationDrift: drift('orientation'),
  ...Object.fromEntries(
    Object.entries(PAPER_PAIRS).map(([name, [, settings]]) => [name, settings]),
  ),
};
