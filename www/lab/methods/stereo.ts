import type {
  DisparityCurveOptions,
  DisparityOptions,
  DisparitySurveyOptions,
  FisherOptions,
  PopulationOptions,
  SlantOptions,
  StereoLesion,
  StereoPairOptions,
  TuningOptions,
} from '../../../pkg/parameters.ts';
import type { ImageInput, Plane, Runner, RunOptions } from '../types.ts';

/** One of something for each eye. */
export interface BothEyes<T> {
  left: T;
  right: T;
}

/** What follows from a view of a slanted surface. Angles are in degrees. */
export interface StereoGeometry {
  /** The orientation at which the left eye sees a line of the texture, from 0 to 180. */
  left: number;
  /** The same for the right eye. */
  right: number;
  /** Left minus right, wrapped to ±90 (Eq 2.1). */
  orientationDisparity: number;
  /** The angle between the lines of sight (Eq 2.2). */
  vergence: number;
  /** The change of position disparity per unit of visual angle, along the tilt. */
  disparityGradient: number;
  /** The slant at which that gradient reaches 1, and people can no longer fuse the images. */
  fusionLimit: number;
  /** The steepest slant at which the surface fills both eyes' receptive fields. */
  slantLimit: number;
  /** The steepest slant that `fisherInformation` takes, which looks 2.5 either side. */
  informationLimit: number;
}

/** Orientation disparity against spin and slant, in degrees. */
export interface DisparityCurves {
  slants: number[];
  spins: number[];
  /** `disparity[i][j]` is at `slants[i]` and `spins[j]`. */
  disparity: number[][];
  /**
   * In the same order, the change of slant that changes the disparity by 1°: the finest that an
   * orientation acuity of 1° allows. It is at most 180.
   */
  resolution: number[][];
}

/** A line on each of many random surfaces. Angles are in degrees. */
export interface DisparitySurvey {
  /** Each line's orientation in the left eye. */
  left: Float32Array;
  /** Its orientation disparity. */
  disparity: Float32Array;
  /** The mean of the disparities' magnitudes. */
  mean: number;
  /** The standard deviation of their magnitudes. */
  deviation: number;
  shareUnderOneDegree: number;
}

/** A group of units. Its arrays run in step, with an entry for each preferred orientation. */
export interface UnitResponses {
  /** The preferred orientation in the left eye, in degrees. */
  left: number[];
  /** The responses of the units that prefer 0.1 cycles per pixel. Noise can make one negative. */
  low: Float32Array;
  /** The responses of those that prefer 0.2. */
  high: Float32Array;
}

export interface PopulationResponse {
  /** 458 pairs of preferred orientations in two bands (Eq 3.1). */
  binocular: UnitResponses & { right: number[] };
  /** 18 preferred orientations in two bands (Eq 3.2). */
  monocular: UnitResponses;
  /** The amplitude of each even and odd pair of subunits, from 0° to 175° in steps of 5°. */
  subunits: BothEyes<Pick<UnitResponses, 'low' | 'high'>>;
  /** The centre of each eye's receptive fields, in pixels from the image's top left corner. */
  fixation: BothEyes<{ x: number; y: number }>;
  /** The side of a receptive field, in pixels. */
  fieldSize: number;
  /** Whether either eye sees no texture there. */
  blank: boolean;
}

export interface UnitTuning {
  /** The four receptive fields, from −1 to 1. */
  fields: BothEyes<{ even: Plane; odd: Plane }>;
  disparities: number[];
  /** The response to a sine grating that the eyes see at each orientation disparity. */
  byDisparity: number[];
  slants: number[];
  /** The mean response, over all textures of the class, at each slant. */
  bySlant: number[];
}

/** A distribution over slant, in degrees. */
export interface SlantEstimate {
  /** Its mean. */
  slant: number;
  /** Its standard deviation. */
  deviation: number;
  /** Its central 95%. */
  interval: [number, number];
  slants: number[];
  /** The probability per degree at each of `slants`. */
  density: number[];
  /**
   * How unlike the assumed plane and texture the patch is: seldom over 1 if it is as assumed.
   * Above 1, the distribution has been widened by about its square root.
   */
  misfit: number;
  /** Too unlike them to be read: all slants are equally likely, and `interval` is −90 to 90. */
  declined: boolean;
  /** Says so if a lesion leaves nothing to read, which also declines. */
  notes: string[];
}

/** A value at each slant for the two populations and for their difference. */
export interface ByPopulation {
  binocular: number[];
  monocular: number[];
  /** From binocular minus monocular information: the paper's measure of orientation disparity. */
  disparity: number[];
}

/** Information about slant, in 1/degree². That of `disparity` can be negative. */
export interface FisherInformation extends ByPopulation {
  slants: number[];
  /** 1/√information, in degrees: `Infinity` where the information is not positive. */
  deviation: ByPopulation;
}

/** Greenwald & Knill 2009: orientation disparity as a cue to slant. */
export interface StereoMethods {
  /** A line's orientation in the left eye minus that in the right, from −90 to 90 (Eq 2.1). */
  orientationDisparity(options?: DisparityOptions & RunOptions): Promise<number>;
  /** The same, with each eye's orientation and the limits on slant. */
  stereoGeometry(options?: DisparityOptions & RunOptions): Promise<StereoGeometry>;
  /** Orientation disparity at many spins and slants (Figs 2 and 3). */
  disparityCurves(options?: DisparityCurveOptions & RunOptions): Promise<DisparityCurves>;
  /** Orientation disparity on random surfaces (Fig 5), with our own distributions. */
  disparitySurvey(options?: DisparitySurveyOptions & RunOptions): Promise<DisparitySurvey>;
  /** Both eyes' images of a textured plane, centred on the point that they look at. */
  stereoPair(options?: StereoPairOptions & RunOptions): Promise<BothEyes<Plane>>;
  /** The responses of all 952 units to one point of any stereo pair. */
  populationResponse(
    left: ImageInput,
    right: ImageInput,
    options?: PopulationOptions & RunOptions & { lesion?: StereoLesion },
  ): Promise<PopulationResponse>;
  /** One binocular unit's receptive fields and tuning curves. */
  unitTuning(options?: TuningOptions & RunOptions): Promise<UnitTuning>;
  /** The slant at one point of a pair whose tilt and class of texture are known. Ours. */
  estimateSlant(
    left: ImageInput,
    right: ImageInput,
    options?: SlantOptions & RunOptions & { lesion?: StereoLesion },
  ): Promise<SlantEstimate>;
  /** The information about slant in the binocular and the monocular units (Eq 3.3). */
  fisherInformation(options?: FisherOptions & RunOptions): Promise<FisherInformation>;
}

export function stereoMethods(runner: Runner): StereoMethods {
  const planes = (left: ImageInput, right: ImageInput): Promise<Plane[]> =>
    Promise.all([runner.toPlane(left, 'left image'), runner.toPlane(right, 'right image')]);
  return {
    orientationDisparity: (options) => runner.call('orientationDisparity', [], options),
    stereoGeometry: (options) => runner.call('stereoGeometry', [], options),
    disparityCurves: (options) => runner.call('disparityCurves', [], options),
    disparitySurvey: (options) => runner.call('disparitySurvey', [], options),
    stereoPair: (options) => runner.call('stereoPair', [], options),
    populationResponse: async (left, right, options) =>
      runner.call('populationResponse', await planes(left, right), options),
    unitTuning: (options) => runner.call('unitTuning', [], options),
    estimateSlant: async (left, right, options) =>
      runner.call('estimateSlant', await planes(left, right), options),
    fisherInformation: (options) => runner.call('fisherInformation', [], options),
  };
}
