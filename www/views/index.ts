/** The views, by the value of the `view` attribute. */

import type { ViewDefinition } from '../element/view.ts';
import { boundariesView } from './boundaries/definition.ts';
import { depthView } from './depth/definition.ts';
import { experimentView } from './experiment/definition.ts';
import { eyesView } from './eyes/definition.ts';
import { stereoView } from './stereo/definition.ts';

export const VIEWS: ReadonlyMap<string, ViewDefinition> = new Map(
  Object.entries({
    depth: depthView as ViewDefinition,
    stereo: stereoView as ViewDefinition,
    eyes: eyesView as ViewDefinition,
    boundaries: boundariesView as ViewDefinition,
    experiment: experimentView as ViewDefinition,
  }),
);
