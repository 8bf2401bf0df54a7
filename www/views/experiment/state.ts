/** The experiment's settings. */

import { choice, integer } from '../../state/rows.ts';
import type { Tables } from '../../state/settings.ts';

export interface ExperimentState {
  trial: { presentation: 'flash' | 'steady' | null; duration: number };
}

export const TABLES: Tables<ExperimentState> = {
  trial: {
    presentation: {
      ...choice(
        'Pictures',
        'flash',
        { flash: 'Flashed', steady: 'No flash' },
        {
          optional: true,
          help: 'Automatic flashes them, unless your system asks for reduced motion.',
        },
      ),
      default: null,
    },
    duration: integer('Time that each picture shows', 320, [80, 1000], {
      unit: 'ms',
      log: true,
      help: 'The observers in Kröse’s experiment had 320 ms.',
    }),
  },
};
