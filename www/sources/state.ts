/** The settings of the user's own image and pair. */

import type { PairForm } from '../lab/index.ts';
import type { Table } from '../parameters.ts';
import { choice, flag, integer } from '../state/rows.ts';

export interface OwnSettings {
  maxSide: number;
  ink: 'dark' | 'light';
  pen: number;
}

/** The table of a view's `own` group. */
export const OWN_TABLE: Table<OwnSettings> = {
  maxSide: integer('Working size', 512, [128, 2048], {
    unit: 'px',
    help: 'A larger image of yours is reduced to this. More pixels show finer texture, but take longer.',
  }),
  ink: choice('Ink', 'dark', { dark: 'Draw', light: 'Erase' }),
  pen: integer('Pen width', 5, [1, 40], { unit: 'px' }),
};

/** The settings that a view with a pair of the user's must have. */
export interface PairState {
  own: Pick<OwnSettings, 'maxSide'>;
  pair: { form: PairForm | null; swap: boolean };
}

const FORM_LABELS = {
  parallel: 'Side by side',
  crossed: 'Cross-eyed',
  overUnder: 'Over and under',
  anaglyph: 'Anaglyph',
};

export const PAIR_TABLE: Table<PairState['pair']> = {
  form: {
    ...choice('Form of the file', 'parallel', FORM_LABELS, {
      optional: true,
      help: 'How one file holds both images.',
    }),
    default: null,
  },
  swap: flag('Swap the eyes', false, {
    help: 'With the eyes swapped, a surface slants the other way.',
  }),
};
