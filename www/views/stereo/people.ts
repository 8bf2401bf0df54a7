/** Human slant thresholds, to set beside a model's. */

import type { Series } from '../../ui/plot/index.ts';

/** The thresholds that section 1 of Greenwald & Knill 2009 quotes. */
export const PEOPLE: Series[] = [
  {
    name: 'People, 75% (Knill & Saunders 2003)',
    kind: 'points',
    x: [0, 40, 70],
    y: [15, 10, 6.5],
    colour: 'ink',
  },
  {
    name: 'People, 84%, at most (Greenwald & Knill 2009)',
    kind: 'points',
    x: [35],
    y: [5],
    colour: 'muted',
    width: 10,
    opacity: 0.6,
  },
  {
    name: 'People, range (Hillis et al. 2004)',
    x: [-45, 45, 45, -45, -45],
    y: [5, 5, 10, 10, 5],
    colour: 'muted',
    dashed: true,
    width: 1,
  },
];
