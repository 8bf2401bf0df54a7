/** What the view says of a result, and where. */

import { html, nothing } from 'lit';
import type { Content, Note } from '../../element/view.ts';
import type { Reading } from '../../lab/index.ts';
import { aside } from '../../ui/prose.ts';
import type { Analysis, Result } from './analysis.ts';
import { SHEETS } from './state.ts';

/** The panels that show the chosen read-out's surface, the most direct first. */
const OF_SURFACE = ['depth', 'mesh', 'section', 'front', 'cycles'];

const GATED = 'The gate is our main addition: the hills on a body are found only with it.';

const GATED_LIMITS =
  'The cascade takes a dent for a hill unless perspective says otherwise, smooths over steps at occlusions, and is unreliable on brick and cloth.';

const UNGATED =
  'Without our slant gate, the last stage adds up the texture’s changes itself, as in the paper. It finds an incline in perspective, but gives a body one peak whatever its hills, and even when it is flat. The paper’s accuracy is reached only with the gate.';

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
    ? 'Refined read-out: ours, not the paper’s.'
    : `Cascade: the paper’s model, ${slantGate ? 'with' : 'without'} our slant gate.`;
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

function cascadeNotes(slantGate: boolean, panels: string[], brief: boolean): Note[] {
  const ungated = 'Gomez & Neumann 2016, module IV';
  if (!slantGate) return [{ text: UNGATED, panels, source: ungated }];
  const source = `${ungated}. Our gate sizes each slope by the slant of Eq 4`;
  if (brief) return [{ text: [GATED, ' ', aside('Its limits', GATED_LIMITS)], panels, source }];
  const roomy = ['section', 'mesh'].filter((id) => panels.includes(id));
  return [
    { text: GATED, panels, source },
    { text: GATED_LIMITS, panels: [...roomy, ...panels] },
  ];
}

export function notesOf({ host, recovery }: Analysis): Note[] {
  if (!recovery.value || host.shows(...SHEETS)) return [];
  const { source, shape, readout, slantGate, other } = recovery.value;
  const ofCascade = readout === 'cascade' ? [...OF_SURFACE, 'beside'] : ['beside', 'cycles'];
  // The headline has the doubt about the chosen read-out.
  const own = shape.notes.filter((text) => text !== shape.reading?.doubt);
  const otherDoubt = host.shows('beside') && other?.shape.reading?.doubt;
  return [
    source.note && { text: source.note, panels: ['image'] },
    own.map((text) => ({ text, panels: ON_THE_MASK.test(text) ? ['image'] : OF_SURFACE })),
    otherDoubt && { text: otherDoubt, panels: ['beside'] },
    host.shows(...ofCascade) && cascadeNotes(slantGate, ofCascade, Boolean(host.chosenPanels)),
  ].flatMap((note) => note || []);
}
