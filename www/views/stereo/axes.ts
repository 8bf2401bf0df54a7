/** The axes that several of the stereo view's plots share. */

import type { Axis } from '../../ui/plot/index.ts';
import { evenly } from './state.ts';

export const SLANT: Axis = {
  label: 'Slant',
  unit: '°',
  domain: [-90, 90],
  ticks: evenly(-90, 90, 30),
};

export const DISPARITY: Axis = { label: 'Orientation disparity', unit: '°' };

/** An axis over all orientations. */
export function orientation(label: string, domain: [number, number] = [0, 180]): Axis {
  return { label, unit: '°', domain, ticks: evenly(0, domain[1], 45) };
}
