/** What the depth view computes, and from what. */

import type { Job } from '../../element/job.ts';
import type { Host } from '../../element/view.ts';
import type {
  Comparison,
  DepthModule,
  LabError,
  Labels,
  Plane,
  Shape,
  ShapeOptions,
} from '../../lab/index.ts';
import { OwnImage } from '../../sources/own-image.ts';
import type { Picture } from '../../sources/picture.ts';
import { same } from '../../state/same.ts';
import type { Place } from '../../ui/map.ts';
import { Follower } from './follower.ts';
import { MaskEditor } from './mask-editor.ts';
import { overlap } from './overlap.ts';
import { placesIn, toPixels } from './places.ts';
import { depthScale } from './scale.ts';
import type { DepthState } from './state.ts';
import { Steady } from './steady.ts';

/** An image, with its true depth if it is a scene. The model is never given that. */
export interface Source extends Picture {
  depth?: Plane;
}

export type Readout = 'refined' | 'cascade';

/** With labels, if it holds several objects. */
export type Found = Shape & { labels?: Labels; objectCount?: number };

/** A shape, and how it was read. */
export interface Result {
  shape: Found;
  readout: Readout;
  slantGate: boolean;
}

export interface Recovery extends Result {
  source: Source;
  /** What it was read with. */
  options: ShapeOptions;
  /** The read-out that was not chosen, while some panel needs it. */
  other?: Result;
  /** Whether `other` is still to come. Until then it is the last image's, if any. */
  partial?: boolean;
}

/** A section through a result, with the share of its colour map that the result fills. */
export type Cut = Comparison & Omit<Result, 'shape'> & { filled: number };

/** The result of one read-out, if it has been computed. */
export function readBy(readout: Readout, recovery: Recovery | undefined): Result | undefined {
  return [recovery, recovery?.other].find((result) => result?.readout === readout);
}

/** A plane has no hills, so each flip turns all of it. The model's reading is of the unflipped one. */
function withPlaneFlipped(shape: Found): Found {
  const { reading } = shape;
  if (!reading?.plane) return shape;
  const plane = { ...reading.plane, tilt: (reading.plane.tilt + 180) % 360 };
  return { ...shape, reading: { ...reading, plane } };
}

export class Analysis {
  readonly host: Host<DepthState>;
  readonly own: OwnImage;
  readonly mask: MaskEditor;
  readonly recovery: Job<Recovery>;
  /** The chosen read-out's section, and then the other's if that is on show. */
  readonly section: Job<Cut[]>;
  /** The modules' activity without feedback, and with it. */
  readonly feedback: Job<[DepthModule[], DepthModule[]]>;
  /** The cascade without feedback, and after each cycle. */
  readonly cycles: Job<Result[]>;
  /** A plane's texture, seen from the front. */
  readonly front: Job<Plane & { mask: Plane }>;
  /** The place that was last pointed at, in per cent. */
  probe: Place = { x: 68, y: 50 };

  private readonly scene: Job<Source>;
  private readonly follower: Follower;
  /** The last recovery that was not partial. */
  private whole: Recovery | undefined;
  /** A camera's recent results for each read-out, and the settings that they were read with. */
  private recent: ({ basis: unknown } & Record<Readout, Steady>) | undefined;

  constructor(host: Host<DepthState>) {
    this.host = host;
    this.own = new OwnImage(
      host,
      () => this.recovery.busy || this.feedback.busy || this.cycles.busy,
    );
    this.mask = new MaskEditor(host, this.own);
    this.follower = new Follower(host.settings, this.own);
    this.scene = host.job();
    this.recovery = host.job();
    this.section = host.job();
    this.feedback = host.job();
    this.cycles = host.job();
    this.front = host.job();
  }

  /** The image to show: that of the last result, except while the user is drawing. */
  get shown(): Source | undefined {
    const latest = this.own.picture ?? this.scene.value;
    return this.own.onDrag ? latest : (this.recovery.value?.source ?? latest);
  }

  /** Whether the picture is taken apart into objects, each with a surface of its own. */
  get findsObjects(): boolean {
    const { settings } = this.host;
    const { source } = settings.get('mask');
    const sceneOfObjects = !this.own.picture && settings.get('scene').shape === 'objects';
    const chosen = this.mask.plane || this.mask.clickCount > 0;
    return !chosen && (source === 'objects' || (source === 'given' && sceneOfObjects));
  }

  get showsOnlyCircuit(): boolean {
    return this.host.shows('circuit') && (this.host.chosenPanels?.length ?? 1) === 1;
  }

  /** The panels of the main tab that have nothing to show. */
  get absent(): string[] {
    const { beside } = this.host.settings.get('show');
    const recovery = this.recovery.value;
    const { shape } = (beside ? readBy('refined', recovery) : recovery) ?? {};
    return [beside ? [] : 'beside', shape?.reading?.plane ? [] : 'front'].flat();
  }

  update(): void {
    const { host, own } = this;
    own.update();
    this.follower.update(this.recovery.value !== undefined);
    this.mask.update();
    const scene = host.settings.get('scene');
    if (!own.picture && !own.pending) {
      this.scene.run([scene], ({ lab, run }) => lab.scene({ ...scene, ...run }));
    }
    const source: Source | undefined = own.picture ?? this.scene.value;
    if (!source) return;
    const mask = this.maskFor(source);
    this.recover(source, mask);
    if (host.shows('feedback')) this.compareFeedback(source, mask);
    if (host.shows('cycles')) this.stepThroughCycles(source, mask);
    if (!this.recovery.value?.partial) this.whole = this.recovery.value;
    if (this.whole && host.shows('section')) this.cut(this.whole);
    if (this.whole && host.shows('front')) this.face(this.whole);
  }

  private maskFor(source: Source): ShapeOptions['mask'] {
    if (this.mask.plane) return this.mask.plane;
    if (this.mask.clickCount > 0) return this.mask.clicksOn(source.image);
    const masks = {
      given: source.mask ?? 'auto',
      auto: 'auto',
      objects: 'auto',
      none: undefined,
    } as const;
    return masks[this.host.settings.get('mask').source];
  }

  private recover(source: Source, mask: ShapeOptions['mask']): void {
    const { host } = this;
    const { image } = source;
    const model = host.settings.get('model');
    // Alone, the circuit needs no other read-out than its own.
    if (this.showsOnlyCircuit) model.readout = 'cascade';
    const flips = placesIn(host.settings.get('show').flips).map((place) => toPixels(place, image));
    const channels = host.shows('channels', 'channel');
    // The modules belong to one object, so they are shown for the figure as a whole.
    const several = this.findsObjects && !channels && !this.showsOnlyCircuit;
    const other = model.readout === 'cascade' ? 'refined' : 'cascade';
    // Fig 13 is the cascade's, and only the refined read-out finds a plane.
    const both = host.shows('beside', other === 'cascade' ? 'orientations' : 'front');
    const options = { ...model, flips };
    const recent = this.recentWith([options, mask, several]);
    const inputs = [source, options, mask, channels, several, both, this.own.live];
    this.recovery.run(inputs, async ({ lab, run, publish }) => {
      const read = async (readout: Readout): Promise<Result> => {
        const given = { ...options, readout, ...run };
        const found = await (several
          ? lab.surfaces(image, given)
          : lab.shapeFromTexture(image, {
              ...given,
              mask,
              channels: channels && readout !== other,
            }));
        const flipped = flips.length % 2 === 1 ? withPlaneFlipped(found) : found;
        const shape = recent?.[readout].next(flipped, performance.now()) ?? flipped;
        return { shape, readout, slantGate: model.slantGate };
      };
      try {
        const recovery = { source, options, ...(await read(model.readout)) };
        if (!both) return recovery;
        // The cascade is a by-product of the refined read-out, which takes as long again.
        const last = this.recovery.value;
        if (!last || other === 'refined') {
          publish({ ...recovery, other: readBy(other, last), partial: true });
        }
        return { ...recovery, other: await read(other) };
      } catch (error) {
        // The click that removes the last of a selection lets go of it.
        const emptied = Array.isArray(mask) && (error as LabError).code === 'option';
        if (emptied && same(mask, this.maskFor(source))) this.mask.reset();
        throw error;
      }
    });
  }

  /** Only a running camera has any, and a change of setting shows at once. */
  private recentWith(basis: unknown): Record<Readout, Steady> | undefined {
    if (!this.own.live) this.recent = undefined;
    else if (!same(basis, this.recent?.basis)) {
      this.recent = { basis, refined: new Steady(), cascade: new Steady() };
    }
    return this.recent;
  }

  private compareFeedback({ image }: Source, mask: ShapeOptions['mask']): void {
    const model = this.host.settings.get('model');
    const given = { ...model, readout: 'cascade', feedback: true, channels: true, mask } as const;
    this.feedback.run([image, given], async ({ lab, run }) => {
      const modules = async (feedback: boolean): Promise<DepthModule[]> =>
        (await lab.shapeFromTexture(image, { ...given, feedback, ...run })).modules ?? [];
      return [await modules(false), await modules(true)];
    });
  }

  private stepThroughCycles({ image }: Source, mask: ShapeOptions['mask']): void {
    const model = this.host.settings.get('model');
    const given = { ...model, readout: 'cascade', feedback: true, mask } as const;
    this.cycles.run([image, given], async ({ lab, run }) => {
      const steps: Result[] = [];
      for (let cycles = 0; cycles <= model.cycles; cycles++) {
        const step = cycles > 0 ? { cycles } : { feedback: false };
        const shape = await lab.shapeFromTexture(image, { ...given, ...step, ...run });
        steps.push({ shape, readout: 'cascade', slantGate: model.slantGate });
      }
      return steps;
    });
  }

  private face(recovery: Recovery): void {
    const { image } = recovery.source;
    const { reading, mask } = readBy('refined', recovery)?.shape ?? {};
    if (!reading?.plane) return;
    const options = { ...reading.plane, mask };
    this.front.run([image, options], ({ lab, run }) =>
      lab.frontView(image, { ...options, ...run }),
    );
  }

  private cut(recovery: Recovery): void {
    const { source, other, shape: chosen } = recovery;
    const { x1, y1, x2, y2 } = this.host.settings.get('section');
    const [from, to] = [
      toPixels({ x: x1, y: y1 }, chosen.depth),
      toPixels({ x: x2, y: y2 }, chosen.depth),
    ];
    const results = other && this.host.shows('beside') ? [recovery, other] : [recovery];
    this.section.run([results.map(({ shape }) => shape.depth), from, to], ({ lab, run }) =>
      Promise.all(
        results.map(async (result) => {
          const { shape, readout, slantGate } = result;
          // A scene is scored where both depths exist: within its true outline and the model's mask.
          const scored = source.depth && source.mask && overlap(shape.mask, source.mask);
          const where = { mask: scored ?? shape.mask, from, to, ...run };
          const cut = await lab.compareDepth(scored && source.depth, shape.depth, where);
          return { ...cut, readout, slantGate, filled: depthScale(result).filled };
        }),
      ),
    );
  }
}
