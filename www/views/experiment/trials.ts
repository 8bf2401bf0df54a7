/** The pictures of one run, and what the model makes of each. */

import type { PairOptions } from '../../../pkg/parameters.ts';
import type { Work } from '../../element/job.ts';
import type { Lab, Plane, PublishedPair } from '../../lab/index.ts';

export type Direction = 'vertical' | 'horizontal';

export interface Trial {
  /** An index into the run's pairs. */
  pair: number;
  border: Direction;
  picture: Plane;
  /** The model's salience of the true border. */
  salience: number;
  /** Whether that is higher than its salience of a border the other way. */
  modelCorrect: boolean;
}

export interface Materials {
  pairs: PublishedPair[];
  /** In the order in which they are shown. */
  trials: Trial[];
  example: Plane;
  mask: Plane;
}

export const REPEATS = 4;
/** The default stimulus at twice its size: the same arrangement, but sharp on a screen. */
const ENLARGED = { size: 256, elementSize: 16, lineWidth: 2, spacing: 25.6, jitter: 3 };
const MASK: PairOptions = {
  ...ENLARGED,
  left: 'taggedL',
  right: 'taggedL',
  spacing: 16,
  jitter: 8,
};

/** Mirrors a square picture about its diagonal. None of the seven pairs has a handedness. */
function transposed({ width, height, data }: Plane): Plane {
  const across = (_: number, at: number): number =>
    data[(at % width) * width + Math.floor(at / width)];
  return { width, height, data: data.map(across) };
}

/** The seven pairs that Kröse measured, easiest first. */
export async function measuredPairs(lab: Lab, signal?: AbortSignal): Promise<PublishedPair[]> {
  return (await lab.publishedPairs({ signal }))
    .filter(({ kroese }) => kroese !== null)
    .sort((a, b) => Number(b.kroese) - Number(a.kroese));
}

/** Every run is new: an order that could be learnt would spoil the second one. */
export async function prepare({ lab, run }: Work<Materials>): Promise<Materials> {
  const { signal } = run;
  const draw = async (options: PairOptions): Promise<Plane> =>
    (await lab.texturePair({ ...options, signal })).image;
  const see = async (image: Plane): Promise<number> =>
    (await lab.textureBoundaries(image, { inhibition: 'A', signal })).salience;
  const pairs = await measuredPairs(lab, signal);
  const trials: Trial[] = [];
  for (let count = 0; count < REPEATS * pairs.length; count++) {
    const pair = count % pairs.length;
    const elements = [pairs[pair].left, pairs[pair].right];
    const [left, right] = Math.random() < 0.5 ? elements : elements.reverse();
    const options = { left, right, seed: Math.floor(Math.random() * 2 ** 31) };
    const [small, large] = [await draw(options), await draw({ ...options, ...ENLARGED })];
    const [salience, rival] = [await see(small), await see(transposed(small))];
    const border = Math.random() < 0.5 ? 'vertical' : 'horizontal';
    const picture = border === 'vertical' ? large : transposed(large);
    const trial = { pair, border, picture, salience, modelCorrect: salience > rival } as const;
    trials.splice(Math.floor(Math.random() * (count + 1)), 0, trial);
    run.onProgress(trials.length / (REPEATS * pairs.length), { stage: 'trials', elapsedMs: 0 });
  }
  const example = await draw({ ...ENLARGED, left: 'plus', right: 'circle' });
  return { pairs, trials, example, mask: await draw(MASK) };
}
