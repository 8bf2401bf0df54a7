/** Information and threshold against slant: Figs 8 to 11. */

import type { Panel } from '../../element/view.ts';
import { type Axis, plot, type Series } from '../../ui/plot/index.ts';
import { SERIES_COLOURS } from '../../ui/theme.ts';
import { SLANT } from './axes.ts';
import { PEOPLE } from './people.ts';
import { type Comparison, evenly } from './state.ts';
import type { Findings, Study } from './study.ts';

/** The standard deviation of a guess that is uniform over 180°. */
const CHANCE_DEG = 52;
/** Worse thresholds are drawn at the top of the plot. */
const WORST_DEG = 100;
const TICKS_DEG = [0.01, 0.03, 0.1, 0.3, 1, 3, 10, 30, WORST_DEG];
const ASPECT = 1.35;

const TOO_GOOD =
  'Not reproduced: without noise, the paper’s threshold at 80° is 2.7° and ours 0.9°. Its bandwidth of 28° may be only half the full width: 56° gives 1.9°.';

const AGAINST_THE_PAPER: Record<Comparison, string> = {
  populations: `two eyes far outdo one and steep slants are best, as it reports. ${TOO_GOOD}`,
  noise: `noise costs most at low slants, as it reports. ${TOO_GOOD}`,
  texture: 'gratings beat bandpass noise, which beats broadband noise, as it reports.',
  spin: 'vertical is best at moderate slants, as it reports. Not reproduced: our order breaks at the steepest.',
  tilt: 'we find a tilt of 90° best. Not reproduced: it finds 0° and 45° better. The order is fragile: with a bandwidth of 56°, the three are nearly equal at a slant of 60°.',
  methods:
    'it reports chance on broadband noise up to about 40°. Training here is erratic below 40°, and above chance at 40°.',
};

const SOURCES: Record<Comparison, string> = {
  populations: 'Fig 8',
  noise: 'Fig 8',
  texture: 'Fig 9',
  spin: 'Fig 10',
  tilt: 'Fig 11',
  methods: 'Section 3.3',
};

const METHODS = {
  exact:
    'The exact method is ours: it gives what endless training would. The paper’s training does worse at low slants.',
  trained:
    'Each point trains a read-out on fresh samples, as the paper does, so it scatters from seed to seed.',
  both: 'The paper trains a read-out on samples, and ours is what endless training would reach.',
};

const TITLES = { exact: ', by our exact method', trained: ', by the paper’s training', both: '' };

function slantAxis({ compare }: Findings): Axis {
  return compare === 'populations'
    ? SLANT
    : { ...SLANT, domain: [0, 85], ticks: evenly(0, 80, 20) };
}

/** The curves so far, over a faint copy of the last complete ones. */
function seriesOf(
  now: Findings,
  { previous }: Study,
  value: 'information' | 'deviation',
): Series[] {
  const lines = ({ curves }: Findings): Series[] =>
    curves.map(({ name, points }, at) => ({
      name,
      x: points.map(({ slant }) => slant),
      y: points.map((point) => point[value]),
      colour: SERIES_COLOURS[at],
      dots: true,
      ...(now.compare === 'populations' && at > 0 && { dots: false, dashed: true, width: 1.5 }),
    }));
  const before = !now.done && previous?.compare === now.compare ? lines(previous) : [];
  const faint = { opacity: 0.2, dots: false, unlisted: true };
  return [
    ...lines(now),
    ...before.map((one) => ({ ...one, ...faint, name: `${one.name}, before` })),
  ];
}

/** Marks the slants whose threshold is beyond the plot, or does not exist. */
function offScale({ curves }: Findings): Series[] {
  const x = curves.flatMap(({ points }) =>
    points.filter(({ deviation }) => deviation > WORST_DEG).map(({ slant }) => slant),
  );
  const name = `Over ${WORST_DEG}°, or no information`;
  return x.length > 0
    ? [{ name, kind: 'points', x, y: x.map(() => WORST_DEG), colour: 'alert' }]
    : [];
}

/** The one threshold of its model that the paper's text gives. */
function published({ compare, conditions }: Findings): Series[] {
  if (compare !== 'noise' || conditions.texture !== 'broadband') return [];
  return [
    { name: 'The paper, no noise', kind: 'points', x: [80], y: [2.7], colour: 'purple', width: 10 },
  ];
}

function methodOf({ compare, conditions }: Findings): keyof typeof METHODS {
  return compare === 'methods' ? 'both' : conditions.method;
}

function remarks(found: Findings): string {
  const { curves, conditions, compare, cutShort } = found;
  const negative = curves.some(({ points }) => points.some(({ information }) => information < 0));
  return [
    compare === 'spin' &&
      conditions.texture === 'broadband' &&
      'Broadband noise has no orientation to spin, so this is bandpass noise, as in the paper.',
    compare === 'populations'
      ? 'The more Fisher information, the better the units’ activity tells one slant from the next.'
      : `Two eyes’ Fisher information minus one eye’s${compare === 'methods' ? '' : ', averaged over both signs of slant'}.`,
    METHODS[methodOf(found)],
    negative &&
      'A value below zero means that one eye’s units did better than two eyes’, so disparity adds nothing measurable there and has no threshold.',
    cutShort && 'The steepest slants are left out: one eye would see the surface edge on.',
  ]
    .filter(Boolean)
    .join(' ');
}

export function studyPanels(study: Study): Record<string, Panel> {
  const found = study.job.value;
  const source = found && `Greenwald & Knill 2009, ${SOURCES[found.compare]}`;
  return {
    information: {
      title: 'Information about slant',
      size: 'half',
      body: () =>
        found &&
        plot({
          label: 'Fisher information against slant',
          x: slantAxis(found),
          y: { label: 'Fisher information', unit: '1/degree²' },
          series: seriesOf(found, study, 'information'),
          rules: [{ y: 0 }],
          aspect: ASPECT,
        }),
      caption: found && remarks(found),
      source,
    },
    threshold: {
      title: `Slant threshold${found ? TITLES[methodOf(found)] : ''}`,
      size: 'half',
      body: () => {
        if (!found) return undefined;
        const series = seriesOf(found, study, 'deviation');
        const best = Math.min(2, ...series.flatMap(({ y }) => Array.from(y)));
        const least = TICKS_DEG.findLast((tick) => 1.2 * tick < best) ?? best;
        return plot({
          label: 'Slant threshold against slant',
          x: slantAxis(found),
          y: {
            label: 'Least standard deviation',
            unit: '°',
            log: true,
            domain: [least, WORST_DEG],
            ticks: TICKS_DEG.filter((tick) => tick >= least),
          },
          series: [...series, ...offScale(found), ...published(found), ...PEOPLE],
          rules: [{ y: CHANCE_DEG, label: 'chance' }],
          aspect: ASPECT,
        });
      },
      caption:
        found &&
        `Lower is better. Against the paper, at its settings: ${AGAINST_THE_PAPER[found.compare]}`,
      source,
    },
  };
}
