/** What the circuit says of each module of Gomez & Neumann 2016. */

import { equation, fraction, over, power, root, terms } from '../../ui/circuit/math.ts';
import type { Explanation } from '../../ui/circuit/spec.ts';
import type { DepthRun } from './circuit.ts';

const RESPONSE = equation`r = ${fraction('[ D − ξ q ]^+', 'α + γ D + q')}`;
const POOL =
  'The response r is the drive D, held down by the pooled activity q of the cells around. Brackets with a plus keep what is above zero.';
const BY_ROW =
  'A row for each stripe spacing and a column for each orientation. Each row has its own scale.';

function field(module: number, caption: string): Explanation<DepthRun>['field'] {
  return {
    caption: `The receptive field of the framed channel. ${caption}`,
    first: module < 3 ? 34 : 10,
    of: (picked, { modules }) => [modules[module].fields[picked]],
  };
}

export const EXPLANATIONS: Record<string, Explanation<DepthRun>> = {
  energy: {
    text: 'Each cell is a Gabor filter, which answers stripes of one orientation and spacing, as cells in V1 do. Where a surface turns away, its texture is squeezed, so finer stripes along one direction take over.',
    equations: [equation`D = ${root('| I ∗ G_θω |')} ( 1 + λ r_V2 )`, RESPONSE],
    symbols: `I is the image, and G the filter for orientation θ and frequency ω. Feedback from grouping multiplies the drive, so it can strengthen a response but never make one. ${POOL}`,
    source: 'Gomez & Neumann 2016, module I and Eq 1–3, as we reconstruct them from the text',
    channels: BY_ROW,
    field: field(0, 'Light on red excites the cell, and light on blue inhibits it.'),
  },
  grouping: {
    text: 'A bipole cell, proposed for V2, has two lobes in a line and fires only if both find its orientation. So stripes that continue are kept, and stray ones fade. Feedback from both later stages arrives here.',
    equations: [
      equation`D = ${root('( r_V1 ∗ B_1 ) ( r_V1 ∗ B_2 )')} ( 1 + net )`,
      equation`net = λ_1 r_sketch + λ_2 r_depth`,
      RESPONSE,
    ],
    symbols: `B₁ and B₂ are the two lobes, whose outputs multiply, and net is the feedback. ${POOL}`,
    source: 'Gomez & Neumann 2016, module II and Eq 1–3, as we reconstruct them from the text',
    channels: BY_ROW,
    field: field(1, 'Its two lobes lie end to end, and both must be active.'),
  },
  sketch: {
    text: 'These cells, proposed for V4, find lines along which one orientation stands out from its flanks: the outline of the body, and any place where it hides part of itself.',
    equations: [equation`D = [ r_V2 ∗ ( 2 G_0 − G_1 − G_2 ) − t ]^+`, RESPONSE],
    symbols: `G₀ is a long Gaussian, and G₁ and G₂ are its two flanks. The threshold t is ours, and we also give the cells the object’s outline. ${POOL}`,
    source: 'Gomez & Neumann 2016, module III and Fig 12',
    channels: BY_ROW,
    field: field(2, 'Activity on red excites the cell, and activity on blue inhibits it.'),
  },
  gate: {
    text: 'This stage is ours, and claims no area of the brain. It measures how far one orientation outweighs the rest, which says how steep the surface is. The paper computes that, but does not use it for depth. Silence the gate, and integration adds up the change in the texture itself, as the paper has it.',
    equations: [
      equation`R = ${fraction(terms`${over('∑', 'θ')} r_θ ${power('e', '2 i θ')}`, terms`${over('∑', 'θ')} r_θ`)}`,
      equation`| s | ≈ 2 ${root('k | R |')}`,
    ],
    symbols:
      'r is grouping’s activity at orientation θ, and |s| the size of the slope. The gain k is fitted, and follows the texture’s spectrum. A texture of contour lines is read by their spacing instead.',
    source: 'Gomez & Neumann 2016, Eq 4–6, for R',
    channels:
      'The gate has one channel, and no receptive field of its own: it reads the grouping cells at each place.',
  },
  integration: {
    text: 'Cells proposed for V4 find which way grouping’s activity rises, and our slant gate says how steep that slope is. Cells proposed for IT, with fields as large as the object, add up the slopes on their way to each place. The sum is depth.',
    equations: [
      equation`s = | s | sign ( ∇ ${over('∑', 'θ , ω')} r_V2 )`,
      equation`z = ${over('∑', 'θ')} ${over('∫', 'lobe')} w s_θ d u`,
    ],
    symbols:
      's is the slope, signed along the tilt, and taken in each direction θ. The weight w fades with the distance u along a lobe, and z is the depth. The paper’s text gives this step in words, so the equations are ours.',
    source: 'Gomez & Neumann 2016, module IV',
    channels:
      'Wide lobes (Coarse) tell a hill from a dent, and narrow ones (Fine) follow the surface. Brighter is farther.',
    field: field(3, 'Its two lobes add up slopes of opposite sign.'),
  },
};
