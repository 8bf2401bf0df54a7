// Times each model through the public API. No call has the input of the call before it, so no
// cached stage is reused.

import { createLab } from '/dist/lib/browser.js';
import { median, quartiles } from './statistics.js';

/** A turn is this many calls, one straight after another as in a drag. */
const CALLS = 4;
/** Until about then the browser is optimising the code, on a core of its own. */
const WARM_UP_TURNS = 3;
const INPUTS = 12;
/** 949² is ten times 300². */
export const [SMALL, LARGE] = [300, 949];
export const FISHER = 'Exact Fisher curve';

const mosaic = async (lab, seed, width, height = width) =>
  (await lab.mosaic({ seed, width, height })).image;

const depth = (readout) => async (lab, seed, size) => {
  const { image, mask } = await lab.scene({ seed, size });
  return ['shapeFromTexture', [image], { mask, readout }];
};

async function stereo(lab, seed, size) {
  const { left, right, mask } = await lab.stereoScene({ seed, size });
  return ['shapeFromStereo', [left, right], { mask }];
}

/** Each gives a method's name, its inputs and its options. */
export const CASES = {
  'Shape from texture': depth('refined'),
  'Shape from texture, cascade': depth('cascade'),
  'Shape from stereo': stereo,
  'Malik & Perona': async (...args) => ['textureBoundaries', [await mosaic(...args)], {}],
  'Lee with regions': async (...args) => ['segmentTexture', [await mosaic(...args)], {}],
  [FISHER]: (_lab, seed) => {
    const slants = Array.from({ length: 17 }, (_, index) => 10 * index - 80);
    return ['fisherInformation', [], { slants, texture: 'bandpass', spin: 90 - 2 * seed }];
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

/** The milliseconds of several calls together. Each call's times are added to `record`. */
async function timeTurn(lab, calls, record = []) {
  for (const call of calls) record.push(await timeCall(lab, call));
  return record.slice(-calls.length).reduce((sum, { total }) => sum + total, 0);
}

function summarise(lab, runs) {
  const kept = runs.slice(WARM_UP_TURNS * CALLS);
  const stage = (name) => [name, median(kept.map(({ stages }) => stages[name] ?? 0))];
  return {
    threads: lab.threads,
    first: runs[0].total,
    total: median(kept.map(({ total }) => total)),
    stages: Object.fromEntries(Object.keys(kept[0].stages).map(stage)),
    memoryBytes: lab.memoryBytes,
  };
}

/** Runs `work` with two spare labs on a single thread, and the two that are compared. */
async function withLabs(work) {
  const labs = [];
  for (const threads of [1, 1, 1, undefined]) labs.push(await createLab({ threads }));
  try {
    return await work(labs.slice(0, 2), labs.slice(2));
  } finally {
    for (const lab of labs) await lab.dispose();
  }
}

/**
 * One case at one size: a summary for one thread and one for all, which ran in turns, and the
 * gain in each turn. The control is what the machine then gave two separate labs at once.
 * A large case also has its growth from the small one, which runs in the same turn.
 */
function measure(name, side, turns) {
  return withLabs(async ([spare, fourth], labs) => {
    const [inputs, small, gains, controls, growths] = [[], [], [], [], []];
    const times = labs.map(() => []);
    while (inputs.length < INPUTS) inputs.push(await CASES[name](spare, inputs.length + 1, side));
    while (side === LARGE && small.length < CALLS)
      small.push(await CASES[name](spare, small.length + 1, SMALL));
    for (let turn = 0; turn < WARM_UP_TURNS + turns; turn++) {
      const calls = Array.from({ length: CALLS }, (_, at) => inputs[(turn * CALLS + at) % INPUTS]);
      const one = await timeTurn(labs[0], calls, times[0]);
      const many = await timeTurn(labs[1], calls, times[1]);
      const pair = await Promise.all([spare, labs[0]].map((lab) => timeTurn(lab, calls)));
      const base = await timeTurn(fourth, small);
      if (turn < WARM_UP_TURNS) continue;
      if (side === LARGE) growths.push(one / base);
      gains.push(one / many);
      controls.push(one / pair[0] + one / pair[1]);
    }
    const [one, many] = labs.map((lab, index) => summarise(lab, times[index]));
    return {
      one,
      many,
      gains: quartiles(gains),
      control: median(controls),
      growth: median(growths),
    };
  });
}

/** Every case, at both sizes if it takes an image. The slow ones get a quarter of the turns. */
export async function measureAll(turns) {
  const [results, few] = [[], Math.ceil(turns / 4)];
  for (const name of Object.keys(CASES)) {
    const small = await measure(name, SMALL, name === FISHER ? few : turns);
    results.push({ name, small, large: name !== FISHER && (await measure(name, LARGE, few)) });
  }
  return results;
}

/**
 * For one thread and for all: the milliseconds of `shapeFromStereo`, and the quartiles of its ratio
 * to `shapeFromTexture` on the same left images, and of its growth to the large size, within a turn.
 */
export function measureEyes(turns) {
  return withLabs(async ([drawer], labs) => {
    const cases = [[], [], []];
    for (let seed = 1; seed <= CALLS; seed++) {
      cases[0].push(await depth('refined')(drawer, seed, SMALL));
      cases[1].push(await stereo(drawer, seed, SMALL));
      cases[2].push(await stereo(drawer, seed, LARGE));
    }
    const results = [];
    for (const lab of labs) {
      const all = [];
      for (let turn = 0; turn < WARM_UP_TURNS + turns; turn++) {
        const times = [];
        for (const calls of cases) times.push(await timeTurn(lab, calls));
        if (turn >= WARM_UP_TURNS) all.push(times);
      }
      results.push({
        threads: lab.threads,
        total: median(all.map(([, small]) => small / CALLS)),
        against: quartiles(all.map(([texture, small]) => small / texture)),
        growth: quartiles(all.map(([, small, large]) => large / small)),
      });
    }
    return results;
  });
}

/**
 * Each case's processor time on more threads than there are cores, as quartiles of its ratio to that
 * on one thread within a turn. `processorMs` reads the clock of all of the browser's processes.
 */
export async function measureCrowding(turns, threads) {
  const labs = [await createLab({ threads: 1 }), await createLab({ threads })];
  const results = [];
  for (const [name, make] of Object.entries(CASES)) {
    const [calls, ratios] = [[], []];
    // That clock moves in steps of 10 ms, so a turn is long.
    const count = name === FISHER ? 2 : INPUTS;
    while (calls.length < count) calls.push(await make(labs[0], calls.length + 1, SMALL));
    for (let turn = 0; turn <= turns; turn++) {
      const spent = [];
      for (const lab of labs) {
        const before = await globalThis.processorMs();
        await timeTurn(lab, calls);
        spent.push((await globalThis.processorMs()) - before);
      }
      if (turn > 0) ratios.push(spent[1] / spent[0]);
    }
    results.push({ name, ratios: quartiles(ratios) });
  }
  for (const lab of labs) await lab.dispose();
  return results;
}

/** The memory of each lab after every model has run in it, on the largest image. */
export function peakMemory() {
  return withLabs(async ([drawer], labs) => {
    const image = await mosaic(drawer, 1, 2048, 1024);
    const moved = { ...image, data: image.data.slice().copyWithin(0, 20) };
    for (const lab of labs) {
      await lab.fisherInformation();
      await lab.shapeFromTexture(image, { mask: 'auto' });
      await lab.shapeFromTexture(image, { readout: 'cascade' });
      await lab.textureBoundaries(image);
      await lab.segmentTexture(image);
      await lab.shapeFromStereo(image, moved);
    }
    return labs.map((lab) => lab.memoryBytes);
  });
}
