/** What the depth view computes, and from what. */

import type { Job } from '../../element/job.ts';
import type { Host } from '../../element/view.ts';
import type { Comparison, DepthModule, Labels, Plane, Shape } from '../../lab/index.ts';
import { filled, painted } from '../../sources/brush.ts';
import { OwnImage } from '../../sources/own-image.ts';
import type { Picture } from '../../sources/picture.ts';
import { same } from '../../state/same.ts';
import type { Drag, Place } from '../../ui/map.ts';
import type { DepthState } from './state.ts';

/** An image, with its true depth if it is a scene. The model is never given that. */
export interface Source extends Picture {
  depth?: Plane;
}

export interface Recovery {
  source: Source;
  /** With labels, if it holds several objects. */
  shape: Shape & { labels?: Labels };
  readout: 'refined' | 'cascade';
}

export class Analysis {
  readonly host: Host<DepthState>;
  readonly own: OwnImage;
  readonly recovery: Job<Recovery>;
  readonly section: Job<Comparison>;
  /** The modules' activity without feedback, and with it. */
  readonly feedback: Job<[DepthModule[], DepthModule[]]>;
  /** The place that was last pointed at, in per cent. */
  probe: Place = { x: 68, y: 50 };

  private readonly scene: Job<Source>;
  private serial = 0;
  private paint: { mask: Plane; on: unknown } | undefined;

  constructor(host: Host<DepthState>) {
    this.host = host;
    this.own = new OwnImage(host, () => this.recovery.busy);
    this.scene = host.job();
    this.recovery = host.job();
    this.section = host.job();
    this.feedback = host.job();
  }

  /** The image to show: that of the last result, except while the user is drawing. */
  get shown(): Source | undefined {
    const latest = this.own.picture ?? this.scene.value;
    return this.own.onDrag ? latest : (this.recovery.value?.source ?? latest);
  }

  /** The mask as painted, for as long as the picture is the one that it was painted on. */
  get paintedMask(): Plane | undefined {
    return this.paint && same(this.paint.on, this.maskBasis()) ? this.paint.mask : undefined;
  }

  /** Whether the picture is taken apart into objects, each with a surface of its own. */
  get findsObjects(): boolean {
    const { settings } = this.host;
    const { source } = settings.get('mask');
    const sceneOfObjects = !this.own.picture && settings.get('scene').shape === 'objects';
    return !this.paintedMask && (source === 'objects' || (source === 'given' && sceneOfObjects));
  }

  paintMask(drag: Drag): void {
    const { image } = this.shown ?? {};
    if (!image) return;
    const { tool, brush } = this.host.settings.get('mask');
    const last = this.paintedMask ?? this.recovery.value?.shape.mask;
    const fits = last?.width === image.width && last.height === image.height;
    // Painting on a mask that is the whole frame could add nothing, so it starts a new one.
    const fresh = !fits || (tool === 'add' && !this.paintedMask && !last.data.includes(0));
    const base = fresh ? filled(image.width, image.height, tool === 'add' ? 0 : 1) : last;
    const widthPx = (brush / 100) * Math.max(image.width, image.height);
    this.paint = {
      mask: painted(base, drag, widthPx, Number(tool === 'add')),
      on: this.maskBasis(),
    };
    this.host.refresh();
  }

  resetMask(): void {
    this.paint = undefined;
    this.host.refresh();
  }

  update(): void {
    const { host, own } = this;
    own.update();
    // Flips belong to a picture. Those that a link gives for its own picture come before any result.
    if (own.serial !== this.serial && this.recovery.value) host.settings.set('show', { flips: [] });
    this.serial = own.serial;
    const scene = host.settings.get('scene');
    if (!own.picture && !own.pending) {
      this.scene.run([scene], ({ lab, run }) => lab.scene({ ...scene, ...run }));
    }
    const source: Source | undefined = own.picture ?? this.scene.value;
    if (source) this.recover(source);
    if (this.recovery.value && host.shows('section')) this.cut(this.recovery.value);
  }

  private maskBasis(): unknown {
    const { settings } = this.host;
    const { shape, seed, size } = settings.get('scene');
    const { width } = this.own.picture?.image ?? {};
    return [settings.get('mask').source, this.own.serial, width ?? [shape, seed, size]];
  }

  private recover(source: Source): void {
    const { host } = this;
    const { image } = source;
    const masks = {
      given: source.mask ?? 'auto',
      auto: 'auto',
      objects: 'auto',
      none: undefined,
    } as const;
    const mask = this.paintedMask ?? masks[host.settings.get('mask').source];
    const model = host.settings.get('model');
    const flips = placesIn(host.settings.get('show').flips).map((place) => toPixels(place, image));
    const channels = host.shows('channels', 'channel');
    // The modules belong to one object, so they are shown for the figure as a whole.
    const several = this.findsObjects && !channels;
    const options = { ...model, flips };
    this.recovery.run([source, options, mask, channels, several], async ({ lab, run }) => ({
      source,
      shape: await (several
        ? lab.surfaces(image, { ...options, ...run })
        : lab.shapeFromTexture(image, { ...options, mask, channels, ...run })),
      readout: model.readout,
    }));
    if (!host.shows('feedback')) return;
    this.feedback.run([image, mask, { ...model, feedback: true }], async ({ lab, run }) => {
      const modules = async (feedback: boolean): Promise<DepthModule[]> => {
        const given = { ...model, readout: 'cascade', mask, feedback, channels: true } as const;
        return (await lab.shapeFromTexture(image, { ...given, ...run })).modules ?? [];
      };
      return [await modules(false), await modules(true)];
    });
  }

  private cut({ source, shape }: Recovery): void {
    const { x1, y1, x2, y2 } = this.host.settings.get('section');
    const [from, to] = [
      toPixels({ x: x1, y: y1 }, shape.depth),
      toPixels({ x: x2, y: y2 }, shape.depth),
    ];
    this.section.run([shape.depth, from, to], ({ lab, run }) => {
      // A scene is scored where both depths exist: within its true outline and the model's mask.
      const outline = source.depth && source.mask?.data;
      const data = outline && shape.mask.data.map((inside, at) => inside * outline[at]);
      const scored = data?.some((inside) => inside > 0.5) ? { ...shape.mask, data } : undefined;
      const mask = scored ?? shape.mask;
      return lab.compareDepth(scored && source.depth, shape.depth, { mask, from, to, ...run });
    });
  }
}

/** Reads x, y, x, y, … as places. */
export function placesIn(numbers: readonly number[]): Place[] {
  const count = Math.floor(numbers.length / 2);
  return Array.from({ length: count }, (_, at) => ({ x: numbers[2 * at], y: numbers[2 * at + 1] }));
}

export function toPixels({ x, y }: Place, { width, height }: Plane): Place {
  return { x: (x / 100) * (width - 1), y: (y / 100) * (height - 1) };
}

export function toPercent({ x, y }: Place, { width, height }: Plane): Place {
  const share = (at: number, size: number): number =>
    Math.min(100, Math.round((1000 * at) / (size - 1)) / 10);
  return { x: share(x, width), y: share(y, height) };
}
