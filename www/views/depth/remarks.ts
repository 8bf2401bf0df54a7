/** What the view says of a result, and where. */

import { html, nothing } from 'lit';
import type { Content } from '../../element/view.ts';
import type { Analysis, Found, Result } from './analysis.ts';
import { SHEETS } from './sheet-panels.ts';

const GATED =
  'The cascade is the paper’s, with one main addition of ours, the slant gate: the texture’s gradient gives each slope its sign, and the slant of Eq 4 its size. The paper’s claims hold here only with it. It takes a dent for a hill unless perspective says otherwise, smooths over steps at occlusions, and is unreliable on brick and cloth.';

const UNGATED =
  'Our slant gate is off, so this is the cascade by the paper’s letter. It gives a cone or a dome whatever the texture shows, even for the flat control. The paper’s claims hold here only with the gate.';

/** How the model says that it is unsure of the mask that it found. */
const ON_THE_MASK = /stands out|click/i;

/** A read-out's name. The cascade is never named without our gate. */
export function nameOf({ readout, slantGate }: Omit<Result, 'shape'>): string {
  if (readout === 'refined') return 'Refined (ours)';
  return `Cascade (${slantGate ? 'with' : 'without'} our gate)`;
}

/** Says whose a read-out is, under its depth map. */
export function creditOf({ readout, slantGate }: Omit<Result, 'shape'>): Content {
  return readout === 'refined'
    ? html`<b>Refined</b> read-out: ours, not the paper’s.`
    : html`<b>Cascade</b>: the paper’s module IV, ${slantGate ? 'with' : 'without'} our slant gate.`;
}

export function maskNoteOf(shape: Found | undefined): string | undefined {
  return shape?.notes.find((note) => note !== shape.reading?.doubt && ON_THE_MASK.test(note));
}

/** A remark inside a panel. Its place is always there, so that a screen reader hears it arrive. */
export function remark(text: string | null | undefined): Content {
  return html`<div class="remark" role="status">${text ? html`<p>${text}</p>` : nothing}</div>`;
}

/** The doubt about the chosen result, which stands above the maps so that no screen hides it. */
export function headlineOf({ host, own, recovery }: Analysis): Content {
  if (host.shows('cycles', ...SHEETS) && !host.shows('depth')) return nothing;
  const doubt = recovery.value?.shape.reading?.doubt;
  const live = own.live ? 'live' : '';
  if (doubt) return html`<p class="doubt ${live}"><span><b>Low confidence.</b> ${doubt}</span></p>`;
  const sheets = host.chosenPanels ? '' : ' The Sheets tab has some to print, and to bend.';
  return live
    ? html`<p class="live">Fill the picture with one even pattern.${sheets}</p>`
    : nothing;
}

/** The notes under the figure: those that do not stand nearer to what they concern. */
export function notesOf({ host, recovery }: Analysis): string[] {
  if (!recovery.value || host.shows(...SHEETS)) return [];
  const { source, shape, readout, slantGate } = recovery.value;
  const carried = [shape.reading?.doubt, host.shows('image') && maskNoteOf(shape)];
  const cascade =
    host.shows('beside', 'cycles') ||
    (readout === 'cascade' && host.shows('depth', 'mesh', 'section'));
  return [
    source.note ?? [],
    shape.notes.filter((note) => !carried.includes(note)),
    cascade ? (slantGate ? GATED : UNGATED) : [],
  ].flat();
}
