/** The views, by the value of the `view` attribute. */

import type { ViewDefinition } from '../element/view.ts';
import { boundariesView } from './boundaries/index.ts';
import { depthView } from './depth/index.ts';
import { experimentView } from './experiment/index.ts';
import { eyesView } from './eyes/index.ts';
import { stereoView } from './stereo/index.ts';

export const VIEWS: ReadonlyMap<string, ViewDefinition> = new Map(
  Object.entries({
    depth: depthView as ViewDefinition,
    stereo: stereoView as ViewDefinition,
    eyes: eyesView as ViewDefinition,
    boundaries: boundariesView as ViewDefinition,
    experiment: experimentView as ViewDefinition,
  }),
);
