/** A labelled grid of small maps, such as a model's channels. */

import { html, nothing, type TemplateResult } from 'lit';
import { type Box, drawTiles, type Layer } from '../render/layers.ts';
import { type ColourBar, colourBar } from './colour-bar.ts';
import { arrowOf, Drawing, define, type Sheet } from './drawing.ts';

export interface TilesSpec {
  label: string;
  rows: readonly string[];
  columns: readonly string[];
  /** One layer for each tile, row by row, all of one shape. */
  tiles: readonly Layer[];
  legend?: ColourBar;
  /** The index of the tile that is framed. */
  picked?: number;
  onPick?: (index: number) => void;
}

/** The space around a tile, as a share of its width. */
const GAP = 0.04;

class TilesElement extends Drawing<TilesSpec> {
  override render(): TemplateResult {
    const { label, rows, columns, tiles, legend, picked = 0, onPick } = this.spec;
    const { width, height } = tiles[0].plane;
    const aspect = (columns.length / rows.length) * Math.min(3, Math.max(0.6, width / height));
    const current = `${rows[Math.floor(picked / columns.length)]}, ${columns[picked % columns.length]}`;
    const labels = (texts: readonly string[]): TemplateResult[] =>
      texts.map((text) => html`<span>${text}</span>`);
    return html`
      <div class="tiles">
        <div class="tile-columns">${labels(columns)}</div>
        <div class="tile-rows">${labels(rows)}</div>
        <canvas
          class=${onPick ? 'picks' : ''}
          .style=${`aspect-ratio: ${aspect}`}
          role=${onPick ? 'application' : 'img'}
          tabindex=${onPick ? 0 : nothing}
          aria-label=${onPick ? `${label}. Arrow keys pick one.` : label}
          @click=${this.onClick} @keydown=${this.onKey}
        ></canvas>
      </div>
      ${onPick ? html`<output class="unseen">${current}</output>` : nothing}
      ${legend ? colourBar(legend) : nothing}`;
  }

  protected draw({ context, width, height, colours }: Sheet): void {
    const { rows, columns, tiles, picked } = this.spec;
    const [across, down] = [width / columns.length, height / rows.length];
    const gap = Math.max(1, GAP * across);
    const boxOf = (index: number): Box => ({
      x: (index % columns.length) * across + gap,
      y: Math.floor(index / columns.length) * down + gap,
      width: across - 2 * gap,
      height: down - 2 * gap,
    });
    drawTiles(
      context,
      tiles.map((layer, index) => ({ box: boxOf(index), layers: [layer] })),
    );
    if (picked === undefined) return;
    const box = boxOf(picked);
    context.strokeStyle = colours.accent;
    context.lineWidth = 3;
    context.strokeRect(box.x, box.y, box.width, box.height);
  }

  private pick(row: number, column: number): void {
    const { rows, columns, onPick } = this.spec;
    const clamp = (at: number, count: number): number => Math.max(0, Math.min(count - 1, at));
    onPick?.(clamp(row, rows.length) * columns.length + clamp(column, columns.length));
  }

  private onClick(event: MouseEvent): void {
    const { x, y, width, height } = this.locate(event);
    const { rows, columns } = this.spec;
    this.pick(Math.floor((y / height) * rows.length), Math.floor((x / width) * columns.length));
  }

  private onKey(event: KeyboardEvent): void {
    const { picked = 0, columns } = this.spec;
    const arrow = arrowOf(event);
    if (!arrow) return;
    this.pick(Math.floor(picked / columns.length) + arrow[1], (picked % columns.length) + arrow[0]);
  }
}

define('cortexture-tiles', TilesElement);

export function tiles(spec: TilesSpec): TemplateResult {
  return html`<cortexture-tiles .spec=${spec}></cortexture-tiles>`;
}
