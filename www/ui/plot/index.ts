/** A plot with axes, a legend, values under the pointer, and its numbers as a table. */

import { html, nothing, type TemplateResult } from 'lit';
import { colourBar } from '../colour-bar.ts';
import { arrowOf, Drawing, define, isEnter, mayScroll, type Sheet } from '../drawing.ts';
import { csvButton, table } from '../table.ts';
import { drawAxes, type Frame } from './axes.ts';
import { drawMarks } from './marks.ts';
import { type Focus, nearest, type Reading, read, step } from './reading.ts';
import { rowsOf } from './rows.ts';
import { colourOf, type PlotSpec } from './spec.ts';

export type { Axis, PlotSpec, Rule, Series } from './spec.ts';

class PlotElement extends Drawing<PlotSpec> {
  private frame: Frame | undefined;
  private focused: Focus | undefined;
  private tableOpen = false;

  private get reading(): Reading | undefined {
    return this.frame && this.focused && read(this.spec, this.frame, this.focused);
  }

  override render(): TemplateResult {
    const { label, heat, aspect = 1.6, onPick } = this.spec;
    const { reading } = this;
    return html`
      <div class="stage plot">
        <canvas
          class=${onPick ? 'picks' : ''} .style=${`aspect-ratio: ${aspect}`}
          role="application" tabindex="0"
          aria-label="${label}. Arrow keys read its values${onPick ? ', Enter picks' : ''}."
          @pointerup=${this.onPointer} @pointermove=${this.onPointer}
          @pointerleave=${this.leave} @blur=${this.leave}
          @click=${this.onClick} @keydown=${this.onKey}
        ></canvas>
        ${
          reading?.at.every(Number.isFinite)
            ? html`<i class="cursor" .style=${`left: ${reading.at[0]}px; top: ${reading.at[1]}px`}></i>`
            : nothing
        }
        <output class="readout">${reading?.text ?? nothing}</output>
      </div>
      ${heat ? colourBar(heat.legend) : nothing} ${this.legend()}
      <details class="numbers" @toggle=${this.onToggle}>
        <summary aria-label="Numbers: ${label}">Numbers</summary>
        ${this.tableOpen ? this.numbers() : nothing}
      </details>`;
  }

  protected draw(sheet: Sheet): void {
    this.frame = drawAxes(sheet, this.spec);
    drawMarks(sheet, this.spec, this.frame);
  }

  private legend(): TemplateResult | typeof nothing {
    const { series, heat } = this.spec;
    const entries = series.flatMap((one, index) => {
      if (one.unlisted) return [];
      const shape = one.dashed ? 'dashed' : (one.kind ?? 'line');
      const ink = `color: var(--${colourOf(one, index)})`;
      return html`<li><i class="swatch ${shape}" .style=${ink}></i>${one.name}</li>`;
    });
    const needed = entries.length > 0 && (series.length > 1 || heat);
    return needed ? html`<ul class="legend">${entries}</ul>` : nothing;
  }

  private numbers(): TemplateResult {
    const rows = rowsOf(this.spec);
    return html`${table(this.spec.label, rows)}${csvButton(this.spec.label, rows)}`;
  }

  private look(focus: Focus | undefined): void {
    this.focused = focus;
    this.requestUpdate();
  }

  private onToggle(event: Event): void {
    this.tableOpen = (event.target as HTMLDetailsElement).open;
    this.requestUpdate();
  }

  private onPointer(event: PointerEvent): void {
    if (event.type === 'pointermove' && mayScroll(event)) return;
    const { x, y } = this.locate(event);
    this.look(this.frame && nearest(this.spec, this.frame, [x, y]));
  }

  private onClick(event: MouseEvent): void {
    if (!this.frame) return;
    const { x, y } = this.locate(event);
    const [across, up] = [this.frame.x, this.frame.y].map((scale) => scale.copy().clamp(true));
    this.spec.onPick?.(across.invert(x), up.invert(y));
  }

  private onKey(event: KeyboardEvent): void {
    const { reading } = this;
    if (reading && this.spec.onPick && isEnter(event)) this.spec.onPick(reading.x, reading.y);
    const arrow = arrowOf(event);
    if (arrow) this.look(step(this.spec, this.focused, arrow));
  }

  private leave(event: Event): void {
    if (!(event instanceof PointerEvent && event.pointerType === 'touch')) this.look(undefined);
  }
}

define('cortexture-plot', PlotElement);

export function plot(spec: PlotSpec): TemplateResult {
  return html`<cortexture-plot .spec=${spec}></cortexture-plot>`;
}
