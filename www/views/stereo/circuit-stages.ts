/** What the circuit says of each stage of Greenwald & Knill 2009. */

import type { UnitTuning } from '../../lab/index.ts';
import { equation, fraction, power } from '../../ui/circuit/math.ts';
import type { Calls, Explanation } from '../../ui/circuit/spec.ts';
import type { StereoRun } from './circuit.ts';
import { BANDS, leadingUnit, SECTORS } from './circuit-pictures.ts';
import type { Unit } from './units.ts';

async function fieldsOf(
  unit: Unit,
  { gaze }: StereoRun,
  { lab, run }: Calls,
): Promise<UnitTuning['fields']> {
  const options = {
    ...unit,
    orientationWidth: Number(gaze.orientationWidth),
    slants: [0],
    disparities: [0],
  };
  return (await lab.unitTuning({ ...options, ...run })).fields;
}

function simpleCells(eye: 'left' | 'right', symbol: string): Explanation<StereoRun> {
  return {
    text: `Each cell is a Gabor filter on the ${eye} eye’s square, like a simple cell in V1, and answers stripes of one orientation. A line on a slanted surface leans differently in the two eyes, so the bars of the two sides differ a little.`,
    equations: [
      equation`${`${symbol}_even`} ( θ ) = ∑ ${`I_${eye}`} G_even ( θ )`,
      equation`${`${symbol}_odd`} ( θ ) = ∑ ${`I_${eye}`} G_odd ( θ )`,
    ],
    symbols:
      'I is the image and G the filter for orientation θ. The sum runs over the square. An even filter answers a bar, and an odd one an edge.',
    source: 'Greenwald & Knill 2009, Section 3.1',
    channels: 'Each stripe is one pair of cells, 5° from the next. Silencing acts on both eyes.',
    field: {
      caption:
        'The even and the odd receptive field in the middle of the framed tile. Light on red excites the cell, and light on blue inhibits it.',
      async of(picked, run, calls) {
        const deg = ((picked % SECTORS) * 180) / SECTORS;
        const fields = await fieldsOf(
          { left: deg, right: deg, band: BANDS[Math.floor(picked / SECTORS)] },
          run,
          calls,
        );
        return [fields[eye].even, fields[eye].odd];
      },
    },
  };
}

export const EXPLANATIONS: Record<string, Explanation<StereoRun>> = {
  left: simpleCells('left', 'L'),
  right: simpleCells('right', 'R'),
  binocular: {
    text: 'Each binocular unit, modelled on cells in V1, adds one orientation from the left eye to one from the right, and squares the sum. Normalisation by all the inputs removes contrast. Activity off the diagonal signals orientation disparity, and so slant. This model has no feedback.',
    equations: [
      equation`E = ${fraction('( L_even + R_even )^2 + ( L_odd + R_odd )^2', '⟨ L_even^2 + L_odd^2 ⟩ + ⟨ R_even^2 + R_odd^2 ⟩')}`,
    ],
    symbols:
      'L and R are the two eyes’ cells, and angle brackets are the mean over all orientations. Noise is added to the energy E.',
    source: 'Greenwald & Knill 2009, Eq 3.1 and Fig 6',
    channels:
      'Each block is one of 916 units, by its orientation in the left eye (across) and in the right (up).',
    field: {
      caption:
        'The receptive fields, left and right, of the intact model’s most active unit in the framed tile.',
      async of(picked, run, calls) {
        const band = BANDS[picked];
        const { left, right } = await fieldsOf(
          { ...leadingUnit(run.response, band), band },
          run,
          calls,
        );
        return [left.even, right.even];
      },
    },
  },
  readOut: {
    text: 'This stage is ours, and claims no area of the brain: the paper says how well slant could be read, but does not read it. It weighs the units’ evidence for each slant against the next, from −90° on the left to 90° on the right. It is told the tilt and the kind of texture, and after a lesion it is fitted again to the cells that are left. So one eye can be enough for a grating, whose true direction it knows. In the last card, yellow dots mark a built-in surface’s true slant.',
    equations: [
      equation`log ${fraction('p ( E | S + Δ )', 'p ( E | S )')} = w · ( E − μ )`,
      equation`w = ${power('Σ', '− 1')} Δ μ`,
    ],
    symbols:
      'E is the units’ energies and S a slant. μ and Σ are their mean and covariance near it, and Δμ is how the mean changes with a small step Δ.',
    source: 'Greenwald & Knill 2009, Section 3.3, for the linear read-out',
  },
};
