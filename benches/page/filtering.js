// Malik & Perona's 96 filters and their 192 half-wave responses, in three libraries on one thread.
// All plan beforehand, take the image from JavaScript, and leave the responses in their own memory.

import init, { FilterStage, mosaic } from '/pkg/single/cortexture.js';
import { openCv } from './opencv.js';
import { median, time } from './statistics.js';
import { tensorFlow } from './tensorflow.js';

const SIDE = 256;
/** The side of the transform: the image and a margin of one degree, as in the model. */
const GRID = 320;
const WARM_UP_RUNS = 2;

function picture(seed) {
  const { image } = mosaic({ seed, width: SIDE, height: SIDE });
  return { ...image, data: image.data.map((level) => 255 * (level - 0.5)) };
}

/** In grey levels of 255, over every pixel of every channel. */
function difference(ours, theirs, channels) {
  let [worst, sum] = [0, 0];
  for (let index = 0; index < channels; index++) {
    const [a, b] = [ours.channel(index), theirs.channel(index).map(Math.round)];
    for (let at = 0; at < SIDE * SIDE; at++) {
      worst = Math.max(worst, Math.abs(a[at] - b[at]));
      sum += Math.abs(a[at] - b[at]);
    }
  }
  return { worst, mean: sum / (channels * SIDE * SIDE) };
}

/** Runs classic scripts, in order. */
export async function loadScripts(paths) {
  for (const path of paths) {
    await new Promise((onload, onerror) => {
      const script = document.createElement('script');
      document.head.append(Object.assign(script, { src: `/${path}`, onload, onerror }));
    });
  }
}

/** Ours first. */
export async function compare(runs) {
  await init();
  const ours = Object.assign(new FilterStage(GRID), { name: 'Cortexture' });
  const kernels = ours.kernels();
  const stages = [ours, await openCv(kernels, SIDE, GRID), await tensorFlow(kernels, SIDE)];
  const times = stages.map(() => []);
  for (let seed = 1; seed <= WARM_UP_RUNS + runs; seed++) {
    const image = picture(seed);
    for (const [index, stage] of stages.entries()) times[index].push(time(() => stage.run(image)));
  }
  return stages.map((stage, index) => ({
    name: stage.name,
    total: median(times[index].slice(WARM_UP_RUNS)),
    ...difference(ours, stage, 2 * kernels.length),
  }));
}
