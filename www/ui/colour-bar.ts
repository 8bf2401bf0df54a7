/** The legend of a colour map. */

import { html, type TemplateResult } from 'lit';
import { colourTable, type Palette } from '../render/palettes.ts';
import { Drawing, define, type Sheet } from './drawing.ts';

export interface ColourBar {
  palette: Palette;
  /** What stands at each end, such as "near" or "0°". */
  low: string;
  high: string;
}

class Ramp extends Drawing<Palette> {
  override render(): TemplateResult {
    return html`<canvas aria-hidden="true"></canvas>`;
  }

  protected draw({ context, width, height }: Sheet): void {
    const table = colourTable(this.spec);
    const ramp = context.createLinearGradient(0, 0, width, 0);
    for (let step = 0; step <= 255; step += 15) {
      const [r, g, b, a] = table.subarray(4 * step);
      ramp.addColorStop(step / 255, `rgb(${r} ${g} ${b} / ${a / 255})`);
    }
    // Overlays fade into the dimmed image under them, so their ramps lie on its grey.
    context.fillStyle = '#40434a';
    context.fillRect(0, 0, width, height);
    context.fillStyle = ramp;
    context.fillRect(0, 0, width, height);
  }
}

define('cortexture-ramp', Ramp);

export function colourBar({ palette, low, high }: ColourBar): TemplateResult {
  return html`<div class="colour-bar">
    <span>${low}</span><cortexture-ramp .spec=${palette}></cortexture-ramp><span>${high}</span>
  </div>`;
}
