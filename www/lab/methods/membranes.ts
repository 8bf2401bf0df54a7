/** Lee's coupled membranes, our regions, and mosaics to try them on. */

import type {
  MosaicOptions,
  ReconstructionOptions,
  ScoreOptions,
  SegmentOptions,
} from '../../../pkg/parameters.ts';
import type { ImageInput, Labels, Plane, Runner, RunOptions } from '../types.ts';

/** One step of the relaxation. Its planes cover the image, on at most 16,384 cells. */
export interface RelaxationFrame {
  /** The continuation parameter κ, in cells. It falls from 1 in ten stages of two steps. */
  kappa: number;
  /** Eq 8 at this κ. It falls within a stage, and can rise from one stage to the next. */
  energy: number;
  /** The line process l. */
  line: Plane;
  /** The surface statistics f: 24 planes, or one for the luminance membrane. */
  channels: Plane[];
}

/** Boundaries and regions. Every map has the image's size. */
export interface Segmentation {
  /** Lee's line process l, from 0 to 1. */
  line: Plane;
  /**
   * `line` on its thin ridges, and 0 elsewhere. The default preset, which is ours, keeps only
   * those that run along an outline of `labels`.
   */
  ridges: Plane;
  /** The ridges above the threshold. */
  contours: Plane;
  /** Closed regions, which are our addition. They use the image's colour, if it has any. */
  labels: Labels;
  regionCount: number;
  /** The index in `channels` of the one that pulls hardest on the line process. */
  channel: Labels;
  /**
   * The wavelets, as three rows of eight, finest first; none for the luminance membrane.
   * The orientation is that of the stripes, anticlockwise from horizontal.
   */
  channels: { periodPx: number; orientationDeg: number }[];
  /** The values used: the preset's, or those given. */
  parameters: { lambda: number; alpha: number; gammaScale: number; gammaOrientation: number };
  /** With `frames: true`, the input g and then each step; otherwise empty. */
  frames: RelaxationFrame[];
  /** Remarks to show to the user. */
  notes: string[];
}

/** What the wavelets keep of an image (Lee 1995, Fig 6). */
export interface WaveletReconstruction {
  image: Plane;
  /** Pearson's r with the original; 0 for a blank image. */
  correlation: number;
  /** The even part of each of the model's 24 wavelets (Fig 1), from −1 to 1. */
  wavelets: Plane[];
}

/** A mosaic and its truth. */
export interface Mosaic {
  image: Plane;
  labels: Labels;
  /** The name of each region's texture. */
  textures: string[];
}

/** Boundary pixels paired one to one with true ones. A share of nothing counts as 1. */
export interface BoundaryScore {
  precision: number;
  recall: number;
  f: number;
}

/** The scores of whatever was given. */
export interface SegmentationScore {
  boundaries?: BoundaryScore;
  /** The score of the outlines of the labels. */
  outlines?: BoundaryScore;
  /** 1 for the true regions, 0 on average by chance. */
  adjustedRand?: number;
}

/** Texture segmentation (Lee 1995). */
export interface MembranesMethods {
  /** Finds the boundaries between textures, and the regions that they enclose. */
  segmentTexture(image: ImageInput, options?: SegmentOptions & RunOptions): Promise<Segmentation>;
  /** Rebuilds an image by summing its Gabor wavelets. */
  waveletReconstruction(
    image: ImageInput,
    options?: ReconstructionOptions & RunOptions,
  ): Promise<WaveletReconstruction>;
  /** Draws a seeded mosaic of textures whose regions are known. */
  mosaic(options?: MosaicOptions & RunOptions): Promise<Mosaic>;
  /** Scores thin boundaries (above 0), regions or both against the true regions. */
  scoreSegmentation(
    truth: Labels,
    found: { boundaries?: Plane; labels?: Labels },
    options?: ScoreOptions & RunOptions,
  ): Promise<SegmentationScore>;
}

/** Binds the methods to a lab. */
export function membranesMethods(runner: Runner): MembranesMethods {
  return {
    async segmentTexture(image, options): Promise<Segmentation> {
      return runner.call('segmentTexture', [await runner.toPlane(image)], options);
    },
    async waveletReconstruction(image, options): Promise<WaveletReconstruction> {
      return runner.call('waveletReconstruction', [await runner.toPlane(image)], options);
    },
    mosaic(options): Promise<Mosaic> {
      return runner.call('mosaic', [], options);
    },
    scoreSegmentation(truth, found, options): Promise<SegmentationScore> {
      return runner.call('scoreSegmentation', [truth, found?.boundaries, found?.labels], options);
    },
  };
}
