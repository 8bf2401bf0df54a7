/** What the view says of a result, and where. */

import { html, nothing } from 'lit';
import type { Content } from '../../element/view.ts';
import type { Reading } from '../../lab/index.ts';
import type { Analysis, Found, Result } from './analysis.ts';
import { SHEETS } from './state.ts';

const GATED =
  'The cascade is the paper’s, with one main addition of ours, the slant gate: the texture’s gradient gives each slope its sign, and the slant of Eq 4 its size. The hills on a body are found only with it. It takes a dent for a hill unless perspective says otherwise, smooths over steps at occlusions, and is unreliable on brick and cloth.';

const UNGATED =
  'This is the cascade without our slant gate: module IV adds up the gradient itself, as in the paper. It finds an incline in perspective, but gives a body one peak whatever its hills, and even for the flat control. The paper’s errors are reached only with the gate.';

const TO_THE_SHEETS = 'The Sheets tab has patterns to bend in front of the camera.';

const SURFACES: Record<Reading['surface'], string> = {
  level: 'a flat surface that faces you',
  plane: 'a slanted plane',
  curved: 'a curved surface',
  free: 'a curved surface',
  contours: 'contour lines',
};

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

function verdictOn({ surface, confidence, doubt }: Reading, changing: boolean): Content {
  const cause = (doubt?.indexOf(':') ?? 0) + 1;
  if (doubt) return html`<b>${doubt.slice(0, cause)}</b>${doubt.slice(cause)}`;
  // A number that changed with every frame would be read aloud without end.
  const sureness = changing ? '' : `, with a confidence of ${confidence.toFixed(2)}`;
  return html`Read as <b>${SURFACES[surface]}</b>${sureness}.`;
}

/**
 * The refined read-out's verdict on the user's own picture, and its doubt about any. It stands above
 * the maps, where the smallest screen shows it.
 */
export function headlineOf({ host, own, recovery }: Analysis): Content {
  const reading = recovery.value?.shape.reading;
  if (!reading || (host.shows('cycles', ...SHEETS) && !host.shows('depth'))) return nothing;
  const painting = host.shows('image') && host.settings.get('mask').tool !== 'point';
  const changing = own.live || Boolean(own.onDrag) || painting;
  // A figure of chosen panels keeps to them, unless something is wrong.
  if (!reading.doubt && !changing && (!own.picture || host.chosenPanels)) return nothing;
  const sheets = own.live && !reading.doubt && !host.chosenPanels;
  return html`<p class="${reading.doubt ? 'doubt' : ''} ${changing ? 'changing' : ''}">
    <span>${verdictOn(reading, changing)} ${sheets ? TO_THE_SHEETS : ''}</span>
  </p>`;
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
