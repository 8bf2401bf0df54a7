/** The views, by the value of the `view` attribute. */

import type { ViewDefinition } from '../element/view.ts';
import { depthView } from './depth/index.ts';

export const VIEWS: ReadonlyMap<string, ViewDefinition> = new Map(
  Object.entries({
    depth: depthView as ViewDefinition,
  }),
);
