/** What the two-eyed view computes, and from what. */

import type { StereoSceneOptions } from '../../../pkg/parameters.ts';
import type { Job, Work } from '../../element/job.ts';
import type { Host } from '../../element/view.ts';
import type {
  BothEyes,
  CueName,
  PlaceTuning,
  Plane,
  StereoScene,
  StereoShape,
  StereoShapeOptions,
} from '../../lab/index.ts';
import { OwnPair } from '../../sources/own-pair.ts';
import type { Place } from '../../ui/map.ts';
import { overlap } from '../depth/overlap.ts';
import { toPixels } from '../depth/places.ts';
import { CONFLICT_PANELS, CUE_NAMES, type EyesState } from './state.ts';

const DISTANCES_CM = [25, 50, 100, 200, 400, 1000];
/** A sweep of distances is long, so a new setting does not wait for it. */
const SWEEP_PATIENCE_MS = 0;

type Viewing = Pick<StereoShapeOptions, 'distanceCm' | 'interpupillaryCm'>;

/** A pair, with its truth if it is a scene. The model is never given that. */
interface Source extends BothEyes<Plane> {
  viewing: Viewing;
  truth?: StereoScene;
}

export interface Recovery {
  source: Source;
  options: StereoShapeOptions;
  shape: StereoShape;
  oneEye: boolean;
  /** The pair with its rows in line, and slid so that the eyes meet on the object. */
  converged: BothEyes<Plane>;
}

/** Pearson's r with the true depth, where that has relief. */
type Scores = Partial<Record<CueName | 'combined', number | null>>;

export interface Weighing {
  distanceCm: number;
  weights: Partial<Record<CueName, number>>;
}

export class Analysis {
  readonly host: Host<EyesState>;
  readonly own: OwnPair;
  readonly recovery: Job<Recovery>;
  readonly tuning: Job<PlaceTuning>;
  readonly sweep: Job<Weighing[]>;
  /** The place that was last pointed at, in per cent. */
  probe: Place = { x: 50, y: 35 };

  private readonly scene: Job<Source>;
  private readonly scoring: Job<Scores>;

  constructor(host: Host<EyesState>) {
    this.host = host;
    this.own = new OwnPair(host);
    this.scene = host.job();
    this.recovery = host.job();
    this.scoring = host.job();
    this.tuning = host.job();
    this.sweep = host.sideJob({ patienceMs: SWEEP_PATIENCE_MS });
  }

  /** The conflict's panels put their own plane in place of the scene or the user's pair. */
  get inConflict(): boolean {
    return this.host.shows(...CONFLICT_PANELS);
  }

  get ownImages(): BothEyes<Plane> | undefined {
    return this.inConflict ? undefined : this.own.images;
  }

  /** Only a scene has any. */
  get scores(): Scores {
    return (this.recovery.value?.source.truth && this.scoring.value) || {};
  }

  update(): void {
    const { host, own } = this;
    own.update();
    if (own.pending) return;
    const scene = this.sceneOptions();
    const images = this.ownImages;
    if (!images) this.scene.run([scene], (work) => render(scene, work));
    const source = images ? { ...images, viewing: viewingOf(scene) } : this.scene.value;
    if (source) this.recover(source);
    const recovery = this.recovery.value;
    if (!recovery) return;
    if (recovery.source.truth) this.score(recovery.source.truth, recovery.shape);
    if (host.shows('tuning') && recovery.shape.orientationDisparity) this.tune(recovery);
    if (host.shows('distance') && !images) this.moveAway(scene);
  }

  private sceneOptions(): StereoSceneOptions {
    const { settings } = this.host;
    const scene = settings.get('scene');
    // The view is wide enough for a texture gradient, yet the slant is much the same all over.
    const plane = { shape: 'plane', relief: 'bump', fieldOfView: 25, flat: false } as const;
    return this.inConflict ? { ...scene, ...plane, ...settings.get('conflict') } : scene;
  }

  /** What the model is asked, apart from the pair itself. */
  private request(): { cues: CueName[]; oneEye: boolean; findsObjects: boolean } {
    const { settings } = this.host;
    const { oneEye, ...chosen } = settings.get('cues');
    const cues = CUE_NAMES.filter((cue) => (oneEye ? cue === 'texture' : chosen[cue]));
    return { cues, oneEye, findsObjects: settings.get('mask').source === 'auto' };
  }

  private recover(source: Source): void {
    const { cues, oneEye, findsObjects } = this.request();
    const { left, right, truth, viewing } = source;
    const options = { ...viewing, cues, mask: findsObjects ? ('auto' as const) : truth?.mask };
    this.recovery.run([source, options, oneEye], async ({ lab, run }) => {
      const shape = await lab.shapeFromStereo(left, right, { ...options, ...run });
      const { alignment } = shape;
      const converged = {
        left,
        right: slid(alignment?.right ?? right, alignment?.shift ?? 0, left),
      };
      return { source, options, shape, oneEye, converged };
    });
  }

  private score(truth: StereoScene, shape: StereoShape): void {
    this.scoring.run([truth.depth, shape.depth], async ({ lab, run }) => {
      const [scores, mask] = [{} as Scores, overlap(truth.mask, shape.mask)];
      if (!mask) return scores;
      for (const [name, { depth }] of Object.entries({ ...shape.cues, combined: shape })) {
        const { correlation } = await lab.compareDepth(truth.depth, depth, { mask, ...run });
        scores[name as keyof Scores] = correlation;
      }
      return scores;
    });
  }

  private tune({ source: { left, right }, options: { mask } }: Recovery): void {
    const at = toPixels(this.probe, left);
    this.tuning.run([left, right, mask, at], ({ lab, run }) =>
      lab.placeTuning(left, right, { at, mask, ...run }),
    );
  }

  private moveAway({ distanceCm: _now, ...scene }: StereoSceneOptions): void {
    const { cues } = this.request();
    this.sweep.run([scene, cues], async ({ lab, run: { signal, onProgress }, publish }) => {
      const found: Weighing[] = [];
      for (const distanceCm of DISTANCES_CM) {
        const placed = { ...scene, distanceCm };
        const { left, right, mask } = await lab.stereoScene({ ...placed, signal });
        const shape = await lab.shapeFromStereo(left, right, {
          ...viewingOf(placed),
          cues,
          mask,
          signal,
          onProgress: (share, detail) =>
            onProgress((found.length + share) / DISTANCES_CM.length, detail),
        });
        const weights = cues.map((cue) => [cue, shape.cues[cue]?.meanWeight]);
        found.push({ distanceCm, weights: Object.fromEntries(weights) });
        publish([...found]);
      }
      return found;
    });
  }
}

function viewingOf({ distanceCm, interpupillaryCm }: StereoSceneOptions): Viewing {
  return { distanceCm, interpupillaryCm };
}

async function render(options: StereoSceneOptions, { lab, run }: Work<Source>): Promise<Source> {
  const truth = await lab.stereoScene({ ...options, ...run });
  return { left: truth.left, right: truth.right, viewing: viewingOf(options), truth };
}

/** An image moved to the right by whole pixels. `behind` shows through the gap. */
function slid({ width, height, data }: Plane, shift: number, behind: Plane): Plane {
  const by = Math.round(shift);
  const moved = behind.data.slice();
  const [from, length] = [Math.max(0, -by), width - Math.abs(by)];
  for (let row = 0; length > 0 && row < data.length; row += width) {
    moved.set(data.subarray(row + from, row + from + length), row + from + by);
  }
  return { width, height, data: moved };
}
