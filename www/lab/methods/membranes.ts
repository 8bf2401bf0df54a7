/** Lee's coupled membranes, our regions, and mosaics to try them on. */

import type {
  MosaicOptions,
  PredictionOptions,
  ProfileOptions,
  ReconstructionOptions,
  ScoreOptions,
  SegmentLesion,
  SegmentOptions,
} from '../../../pkg/parameters.ts';
import type { ImageInput, Labels, Plane, Runner, RunOptions } from '../types.ts';

/** One step of the relaxation. Its planes cover the image, on at most 16,384 cells. */
export interface RelaxationFrame {
  /** The continuation parameter κ, in cells. It falls from 1 in ten stages of two steps. */
  kappa: number;
  /**
   * Eq 8 at this κ, or what another continuation puts in its place. It falls within a stage, and
   * can rise from one stage to the next.
   */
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
  /** The way of sharpening that was used. */
  continuation: NonNullable<SegmentOptions['continuation']>;
  /** With `frames: true`, the input g and then each step; otherwise empty. */
  frames: RelaxationFrame[];
  /** Remarks to show to the user. */
  notes: string[];
  /**
   * If `stages` was set, a small map for each of `channels`: the wavelets' power, the statistics g
   * and the relaxed f.
   */
  stages?: { simple: Plane[]; statistics: Plane[]; surface: Plane[] };
}

/** What the wavelets keep of an image (Lee 1995, Fig 6). */
export interface WaveletReconstruction {
  image: Plane;
  /** Pearson's r with the original; 0 for a blank image. */
  correlation: number;
  /** The even part of each of the model's 24 wavelets (Fig 1), from −1 to 1. */
  wavelets: Plane[];
}

/** A guess at the surfaces along a row of cells, with the three terms of Eq 7. */
export interface SurfaceHypothesis {
  f: Float32Array;
  /** The cells that are torn from the one before. */
  tears: number[];
  /** Σ (f − g)²: minus the log of the likelihood, up to a factor and a constant. */
  misfit: number;
  /** Σ λ² (Δf)² within surfaces. With `tearing`, it is the same for the prior. */
  roughness: number;
  /** α for each tear. */
  tearing: number;
}

/** A response against the distance `x` in cells, beside the paper's formula for it. */
export interface MembraneProfile {
  x: Float32Array;
  found: Float32Array;
  predicted: Float32Array;
}

/** One membrane along one row of cells. */
export interface MembraneProfiles {
  /** Noisy measurements g of two surfaces, which meet in the middle. */
  data: Float32Array;
  /** The data, copied. */
  likelihoodAlone: SurfaceHypothesis;
  /** One level surface. */
  priorAlone: SurfaceHypothesis;
  /** What graduated non-convexity finds. */
  posterior: SurfaceHypothesis;
  /** Fig 5: the boundary signal round a step at each κ, beside Eq 13. */
  contraction: (MembraneProfile & { kappa: number })[];
  /** The response to a faint line beside Eq 18, in units of the formula's peak. */
  spread: MembraneProfile;
  /** Eq 19 at four of the ten stages. The strain is λ²‖∇f‖² / α. */
  sigmoid: { stage: number; strain: Float32Array; line: Float32Array }[];
}

/** How well the border between two fields of lines is found, at each step in orientation. */
export interface BorderDetection {
  /** The F measure of the contours within 16 px of the border, over four pictures. */
  f: Float32Array;
  /** The first of those pictures. */
  examples: { image: Plane; contours: Plane }[];
}

/** The mean response at each of the eight orientations. The strongest is 1, at index 4. */
export interface OrientationProfile {
  responses: Float32Array;
  /** The width of a rectangle of the same height and area. */
  widthDeg: number;
}

/** Lee's predictions, tried on his model. */
export interface MembranePredictions {
  stepsDeg: Float32Array;
  /** In `scatteredAfar`, lines this near the border are regular. */
  sparedPx: number;
  context: Record<'regular' | 'scattered' | 'scatteredAfar', BorderDetection>;
  bandwidth: Record<'grating' | 'scattered', Record<'input' | 'relaxed', OrientationProfile>>;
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

/** How far two maps of thin boundaries agree, with their pixels paired one to one. */
export interface BoundaryAgreement {
  /** The share of the found pixels that are paired; 1 if there is none. */
  precision: number;
  /** The same for the reference's pixels. */
  recall: number;
  /** The harmonic mean of the two. */
  f: number;
  /** How many pixels each map has on its boundaries. */
  found: number;
  reference: number;
}

/** Texture segmentation (Lee 1995). */
export interface MembranesMethods {
  /** Finds the boundaries between textures, and the regions that they enclose. */
  segmentTexture(
    image: ImageInput,
    options?: SegmentOptions & RunOptions & { lesion?: SegmentLesion; stages?: boolean },
  ): Promise<Segmentation>;
  /** Rebuilds an image by summing its Gabor wavelets. */
  waveletReconstruction(
    image: ImageInput,
    options?: ReconstructionOptions & RunOptions,
  ): Promise<WaveletReconstruction>;
  /** Runs one membrane along one row of cells, where the paper's analysis can be checked. */
  membraneProfiles(options?: ProfileOptions & RunOptions): Promise<MembraneProfiles>;
  /** Tests the paper's predictions about context and bandwidth on fields of short lines. */
  membranePredictions(options?: PredictionOptions & RunOptions): Promise<MembranePredictions>;
  /** Draws a seeded mosaic of textures whose regions are known. */
  mosaic(options?: MosaicOptions & RunOptions): Promise<Mosaic>;
  /** Scores thin boundaries (above 0), regions or both against the true regions. */
  scoreSegmentation(
    truth: Labels,
    found: { boundaries?: Plane; labels?: Labels },
    options?: ScoreOptions & RunOptions,
  ): Promise<SegmentationScore>;
  /** Scores thin boundaries (above 0) against others, such as those of an intact model. */
  compareBoundaries(
    reference: Plane,
    found: Plane,
    options?: ScoreOptions & RunOptions,
  ): Promise<BoundaryAgreement>;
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
    membraneProfiles(options): Promise<MembraneProfiles> {
      return runner.call('membraneProfiles', [], options);
    },
    membranePredictions(options): Promise<MembranePredictions> {
      return runner.call('membranePredictions', [], options);
    },
    mosaic(options): Promise<Mosaic> {
      return runner.call('mosaic', [], options);
    },
    compareBoundaries(reference, found, options): Promise<BoundaryAgreement> {
      return runner.call('compareBoundaries', [reference, found], options);
    },
    scoreSegmentation(truth, found, options): Promise<SegmentationScore> {
      return runner.call('scoreSegmentation', [truth, found?.boundaries, found?.labels], options);
    },
  };
}
