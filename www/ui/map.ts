/** An image or map, with overlays, that can be pointed at and dragged on. */

import { html, nothing, type TemplateResult } from 'lit';
import { warmUp } from '../render/gl.ts';
import { drawTiles, type Layer } from '../render/layers.ts';
import { drawStrokes, type Stroke } from '../render/strokes.ts';
import { type ColourBar, colourBar } from './colour-bar.ts';
import { arrowOf, Drawing, define, isEnter, mayScroll, type Sheet } from './drawing.ts';

/** A place on a map, in its pixels. */
export interface Place {
  x: number;
  y: number;
}

export interface Drag {
  phase: 'start' | 'move' | 'end';
  from: Place;
  to: Place;
}

export interface MapSpec {
  /** What it shows, for those who cannot see it. */
  label: string;
  /** The first layer sets the map's size; the others are stretched over it. */
  layers: readonly Layer[];
  /** Lines over the layers, with their points in the map's pixels. */
  marks?: readonly Stroke[];
  /** An elongated map is letterboxed to stay at least this wide for its height. */
  tallest?: number;
  legend?: ColourBar;
  /** A word of warning, in the map's corner. */
  badge?: string;
  /** The text shown for the place under the pointer. */
  readout?: (place: Place) => string;
  onPoint?: (place: Place) => void;
  /** A click, a tap or Enter. */
  onPick?: (place: Place) => void;
  /** A drag, or the arrow keys with Shift. */
  onDrag?: (drag: Drag) => void;
  /**
   * Where a finger can start a drag; anywhere else it scrolls the page. With an empty list, a tap
   * sets a handle. Leave this out only for a tool that the user chose, which takes every touch.
   */
  handles?: readonly Place[];
}

/** Presses of an arrow key that cross the map. */
const KEY_STEPS = 50;
const TALLEST = 0.7;

class MapElement extends Drawing<MapSpec> {
  private cursor: Place | undefined;
  private dragging = false;
  /** Whether a finger put the cursor where it is. */
  private touched = false;

  private get size(): { width: number; height: number } {
    return this.spec.layers[0].plane;
  }

  override render(): TemplateResult {
    const { label, legend, badge, readout, onPoint, onPick, onDrag, handles } = this.spec;
    const { width, height } = this.size;
    const live = Boolean(readout ?? onPoint ?? onPick ?? onDrag);
    const keys = `Arrow keys move the pointer${onPick ? ', Enter picks' : ''}${
      onDrag ? ', Shift and an arrow drags' : ''
    }.`;
    const cursor = this.cursor && this.within(this.cursor);
    const text = cursor && readout?.(cursor);
    const at = ({ x, y }: Place): string =>
      `left: ${(100 * x) / width}%; top: ${(100 * y) / height}%`;
    const grips =
      !onDrag || !handles
        ? []
        : handles.length > 0
          ? handles
          : this.touched && cursor
            ? [cursor]
            : [];
    return html`
      <div class="stage" .style=${`width: ${Math.min(100, (100 * width) / height / (this.spec.tallest ?? TALLEST))}%`}
        @pointerdown=${this.onPointer} @pointermove=${this.onPointer}
        @pointerup=${this.onLift} @pointercancel=${this.release} @pointerleave=${this.leave}
        @click=${(event: MouseEvent) => onPick?.(this.placeOf(event))}>
        <canvas
          class=${onDrag && !handles ? 'points grips' : live ? 'points' : ''}
          .style=${`aspect-ratio: ${width} / ${height}`}
          role=${live ? 'application' : 'img'}
          tabindex=${live ? 0 : nothing}
          aria-label=${live ? `${label}. ${keys}` : label}
          @blur=${this.leave} @keydown=${this.onKey} @keyup=${this.release}
        ></canvas>
        ${badge ? html`<span class="badge">${badge}</span>` : nothing}
        ${cursor ? html`<i class="cursor" .style=${at(cursor)}></i>` : nothing}
        ${grips.map((place) => html`<i class="handle grips" .style=${at(place)}></i>`)}
        ${readout ? html`<output class="readout">${text || nothing}</output>` : nothing}
      </div>
      ${legend ? colourBar(legend) : nothing}`;
  }

  protected draw({ context, width, height }: Sheet): void {
    drawTiles(context, [{ box: { x: 0, y: 0, width, height }, layers: this.spec.layers }]);
    const scale = width / this.size.width;
    const scaled = (this.spec.marks ?? []).map((mark) => ({
      ...mark,
      segments: new Float32Array(mark.segments).map((value) => value * scale),
    }));
    drawStrokes(context, scaled);
  }

  private within({ x, y }: Place): Place {
    const clamp = (value: number, side: number): number => Math.max(0, Math.min(side - 0.5, value));
    return { x: clamp(x, this.size.width), y: clamp(y, this.size.height) };
  }

  private placeOf(event: MouseEvent): Place {
    const { x, y, width, height } = this.locate(event);
    return this.within({ x: (x * this.size.width) / width, y: (y * this.size.height) / height });
  }

  private onPointer(event: PointerEvent): void {
    const [place, target] = [this.placeOf(event), event.target as Element];
    const takes = !mayScroll(event) || target.matches('.grips');
    if (event.type === 'pointerdown' && event.button === 0 && this.spec.onDrag && takes) {
      target.setPointerCapture(event.pointerId);
      this.press(place);
    }
    if (this.dragging || !mayScroll(event)) this.moveTo(place);
  }

  /** A touch that scrolls is cancelled, so one that lifts was a tap or a drag. */
  private onLift(event: PointerEvent): void {
    this.touched = event.pointerType !== 'mouse';
    if (this.dragging) this.release(event);
    else this.moveTo(this.placeOf(event));
  }

  private onKey(event: KeyboardEvent): void {
    const { width, height } = this.size;
    const from = this.within(this.cursor ?? { x: width / 2, y: height / 2 });
    if (this.spec.onPick && isEnter(event)) this.spec.onPick(from);
    const arrow = arrowOf(event);
    if (!arrow) return;
    if (event.shiftKey && !this.dragging) this.press(from);
    const step = Math.max(1, Math.max(width, height) / KEY_STEPS);
    this.moveTo(this.within({ x: from.x + step * arrow[0], y: from.y + step * arrow[1] }));
  }

  private press(place: Place): void {
    this.dragging = true;
    this.cursor = place;
    this.spec.onDrag?.({ phase: 'start', from: place, to: place });
  }

  private moveTo(place: Place): void {
    if (this.dragging) this.spec.onDrag?.({ phase: 'move', from: this.cursor ?? place, to: place });
    else this.spec.onPoint?.(place);
    this.cursor = place;
    this.requestUpdate();
  }

  private release(event: Event): void {
    const stillHeld = event instanceof KeyboardEvent && event.shiftKey;
    if (!this.dragging || !this.cursor || stillHeld) return;
    this.dragging = false;
    this.spec.onDrag?.({ phase: 'end', from: this.cursor, to: this.cursor });
  }

  private leave(event: Event): void {
    // A finger leaves as soon as it lifts, and its reading should stay.
    if (event instanceof PointerEvent && event.pointerType !== 'mouse') return;
    this.release(event);
    this.cursor = undefined;
    this.requestUpdate();
  }
}

define('cortexture-map', MapElement);
warmUp();

export function map(spec: MapSpec): TemplateResult {
  return html`<cortexture-map .spec=${spec}></cortexture-map>`;
}
