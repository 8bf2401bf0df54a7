/** A lit 3D surface that can be turned. */

import { html, nothing, type TemplateResult } from 'lit';
import { drawSurface, type Surface } from '../render/surface.ts';
import { arrowOf, Drawing, define, type Sheet } from './drawing.ts';

export interface MeshSpec extends Surface {
  label: string;
  /** Called with a turn from −180° to 180° and a lean from 0° to 90°. */
  onTurn: (turnDeg: number, leanDeg: number) => void;
}

const DEGREES_PER_PIXEL = 0.5;
const DEGREES_PER_KEY = 6;

class MeshElement extends Drawing<MeshSpec> {
  private grip: { x: number; y: number; turnDeg: number; leanDeg: number } | undefined;
  private unsupported = false;

  override render(): TemplateResult {
    return html`<div class="stage mesh">
      <canvas
        role="application" tabindex="0" aria-label="${this.spec.label}. Arrow keys turn it."
        @pointerdown=${this.onDown} @pointermove=${this.onMove}
        @lostpointercapture=${this.onUp} @keydown=${this.onKey}
      ></canvas>
      ${
        this.unsupported
          ? html`<p class="cover">
              The 3D mesh needs WebGL 2, which this browser does not offer. The depth map shows the
              same surface.
            </p>`
          : nothing
      }
    </div>`;
  }

  /** The browser's reduction smooths the outline, which WebGL draws without antialiasing. */
  protected override get density(): number {
    return 2;
  }

  protected draw({ context }: Sheet): void {
    const unsupported = !drawSurface(context, this.spec);
    if (unsupported === this.unsupported) return;
    this.unsupported = unsupported;
    this.requestUpdate();
  }

  private turn(turnDeg: number, leanDeg: number): void {
    const wrapped = turnDeg - 360 * Math.round(turnDeg / 360);
    this.spec.onTurn(Math.round(wrapped), Math.round(Math.max(0, Math.min(90, leanDeg))));
  }

  private onDown(event: PointerEvent): void {
    (event.currentTarget as Element).setPointerCapture(event.pointerId);
    const { turnDeg, leanDeg } = this.spec;
    this.grip = { x: event.clientX, y: event.clientY, turnDeg, leanDeg };
  }

  private onMove({ clientX, clientY }: PointerEvent): void {
    if (!this.grip) return;
    const { x, y, turnDeg, leanDeg } = this.grip;
    this.turn(
      turnDeg + DEGREES_PER_PIXEL * (clientX - x),
      leanDeg - DEGREES_PER_PIXEL * (clientY - y),
    );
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

export function mesh(spec: MeshSpec): TemplateResult {
  return html`<cortexture-mesh .spec=${spec}></cortexture-mesh>`;
}
