/** Where what is on show was fitted, or departs from Malik & Perona's paper. */

import type { Analysis } from './analysis.ts';
import { FIGURE_PANELS } from './state.ts';
import { FIG_3_SIZES } from './stimuli.ts';

const FITTED =
  'Model A’s agreement with Kröse’s observers is a fit: the paper does not give the size and shape of its elements, and we chose ours to get this order. Change their size, line width or angle to see how much it varies. Not reproduced: models C and D rank the pairs differently from the paper’s, and under model A the little Ls do not lower the salience of L and M, which the paper has them halve.';

const OTHER_STAGE =
  'This first stage is not the paper’s model, but an alternative that it weighs. Our odd filters are the twins in quadrature of its bar filters.';

const SMALL_TRIANGLES = `Fig 11’s bands suit the triangles of the paper’s Fig 3, which are about ${FIG_3_SIZES['pair.elementSize']} px. With smaller ones, the bands that it finds unused can give the more reliable border.`;

export function gradientNotes({ host, uses, source }: Analysis): string[] {
  const { bands, elementSize } = host.settings.get('pair');
  const runs = uses.gradient || uses.study || host.shows(...FIGURE_PANELS);
  const fig11 = uses.gradient && source?.elements && /used/.test(bands);
  return [
    uses.study && FITTED,
    runs && host.settings.get('gradient').firstStage !== 'halfWave' && OTHER_STAGE,
    fig11 && elementSize < FIG_3_SIZES['pair.elementSize'] - 1 && SMALL_TRIANGLES,
  ].flatMap((note) => note || []);
}
