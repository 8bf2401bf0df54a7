/** The user's own stereo pair: one file that holds both images, or a file for each eye. */

import { html } from 'lit';
import type { Job, Work } from '../element/job.ts';
import type { ControlItem, Export, Host } from '../element/view.ts';
import type { BothEyes, PairForm, PicturePair, Plane } from '../lab/index.ts';
import { chooseFiles } from '../ui/save.ts';
import { leftEyeFirst } from './file-names.ts';
import { readPair, readPicture } from './picture.ts';
import type { PairState } from './state.ts';

interface Pair extends BothEyes<Plane> {
  files: readonly File[];
  /** `undefined` for two files. */
  form?: PairForm;
  /** Says which form was assumed, given the eye that gets `left` and the one that gets `right`. */
  describe(first: string, second: string): string;
  notes: string[];
}

const FORMS: Record<PairForm, (first: string) => string> = {
  parallel: (first) => `a side-by-side pair, with the ${first} eye’s image on the left`,
  crossed: (first) => `a cross-eyed pair, with the ${first} eye’s image on the right`,
  overUnder: (first) => `an over-under pair, with the ${first} eye’s image on top`,
  anaglyph: (first) => `an anaglyph, with the ${first} eye’s image in red`,
  views: (first) => `an MPO file of separate views, with the ${first} eye’s first`,
};

const DOUBTS: Partial<Record<PicturePair['evidence'], string>> = {
  none: ' Its halves do not look alike, so it may be no pair: if each eye has a file, give both at once.',
};

/** An error that names its file. */
function blame(file: File): (error: Error) => never {
  return (error) => {
    throw new Error(`“${file.name}”: ${error.message}`);
  };
}

async function fromOne(
  work: Work<void>,
  file: File,
  maxSide: number,
  wanted: PairForm | null,
): Promise<Pair> {
  const { left, right, form, evidence, note } = await readPair(work, file, maxSide, wanted).catch(
    blame(file),
  );
  const describe = (first: string): string =>
    `“${file.name}” was read as ${FORMS[form](first)}.${DOUBTS[evidence] ?? ''}`;
  return { left, right, files: [file], form, describe, notes: note ? [note] : [] };
}

async function fromTwo(work: Work<void>, files: readonly File[], maxSide: number): Promise<Pair> {
  const pictures = await Promise.all(
    files.map((file) => readPicture(work, file, maxSide).catch(blame(file))),
  );
  const [left, right] = pictures.map(({ image }) => image);
  const [one, other] = files.map(({ name }) => `“${name}”`);
  if (left.width !== right.width || left.height !== right.height) {
    throw new Error(
      `${one} and ${other} differ in size, so they are no pair. Crop them to the same size.`,
    );
  }
  const describe = (first: string, second: string): string =>
    `Two files: ${one} was taken as the ${first} eye’s image, and ${other} as the ${second} eye’s.`;
  return { left, right, files, describe, notes: pictures.flatMap(({ note }) => note ?? []) };
}

export class OwnPair {
  private readonly host: Host<PairState>;
  private readonly onOpen: (() => void) | undefined;
  private readonly reading: Job<void>;
  /** The files that are on show, or on their way. */
  private files: readonly File[] = [];
  /** Counts the choices of files. */
  private serial = 0;
  private pair: Pair | undefined;

  /** `onOpen` is called when the user gives files. */
  constructor(host: Host<PairState>, onOpen?: () => void) {
    this.host = host;
    this.onOpen = onOpen;
    this.reading = host.job();
  }

  /** `undefined` while the view shows a surface of its own. */
  get images(): BothEyes<Plane> | undefined {
    if (!this.pair) return undefined;
    const { left, right } = this.pair;
    return this.host.settings.get('pair').swap ? { left: right, right: left } : { left, right };
  }

  get pending(): boolean {
    return this.reading.busy;
  }

  /** Whether one file holds both images, so that its form can be chosen. */
  get isOneFile(): boolean {
    return this.pair?.files.length === 1;
  }

  /** Says which form was assumed. */
  get description(): string | undefined {
    const swapped = this.host.settings.get('pair').swap;
    return swapped ? this.pair?.describe('right', 'left') : this.pair?.describe('left', 'right');
  }

  get notes(): string[] {
    return this.pair?.notes ?? [];
  }

  /** No files bring the view's own surface back. */
  open(files: readonly File[]): void {
    const { host } = this;
    if (files.length > 2) {
      host.fail(new Error(`${files.length} files are not a pair. Choose one, or two.`));
      return;
    }
    if (files.length > 0) this.onOpen?.();
    else this.pair = undefined;
    this.files = leftEyeFirst(files);
    this.serial++;
    host.fail(undefined);
  }

  update(): void {
    const { files, host } = this;
    if (files.length === 0) return;
    const [{ maxSide }, { form }] = [host.settings.get('own'), host.settings.get('pair')];
    this.reading.run([this.serial, maxSide, form], async (work) => {
      try {
        const pair = await (files.length === 1
          ? fromOne(work, files[0], maxSide, form)
          : fromTwo(work, files, maxSide));
        if (this.files !== files) return;
        // A swap that is set before a cross-eyed file opens is there to uncross it, which is done.
        if (this.pair?.files[0] !== files[0] && pair.form === 'crossed' && !form) {
          host.settings.set('pair', { swap: false });
        }
        this.pair = pair;
      } catch (error) {
        if (this.files !== files || work.run.signal.aborted) return;
        // The last pair stays on show.
        this.files = this.pair?.files ?? [];
        host.fail(error);
      }
    });
  }

  /** The switch between the user's pair and the view's own, which is called `builtIn`. */
  control(builtIn: string): ControlItem {
    const own = Boolean(this.images);
    const content = html`<div class="control choice" data-key="source"
      title="A file for each eye, or one with both: side by side, JPS, MPO or anaglyph.">
      <span class="name">Images</span>
      <div class="segments" role="group" aria-label="Images">
        <button aria-pressed=${!own} @click=${() => this.open([])}>${builtIn}</button>
        <button aria-pressed=${own}
          @click=${() => chooseFiles('', true, (files) => this.open(files))}>Your pair…</button>
      </div>
    </div>`;
    return { id: 'source', content };
  }
}

/** The menu's entry that saves a pair in a form that `OwnPair` opens. */
export function pairExport(images: BothEyes<Plane>): Export {
  return {
    label: 'Stereo pair, side by side, PNG',
    name: 'stereo pair',
    extension: 'png',
    make: (lab) => lab.encode(sideBySide(images), { format: 'png' }),
  };
}

function sideBySide({ left, right }: BothEyes<Plane>): Plane {
  const { width, height } = left;
  const data = new Float32Array(2 * width * height);
  for (let row = 0; row < 2 * height; row++) {
    const from = (row >> 1) * width;
    data.set((row % 2 ? right : left).data.subarray(from, from + width), row * width);
  }
  return { width: 2 * width, height, data };
}
