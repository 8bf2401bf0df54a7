/** The mask that the user makes: by clicks, from a file, and by painting over either. */

import type { Job } from '../../element/job.ts';
import type { Host } from '../../element/view.ts';
import type { MaskPoint, Plane } from '../../lab/index.ts';
import { valueAt } from '../../render/layers.ts';
import { filled, painted } from '../../sources/brush.ts';
import type { OwnImage } from '../../sources/own-image.ts';
import { readMask } from '../../sources/picture.ts';
import { same } from '../../state/same.ts';
import type { Drag, Place } from '../../ui/map.ts';
import { toPercent, toPixels } from './places.ts';
import type { DepthState } from './state.ts';

/** As many as `shapeFromTexture` takes. */
const MAX_CLICKS = 100;

export class MaskEditor {
  private made: { mask: Plane; on: unknown } | undefined;
  /** The mask file that is on its way. */
  private arriving: { file: File; image: Plane } | undefined;
  private readonly loading: Job<void>;
  private readonly host: Host<DepthState>;
  private readonly own: OwnImage;

  constructor(host: Host<DepthState>, own: OwnImage) {
    this.host = host;
    this.own = own;
    this.loading = host.job();
  }

  /** The mask as painted or loaded, for as long as the picture is the one that it was made for. */
  get plane(): Plane | undefined {
    return this.made && same(this.made.on, this.basis()) ? this.made.mask : undefined;
  }

  /** Whether a click selects. A scene's own outline needs none, and one would undo any painting. */
  get takesClicks(): boolean {
    const { settings } = this.host;
    const outlined =
      settings.get('mask').source === 'given' && settings.get('scene').shape !== 'objects';
    return !this.plane && !this.own.onDrag && (Boolean(this.own.picture) || !outlined);
  }

  /** How many clicks make the mask. */
  get clickCount(): number {
    return this.takesClicks ? Math.floor(this.host.settings.get('mask').clicks.length / 3) : 0;
  }

  clicksOn(image: Plane): MaskPoint[] {
    const { clicks } = this.host.settings.get('mask');
    return Array.from({ length: this.clickCount }, (_, index) => {
      const [x, y, remove] = clicks.slice(3 * index);
      return { ...toPixels({ x, y }, image), remove: remove > 0 };
    });
  }

  /** The first click selects. A later one removes what is `selected` there, or else adds it. */
  click(place: Place, image: Plane, selected: Plane | undefined): void {
    const count = this.clickCount;
    if (count >= MAX_CLICKS) {
      this.host.fail(new Error(`A mask takes at most ${MAX_CLICKS} clicks. Paint the rest.`));
      return;
    }
    const inside = selected !== undefined && valueAt(selected, image, place.x, place.y) > 0.5;
    const { x, y } = toPercent(place, image);
    this.keepClicks(count, x, y, Number(count > 0 && inside));
  }

  undoClick(): void {
    this.keepClicks(this.clickCount - 1);
  }

  /** Paints over `selected`, the mask of the last result. */
  paint(drag: Drag, image: Plane, selected: Plane | undefined): void {
    const { tool, brush } = this.host.settings.get('mask');
    const last = this.plane ?? selected;
    const fits = last?.width === image.width && last.height === image.height;
    // Painting on a mask that is the whole frame could add nothing, so it starts a new one.
    const fresh = !fits || (tool === 'add' && !this.plane && !last.data.includes(0));
    const base = fresh ? filled(image.width, image.height, tool === 'add' ? 0 : 1) : last;
    const widthPx = (brush / 100) * Math.max(image.width, image.height);
    this.make(painted(base, drag, widthPx, Number(tool === 'add')), this.basis());
  }

  load(file: File, image: Plane): void {
    this.arriving = { file, image };
    this.host.fail(undefined);
  }

  reset(): void {
    this.made = undefined;
    this.keepClicks(0);
    this.host.refresh();
  }

  update(): void {
    const { arriving } = this;
    if (!arriving) return;
    const on = this.basis();
    this.loading.run([arriving], async (work) => {
      try {
        this.make(await readMask(work, arriving.file, arriving.image), on);
      } catch (error) {
        if (work.run.signal.aborted) return;
        this.host.fail(error);
      }
      if (this.arriving === arriving) this.arriving = undefined;
    });
  }

  private make(mask: Plane, on: unknown): void {
    this.made = { mask, on };
    this.host.refresh();
  }

  private keepClicks(count: number, ...more: number[]): void {
    const { settings } = this.host;
    settings.set('mask', { clicks: [...settings.get('mask').clicks.slice(0, 3 * count), ...more] });
  }

  /** What tells one picture from another. */
  private basis(): unknown {
    const { settings } = this.host;
    const { shape, seed, size } = settings.get('scene');
    const { width } = this.own.picture?.image ?? {};
    return [settings.get('mask').source, this.own.serial, width ?? [shape, seed, size]];
  }
}
