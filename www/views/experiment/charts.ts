/** What a student's plots and a class's have in common. */

import type { TemplateResult } from 'lit';
import type { PublishedPair } from '../../lab/index.ts';
import { type Axis, plot, type Rule, type Series } from '../../ui/plot/index.ts';

export const SALIENCE: { axis: Axis; caption: string } = {
  axis: { label: 'Salience', unit: 'levels/px' },
  caption:
    'Salience is how strongly a border stands out to Malik & Perona’s model. It saw the same pictures at half their size, with no time limit, and answered with the direction that stood out more. We chose the size of the shapes to make it agree with Kröse’s observers.',
};

export const OBSERVERS: { axis: Axis; caption: string } = {
  axis: { label: 'Ease of telling apart', domain: [0, 100] },
  caption:
    'How easily people told each pair apart in an experiment by Kröse in 1986. The task, the screen and the scale were different, so compare only the order of the bars.',
};

/** A plot with a place for each pair. A series is of bars, unless it says otherwise. */
export function byPair(
  pairs: readonly PublishedPair[],
  label: string,
  y: Axis,
  series: readonly Omit<Series, 'x'>[],
  rules: readonly Rule[] = [],
): TemplateResult {
  return plot({
    label,
    x: { label: 'Pair of shapes', categories: pairs.map((pair) => pair.label) },
    y,
    series: series.map((one) => ({ kind: 'bars', x: pairs.map((_, at) => at), ...one })),
    rules,
    aspect: 1.45,
  });
}
