import type {
  BoundaryLesion,
  BoundaryOptions,
  PairOptions,
  SalienceOptions,
} from '../../../pkg/parameters.ts';
import type { ImageInput, Labels, Plane, Runner, RunOptions } from '../types.ts';

/** One channel. The paper has 192, each one sign of one filter's response. */
export interface GradientChannel {
  /** `DOG1` is a spot, `DOG2` a spot in a ring, and `DOOG2` a bar. */
  filter: 'DOG1' | 'DOG2' | 'DOOG2';
  /** The paper's nominal frequency, from 3 to 14. */
  cyclesPerDegree: number;
  /** The frequency that the filter answers best, which is about half of that. */
  peakCyclesPerDegree: number;
  /** A bar's direction, anticlockwise from the horizontal; `null` for the round filters. */
  orientationDeg: number | null;
  /** `on` answers a bright centre, and `off` a dark one. Only another `firstStage` gives `both`. */
  polarity: 'on' | 'off' | 'both';
  /** The paper's filters are `even`. An `odd` one answers an edge, and energy uses `both`. */
  symmetry: 'even' | 'odd' | 'both';
}

/**
 * Each stage as a table of small maps, row after row: four scales, finest first, by eight shapes
 * (spot, ring, and bars at 0° to 150°). An entry is the strongest of its channels, which are both
 * signs of three frequencies.
 */
export interface BoundaryStages {
  /** The rectified responses (Eq 1), in grey levels. */
  simple: Plane[];
  /** The thresholds (Eq 2), which have one row. */
  thresholds: Plane[];
  /** The responses after inhibition (Eq 3). */
  inhibited: Plane[];
  /** Their slopes after pooling, in grey levels for each pixel. */
  gradient: Plane[];
  /** A receptive field at each entry's middle frequency, from −1 to 1. */
  fields: Plane[];
}

/** What Malik & Perona's model finds. The maps have the image's size. */
export interface TextureBoundaries {
  /** The texture gradient, in grey levels (of 255) for each pixel. */
  gradient: Plane;
  /**
   * On each thin ridge of the gradient, the step that the steepest channel takes across it, in grey
   * levels. 0 elsewhere.
   */
  ridges: Plane;
  /** The ridges whose step is higher than `threshold`. */
  boundaries: Plane;
  /** The threshold that was used: the one given, or else the default, lowered for a faint image. */
  threshold: number;
  /** The steepest channel at each pixel, as an index into `channels`. */
  channel: Labels;
  channels: GradientChannel[];
  /** The paper's Fig 8: the mean gradient of each column, over the middle half of the rows. */
  profile: Float32Array;
  /** The profile's peak in the middle eighth: the predicted salience of a boundary there. */
  salience: number;
  /** Whether that peak is the profile's highest. */
  central: boolean;
  /** Sentences for the user, such as that the image has no texture. */
  notes: string[];
  /** If `stages` was set. */
  stages?: BoundaryStages;
}

/** One channel, as the last stage of the model sees it. */
export interface ChannelView {
  /** The receptive field, one value for each pixel that it covers, from −1 to 1. */
  field: Plane;
  /** The response after inhibition and pooling, in grey levels, at the image's size. */
  response: Plane;
}

/** Two textures side by side. */
export interface TexturePair {
  image: Plane;
  /** The left and the right element alone, magnified to span the middle two thirds of a picture. */
  elements: [Plane, Plane];
}

/** A pair of the paper's Table 3, with the human data that it quotes; `null` where it has none. */
export interface PublishedPair {
  label: string;
  left: NonNullable<PairOptions['left']>;
  right: NonNullable<PairOptions['right']>;
  /** Discriminability for Kröse's observers, on a scale that saturates at 100. */
  kroese: number | null;
  /** Its place among Kröse's seven pairs, from 1 for the easiest. */
  kroeseRank: number | null;
  /** Discriminability for Gurnsey & Browse's observers, as the two ends of a range. */
  gurnseyBrowse: [number, number] | null;
}

/** Salience over several random instances of a texture. */
export interface Scatter {
  values: Float32Array;
  mean: number;
  /** The standard deviation; 0 for one instance. */
  deviation: number;
  /** The share of instances whose highest peak is the central one. */
  found: number;
}

/** What one model of inhibition makes of one pair. */
export interface PairPrediction extends Scatter {
  /** The same measure with no boundary: one element on both sides, each in turn. */
  control: Scatter;
  /** The place of the mean among Kröse's seven pairs (Table 5). */
  rank: number | null;
  /** The paper's own prediction, in its own units. */
  published: number | null;
}

/** One model of inhibition on every pair. */
export interface SalienceColumn {
  /** In the order of `pairs`. */
  predictions: PairPrediction[];
  /** Spearman's ρ against Kröse's observers; `null` if the model ties every pair. */
  correlation: number | null;
  /** The same for the paper's own predictions. */
  publishedCorrelation: number | null;
  /** Spearman's ρ against Gurnsey & Browse's four pairs, taking the middle of a range. */
  gurnseyBrowseCorrelation: number | null;
}

/** The paper's Tables 3 to 5, computed afresh. */
export interface SalienceTable {
  pairs: PublishedPair[];
  instances: number;
  models: Record<NonNullable<BoundaryOptions['inhibition']>, SalienceColumn>;
}

/** Options of {@link GradientMethods.salienceTable}. */
export interface SalienceTableOptions extends SalienceOptions, RunOptions {
  /** How the pairs are drawn. The table chooses `left` and `right`. */
  stimulus?: PairOptions;
  /** How they are seen. The table runs every `inhibition`. */
  model?: BoundaryOptions;
}

/** A square of one element in a field of the other. Gradients are means over the instances. */
export interface TexturePatch {
  /** The first instance, 256 px square. */
  image: Plane;
  /** Its texture gradient. */
  gradient: Plane;
  /** Where the patch starts and ends, along both axes. */
  span: [number, number];
  /** The gradient along the patch's outline. */
  border: number;
  /** The gradient of the ground, clear of the patch and the frame. It is all noise. */
  ground: number;
  /** Our measure: `border / ground − 1` for each instance, averaged. */
  prominence: number;
  /** Its standard deviation; 0 for one instance. */
  deviation: number;
}

/** The asymmetry of the paper's Section 6. */
export interface FigureAndGround {
  /** The left element as the patch, and then the right one. */
  patches: [TexturePatch, TexturePatch];
  instances: number;
}

/** Options of {@link GradientMethods.figureAndGround}. */
export interface FigureAndGroundOptions extends SalienceOptions, RunOptions {
  /** How the elements are drawn. `size` is not used. */
  stimulus?: PairOptions;
  /** How they are seen. */
  model?: BoundaryOptions;
}

/** Texture boundaries (Malik & Perona 1990). */
export interface GradientMethods {
  /** Finds where texture changes. Only the stages after a changed option are recomputed. */
  textureBoundaries(
    image: ImageInput,
    options?: BoundaryOptions & RunOptions & { lesion?: BoundaryLesion; stages?: boolean },
  ): Promise<TextureBoundaries>;
  /** Shows one channel, given its index in `channels`. */
  textureChannel(
    image: ImageInput,
    index: number,
    options?: BoundaryOptions & RunOptions & { lesion?: BoundaryLesion },
  ): Promise<ChannelView>;
  /** Draws two seeded textures of micropatterns, with their boundary down the middle. */
  texturePair(options?: PairOptions & RunOptions): Promise<TexturePair>;
  /** The ten pairs of the paper's Table 3, with the human data that it quotes. */
  publishedPairs(options?: RunOptions): Promise<PublishedPair[]>;
  /**
   * Predicts the salience of the paper's ten pairs under each model of inhibition. Instances are
   * remembered, so asking for one more each time fills a plot in at no extra cost.
   */
  salienceTable(options?: SalienceTableOptions): Promise<SalienceTable>;
  /** Compares a patch of each element in a field of the other. */
  figureAndGround(options?: FigureAndGroundOptions): Promise<FigureAndGround>;
}

/** Binds the methods to a lab. */
export function gradientMethods(runner: Runner): GradientMethods {
  return {
    async textureBoundaries(image, options): Promise<TextureBoundaries> {
      return runner.call('textureBoundaries', [await runner.toPlane(image)], options);
    },
    async textureChannel(image, index, options): Promise<ChannelView> {
      return runner.call('textureChannel', [await runner.toPlane(image), index], options);
    },
    texturePair(options): Promise<TexturePair> {
      return runner.call('texturePair', [], options);
    },
    publishedPairs(options): Promise<PublishedPair[]> {
      return runner.call('publishedPairs', [], options);
    },
    async salienceTable({ stimulus, model, ...options } = {}): Promise<SalienceTable> {
      return runner.call('salienceTable', [stimulus, model], options);
    },
    async figureAndGround({ stimulus, model, ...options } = {}): Promise<FigureAndGround> {
      return runner.call('figureAndGround', [stimulus, model], options);
    },
  };
}
