/** Lays out a view's tabs, panels and controls. */

import { html, nothing, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { repeat } from 'lit/directives/repeat.js';
import { control } from '../ui/control.ts';
import { type Explain, explainer, inPaper } from '../ui/prose.ts';
import { requestSave } from '../ui/save.ts';
import { snapshot } from '../ui/snapshot.ts';
import type { Session } from './session.ts';
import type { Content, ControlGroup, ControlItem, Panel } from './view.ts';

/**
 * `controls` lists the keys and group ids to show in place of the view's own arrangement.
 * `notices` stands above the panels.
 */
export function layout(
  session: Session,
  controls: string[] | undefined,
  notices: Content,
): unknown {
  const chosen = Boolean(session.chosenPanels);
  const groups = session.view.controls().filter(({ items }) => items.length > 0);
  const main = controls
    ? controls.flatMap((name) => itemsNamed(session, groups, name))
    : (groups.find(({ id }) => id === 'main')?.items ?? []);
  const folded = controls ? [] : groups.filter(({ id }) => id !== 'main');
  const panels = session.view.panels();
  const withTools = !controls || controls.includes('tools');
  const notes = session.view.notes?.() ?? [];
  const explain = explainer();
  return keyed(
    session,
    html`
      ${main.length > 0 ? html`<div class="bar">${items(session, main)}</div>` : nothing}
      ${notices}
      <div class="body ${folded.length > 0 ? 'with-side' : ''}">
        <div class="results">
          ${chosen ? nothing : tabs(session)}
          <div class="headline" role="status">${session.view.headline?.()}</div>
          <div class="panels ${chosen ? 'chosen' : ''}">
            ${repeat(
              session.panels.filter((id) => Object.hasOwn(panels, id)),
              (id) => id,
              (id) => panel(session, id, panels[id], withTools, explain),
            )}
          </div>
          <div class="notes" role="status">${notes.map((note) => html`<p>${typeof note === 'string' ? note : note.text}</p>`)}</div>
        </div>
        ${folded.length > 0 ? side(session, folded) : nothing}
      </div>`,
  );
}

function controlFor({ settings, view }: Session, key: string): Content {
  return control(settings, key, view.automatic?.()[key]);
}

function idOf(item: ControlItem): string {
  return typeof item === 'string' ? item : item.id;
}

function itemsNamed(
  session: Session,
  groups: ControlGroup[],
  name: string,
): readonly ControlItem[] {
  const group = groups.find(({ id }) => id === name);
  const own = groups.flatMap(({ items: all }) => all).find((item) => idOf(item) === name);
  return group?.items ?? (own ? [own] : session.settings.row(name) ? [name] : []);
}

function items(session: Session, all: readonly ControlItem[]): unknown {
  const unique = new Map(all.map((item) => [idOf(item), item]));
  return repeat(unique.values(), idOf, (item) =>
    typeof item === 'string' ? controlFor(session, item) : item.content,
  );
}

function tabs({ definition, settings }: Session): Content {
  const all = Object.entries(definition.tabs);
  if (all.length < 2) return nothing;
  return html`<div class="tabs" role="group" aria-label="What to show">
    ${all.map(
      ([id, { title }]) =>
        html`<button aria-pressed=${settings.value('view.tab') === id}
          @click=${() => settings.apply([['view.tab', id]])}>${title}</button>`,
    )}
  </div>`;
}

function side(session: Session, groups: ControlGroup[]): TemplateResult {
  return html`<div class="side">
    ${repeat(
      groups,
      ({ id }) => id,
      (group) => html`<details class="group" data-group=${group.id} ?open=${group.open}>
        <summary>${group.title}</summary>
        <div class="fields">${items(session, group.items)}</div>
      </details>`,
    )}
  </div>`;
}

function panel(
  session: Session,
  id: string,
  spec: Panel,
  withTools: boolean,
  explain: Explain,
): TemplateResult {
  const { title, size = 'third', compact, caption, source } = spec;
  const body = spec.body();
  const tools = (withTools ? (spec.tools ?? []) : [])
    .filter((tool) => tool && tool !== nothing)
    .map((tool) => (typeof tool === 'string' ? controlFor(session, tool) : tool));
  const save = ({ currentTarget }: Event): void => {
    const card = (currentTarget as Element).closest<HTMLElement>('.panel');
    if (!card) return;
    snapshot(card).then(
      (blob) => requestSave(card, title, 'png', blob),
      (error) => session.fail(error),
    );
  };
  return html`<figure class="panel ${size} ${compact ? 'compact' : ''}" data-panel=${id} aria-label=${title}>
    <div class="title">
      <strong>${explain(title)}</strong>
      <button class="quiet" aria-label="PNG: save “${title}”" title="Save as PNG"
        ?disabled=${body === undefined} @click=${save}>PNG</button>
    </div>
    ${body ?? html`<div class="placeholder"></div>`}
    ${tools.length > 0 ? html`<div class="tools">${tools}</div>` : nothing}
    ${caption || source ? html`<div class="caption">${explain(caption)} ${source && inPaper(source)}</div>` : nothing}
  </figure>`;
}
