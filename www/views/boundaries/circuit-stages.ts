/** What the circuits say of each stage of Malik & Perona 1990 and of Lee 1995. */

import { filled } from '../../sources/brush.ts';
import { planeOf } from '../../ui/circuit/activity.ts';
import { equation, fraction, over, power } from '../../ui/circuit/math.ts';
import type { Explanation } from '../../ui/circuit/spec.ts';
import type { GradientRun } from './circuit-gradient.ts';
import type { MembraneRun } from './circuit-membranes.ts';

const SIDE = 96;
const bell = (x: number, y: number): number => Math.exp(-4.5 * (x * x + y * y));
const DISC = planeOf(SIDE, (x, y) =>
  Math.min(1, Math.max(0, (SIDE / 2) * (0.7 - Math.hypot(x, y)))),
);
const WINDOW = planeOf(SIDE, bell);
/** The derivative of a Gaussian, with a peak of 1. */
const EDGE = planeOf(SIDE, (x, y) => 3 * x * Math.exp(0.5) * bell(x, y));

const OF_SIX =
  'Each tile is the strongest of six channels: three sizes, bright and dark. Each row has its own scale.';

export const GRADIENT: Record<string, Explanation<GradientRun>> = {
  simple: {
    text: 'Each cell looks for a spot, a ring or a bar of one size, as simple cells in V1 do. A cell cannot fire less than nothing, so bright and dark features get separate cells. That is rectification, and it makes 192 channels.',
    equations: [equation`R_bright = [ I ∗ F ]^+`, equation`R_dark = [ − I ∗ F ]^+`],
    symbols:
      'I is the image and F one of 96 filters. Brackets with a plus keep what is above zero.',
    source: 'Malik & Perona 1990, Eq 1 and Fig 2',
    channels: OF_SIX,
    field: {
      caption:
        'A receptive field of the framed tile. Light on red excites the cell, and light on blue inhibits it.',
      first: 19,
      of: (picked, { stages }) => [stages.fields[picked]],
    },
  },
  thresholds: {
    text: 'Every filter answers a little to features that are not its own. To remove those weak answers, the paper proposes inhibition within V1: each channel gets a threshold, set by the strongest responses nearby. It acts in one pass: this model has no feedback.',
    equations: [equation`T_i = ${over('max', 'j')} ${over('max', 'nearby')} α_ji R_j`],
    symbols: 'T is the threshold of channel i, and α how strongly channel j inhibits it.',
    source: 'Malik & Perona 1990, Eq 2 and Tables 1 and 2',
    channels:
      'One threshold for each shape of filter. Under model B all are the same, so the map is grey.',
    field: {
      caption:
        'The receptive field, not to scale: the strongest response anywhere in a disc counts. Coarser filters reach farther.',
      of: () => [DISC],
    },
  },
  inhibited: {
    text: 'Only what exceeds its threshold survives. Each cell then takes the strongest survivor close by, so a small shift of the feature makes no difference, as in the complex cells of V1.',
    equations: [equation`PIR_i = ${over('max', 'S_i')} ${fraction('[ R_i − T_i ]^+', '1 − α_ii')}`],
    symbols: 'PIR is the response after inhibition, and S a small disc round the cell.',
    source: 'Malik & Perona 1990, Eq 3',
    channels: OF_SIX,
    field: {
      caption: 'The receptive field, not to scale: a small disc within the cell’s own channel.',
      of: () => [DISC],
    },
  },
  gradient: {
    text: 'Large cells average each channel over many elements, and compare one side with the other. The texture gradient is the steepest change in any channel, and borders are its ridges. The paper says only that such cells presumably lie beyond V1. The threshold on the ridges is ours.',
    equations: [equation`gradient = ${over('max', 'i')} ‖ ∇ ( PIR_i ∗ G_σ ) ‖`],
    symbols: 'G is a Gaussian of width σ, and ∇ takes the slope.',
    source: 'Malik & Perona 1990, Sections 2 and 3.G',
    channels: OF_SIX,
    field: {
      caption:
        'The receptive field, for one direction: activity on red excites the cell, and activity on blue inhibits it.',
      of: () => [EDGE],
    },
  },
};

const BY_ROW =
  'A row for each stripe spacing and a column for each orientation. Each row has its own scale.';

export const MEMBRANES: Record<string, Explanation<MembraneRun>> = {
  simple: {
    text: 'Each simple cell of V1 is modelled by a wavelet, which answers stripes of one orientation and spacing. Their direct arrow to the boundary cells carries edges in brightness, once “Luminance edges” is above zero.',
    equations: [equation`P_σθ = ${power('| I ∗ ψ_σθ |', '2')}`],
    symbols:
      'I is the image, ψ the wavelet of scale σ and orientation θ, and P the power of its response.',
    source: 'Lee 1995, Eq 2–3 and Fig 1',
    channels: BY_ROW,
    field: {
      caption:
        'The receptive field of the framed channel. Light on red excites the cell, and light on blue inhibits it.',
      first: 10,
      async of(picked, _, { lab, run }) {
        return [(await lab.waveletReconstruction(filled(32, 32, 0), run)).wavelets[picked]];
      },
    },
  },
  statistics: {
    text: 'Each channel is averaged over a small window, and divided by the sum of all 24. This normalisation removes contrast, and leaves the mix of orientations and sizes at each place. The paper takes it as the input to the complex cells of V1.',
    equations: [equation`g_σθ = ${fraction('⟨ P_σθ ⟩', '∑ ⟨ P ⟩ + η')}`],
    symbols: 'Angle brackets are the average over the window, and η a small constant.',
    source: 'Lee 1995, Eq 4–5 and Fig 2',
    channels: BY_ROW,
    field: {
      caption:
        'The receptive field, not to scale: a window on the simple cells of one channel, which grows with their size.',
      of: () => [WINDOW],
    },
  },
  surface: {
    text: 'The paper proposes that complex cells in V1 pass their activity sideways, so that each channel settles like a membrane and is even across a surface. Where a boundary cell fires, its feedback blocks the spread, and the two sides keep their difference.',
    equations: [
      equation`${fraction('∂ f', '∂ t')} = g − f + λ^2 ∇ · [ ( 1 − l )^2 ∇ f ] + C`,
      equation`C = γ_σ^2 ${fraction('∂^2 f', '∂ ( log σ )^2')} + γ_θ^2 ${fraction('∂^2 f', '∂ θ^2')}`,
    ],
    symbols:
      'f is drawn toward its input g, and spreads a distance λ unless the boundary signal l blocks it. C is its spread across scales and orientations.',
    source: 'Lee 1995, Eq 11',
    channels: BY_ROW,
    field: {
      caption:
        'The receptive field, not to scale: it fades with distance, and ends at any boundary, as on its right.',
      of: () => [planeOf(SIDE, (x, y) => (x < 0.35 ? Math.exp(-2.5 * Math.hypot(x, y)) : 0))],
    },
  },
  boundary: {
    text: 'These cells, which the paper also puts in V1, fire where the surfaces change steeply. That blocks the spread, so the change grows steeper and they fire more. By this loop a broad, faint signal sharpens into a thin line, called the line process.',
    equations: [
      equation`${fraction('∂ l', '∂ t')} = λ^2 ( 1 − l ) ∑ ‖ ∇ f ‖^2 − α B`,
      equation`B = ${fraction('l', '4 κ')} − κ ∇^2 l`,
    ],
    symbols:
      'The boundary signal l is driven by the slopes of all the surfaces f, and held back by its cost α. As κ falls, it narrows.',
    source: 'Lee 1995, Eq 12, with the sum over channels that Eq 8 implies',
    channels: 'One boundary signal serves all 24 surfaces.',
    field: {
      caption:
        'The receptive field, not to scale: it compares neighbouring surface cells, in every channel.',
      of: () => [EDGE],
    },
  },
};
