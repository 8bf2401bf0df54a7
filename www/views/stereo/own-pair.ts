/** The user's own stereo pair: one file with the images side by side, or a file for each eye. */

import { html } from 'lit';
import type { ControlItem, Host } from '../../element/view.ts';
import type { BothEyes, Plane } from '../../lab/index.ts';
import { OwnImage } from '../../sources/own-image.ts';
import { same } from '../../state/same.ts';
import { chooseFiles } from '../../ui/save.ts';
import type { StereoState } from './state.ts';

export class OwnPair {
  private readonly host: Host<StereoState>;
  private readonly files: readonly [OwnImage, OwnImage];
  /** How many files were given. */
  private count = 0;
  private halves: { of: Plane; images: Plane[] } | undefined;

  constructor(host: Host<StereoState>) {
    this.host = host;
    this.files = [new OwnImage(host, () => false), new OwnImage(host, () => false)];
  }

  /** `undefined` while the view shows a surface of its own. */
  get images(): BothEyes<Plane> | undefined {
    const [first, second] = this.files.map(({ picture }) => picture?.image);
    if (!first || (this.count === 2 && !second)) return undefined;
    const [left, right] = second ? [first, second] : this.split(first);
    return this.host.settings.get('pair').swap ? { left: right, right: left } : { left, right };
  }

  get pending(): boolean {
    return this.files.some((file) => file.pending);
  }

  get notes(): string[] {
    return this.images ? this.files.flatMap(({ picture }) => picture?.note ?? []) : [];
  }

  /** Of two files, the left eye's is the one whose name sorts first. */
  open(files: readonly File[]): void {
    if (files.length > 2) {
      this.host.fail(new Error(`${files.length} files are not a pair. Choose one, or two.`));
      return;
    }
    for (const file of this.files) file.clear();
    this.count = files.length;
    // Of the three textures, a photograph is most like this one.
    if (files.length > 0) this.host.settings.set('surface', { texture: 'broadband' });
    const sorted = files.toSorted((a, b) => a.name.localeCompare(b.name));
    for (const [at, file] of sorted.entries()) this.files[at].open(file);
  }

  update(): void {
    for (const file of this.files) file.update();
  }

  control(): ControlItem {
    const own = Boolean(this.images);
    const content = html`<div class="control choice" data-key="source"
      title="One image with both eyes’ views side by side, or a file for each eye.">
      <span class="name">Images</span>
      <div class="segments" role="group" aria-label="Images">
        <button aria-pressed=${!own} @click=${() => this.open([])}>Surface</button>
        <button aria-pressed=${own}
          @click=${() => chooseFiles('', true, (files) => this.open(files))}>Your pair…</button>
      </div>
    </div>`;
    return { id: 'source', content };
  }

  private split(image: Plane): Plane[] {
    if (!this.halves || !same(this.halves.of, image)) {
      const width = image.width >> 1;
      const images = [0, image.width - width].map((start) => columns(image, start, width));
      this.halves = { of: image, images };
    }
    return this.halves.images;
  }
}

function columns(image: Plane, start: number, width: number): Plane {
  const at = (index: number): number =>
    image.data[Math.floor(index / width) * image.width + start + (index % width)];
  const data = Float32Array.from({ length: width * image.height }, (_, index) => at(index));
  return { width, height: image.height, data };
}

/** The two images as one, in the form that `OwnPair` opens. */
export function sideBySide({ left, right }: BothEyes<Plane>): Plane {
  const { width, height } = left;
  const data = new Float32Array(2 * width * height);
  for (let row = 0; row < 2 * height; row++) {
    const from = (row >> 1) * width;
    data.set((row % 2 ? right : left).data.subarray(from, from + width), row * width);
  }
  return { width: 2 * width, height, data };
}
