// Times each model through the public API. Every run has an input that no cache has seen.

import { createLab } from '/dist/lib/browser.js';
import { median, quartiles } from './statistics.js';

const WARM_UP_RUNS = 3;
/** 949² is ten times 300². */
const [SMALL, LARGE] = [300, 949];
const FISHER = 'Exact Fisher curve';

const mosaic = async (lab, seed, width, height = width) =>
  (await lab.mosaic({ seed, width, height })).image;

const depth = (readout) => async (lab, seed, size) => {
  const { image, mask } = await lab.scene({ seed, size });
  return ['shapeFromTexture', [image], { mask, readout }];
};

/** Each gives a method's name, its inputs and its options. */
const CASES = {
  'Shape from texture': depth('refined'),
  'Shape from texture, cascade': depth('cascade'),
  'Malik & Perona': async (...args) => ['textureBoundaries', [await mosaic(...args)], {}],
  'Lee with regions': async (...args) => ['segmentTexture', [await mosaic(...args)], {}],
  [FISHER]: (_lab, seed) => {
    const slants = Array.from({ length: 17 }, (_, index) => 10 * index - 80);
    return ['fisherInformation', [], { slants, texture: 'bandpass', spin: 90 - (seed % 90) }];
  },
};

/** The call's milliseconds as its caller sees them, and those of each stage. */
async function timeCall(lab, [method, inputs, options]) {
  const marks = [{ stage: 'reading the input', elapsedMs: 0 }];
  const start = performance.now();
  await lab[method](...inputs, { ...options, onProgress: (_, mark) => marks.push(mark) });
  const total = performance.now() - start;
  const stages = {};
  for (const [index, { stage, elapsedMs }] of marks.entries()) {
    stages[stage] = (stages[stage] ?? 0) + (marks[index + 1]?.elapsedMs ?? total) - elapsedMs;
  }
  return { total, stages };
}

function summarise(lab, runs) {
  const kept = runs.slice(WARM_UP_RUNS);
  const stage = (name) => [name, median(kept.map(({ stages }) => stages[name] ?? 0))];
  return {
    threads: lab.threads,
    first: runs[0].total,
    total: median(kept.map(({ total }) => total)),
    stages: Object.fromEntries(Object.keys(kept[0].stages).map(stage)),
    memoryBytes: lab.memoryBytes,
  };
}

/** Runs `work` with a spare lab on a single thread, and the two that are compared. */
async function withLabs(work) {
  const labs = [
    await createLab({ threads: 1 }),
    await createLab({ threads: 1 }),
    await createLab(),
  ];
  try {
    return await work(labs[0], labs.slice(1));
  } finally {
    for (const lab of labs) await lab.dispose();
  }
}

/**
 * One case at one size: a summary for one thread and one for all, which ran in turns, and the
 * gain in each turn. The control is what the machine gave two separate labs in that turn.
 */
function measure(name, side, runs) {
  return withLabs(async (spare, labs) => {
    const [times, gains, controls] = [labs.map(() => []), [], []];
    for (let turn = 0; turn < WARM_UP_RUNS + runs; turn++) {
      const call = await CASES[name](spare, 2 * turn + 1, side);
      const other = await CASES[name](spare, 2 * turn + 2, side);
      for (const [index, lab] of labs.entries()) times[index].push(await timeCall(lab, call));
      const pair = await Promise.all([spare, labs[0]].map((lab) => timeCall(lab, other)));
      if (turn < WARM_UP_RUNS) continue;
      const [one, many] = times.map((calls) => calls[turn].total);
      gains.push(one / many);
      controls.push(one / pair[0].total + one / pair[1].total);
    }
    const [one, many] = labs.map((lab, index) => summarise(lab, times[index]));
    return { one, many, gains: quartiles(gains), control: median(controls) };
  });
}

/** Every case, at both sizes if it takes an image. */
export async function measureAll(runs) {
  const results = [];
  for (const name of Object.keys(CASES)) {
    const small = await measure(name, SMALL, runs);
    results.push({ name, small, large: name !== FISHER && (await measure(name, LARGE, runs)) });
  }
  return results;
}

/** The memory of each lab after every model has run in it, on the largest image. */
export function peakMemory() {
  return withLabs(async (drawer, labs) => {
    const image = await mosaic(drawer, 1, 2048, 1024);
    for (const lab of labs) {
      await lab.fisherInformation();
      await lab.shapeFromTexture(image, { mask: 'auto' });
      await lab.shapeFromTexture(image, { readout: 'cascade' });
      await lab.textureBoundaries(image);
      await lab.segmentTexture(image);
    }
    return labs.map((lab) => lab.memoryBytes);
  });
}
