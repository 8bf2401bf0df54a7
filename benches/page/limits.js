// Each model's distance from its limit: its time on one thread, against that of its Fourier
// transforms and matrix products alone. The module is called directly, with no worker between.

import init, * as wasm from '/pkg/single/cortexture.js';
import { CASES, FISHER, SMALL } from './models.js';
import { median, time } from './statistics.js';

const WARM_UP_RUNS = 6;
const INPUTS = 4;

/** The exports take the mask as an argument of its own, and the options last. */
function call([method, inputs, { mask, ...options }]) {
  const between = {
    shapeFromTexture: [mask, undefined, undefined],
    shapeFromStereo: [mask, undefined],
  };
  wasm[method](...inputs, ...(between[method] ?? []), options);
}

function measure(calls, runs) {
  const rows = [];
  for (let run = 0; run < WARM_UP_RUNS + runs; run++) {
    // Recording slows a call, so the one that is timed is another, on another input.
    const total = time(() => call(calls[run % INPUTS]));
    const workload = new wasm.Workload(() => call(calls[(run + 2) % INPUTS]));
    const transforms = time(() => workload.transforms());
    rows.push({ total, transforms, products: time(() => workload.products()) });
    workload.free();
  }
  const middle = (of) => median(rows.slice(WARM_UP_RUNS).map(of));
  return {
    total: middle(({ total }) => total),
    transforms: middle(({ transforms }) => transforms),
    products: middle(({ products }) => products),
    distance: middle(({ total, transforms, products }) => total / (transforms + products)),
  };
}

export async function measureAll(runs) {
  await init();
  const results = [];
  for (const [name, make] of Object.entries(CASES)) {
    const calls = [];
    while (calls.length < INPUTS) calls.push(await make(wasm, calls.length + 1, SMALL));
    results.push({ name, ...measure(calls, name === FISHER ? Math.ceil(runs / 4) : runs) });
  }
  return results;
}
