/** What the boundaries view computes, and from what. */

import { BoundaryOptions } from '../../../pkg/parameters.ts';
import type { Job } from '../../element/job.ts';
import type { Host } from '../../element/view.ts';
import type {
  ChannelView,
  Labels,
  Plane,
  SalienceTable,
  Segmentation,
  SegmentationScore,
  TextureBoundaries,
  WaveletReconstruction,
} from '../../lab/index.ts';
import { valueAt } from '../../render/layers.ts';
import { filled } from '../../sources/brush.ts';
import { OwnImage } from '../../sources/own-image.ts';
import type { Picture } from '../../sources/picture.ts';
import type { Place } from '../../ui/map.ts';
import { type Curves, curvesOf, pickOn } from './curves.ts';
import type { BoundariesState } from './state.ts';
import { type Sweep, sweep } from './trade-off.ts';

/** An image, with what is known of it. The models are given only the image. */
export interface Source extends Picture {
  /** A mosaic's true regions. */
  labels?: Labels;
  textures?: string[];
  /** A texture pair's two elements. */
  elements?: [Plane, Plane];
}

export type ModelName = 'gradient' | 'membranes';

/** A model's result, with the image that it is of. */
export interface Finding<Found> {
  source: Source;
  found: Found;
}

const NEED_GRADIENT = ['gradient', 'gradientChannel', 'profile'];
const NEED_FRAMES = ['membraneChannel', 'relaxation', 'surfaces', 'energy'];
const NEED_MEMBRANES = ['membranes', 'regions', 'tradeOff', ...NEED_FRAMES];
const NEED_STUDY = ['salience', 'agreement', 'table', 'ranking'];
const BLANK = filled(32, 32, 0);

export class Analysis {
  readonly host: Host<BoundariesState>;
  readonly own: OwnImage;
  readonly gradient: Job<Finding<TextureBoundaries>>;
  readonly membranes: Job<Finding<Segmentation>>;
  readonly scores: Record<ModelName, Job<SegmentationScore>>;
  /** The channel that found the boundary at the pointer. */
  readonly channel: Job<ChannelView & { index: number; of: TextureBoundaries }>;
  /** The texture pair's two elements, each alone across the whole image. */
  readonly controls: Job<TextureBoundaries[]>;
  readonly tradeOff: Job<Sweep>;
  readonly reconstruction: Job<WaveletReconstruction>;
  readonly wavelets: Job<Plane[]>;
  readonly study: Job<SalienceTable>;

  private readonly stimulus: Job<Source>;
  /** The place last pointed at, as shares of the image's sides. */
  private pointer: Place | undefined;

  constructor(host: Host<BoundariesState>) {
    this.host = host;
    this.own = new OwnImage(host, () => this.gradient.busy || this.membranes.busy);
    this.stimulus = host.job();
    this.gradient = host.job();
    this.membranes = host.job();
    this.scores = { gradient: host.job(), membranes: host.job() };
    this.channel = host.job();
    this.controls = host.sideJob();
    this.tradeOff = host.sideJob({ patienceMs: 0 });
    this.reconstruction = host.job();
    this.wavelets = host.job();
    this.study = host.job(0);
  }

  get source(): Source | undefined {
    return this.own.picture ?? this.stimulus.value;
  }

  /** The pair's builder has no use for a mosaic. */
  get kind(): 'mosaic' | 'pair' {
    return this.host.shows('elements') ? 'pair' : this.host.settings.get('stimulus').kind;
  }

  /** Which parts of the view are at work. */
  get uses(): Record<ModelName | 'image' | 'study', boolean> {
    const { host } = this;
    const [gradient, membranes] = [host.shows(...NEED_GRADIENT), host.shows(...NEED_MEMBRANES)];
    const image =
      gradient || membranes || host.shows('image', 'circuit', 'elements', 'reconstruction');
    return { gradient, membranes, image, study: host.shows(...NEED_STUDY) };
  }

  /** A model's boundaries at the threshold as it stands, which reruns no model. */
  curves(model: ModelName, found = this[model].value?.found): Curves | undefined {
    if (!found) return undefined;
    const automatic =
      'gradient' in found ? found.threshold : Number(BoundaryOptions.threshold.default);
    return curvesOf(found.ridges, this.host.settings.get(model).threshold ?? automatic);
  }

  pointAt({ x, y }: Place, { width, height }: Plane): void {
    this.pointer = { x: x / width, y: y / height };
    this.host.refresh();
  }

  /** The place on a model's boundaries that was pointed at, and the channel that won there. */
  probe(
    model: ModelName,
    found = this[model].value?.found,
  ): { place: Place; channel: number; onBoundary: boolean } | undefined {
    const curves = this.curves(model, found);
    if (!found || !curves) return undefined;
    const { plane } = curves;
    const { pointer } = this;
    const place = pickOn(
      curves,
      pointer && { x: pointer.x * plane.width, y: pointer.y * plane.height },
    );
    const at = (map: Plane | Labels): number => valueAt(map, plane, place.x, place.y);
    return { place, channel: at(found.channel), onBoundary: at(plane) > 0 };
  }

  update(): void {
    const { host, own, uses } = this;
    own.update();
    if (uses.image && !own.picture && !own.pending) this.draw();
    const { source } = this;
    if (source && uses.gradient) this.runGradient(source);
    if (source && uses.membranes) this.runMembranes(source);
    if (source && host.shows('reconstruction')) {
      const options = host.settings.get('reconstruction');
      this.reconstruction.run([source.image, options], ({ lab, run }) =>
        lab.waveletReconstruction(source.image, { ...options, ...run }),
      );
    }
    if (host.shows('wavelets', 'membraneChannel')) {
      this.wavelets.run(
        [],
        async ({ lab, run }) => (await lab.waveletReconstruction(BLANK, run)).wavelets,
      );
    }
    if (uses.study) this.runStudy();
  }

  private draw(): void {
    const { kind } = this;
    const [mosaic, pair] = [this.host.settings.get('mosaic'), this.host.settings.get('pair')];
    this.stimulus.run([kind === 'pair' ? pair : mosaic], ({ lab, run }) =>
      kind === 'pair' ? lab.texturePair({ ...pair, ...run }) : lab.mosaic({ ...mosaic, ...run }),
    );
  }

  private runGradient(source: Source): void {
    const { host } = this;
    const { threshold: _, ...options } = host.settings.get('gradient');
    this.gradient.run([source, options], async ({ lab, run }) => ({
      source,
      found: await lab.textureBoundaries(source.image, { ...options, ...run }),
    }));
    // The rest waits, so that it does not drive the image out of the model's cache.
    if (this.gradient.busy || this.gradient.error) return;
    this.score('gradient');
    const index = host.shows('gradientChannel') ? this.probe('gradient')?.channel : undefined;
    const of = this.gradient.value?.found;
    if (of && index !== undefined) {
      this.channel.run([of.gradient, index], async ({ lab, run }) => ({
        ...(await lab.textureChannel(source.image, index, { ...options, ...run })),
        index,
        of,
      }));
    }
    if (!source.elements || !host.shows('profile')) return;
    const pair = host.settings.get('pair');
    const alone = [
      { ...pair, right: pair.left, rightStrokes: pair.leftStrokes },
      { ...pair, left: pair.right, leftStrokes: pair.rightStrokes },
    ];
    this.controls.run([pair, options], ({ lab, run }) =>
      Promise.all(
        alone.map(async (one) => {
          const { image } = await lab.texturePair({ ...one, ...run });
          return lab.textureBoundaries(image, { ...options, ...run });
        }),
      ),
    );
  }

  private runMembranes(source: Source): void {
    const { threshold: _, ...rest } = this.host.settings.get('membranes');
    const options = { ...rest, frames: this.host.shows(...NEED_FRAMES) };
    this.membranes.run([source, options], async ({ lab, run }) => ({
      source,
      found: await lab.segmentTexture(source.image, { ...options, ...run }),
    }));
    this.score('membranes');
    if (this.host.shows('tradeOff')) this.runTradeOff(source);
  }

  /** The prior that is swept does not rerun the sweep. */
  private runTradeOff({ image, labels: truth }: Source): void {
    const { prior } = this.host.settings.get('tradeOff');
    const options = { ...this.host.settings.get('membranes'), [prior]: null };
    if (!truth) return;
    this.tradeOff.run([image, prior, options], (work) =>
      sweep(work, { image, truth }, prior, options),
    );
  }

  private score(model: ModelName): void {
    const truth = this[model].value?.source.labels;
    const boundaries = this.curves(model)?.plane;
    const labels = model === 'membranes' ? this.membranes.value?.found.labels : undefined;
    if (!truth) return;
    this.scores[model].run([truth, boundaries, labels], ({ lab, run }) =>
      lab.scoreSegmentation(truth, { boundaries, labels }, run),
    );
  }

  /** The table chooses the elements and runs every inhibition, so those settings do not rerun it. */
  private runStudy(): void {
    const { settings } = this.host;
    const { left, right, leftStrokes, rightStrokes, ...stimulus } = settings.get('pair');
    const { inhibition, threshold, ...model } = settings.get('gradient');
    const { instances: wanted } = settings.get('study');
    this.study.run([stimulus, model, wanted], async ({ lab, run, publish }) => {
      for (let instances = 1; ; instances++) {
        const table = await lab.salienceTable({
          stimulus,
          model,
          instances,
          signal: run.signal,
          onProgress: (share, detail) => run.onProgress((instances - 1 + share) / wanted, detail),
        });
        if (instances >= wanted) return table;
        publish(table);
      }
    });
  }
}
