/** The models' methods, gathered. */

import type { Runner } from '../types.ts';

import { cueMethods } from './cues.ts';

export type * from './cues.ts';

import { depthMethods } from './depth.ts';

export type * from './depth.ts';

import { gradientMethods } from './gradient.ts';

export type * from './gradient.ts';

import { membranesMethods } from './membranes.ts';
import { sceneMethods } from './scene.ts';

export type * from './membranes.ts';
export type * from './scene.ts';

import { stereoMethods } from './stereo.ts';

export type * from './stereo.ts';

import { studyMethods } from './studies.ts';

export type * from './studies.ts';

/** Every model's methods. */
export type ModelMethods = ReturnType<typeof modelMethods>;

export function modelMethods(runner: Runner) {
  return {
    ...depthMethods(runner),
    ...membranesMethods(runner),
    ...sceneMethods(runner),
    ...gradientMethods(runner),
    ...stereoMethods(runner),
    ...cueMethods(runner),
    ...studyMethods(runner),
  };
}
