/** The user's own image, from a file, the camera or a drawing. It never leaves their machine. */

import { html } from 'lit';
import type { Job } from '../element/job.ts';
import type { Content, ControlItem, Host } from '../element/view.ts';
import type { Plane } from '../lab/types.ts';
import type { Drag } from '../ui/map.ts';
import { chooseFile } from '../ui/save.ts';
import { filled, painted } from './brush.ts';
import { Camera } from './camera.ts';
import { type Picture, readPicture } from './picture.ts';
import type { OwnSettings } from './state.ts';

type Kind = 'file' | 'camera' | 'drawing';

/** Live frames are smaller than files, so that they keep up. */
const CAMERA_SIDE = 384;
const SHEET_SIDE = 300;
const GREYS = { dark: 0.1, light: 0.92 };

export class OwnImage {
  /** `undefined` while the view shows a stimulus of its own. */
  picture: Picture | undefined;
  /** Counts the pictures opened. Strokes and camera frames leave it as it is. */
  serial = 0;
  /** The file that is on show, or on its way. */
  file: File | undefined;

  private kind: Kind | undefined;
  private camera: Camera | undefined;
  private drawing = filled(SHEET_SIDE, SHEET_SIDE, GREYS.light);
  /** Counts choices of source, so that a slow camera cannot override a later one. */
  private choices = 0;
  private readonly decoding: Job<void>;
  private readonly host: Host<{ own: OwnSettings }>;
  private readonly busy: () => boolean;

  /** `busy` says whether the view is still working, in which case camera frames are dropped. */
  constructor(host: Host<{ own: OwnSettings }>, busy: () => boolean) {
    this.host = host;
    this.busy = busy;
    this.decoding = host.job();
  }

  /** Whether a file is on its way, so that the view can hold its work. */
  get pending(): boolean {
    return this.decoding.busy;
  }

  /** Whether the picture is a frame of a camera that is running. */
  get live(): boolean {
    return this.kind === 'camera' && this.camera !== undefined;
  }

  /** For the image's map. Defined only while the user is drawing. */
  get onDrag(): ((drag: Drag) => void) | undefined {
    if (this.kind !== 'drawing') return undefined;
    return (drag) => {
      const { pen, ink } = this.host.settings.get('own');
      this.draw(painted(this.drawing, drag, pen, GREYS[ink]));
    };
  }

  open(file: File): void {
    this.pause();
    this.file = file;
    this.choices++;
    this.host.fail(undefined);
  }

  /** Call this first in the view's `update`. */
  update(): void {
    const { file } = this;
    const { maxSide } = this.host.settings.get('own');
    if (!file) return;
    this.decoding.run([this.choices, maxSide], async (work) => {
      try {
        const picture = await readPicture(work, file, maxSide);
        if (this.file === file) this.show('file', picture);
      } catch (error) {
        if (this.file !== file || work.run.signal.aborted) return;
        this.file = undefined;
        this.host.fail(new Error(`“${file.name}”: ${(error as Error).message}`));
      }
    });
  }

  /** Turns the camera off. Its last frame stays. */
  pause(): void {
    this.choices += this.file ? 0 : 1;
    this.camera?.close();
    this.camera = undefined;
  }

  /** Goes back to the view's own stimuli. */
  clear(): void {
    this.choose();
    this.show(undefined, undefined);
  }

  /** The buttons that choose the source. `builtIn` names the view's own stimuli. */
  control(builtIn: string): ControlItem {
    const button = (kind: Kind | undefined, label: string, act: () => void): Content =>
      html`<button aria-pressed=${this.kind === kind} @click=${act}>${label}</button>`;
    const freeze = (): void => {
      this.pause();
      this.host.refresh();
    };
    const content = html`<div class="control choice" data-key="source">
      <span class="name">Image</span>
      <div class="segments" role="group" aria-label="Image">
        ${button(undefined, builtIn, () => this.clear())}
        ${button('file', 'Your file…', () => chooseFile('', (file) => this.open(file)))}
        ${this.camera ? button('camera', 'Freeze', freeze) : button('camera', 'Camera', () => void this.film())}
        ${button('drawing', 'Draw', () => this.startDrawing())}
      </div>
    </div>`;
    return { id: 'source', content };
  }

  /** The tools for the image's panel while the user is drawing. */
  tools(): Content[] {
    if (this.kind !== 'drawing') return [];
    const wipe = (): void => this.draw(filled(SHEET_SIDE, SHEET_SIDE, GREYS.light));
    return ['own.ink', html`<button @click=${wipe}>Clear</button>`, 'own.pen'];
  }

  private choose(): void {
    this.file = undefined;
    this.pause();
    this.host.fail(undefined);
  }

  private show(kind: Kind | undefined, picture: Picture | undefined): void {
    if (kind === 'file' || kind !== this.kind) this.serial++;
    this.kind = kind;
    this.picture = picture;
    this.host.refresh();
  }

  private startDrawing(): void {
    this.choose();
    this.draw(this.drawing);
  }

  private draw(image: Plane): void {
    this.drawing = image;
    this.show('drawing', { image });
  }

  private async film(): Promise<void> {
    this.choose();
    const { choices } = this;
    try {
      const camera = await Camera.open();
      if (this.choices !== choices) return camera.close();
      this.camera = camera;
      while (this.camera === camera) {
        const side = Math.min(CAMERA_SIDE, this.host.settings.get('own').maxSide);
        const image = this.busy() ? undefined : await camera.frame(side);
        if (image && this.camera === camera) this.show('camera', { image });
        await new Promise(requestAnimationFrame);
      }
    } catch (error) {
      this.pause();
      this.host.fail(error);
    }
  }
}
