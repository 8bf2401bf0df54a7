/** A lit 3D surface that can be turned. */

import { html, type TemplateResult } from 'lit';
import { isAccelerated } from '../render/gl.ts';
import { drawSurface, type Surface, warmUpSurfaces } from '../render/surface.ts';
import { arrowOf, Drawing, define, mayScroll, type Sheet } from './drawing.ts';

export interface MeshSpec extends Surface {
  label: string;
  /** Called with a turn from −180° to 180° and a lean from 0° to 90°. */
  onTurn: (turnDeg: number, leanDeg: number) => void;
}

const DEGREES_PER_PIXEL = 0.5;
const DEGREES_PER_KEY = 6;
/** How far sideways a finger goes before it is taken to be turning, and not scrolling. */
const SLOP_PX = 16;

interface Grip {
  x: number;
  y: number;
  turnDeg: number;
  leanDeg: number;
  turning: boolean;
}

class MeshElement extends Drawing<MeshSpec> {
  private grip: Grip | undefined;

  override render(): TemplateResult {
    return html`<div class="stage mesh">
      <canvas
        class="grips" role="application" tabindex="0" aria-label="${this.spec.label}. Arrow keys turn it."
        @pointerdown=${this.onDown} @pointermove=${this.onMove}
        @lostpointercapture=${this.onUp} @keydown=${this.onKey}
      ></canvas>
    </div>`;
  }

  /** The browser's reduction smooths the outline, which is drawn without antialiasing. */
  protected override get density(): number {
    return isAccelerated() ? 2 : Math.max(1.5, super.density);
  }

  protected draw({ context }: Sheet): void {
    drawSurface(context, this.spec);
  }

  private turn(turnDeg: number, leanDeg: number): void {
    const wrapped = turnDeg - 360 * Math.round(turnDeg / 360);
    this.spec.onTurn(Math.round(wrapped), Math.round(Math.max(0, Math.min(90, leanDeg))));
  }

  private onDown(event: PointerEvent): void {
    (event.currentTarget as Element).setPointerCapture(event.pointerId);
    const { turnDeg, leanDeg } = this.spec;
    const { x, y } = this.locate(event);
    this.grip = { x, y, turnDeg, leanDeg, turning: !mayScroll(event) };
  }

  private onMove(event: PointerEvent): void {
    const { grip } = this;
    if (!grip) return;
    const { x, y } = this.locate(event);
    const [dx, dy] = [x - grip.x, y - grip.y];
    grip.turning ||= Math.abs(dx) > Math.max(SLOP_PX, Math.abs(dy));
    if (!grip.turning) return;
    this.turn(grip.turnDeg + DEGREES_PER_PIXEL * dx, grip.leanDeg - DEGREES_PER_PIXEL * dy);
  }

  private onUp(): void {
    this.grip = undefined;
  }

  private onKey(event: KeyboardEvent): void {
    const arrow = arrowOf(event);
    const { turnDeg, leanDeg } = this.spec;
    if (!arrow) return;
    this.turn(turnDeg + DEGREES_PER_KEY * arrow[0], leanDeg - DEGREES_PER_KEY * arrow[1]);
  }
}

define('cortexture-mesh', MeshElement);
warmUpSurfaces();

export function mesh(spec: MeshSpec): TemplateResult {
  return html`<cortexture-mesh .spec=${spec}></cortexture-mesh>`;
}
