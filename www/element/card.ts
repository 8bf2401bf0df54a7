/** One panel on the page: its title, picture, tools, caption and notes. */

import { html, nothing, type TemplateResult } from 'lit';
import { type Explain, inPaper } from '../ui/prose.ts';
import { requestSave } from '../ui/save.ts';
import { snapshot } from '../ui/snapshot.ts';
import { controlFor } from './fields.ts';
import type { Session } from './session.ts';
import type { Content, Note, Panel } from './view.ts';

export interface Card extends Panel {
  id: string;
  body(): Content;
  tools: readonly Content[];
  notes: readonly Note[];
}

/** The notes that stand under each of the panels on show. None is left without a place. */
export function placeNotes(notes: readonly (Note | string)[], shown: readonly string[]): Note[][] {
  const all = notes.map((note) => (typeof note === 'string' ? { text: note, panels: [] } : note));
  const placeOf = ({ panels }: Note): string => panels.find((id) => shown.includes(id)) ?? shown[0];
  const distinct = all.filter(({ text }, at) => all.findIndex((one) => one.text === text) === at);
  return shown.map((id) => distinct.filter((note) => placeOf(note) === id));
}

export function card(session: Session, spec: Card, explain: Explain): TemplateResult {
  const { id, title, size = 'third', compact, tools, caption, source, notes } = spec;
  const body = spec.body();
  const save = ({ currentTarget }: Event): void => {
    const panel = (currentTarget as Element).closest<HTMLElement>('.panel');
    if (!panel) return;
    snapshot(panel).then(
      (blob) => requestSave(panel, title, 'png', blob),
      (error) => session.fail(error),
    );
  };
  const tool = (one: Content): Content =>
    typeof one === 'string' ? controlFor(session, one, { name: explain }) : one;
  const cited = (text: unknown, citation: string | undefined): TemplateResult =>
    html`${explain(text)}${citation ? html` ${inPaper(citation)}` : nothing}`;
  // The place for notes is always there, so that a screen reader hears one arrive.
  return html`<figure class="panel ${size} ${compact ? 'compact' : ''}" data-panel=${id} aria-label=${title}>
    <div class="title">
      <strong>${explain(title)}</strong>
      <button class="quiet" aria-label="PNG: save “${title}”" title="Save as PNG"
        ?disabled=${body === undefined} @click=${save}>PNG</button>
    </div>
    ${body ?? html`<div class="placeholder"></div>`}
    ${tools.length > 0 ? html`<div class="tools">${tools.map(tool)}</div>` : nothing}
    ${caption || source ? html`<div class="caption">${cited(caption, source)}</div>` : nothing}
    <div class="notes" role="status">${notes.map((note) => html`<p>${cited(note.text, note.source)}</p>`)}</div>
  </figure>`;
}
