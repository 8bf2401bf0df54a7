/** Lays out a view's tabs, panels and controls. */

import { html, nothing, svg, type TemplateResult } from 'lit';
import { ref } from 'lit/directives/ref.js';
import { repeat } from 'lit/directives/repeat.js';
import { explainer } from '../ui/prose.ts';
import { type Card, card, placeNotes } from './card.ts';
import type { Dock } from './dock.ts';
import { fields, foldedGroups, itemsNamed } from './fields.ts';
import type { Session } from './session.ts';
import type { Content, ControlGroup, ControlItem } from './view.ts';

/** A figure that lists no more controls than this never folds them away. */
const FEW_CONTROLS = 3;

const SLIDERS = svg`<path d="M1 4h14M1 12h14"/><circle cx="5" cy="4" r="2"/><circle cx="11" cy="12" r="2"/>`;
const CROSS = svg`<path d="M3 3l10 10M13 3L3 13"/>`;

interface Arrangement {
  cards: Card[];
  main: readonly ControlItem[];
  folded: readonly ControlGroup[];
  /** Whether the dock waits behind a button. */
  folds: boolean;
}

function hasItems({ items }: ControlGroup): boolean {
  return items.length > 0;
}

function arrange(session: Session, listed: string[] | undefined, dock: Dock): Arrangement {
  const { view } = session;
  const panels = view.panels();
  const shown = session.panels.filter((id) => Object.hasOwn(panels, id));
  const notes = placeNotes(view.notes?.() ?? [], shown);
  const withTools = !listed || listed.includes('tools');
  const toolsOf = (id: string): Content[] =>
    withTools ? (panels[id].tools ?? []).filter((tool) => tool && tool !== nothing) : [];
  // A panel's settings take more height than a phone has to spare, and change other panels too.
  const docks = (tool: Content): tool is string => dock.holdsAll && typeof tool === 'string';
  const cards = shown.map((id, at) => ({
    ...panels[id],
    id,
    body: () => panels[id].body(withTools),
    tools: toolsOf(id).filter((tool) => !docks(tool)),
    notes: notes[at],
  }));
  const ofPanels = cards
    .map(({ id, title }) => ({
      id: `${id}Tools`,
      title,
      open: true,
      items: toolsOf(id).filter(docks),
    }))
    .filter(hasItems);
  const groups = view.controls().filter(hasItems);
  if (!listed) {
    const main = groups.find(({ id }) => id === 'main')?.items ?? [];
    const others = groups.filter(({ id }) => id !== 'main');
    return { cards, main, folded: [...ofPanels, ...others], folds: true };
  }
  const named = listed.flatMap((name) => itemsNamed(session, groups, name));
  const all = [...named, ...ofPanels.flatMap(({ items }) => items)];
  return all.length > FEW_CONTROLS
    ? { cards, main: named, folded: ofPanels, folds: true }
    : { cards, main: all, folded: [], folds: false };
}

/**
 * `controls` lists the keys and group ids to show in place of the view's own arrangement.
 * `notices` stands above the panels.
 */
export function layout(
  session: Session,
  controls: string[] | undefined,
  notices: Content,
  dock: Dock,
): unknown {
  const { cards, main, folded, folds } = arrange(session, controls, dock);
  const { holdsAll } = dock;
  const chosen = Boolean(session.chosenPanels);
  const hasDock = folded.length > 0 || (holdsAll && main.length > 0);
  const open = hasDock && (dock.open || !folds);
  const explain = explainer();
  const button = hasDock && folds ? opener(dock) : nothing;
  const bar = (...contents: unknown[]): TemplateResult => html`<div class="bar">${contents}</div>`;
  const row = fields(session, main, { name: explainer() });
  const form = [holdsAll && 'docked', open && (dock.edge === 'side' ? 'beside' : 'below')];
  // `keyed` would keep each old session alive, through the `ref` directives in its templates.
  return repeat(
    [session],
    (one) => one,
    () =>
      html`
      ${chosen ? nothing : tabs(session, holdsAll)}
      ${!holdsAll && (main.length > 0 || hasDock) ? bar(row, button) : nothing}
      ${notices}
      <div class="body ${form.filter(Boolean).join(' ')}" .style=${`--screen: ${dock.screen}`}>
        ${
          hasDock
            ? html`<div class="dock"><div class="tray">
                <div class="overhang"></div>
                ${holdsAll ? button : nothing}
                <div class="side" ?hidden=${!open}>
                  ${holdsAll && main.length > 0 ? bar(row) : nothing}
                  ${foldedGroups(session, folded, open)}
                </div>
              </div></div>`
            : nothing
        }
        <div class="results">
          <div class="headline" role="status">${session.view.headline?.()}</div>
          <div class="panels ${chosen ? 'chosen' : ''}">
            ${repeat(
              cards,
              ({ id }) => id,
              (spec) => card(session, spec, explain),
            )}
          </div>
        </div>
      </div>`,
  );
}

function opener(dock: Dock): TemplateResult {
  return html`<button class="opener" aria-expanded=${dock.open} @click=${() => dock.toggle()}>
    <svg viewBox="0 0 16 16" aria-hidden="true">${dock.open ? CROSS : SLIDERS}</svg>${dock.holdsAll ? 'Controls' : 'More controls'}
  </button>`;
}

/** Scrolls a strip of tabs, and not the page, to the one that is chosen. */
function centre(tab: Element | undefined): void {
  if (!(tab instanceof HTMLElement)) return;
  requestAnimationFrame(() => {
    const strip = tab.parentElement;
    strip?.scrollTo(tab.offsetLeft - (strip.clientWidth - tab.offsetWidth) / 2, 0);
  });
}

function tabs({ definition, settings }: Session, inOneLine: boolean): Content {
  const all = Object.entries(definition.tabs);
  if (all.length < 2) return nothing;
  const current = settings.value('view.tab');
  return html`<div class="tabs ${inOneLine ? 'strip' : ''}" role="group" aria-label="What to show">
    ${all.map(
      ([id, { title }]) =>
        html`<button aria-pressed=${id === current} ${ref(inOneLine && id === current ? centre : undefined)}
          @click=${() => settings.apply([['view.tab', id]])}>${title}</button>`,
    )}
  </div>`;
}
