/** Patterns to print or to show on a second screen, for bending in front of the camera. */

import { html, nothing } from 'lit';
import type { Job } from '../../element/job.ts';
import type { Host, Panel } from '../../element/view.ts';
import type { Plane } from '../../lab/index.ts';
import { drawTiles, extentOf, type Layer } from '../../render/layers.ts';
import { map } from '../../ui/map.ts';
import { type DepthState, SHEETS } from './state.ts';

/** The proportions of A4, with elements that are still 10 px apart when the camera takes it all in. */
const PAPER = { width: 452, height: 640, elementPx: 22 };
/** A print's pixels for each of the pattern's. */
const PRINT_SCALE = 3;

const PATTERNS = [
  [
    'dots',
    'Dots',
    'Print a sheet, or show it on a second screen. Then choose Camera on the Surface tab.',
  ],
  ['cells', 'Cells', 'Fill the picture with it. Tilt it, and then roll it into a curve.'],
  ['noise', 'Noise', 'This one has no elements to count. Can the model still read it? Can you?'],
] as const;

export class Sheets {
  private readonly host: Host<DepthState>;
  private readonly drawings: Job<Layer>[];

  constructor(host: Host<DepthState>) {
    this.host = host;
    this.drawings = PATTERNS.map(() => host.job());
  }

  update(): void {
    const facing = { shape: 'plane', slant: 0, fieldOfView: 0 } as const;
    const sizes = { size: PAPER.height, elementSize: PAPER.elementPx };
    for (const [index, [texture]] of PATTERNS.entries()) {
      if (!this.host.shows(SHEETS[index])) continue;
      this.drawings[index].run([], async ({ lab, run }) =>
        onPaper((await lab.scene({ ...facing, ...sizes, texture, ...run })).image),
      );
    }
  }

  panels(): Record<string, Panel> {
    const panels = PATTERNS.map(([, title, caption], index) => [
      SHEETS[index],
      { ...this.panel(title, this.drawings[index].value), caption },
    ]);
    return Object.fromEntries(panels);
  }

  private panel(title: string, sheet: Layer | undefined): Panel {
    const enlarge = ({ currentTarget }: Event): void => {
      const frame = (currentTarget as Element).closest('.panel')?.querySelector('.pattern');
      const refusal = 'This page may not fill the screen. Save the sheet as a PNG, and open that.';
      frame?.requestFullscreen().catch(() => this.host.fail(new Error(refusal)));
    };
    const label = `A sheet of ${title.toLowerCase()}`;
    return {
      title,
      body: () => sheet && html`<div class="pattern">${map({ label, layers: [sheet] })}</div>`,
      tools: [
        html`<button ?disabled=${!sheet} @click=${() => sheet && print(sheet)}>Print</button>`,
        document.fullscreenEnabled
          ? html`<button ?disabled=${!sheet} @click=${enlarge}>Full screen</button>`
          : nothing,
      ],
    };
  }
}

/** The left part of a square image. High contrast keeps its edges crisp when it is enlarged. */
function onPaper(image: Plane): Layer {
  const { width, height } = PAPER;
  const data = new Float32Array(width * height);
  for (let y = 0; y < height; y++) {
    data.set(image.data.subarray(y * image.width, y * image.width + width), y * width);
  }
  const [dark, light] = extentOf(image);
  const margin = 0.35 * (light - dark);
  return { plane: { width, height, data }, range: [dark + margin, light - margin] };
}

/** The frame that was last printed. It has to outlive the browser's dialogue. */
let printed: HTMLIFrameElement | undefined;

/** Prints the sheet alone, from a frame of its own. */
function print(sheet: Layer): void {
  const [width, height] = [PRINT_SCALE * PAPER.width, PRINT_SCALE * PAPER.height];
  printed?.remove();
  printed = Object.assign(document.createElement('iframe'), { title: 'The sheet to print' });
  printed.style.cssText = 'position: fixed; width: 0; height: 0; border: 0; visibility: hidden';
  const frame = document.body.appendChild(printed).contentWindow;
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  const context = canvas.getContext('2d');
  if (!frame || !context) return;
  drawTiles(context, [{ box: { x: 0, y: 0, width, height }, layers: [sheet] }]);
  canvas.style.cssText = 'position: fixed; inset: 0; width: 100%; height: 100%; object-fit: cover';
  frame.document.body.append(canvas);
  frame.print();
}
