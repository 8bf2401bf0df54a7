/** Whether this browser can run the models, and give the right numbers. */

import { LabError } from './error.ts';

export const USE_A_NEWER_BROWSER =
  'Use Chrome or Edge 111, Firefox 115 or Safari 17.2, or any later version.';

/**
 * A module that squares a number in four lanes, tests them, and then reads one. Safari before 17.2
 * could overwrite a vector that it had tested (WebKit bug 258302).
 */
// biome-ignore format: one section or step a line
const PROBE = Uint8Array.of(
  0, 97, 115, 109, 1, 0, 0, 0,
  1, 6, 1, 96, 1, 125, 1, 125,              // type: (f32) -> f32
  3, 2, 1, 0,                               // one function of it
  7, 5, 1, 1, 102, 0, 0,                    // exported as f
  10, 28, 1, 26, 1, 1, 123,                 // its code, with a local vector v
  32, 0, 253, 19, 34, 1,                    // v = splat(x)
  32, 1, 253, 230, 1, 34, 1,                // v = v * v
  253, 83, 179,                             // any_true(v), as a float
  32, 1, 253, 31, 3, 146, 11,               // plus the last lane of v
);

async function computesRightly(): Promise<boolean> {
  // A page's policy may forbid compiling, which the start itself will report.
  const made = await WebAssembly.instantiate(PROBE).catch(() => undefined);
  const f = made?.instance.exports.f as ((x: number) => number) | undefined;
  return !f || [-1.5, 0.25, 3].every((x) => f(x) === 1 + x * x);
}

/** Throws, with the cause, if the models cannot run here. */
export async function checkSupport(): Promise<void> {
  const refusal = (text: string): LabError => new LabError('unsupported', text);
  if (typeof WebAssembly !== 'object') {
    throw refusal(
      'WebAssembly, which the models need, is turned off in this browser. Allow it for this ' +
        'site: Lockdown Mode and the strictest security settings turn it off.',
    );
  }
  if (!WebAssembly.validate(PROBE)) {
    throw refusal(
      `This browser lacks WebAssembly SIMD, which the models need. ${USE_A_NEWER_BROWSER}`,
    );
  }
  if (!(await computesRightly())) {
    throw refusal(`This browser's WebAssembly SIMD gives wrong numbers. ${USE_A_NEWER_BROWSER}`);
  }
}

/** A warning for a browser older than those named, told by features that came with them. */
export function ageWarning(): string | undefined {
  // The fault in Safari shows only in code that has run for a while, which no quick probe has.
  const oldSafari = navigator.vendor?.startsWith('Apple') && !('Highlight' in globalThis);
  const risk = oldSafari ? 'its results may be wrong' : 'parts of the figure may fail';
  if (!oldSafari && 'toSorted' in Array.prototype) return undefined;
  return `This browser is old, and ${risk}. ${USE_A_NEWER_BROWSER}`;
}
