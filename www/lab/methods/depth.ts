import type {
  DepthLesion,
  DepthOptions,
  FrontViewOptions,
  SceneOptions,
} from '../../../pkg/parameters.ts';
import { toMask } from '../to-mask.ts';
import type { ImageInput, Plane, Runner, RunOptions } from '../types.ts';

/** A place in an image, in pixels from its top left corner. */
export interface Point {
  x: number;
  y: number;
}

/** A click that selects the object under it. */
export interface MaskPoint extends Point {
  /** Takes what lies there out of the mask. */
  remove?: boolean;
}

/** Options of {@link DepthMethods.shapeFromTexture}. */
export interface ShapeOptions extends DepthOptions, RunOptions {
  /**
   * The object, as values above 0.5. `'auto'` finds it, and a point selects the one under it. The
   * points of a list add and remove regions in order; if the first removes, it does so from the
   * whole frame. No mask means the whole frame.
   */
  mask?: Plane | 'auto' | MaskPoint | readonly MaskPoint[];
  /**
   * Each point turns the hill under it into a dent, or the whole surface if it is on no hill.
   * A second point on the same hill undoes the first.
   */
  flips?: readonly Point[];
  /** Also return `modules` and `gate`. */
  channels?: boolean;
  /** Silences or cuts parts of the cascade. */
  lesion?: DepthLesion;
}

/** Module II's activity, summed over frequency: the histograms of the paper's Fig 13. */
export interface Orientations {
  /** The direction of each channel's stripes, in degrees anticlockwise from the horizontal. */
  angles: number[];
  /** One coarse plane for each angle. Each covers the whole image. */
  planes: Plane[];
}

/** One of the model's four modules, laid out as a table of channels. */
export interface DepthModule {
  title: string;
  /** A label for each scale. */
  rows: string[];
  /** A label for each orientation. */
  columns: string[];
  /** Coarse planes that cover the whole image, row after row. Never negative. */
  channels: Plane[];
  /** The mean of the channels, as in the paper's Fig 9. */
  summed: Plane;
  /** A receptive field for each channel, from −1 to 1. A module's fields share one scale. */
  fields: Plane[];
}

/** How a plane is turned from the camera. */
export interface PlanePose {
  /** Degrees away from facing it, from 0 to 90. */
  slant: number;
  /** The direction in which it recedes, from 0 to 360 degrees anticlockwise from the right. */
  tilt: number;
  /** In pixels. Where the texture does not tell it, it is near the picture's longer side. */
  focalLength: number;
}

/** The refined read-out's verdict. Flips do not change it. */
export interface Reading {
  /** The simplest surface that the evidence supports. */
  surface: 'level' | 'plane' | 'curved' | 'free' | 'contours';
  /** From 0 to 1: the correlation expected with the true depth, or how surely it is level. */
  confidence: number;
  /** If that is low, the likely cause and what to try. It is also the last of the notes. */
  doubt: string | null;
  /** If the surface is a plane. */
  plane: PlanePose | null;
}

/** What shape from texture recovers. The maps have the image's size, and are 0 outside the mask. */
export interface Shape {
  /** Larger is farther, and the nearest point is 0. Pixels if `refined`; activity if `cascade`. */
  depth: Plane;
  /** Module III's outlines. */
  sketch: Plane;
  /** Degrees away from facing the viewer, from 0 to 90. */
  slant: Plane;
  /**
   * The axis along which the surface recedes, from 0 to 180 degrees anticlockwise from the
   * horizontal as the image is seen: a floor has 90. Texture is squeezed along this axis.
   */
  tilt: Plane;
  /** Eq 7: 0 where all orientations respond alike, 1 where one is silent. */
  anisotropy: Plane;
  /** The mask that was used: 1 inside, 0 outside. */
  mask: Plane;
  /** How well the texture supports the surface, from 0 to 1. */
  confidence: Plane;
  /** Sentences for the user, such as that the image has no texture. */
  notes: string[];
  orientations: Orientations;
  /** If the read-out is `refined`. */
  reading?: Reading;
  /** Modules I to IV, if `channels` was set. */
  modules?: DepthModule[];
  /** With them, the size of the slope that our slant gate signals; 0 without the gate. */
  gate?: Plane;
}

/** A generated picture with its truth. */
export interface Scene {
  image: Plane;
  /** 1 on the object. All ones for a surface that fills the frame. */
  mask: Plane;
  /** In pixels: larger is farther, the nearest point is 0, and so is everything outside the mask. */
  depth: Plane;
}

/** Options of {@link DepthMethods.compareDepth}. */
export interface CompareOptions extends RunOptions {
  /** Where to compare. The default is everywhere. */
  mask?: Plane;
  /** The ends of the section. The default is the middle row. */
  from?: Point;
  to?: Point;
}

/**
 * Two depth maps, each turned into a height from 0 (farthest) to 1 (nearest) within the mask, as
 * the paper does. A score is `null` without a truth, or where the truth has no relief.
 */
export interface Comparison {
  /** The paper's relative error E over the whole map, in percent. */
  error: number | null;
  /** Pearson's r over the whole map. */
  correlation: number | null;
  /** E along the section. */
  sectionError: number | null;
  /** Heights along the section, about one a pixel, and 0 outside the mask. */
  recovered: Float32Array;
  truth: Float32Array | null;
}

/** Shape from texture (Gomez & Neumann 2016). */
export interface DepthMethods {
  /** Recovers a surface from the way that its texture is squeezed. */
  shapeFromTexture(image: ImageInput, options?: ShapeOptions): Promise<Shape>;
  /** Shows a slanted plane as it would look from the front. Give it a reading's `plane`. */
  frontView(
    image: ImageInput,
    options?: FrontViewOptions & RunOptions & { mask?: Plane },
  ): Promise<Plane & { mask: Plane }>;
  /** Draws a seeded, textured surface whose depth is known. */
  scene(options?: SceneOptions & RunOptions): Promise<Scene>;
  /** Scores a depth map against the truth, if there is one, and cuts a section through both. */
  compareDepth(
    truth: Plane | null | undefined,
    depth: Plane,
    options?: CompareOptions,
  ): Promise<Comparison>;
}

/** Binds the methods to a lab. */
export function depthMethods(runner: Runner): DepthMethods {
  return {
    async shapeFromTexture(image, { mask, flips, channels, ...options } = {}): Promise<Shape> {
      const inputs = [await runner.toPlane(image), toMask(mask), flips, channels];
      return runner.call('shapeFromTexture', inputs, options);
    },
    async frontView(image, { mask, ...options } = {}): Promise<Plane & { mask: Plane }> {
      return runner.call('frontView', [await runner.toPlane(image), toMask(mask)], options);
    },
    scene(options): Promise<Scene> {
      return runner.call('scene', [], options);
    },
    async compareDepth(truth, depth, { mask, from, to, ...options } = {}): Promise<Comparison> {
      return runner.call('compareDepth', [truth, depth, toMask(mask), from, to], options);
    },
  };
}
