/** Whole pictures: our regions and the depth model together. */

import type { ImageInput, Labels, Runner } from '../types.ts';
import type { Shape, ShapeOptions } from './depth.ts';

/**
 * The shapes of all objects, in one set of maps. Texture does not say how far off an object is, so
 * their outlines all lie at one mean depth.
 */
export interface Surfaces extends Omit<Shape, 'modules' | 'reading'> {
  /** 0 on the ground, and from 1 up on the objects. */
  labels: Labels;
  objectCount: number;
}

/** Methods that use several models. */
export interface SceneMethods {
  /**
   * Finds the textured objects of a picture, and recovers a surface for each. If none stands out
   * from a background, as in a mosaic, each region is taken as one. The image's colour, if it has
   * any, helps to find them.
   */
  surfaces(image: ImageInput, options?: Omit<ShapeOptions, 'mask' | 'channels'>): Promise<Surfaces>;
}

/** Binds the methods to a lab. */
export function sceneMethods(runner: Runner): SceneMethods {
  return {
    async surfaces(image, { flips, ...options } = {}): Promise<Surfaces> {
      return runner.call('surfaces', [await runner.toPlane(image), flips], options);
    },
  };
}
