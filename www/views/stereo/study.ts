/** Runs the Fisher-information study for one comparison, a point at a time. */

import type { FisherOptions } from '../../../pkg/parameters.ts';
import type { Job, Work } from '../../element/job.ts';
import type { Host } from '../../element/view.ts';
import type { ByPopulation } from '../../lab/index.ts';
import { knownOf } from './analysis.ts';
import { type Comparison, evenly, type StereoState } from './state.ts';

/** Long enough for a few exact points, so that a dragged control shows its effect. */
const PATIENCE_MS = 150;
const SLANTS_DEG = evenly(0, 80, 10);
/** The least noise that the exact method takes. */
const LEAST_EXACT_FANO = 0.01;

export type Conditions = Required<Omit<FisherOptions, 'slants' | 'averageSigns'>>;

export interface Point {
  slant: number;
  information: number;
  /** `Infinity` where there is no information. */
  deviation: number;
}

export interface Curve {
  name: string;
  points: Point[];
}

export interface Findings {
  compare: Comparison;
  conditions: Conditions;
  curves: Curve[];
  /** Whether slants were left out because an eye would see the surface edge on. */
  cutShort: boolean;
  done: boolean;
}

/** One set of conditions, and the curves that are drawn from it. */
interface Case {
  change: Partial<Conditions>;
  names: Partial<Record<keyof ByPopulation, string>>;
}

function casesOf(compare: Comparison, { method, texture }: Conditions): Case[] {
  const one = (disparity: string, change: Case['change']): Case => ({
    change,
    names: { disparity },
  });
  const names = {
    disparity: 'Disparity: two eyes minus one',
    binocular: 'Two eyes',
    monocular: 'One eye',
  };
  const quietest = method === 'exact' ? LEAST_EXACT_FANO : 0;
  // Broadband noise has no orientation to spin.
  const spun = texture === 'broadband' ? 'bandpass' : texture;
  return {
    populations: [{ change: {}, names }],
    noise: [quietest, 0.15, 0.3].map((fano) => one(`Fano ${fano}`, { fano })),
    texture: [
      one('Broadband', { texture: 'broadband' }),
      one('Bandpass', { texture: 'bandpass' }),
      one('Grating', { texture: 'grating' }),
    ],
    spin: evenly(15, 90, 15).map((spin) => one(`Spin ${spin}°`, { spin, texture: spun })),
    tilt: [90, 45, 0].map((tilt) => one(`Tilt ${tilt}°`, { tilt })),
    methods: [
      one('Trained: the paper’s read-out', { method: 'trained' }),
      one('Exact: ours, the best linear one', { method: 'exact' }),
    ],
  }[compare];
}

export class Study {
  readonly job: Job<Findings>;
  /** The last complete findings, which stay in sight while new ones fill in. */
  previous: Findings | undefined;
  private readonly host: Host<StereoState>;

  constructor(host: Host<StereoState>) {
    this.host = host;
    this.job = host.job(PATIENCE_MS);
  }

  update(): void {
    const { settings } = this.host;
    const [surface, { compare, ...how }] = [settings.get('surface'), settings.get('study')];
    const conditions = {
      ...knownOf(surface),
      ...settings.get('model'),
      ...how,
      seed: surface.seed,
    };
    const cases = casesOf(compare, conditions);
    const inputs = [compare, cases.map(({ change }) => ({ ...conditions, ...change }))];
    this.job.run(inputs, async (work) => {
      this.previous = await measure({ compare, conditions }, cases, work);
      return this.previous;
    });
  }
}

async function measure(
  { compare, conditions }: Pick<Findings, 'compare' | 'conditions'>,
  cases: Case[],
  { lab, run, publish }: Work<Findings>,
): Promise<Findings> {
  const curves = cases.flatMap((from) =>
    Object.entries(from.names).map(([key, name]) => {
      return { from, key: key as keyof ByPopulation, name, points: [] as Point[] };
    }),
  );
  let cutShort = false;
  const findings = (done: boolean): Findings => ({
    compare,
    conditions,
    curves: curves.map(({ name, points }) => ({
      name,
      points: points.toSorted((a, b) => a.slant - b.slant),
    })),
    cutShort,
    done,
  });
  // Fig 8 shows both signs of slant, and the later figures average them. Training is slow, so
  // beside the exact method it takes one sign, which by symmetry loses only some smoothing.
  const [bothSigns, averageSigns] = [
    compare === 'populations',
    compare !== 'populations' && compare !== 'methods',
  ];
  const steps = SLANTS_DEG.flatMap((slant) => cases.map((one) => ({ slant, one })));
  for (const [step, { slant, one }] of steps.entries()) {
    const options = { ...conditions, ...one.change };
    const { tilt, distanceCm, interpupillaryCm } = options;
    const limits = await lab.stereoGeometry({
      tilt,
      distanceCm,
      interpupillaryCm,
      signal: run.signal,
    });
    cutShort ||= slant > limits.informationLimit;
    if (slant > limits.informationLimit) continue;
    const found = await lab.fisherInformation({
      ...options,
      slants: bothSigns && slant > 0 ? [-slant, slant] : [slant],
      averageSigns,
      signal: run.signal,
      onProgress: (share, detail) => run.onProgress((step + share) / steps.length, detail),
    });
    for (const { key, points } of curves.filter(({ from }) => from === one)) {
      for (const [at, signed] of found.slants.entries()) {
        points.push({
          slant: signed,
          information: found[key][at],
          deviation: found.deviation[key][at],
        });
      }
    }
    publish(findings(false));
  }
  return findings(true);
}
