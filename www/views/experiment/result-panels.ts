/** The student's results, beside the model's and the published observers'. */

import type { Content, Panel } from '../../element/view.ts';
import { type Axis, plot, type Rule, type Series } from '../../ui/plot/index.ts';
import type { Answer, Procedure } from './procedure.ts';
import { REPEATS } from './trials.ts';

/** The standard normal value for an interval of 95%. */
const Z = 1.96;

function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return mean([sorted[(sorted.length - 1) >> 1], sorted[sorted.length >> 1]]);
}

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
  const x = pairs.map((_, at) => at);
  const byPair = <One extends { pair: number }>(all: readonly One[]): One[][] =>
    x.map((at) => all.filter(({ pair }) => pair === at));
  const bars = (name: string, y: number[], colour: Series['colour']): Series => ({
    name,
    kind: 'bars',
    x,
    y,
    colour,
  });
  const chart = (label: string, y: Axis, series: Series[], rules: Rule[] = []): Content =>
    materials.value &&
    plot({
      label,
      x: { label: 'Pair', categories: pairs.map((pair) => pair.label) },
      y,
      series,
      rules,
      aspect: 1.45,
    });

  const answers = byPair(finished);
  const each = answers[0]?.length ?? 0;
  const accuracy = (): Content => {
    const intervals = answers.map(interval);
    const whiskers: Series = {
      name: 'Middle of the 95% interval',
      kind: 'points',
      x,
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
    ? `Lines are 95% intervals, and the dotted one is guessing. By luck alone, ${REPEATS} trials all come out right one time in ${2 ** REPEATS}.`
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
          ? `Only ${each} trials a pair: enough to hint at a slope, too few to rank neighbours. ${caveat}`
          : 'Your results appear here after the last trial. They stay on your machine.',
    },
    model: {
      title: 'The model',
      body: () =>
        chart('The model’s salience for each pair', { label: 'Salience', unit: 'levels/px' }, [
          bars('Model A', saliences, 'blue'),
        ]),
      caption: `${wait}Malik & Perona’s model A on your pictures, at half their size. It has no time limit, and answers with whichever direction is more salient. The size of the elements was chosen to make it agree with the observers.`,
    },
    observers: {
      title: 'Published observers',
      body: () =>
        chart('Kröse’s observers on each pair', { label: 'Discriminability', domain: [0, 100] }, [
          bars('Kröse 1986', observed, 'green'),
        ]),
      caption: `${wait}Kröse 1986, as Malik & Perona quote it. The task, the display and the scale differ from yours, so compare only the order of the bars.`,
    },
  };
}
