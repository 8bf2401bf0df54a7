/** The binocular units, laid out by the orientation that each prefers in the two eyes. */

import type { Plane, PopulationResponse } from '../../lab/index.ts';
import { type StereoState, within } from './state.ts';

export type Unit = Required<StereoState['unit']>;

const STEP_DEG = { left: 10, right: 5 };
const MAX_DISPARITY_DEG = 80;
const [COLUMNS, ROWS] = [180 / STEP_DEG.left, 180 / STEP_DEG.right];

/** Stands in a map where there is no unit. Noise never takes a response near it. */
export const NO_UNIT = -1000;

/** The orientations that a map spans along each axis. */
export function domainOf(eye: 'left' | 'right'): [number, number] {
  return [-STEP_DEG[eye] / 2, 180 - STEP_DEG[eye] / 2];
}

/** The unit that exists whose preferences are closest to these. */
export function nearestUnit(wanted: Unit): Unit {
  const snap = (eye: 'left' | 'right'): number =>
    within(STEP_DEG[eye] * Math.round(wanted[eye] / STEP_DEG[eye]), 0, 180 - STEP_DEG[eye]);
  const left = snap('left');
  const right = within(snap('right'), left - MAX_DISPARITY_DEG, left + MAX_DISPARITY_DEG);
  return { left, right, band: wanted.band };
}

/** Each band's responses, with the left eye's preference across and the right eye's up. */
export function mapsOf({ binocular }: PopulationResponse): Record<Unit['band'], Plane> {
  const mapOf = (responses: Float32Array): Plane => {
    const data = new Float32Array(COLUMNS * ROWS).fill(NO_UNIT);
    for (const [at, response] of responses.entries()) {
      const row = ROWS - 1 - binocular.right[at] / STEP_DEG.right;
      data[row * COLUMNS + binocular.left[at] / STEP_DEG.left] = response;
    }
    return { width: COLUMNS, height: ROWS, data };
  };
  return { low: mapOf(binocular.low), high: mapOf(binocular.high) };
}
