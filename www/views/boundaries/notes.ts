/** The models' own notes, and where what is on show was fitted or departs from a paper. */

import type { Note } from '../../element/view.ts';
import type { Analysis } from './analysis.ts';
import { FIGURE_PANELS } from './state.ts';
import { FIG_3_SIZES } from './stimuli.ts';

/** The panels that show each model's result, the most direct first. */
const OF_GRADIENT = ['gradient', 'profile', 'salience', 'asymmetry'];
const OF_MEMBRANES = ['membranes', 'regions', 'relaxation'];

const FITTED: Note = {
  text: 'Model A’s agreement with Kröse’s observers is a fit: the paper does not give the size and shape of its elements, and we chose ours to get this order. Change their size, line width or angle to see how much it varies.',
  panels: ['salience', 'agreement'],
};

const NOT_REPRODUCED: Note = {
  text: 'Not reproduced: model C and model D rank the pairs differently from the paper’s, and under model A the little Ls do not lower the salience of L and M, which the paper has them halve.',
  panels: ['table', 'ranking', 'salience'],
};

const OTHER_STAGE: Note = {
  text: 'This first stage is not the paper’s model, but an alternative that it weighs. Our odd filters are its bar filters, shifted by a quarter of a cycle.',
  panels: OF_GRADIENT,
  source: 'Malik & Perona 1990, Sections 3.C and 3.H',
};

const SMALL_TRIANGLES: Note = {
  text: `These bands suit the paper’s triangles, which are about ${FIG_3_SIZES['pair.elementSize']} px. With smaller ones, the bands that it finds unused can give the more reliable border.`,
  panels: OF_GRADIENT,
  source: 'Malik & Perona 1990, Fig 11 for the bands and Fig 3 for the triangles',
};

export function notesOf({ host, uses, source, gradient, membranes }: Analysis): Note[] {
  const { bands, elementSize } = host.settings.get('pair');
  const runs = uses.gradient || uses.study || host.shows(...FIGURE_PANELS);
  const fig11 = uses.gradient && source?.elements && /used/.test(bands);
  const about = (panels: string[], texts: readonly string[] = []): Note[] =>
    texts.map((text) => ({ text, panels }));
  return [
    uses.image && source?.note && about(['image'], [source.note]),
    uses.gradient && about(OF_GRADIENT, gradient.value?.found.notes),
    uses.membranes && about(OF_MEMBRANES, membranes.value?.found.notes),
    uses.study && [FITTED, NOT_REPRODUCED],
    runs && host.settings.get('gradient').firstStage !== 'halfWave' && OTHER_STAGE,
    fig11 && elementSize < FIG_3_SIZES['pair.elementSize'] - 1 && SMALL_TRIANGLES,
  ].flatMap((note) => note || []);
}
