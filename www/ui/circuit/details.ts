/** An opened stage: what it does, its equation, its channels and their receptive fields. */

import { html, nothing, type TemplateResult } from 'lit';
import { ref } from 'lit/directives/ref.js';
import type { Plane } from '../../lab/index.ts';
import type { Layer } from '../../render/layers.ts';
import { map } from '../map.ts';
import { explainer, hint, inPaper } from '../prose.ts';
import { tiles } from '../tiles.ts';
import { peakOf, swatchOf } from './activity.ts';
import type { Lesion } from './lesion.ts';
import type { Channels, Explanation, Heading, Stage } from './spec.ts';

interface Details {
  stage: Stage;
  explanation: Omit<Explanation<never>, 'field'> & { field?: { caption: string } };
  channels?: Channels;
  fields: readonly Plane[];
  /** Left out where the reader may only look. */
  lesion?: Lesion;
  /** Whether to bring it into sight, and the keyboard with it. */
  revealing: boolean;
  picked: number;
  onPick(index: number): void;
  onClose(): void;
}

function reveal(section: Element | undefined): void {
  if (!(section instanceof HTMLElement)) return;
  requestAnimationFrame(() => {
    section.focus({ preventScroll: true });
    section.scrollIntoView({ block: 'nearest' });
  });
}

function heading({ label, deg, silence }: Heading, lesion: Lesion | undefined): TemplateResult {
  if (!label) return html``;
  const bar = deg === undefined ? nothing : swatchOf(deg);
  if (!lesion || !silence) return html`<span class="heading">${bar}${label}</span>`;
  return html`<button class="heading" aria-label="Silence ${label}" aria-pressed=${lesion.has(silence)}
    @click=${() => lesion.toggle(silence)}>${bar}${label}</button>`;
}

function table(
  channels: Channels,
  { stage, explanation, lesion, picked, onPick }: Details,
): TemplateResult {
  const { rows, columns, planes, intact, others = [], palette = 'heat', blocky } = channels;
  const across = columns.length;
  const peaks = rows.map((_, row) => peakOf(intact.slice(row * across, (row + 1) * across)));
  const layer = (plane: Plane, at: number): Layer => ({
    plane,
    palette,
    blocky,
    range: [0, peaks[Math.floor(at / across)]],
  });
  const labels = (all: readonly Heading[]): string[] => all.map(({ label }) => label);
  const headings = (all: readonly Heading[]): unknown => all.map((one) => heading(one, lesion));
  const switched = lesion && columns.some(({ silence }) => silence);
  return html`<div class="channels" .style=${`max-width: ${70 + 130 * across}px`}>
      <div class="across">${headings(columns)}</div>
      <div class="down">${headings(rows)}</div>
      ${tiles({
        label: `The channels of ${stage.name}`,
        rows: labels(rows),
        columns: labels(columns),
        tiles: planes.map(layer),
        ...(explanation.field && { picked, onPick }),
      })}
    </div>
    ${lesion && others.length > 0 ? html`<div class="others"><span class="caption">Silence</span>${headings(others)}</div>` : nothing}
    <p class="caption">
      ${explanation.channels} ${switched ? hint('Press a heading to silence its cells, from the first stage on.') : nothing}
    </p>`;
}

function fieldMap(plane: Plane): TemplateResult {
  return map({
    label: 'A receptive field: red excites and blue inhibits',
    layers: [{ plane, palette: 'signed', range: [-1, 1] }],
  });
}

export function details(spec: Details): TemplateResult {
  const { stage, explanation, channels, fields, lesion, revealing, onClose } = spec;
  const { text, equations, symbols, source, field } = explanation;
  const explain = explainer();
  const part = { key: stage.silence ?? '' };
  const close = (event: Event): void => {
    if (event.defaultPrevented || (event instanceof KeyboardEvent && event.key !== 'Escape'))
      return;
    event.preventDefault();
    (event.currentTarget as Element)
      .closest('.circuit')
      ?.querySelector<HTMLElement>('.opens[aria-expanded="true"]')
      ?.focus();
    onClose();
  };
  return html`<div class="inside" role="group" aria-label="Inside ${stage.name}" data-area=${stage.area ?? nothing}
    tabindex="-1" ${ref(revealing ? reveal : undefined)} @keydown=${close}>
    <div class="banner">
      <strong>${stage.name}</strong>
      <span class="area">${stage.area}</span>
      ${lesion && html`<button aria-label="Silence ${stage.name}" aria-pressed=${lesion.has(part)} @click=${() => lesion.toggle(part)}>Silence</button>`}
      <button @click=${close}>Close</button>
    </div>
    <div class="account">
      <p>${explain(text)}</p>
      <div class="equations">${equations}</div>
      <p class="caption">${symbols} ${source && inPaper(source)}</p>
    </div>
    ${channels && html`<div class="cells">${table(channels, spec)}</div>`}
    ${field && html`<div class="field">${fields.map(fieldMap)}<p class="caption">${explain(field.caption)}</p></div>`}
  </div>`;
}
