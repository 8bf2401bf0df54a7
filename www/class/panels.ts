/** A class's plots, beside the model's and the published observers'. */

import { html, type TemplateResult } from 'lit';
import type { PublishedPair } from '../lab/index.ts';
import { formatNumber } from '../ui/format.ts';
import type { Series } from '../ui/plot/index.ts';
import { byPair, OBSERVERS, SALIENCE } from '../views/experiment/charts.ts';
import { type Run, UNTIL_ANSWERED } from '../views/experiment/run-file.ts';
import { rankCorrelation } from '../views/experiment/statistics.ts';
import { type Measure, summarise } from './summary.ts';

export function settingOf(shown: string): string {
  if (!shown) return 'Setting not recorded';
  return shown === UNTIL_ANSWERED ? 'No flash' : `Flashed for ${shown}`;
}

function panel(id: string, title: string, body: unknown, caption: unknown): TemplateResult {
  return html`<figure class="panel half" data-panel=${id} aria-label=${title}>
    <div class="title"><strong>${title}</strong></div>
    ${body}
    <div class="caption">${caption}</div>
  </figure>`;
}

export function classPanels(
  students: readonly Run[],
  pairs: readonly PublishedPair[],
): TemplateResult {
  const { right, seconds, modelRight, salience } = summarise(students, pairs);
  const observed = pairs.map(({ kroese }) => Number(kroese));
  const bars = (name: string, colour: Series['colour'], { y, error }: Measure) => ({
    name,
    colour,
    y,
    error: students.length > 1 ? error : undefined,
  });
  // Given time, anyone finds every border, so without a flash it is speed that tells.
  const steady = students[0].shown === UNTIL_ANSWERED;
  const ease = steady ? seconds.y.map((time) => -time) : right.y;
  const agreement = (values: number[]): unknown => {
    const rho = rankCorrelation(ease, values);
    if (Number.isNaN(rho)) return 'There is no order to compare.';
    return html`The order of these bars agrees with that of the class’s ${steady ? 'speed' : 'right answers'} by
      <b>${formatNumber(Number(rho.toFixed(2)))}</b>, where 1 is the same order and 0 is no relation.`;
  };
  const lines =
    students.length > 1
      ? 'Each bar is the mean over students. Its line reaches one standard error each way: about how far the mean would move with another class of this size.'
      : 'One student gives no error bars.';
  return html`
    ${panel(
      'class',
      'Right answers',
      byPair(
        pairs,
        'The class’s and the model’s share of right answers for each pair',
        { label: 'Right', unit: '%', domain: [0, 100] },
        [
          bars('The class', 'orange', right),
          bars('The model, on the same pictures', 'blue', modelRight),
        ],
        [{ y: 50 }],
      ),
      `${lines} The dotted line is guessing.`,
    )}
    ${panel(
      'time',
      'Time to answer',
      byPair(pairs, 'The class’s time for each pair', { label: 'Time', unit: 's' }, [
        bars('The class', 'orange', seconds),
      ]),
      `Each student’s median time, averaged in the same way. Shorter is easier.${steady ? ' Without a flash, this is the plot to compare.' : ''}`,
    )}
    ${panel(
      'model',
      'The model',
      byPair(pairs, 'The model’s salience for each pair', SALIENCE.axis, [
        bars('The model', 'blue', salience),
      ]),
      html`${SALIENCE.caption} ${agreement(salience.y)}`,
    )}
    ${panel(
      'observers',
      'Kröse’s observers',
      byPair(pairs, 'Kröse’s observers on each pair', OBSERVERS.axis, [
        { name: 'Kröse 1986', colour: 'green', y: observed },
      ]),
      html`${OBSERVERS.caption} ${agreement(observed)}`,
    )}`;
}
