/** The student's results, beside the model's and the published observers'. */

import type { Content, Panel } from '../../element/view.ts';
import type { Axis, Rule, Series } from '../../ui/plot/index.ts';
import { byPair, OBSERVERS, SALIENCE } from './charts.ts';
import type { Answer, Procedure } from './procedure.ts';
import { mean, median } from './statistics.ts';
import { REPEATS } from './trials.ts';

/** The standard normal value for an interval of 95%. */
const Z = 1.96;

function shareRight(answers: readonly Answer[]): number {
  return mean(answers.map(({ correct }) => Number(correct)));
}

/** Wilson's interval for a share, which stays honest at 0 and at 1. */
function interval(answers: readonly Answer[]): { middle: number; half: number } {
  const [n, p] = [answers.length, shareRight(answers)];
  const half = (Z * Math.sqrt(n * p * (1 - p) + (Z * Z) / 4)) / (n + Z * Z);
  return { middle: (n * p + (Z * Z) / 2) / (n + Z * Z), half };
}

export function resultPanels({ materials, finished, flashes }: Procedure): Record<string, Panel> {
  const { pairs = [] } = materials.value ?? {};
  const bars = (name: string, y: number[], colour: Series['colour']) => ({ name, y, colour });
  const chart = (label: string, y: Axis, series: Omit<Series, 'x'>[], rules?: Rule[]): Content =>
    materials.value && byPair(pairs, label, y, series, rules);

  const answers = pairs.map((_, at) => finished.filter(({ pair }) => pair === at));
  const each = answers[0]?.length ?? 0;
  const accuracy = (): Content => {
    const intervals = answers.map(interval);
    const whiskers: Omit<Series, 'x'> = {
      name: 'Middle of the 95% interval',
      kind: 'points',
      y: intervals.map(({ middle }) => (each > 0 ? 100 * middle : Number.NaN)),
      error: intervals.map(({ half }) => 100 * half),
      colour: 'ink',
      width: 0,
      unlisted: true,
    };
    const shares = answers.map((own) => 100 * shareRight(own));
    return chart(
      'Your share of right answers for each pair',
      { label: 'Right', unit: '%', domain: [0, 100] },
      [{ ...bars('You', shares, 'orange'), unlisted: true }, whiskers],
      [{ y: 50, label: each > 0 ? '' : 'guessing' }],
    );
  };
  const speed = (): Content => {
    const speeds = answers.map((own) => 1000 / median(own.map(({ timeMs }) => timeMs)));
    const axis = { label: 'Speed', unit: '1 / median seconds' };
    return chart('How fast you answered each pair', axis, [bars('You', speeds, 'orange')]);
  };
  const caveat = flashes
    ? `Each line spans the scores that you might reach with many more trials (a 95% interval). The dotted one is guessing. By luck alone, ${REPEATS} trials all come out right one time in ${2 ** REPEATS}.`
    : 'Taller is faster. Right and wrong answers both count.';
  const saliences = answers.map((own) => mean(own.map(({ salience }) => salience)));
  // Seen beforehand, these would tell the student what to expect.
  const observed = pairs.map(({ kroese }) => (each > 0 ? Number(kroese) : Number.NaN));
  const wait = each > 0 ? '' : 'Shown after the last trial. ';
  return {
    you: {
      title: 'You',
      body: flashes ? accuracy : speed,
      caption:
        each > 0
          ? `Only ${each} trials a pair: enough to hint at a trend, too few to put similar pairs in order. ${caveat}`
          : 'Your results appear here after the last trial. They stay on your machine.',
    },
    model: {
      title: 'The model',
      body: () =>
        chart('The model’s salience for each pair', SALIENCE.axis, [
          bars('The model', saliences, 'blue'),
        ]),
      caption: `${wait}${SALIENCE.caption}`,
      source: 'Malik & Perona 1990, model A',
    },
    observers: {
      title: 'Published observers',
      body: () =>
        chart('Kröse’s observers on each pair', OBSERVERS.axis, [
          bars('Kröse 1986', observed, 'green'),
        ]),
      caption: `${wait}${OBSERVERS.caption}`,
      source: 'Malik & Perona 1990, Table 3',
    },
  };
}
