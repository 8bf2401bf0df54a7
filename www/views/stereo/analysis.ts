/** What the stereo view computes about one surface or pair, and from what. */

import type { Job, Work } from '../../element/job.ts';
import type { Host } from '../../element/view.ts';
import type {
  BothEyes,
  Plane,
  PopulationResponse,
  SlantEstimate,
  StereoGeometry,
  UnitTuning,
} from '../../lab/index.ts';
import { OwnPair } from '../../sources/own-pair.ts';
import { same } from '../../state/same.ts';
import type { Place } from '../../ui/map.ts';
import { DISC_IMAGE_PX, type Disc, discOf } from './disc.ts';
import { evenly, type StereoState, type SurfaceSettings, within } from './state.ts';
import { mapsOf, nearestUnit, type Unit } from './units.ts';

const EYE_PX = 128;
/** Half the side of a receptive field: fixation keeps this far from the image's edge. */
const MARGIN_PX = 10;
/** Changes that come closer than this are a drag, and slow work waits this long after the last. */
const REST_MS = 250;
/** The steps of the slant tuning curve: few while a control moves, so that it keeps up. */
const STEP_DEG = { moving: 20, resting: 5 };

/** A surface as it is drawn. Its slant is the setting's, unless that passes the limit. */
export interface Pose {
  surface: SurfaceSettings;
  geometry: StereoGeometry;
}

export interface Sight {
  /** `undefined` for the user's own pair. */
  pose?: Pose;
  images: BothEyes<Plane>;
  response: PopulationResponse;
  maps: Record<Unit['band'], Plane>;
}

export class Analysis {
  readonly host: Host<StereoState>;
  readonly own: OwnPair;
  readonly pose: Job<Pose>;
  readonly disc: Job<Disc>;
  readonly sight: Job<Sight>;
  readonly tuning: Job<UnitTuning & { unit: Unit; orientationWidth: number }>;
  readonly estimate: Job<SlantEstimate & { truth?: number }>;

  private readonly rest: Job<unknown>;
  private lastChange: { key: unknown; atMs: number; inDrag: boolean } | undefined;

  constructor(host: Host<StereoState>) {
    this.host = host;
    // Of the three textures, a photograph is most like this one.
    this.own = new OwnPair(host, () => host.settings.set('surface', { texture: 'broadband' }));
    this.pose = host.job();
    this.disc = host.job();
    this.sight = host.job();
    this.tuning = host.sideJob({ worker: 'second' });
    this.estimate = host.sideJob();
    this.rest = host.sideJob({ patienceMs: 0 });
  }

  get unit(): Unit {
    return nearestUnit(this.host.settings.get('unit'));
  }

  update(): void {
    const { host } = this;
    this.own.update();
    const asked = host.settings.get('surface');
    this.pose.run([asked], (work) => poseOf(asked, work));
    if (host.shows('estimate', 'circuit')) host.prepareSide('estimateSlant');
    const pose = this.pose.value;
    if (!pose) return;
    if (host.shows('surface')) this.drawDisc(pose);
    const looking = host.shows(
      'circuit',
      'eyes',
      'anaglyph',
      'population',
      'monocular',
      'estimate',
    );
    if (looking && !this.own.pending) this.look(pose);
    if (!host.shows('fields', 'disparityTuning', 'slantTuning', 'estimate')) return;
    const resting = this.isResting([knownOf(pose.surface), host.settings.get('model')]);
    if (host.shows('fields', 'disparityTuning', 'slantTuning')) this.tune(pose, resting);
    const sight = this.sight.value;
    if (resting && sight && host.shows('estimate')) this.decode(sight, pose);
  }

  private isResting(key: unknown): boolean {
    const { lastChange: last } = this;
    if (!same(key, last?.key)) {
      const atMs = performance.now();
      this.lastChange = { key, atMs, inDrag: last !== undefined && atMs - last.atMs < REST_MS };
    }
    if (!this.lastChange?.inDrag) return true;
    this.rest.run(
      [key],
      ({ run }) =>
        new Promise((resolve) => {
          setTimeout(resolve, REST_MS, key);
          run.signal.addEventListener('abort', resolve);
        }),
    );
    return same(this.rest.value, key);
  }

  private drawDisc({ surface }: Pose): void {
    // One eye between the two, far enough away for the disc's outline to be an ellipse.
    const eye = { interpupillaryCm: 0, distanceCm: 1000 };
    const options = { ...surface, ...eye, width: DISC_IMAGE_PX, height: DISC_IMAGE_PX };
    this.disc.run([options], async ({ lab, run }) =>
      discOf((await lab.stereoPair({ ...options, ...run })).left, surface),
    );
  }

  /** The options that say where the units look, and how they respond. */
  gaze(
    own: BothEyes<Plane> | undefined,
    { x, y }: Place = this.host.settings.get('pair'),
  ): Record<string, number | boolean> {
    const { settings } = this.host;
    const units = { ...settings.get('model'), seed: settings.get('surface').seed };
    if (!own) return units;
    const pixel = (percent: number, side: number): number =>
      within(Math.round((percent / 100) * side), MARGIN_PX, Math.max(MARGIN_PX, side - MARGIN_PX));
    return { ...units, x: pixel(x, own.left.width), y: pixel(y, own.left.height), verge: true };
  }

  private look(pose: Pose): void {
    const own = this.own.images;
    const gaze = this.gaze(own);
    this.sight.run([own ?? pose, gaze], async ({ lab, run }) => {
      const images =
        own ?? (await lab.stereoPair({ ...pose.surface, width: EYE_PX, height: EYE_PX, ...run }));
      const response = await lab.populationResponse(images.left, images.right, { ...gaze, ...run });
      return { pose: own ? undefined : pose, images, response, maps: mapsOf(response) };
    });
  }

  private tune({ surface, geometry }: Pose, resting: boolean): void {
    const { unit, host } = this;
    const all = resting ? evenly(-85, 85, STEP_DEG.resting) : evenly(-80, 80, STEP_DEG.moving);
    const visible = all.filter((slant) => Math.abs(slant) <= geometry.slantLimit);
    const options = {
      ...knownOf(surface),
      ...unit,
      orientationWidth: host.settings.get('model').orientationWidth,
      slants: host.shows('slantTuning') ? visible : [0],
    };
    this.tuning.run([options], async ({ lab, run }) => {
      const found = await lab.unitTuning({ ...options, ...run });
      // The surface does not change the fields, which then need no drawing.
      const [last, { orientationWidth }] = [this.tuning.value, options];
      const kept = last?.orientationWidth === orientationWidth && same(last.unit, unit);
      return { ...found, fields: kept ? last.fields : found.fields, unit, orientationWidth };
    });
  }

  private decode({ images, response, pose: shown }: Sight, { surface }: Pose): void {
    if (response.blank) return;
    const options = { ...knownOf(surface), ...this.gaze(shown ? undefined : images) };
    // The pair for a new tilt is still to come, and the old one would be misread.
    if (shown && !same(knownOf(shown.surface), knownOf(surface))) return;
    this.estimate.run([images, options], async ({ lab, run }) => ({
      ...(await lab.estimateSlant(images.left, images.right, { ...options, ...run })),
      truth: shown?.surface.slant,
    }));
  }
}

/** What the model may know of a surface: neither its slant nor its particular texture. */
export function knownOf({
  slant: _slant,
  seed: _seed,
  ...known
}: SurfaceSettings): Omit<SurfaceSettings, 'slant' | 'seed'> {
  return known;
}

async function poseOf(asked: SurfaceSettings, { lab, run }: Work<Pose>): Promise<Pose> {
  const { texture: _texture, seed: _seed, ...view } = asked;
  const first = await lab.stereoGeometry({ ...view, ...run });
  const slant = within(asked.slant, -first.slantLimit, first.slantLimit);
  const geometry =
    slant === asked.slant ? first : await lab.stereoGeometry({ ...view, slant, ...run });
  return { surface: { ...asked, slant }, geometry };
}
