/** Surfaces from two eyes: ours, built on all four papers. */

import type { EyesOptions, StereoSceneOptions } from '../../../pkg/parameters.ts';
import { toMask } from '../to-mask.ts';
import type { ImageInput, Labels, Plane, Runner, RunOptions } from '../types.ts';
import type { Point, ShapeOptions } from './depth.ts';

/** Texture in the left eye, orientation disparity, and position disparity. */
export type CueName = 'texture' | 'orientation' | 'position';

/** Options of {@link CueMethods.shapeFromStereo}. */
export interface StereoShapeOptions extends EyesOptions, RunOptions {
  /** In the left image, as for `shapeFromTexture`. Each separate part of it is an object. */
  mask?: ShapeOptions['mask'];
  /** At least one; all three by default. `['texture']` is the right eye closed. */
  cues?: readonly CueName[];
}

/** A surface in the left image's frame. */
export interface Relief {
  /** In pixels: larger is farther, the nearest point is 0, and so is everything outside the mask. */
  depth: Plane;
  /** The slant of the plane that fits it best, in degrees from 0 to 90. */
  slant: number;
}

/** What one cue says by itself, and how much it counts. */
export interface CueSurface extends Relief {
  /** Its share of the reliability at each place. The shares sum to 1, or are 0 where no cue sees. */
  weight: Plane;
  /** The mean of `weight` over the mask. */
  meanWeight: number;
  /** The standard deviation of slant that its mean reliability implies: degrees, at most 90. */
  slantSd: number;
}

/** How the right image was brought into line with the left. */
export interface Alignment {
  /** How far it lay below the left, in pixels. 0 if nothing needed correcting. */
  offset: number;
  /** How far it was turned, in degrees anticlockwise. */
  turn: number;
  /** The right image as corrected, or `null` if it was left as it is. */
  right: Plane | null;
  /** The median disparity in the mask: how far a point lies further right in the left image. */
  shift: number;
  /** The share of the contrast in the mask that was found in both images. */
  match: number;
  /** False if the images do not show one scene. Disparity then has no weight, and a note says so. */
  matched: boolean;
}

/** What two eyes recover. The maps are in the left image's frame, and are 0 outside the mask. */
export interface StereoShape extends Relief {
  /** From 0 to 1: how reliable the cues are together. */
  confidence: Plane;
  /** The mask that was used: 1 inside, 0 outside. */
  mask: Plane;
  /** 0 outside the mask, and from 1 up on the objects. */
  labels: Labels;
  /** The mean depth of each object, that of label 1 first. Only position disparity tells them apart. */
  distances: number[];
  /** The cues that were asked for. Texture's surface is as one eye sees it: a dent is a bump. */
  cues: Partial<Record<CueName, CueSurface>>;
  /** Whether disparity clearly turned some object's texture inside out before the cues were combined. */
  reversed: boolean;
  /**
   * With the orientation cue: the degrees by which a line that is vertical in the left image is
   * turned clockwise in the right. As in the paper's Eq 2.1, it is positive on a floor.
   */
  orientationDisparity: Plane | null;
  /** With either disparity cue. */
  alignment: Alignment | null;
  /** Sentences for the user, such as that the images do not match. */
  notes: string[];
}

/** Options of {@link CueMethods.placeTuning}. */
export interface PlaceTuningOptions extends RunOptions {
  /** The place, in the left image. */
  at: Point;
  /** As given to `shapeFromStereo`, whose work is then reused. */
  mask?: ShapeOptions['mask'];
}

/** The binocular units around one place whose left fields prefer lines near the vertical. */
export interface PlaceTuning {
  /** Each unit's preferred orientation disparity in degrees, signed as `orientationDisparity`. */
  disparities: Float32Array;
  /** Its normalised energy: 2 if the eyes' fields respond alike, 1 if unrelated, 0 on a blank. */
  responses: Float32Array;
  /** The disparity read from all orientations there. `null` outside the mask, or with no match. */
  estimate: number | null;
}

/** A generated pair. `depth` and `slant` are the truth that its disparity shows. */
export interface StereoScene extends Relief {
  /** The picture that `scene` draws from the same options, whatever the relief. */
  left: Plane;
  right: Plane;
  mask: Plane;
  /** 1 where the right eye cannot see what the left sees. */
  occluded: Plane;
  /** The truth that the texture shows. It differs only if `disparityGain` is not 1. */
  texture: Relief;
}

/** Surfaces from two eyes. */
export interface CueMethods {
  /** Recovers a surface from each cue, and combines them in proportion to their reliability. */
  shapeFromStereo(
    left: ImageInput,
    right: ImageInput,
    options?: StereoShapeOptions,
  ): Promise<StereoShape>;
  /** The tuning to orientation disparity at one place. Quick after `shapeFromStereo` on the pair. */
  placeTuning(
    left: ImageInput,
    right: ImageInput,
    options: PlaceTuningOptions,
  ): Promise<PlaceTuning>;
  /** Draws any of `scene`'s surfaces for two eyes, as a bump or as a dent. */
  stereoScene(options?: StereoSceneOptions & RunOptions): Promise<StereoScene>;
}

/** Binds the methods to a lab. */
export function cueMethods(runner: Runner): CueMethods {
  const pair = async (left: ImageInput, right: ImageInput): Promise<Plane[]> => [
    await runner.toPlane(left, 'left image'),
    await runner.toPlane(right, 'right image'),
  ];
  return {
    async shapeFromStereo(left, right, { mask, cues, ...options } = {}): Promise<StereoShape> {
      const inputs = [...(await pair(left, right)), toMask(mask), cues];
      return runner.call('shapeFromStereo', inputs, options);
    },
    async placeTuning(left, right, given): Promise<PlaceTuning> {
      const { at, mask, ...options } = { ...given };
      return runner.call('placeTuning', [...(await pair(left, right)), toMask(mask), at], options);
    },
    stereoScene(options): Promise<StereoScene> {
      return runner.call('stereoScene', [], options);
    },
  };
}
