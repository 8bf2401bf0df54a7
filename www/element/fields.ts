/** A view's controls, as a row or in groups that fold. */

import { html, nothing, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import { control, type Wording } from '../ui/control.ts';
import { explainer } from '../ui/prose.ts';
import type { Session } from './session.ts';
import type { Content, ControlGroup, ControlItem } from './view.ts';

export function controlFor({ settings, view }: Session, key: string, wording: Wording): Content {
  return control(settings, key, view.automatic?.()[key], wording);
}

function idOf(item: ControlItem): string {
  return typeof item === 'string' ? item : item.id;
}

/** What one word of the `controls` attribute stands for. */
export function itemsNamed(
  session: Session,
  groups: readonly ControlGroup[],
  name: string,
): readonly ControlItem[] {
  const group = groups.find(({ id }) => id === name);
  const own = groups.flatMap(({ items }) => items).find((item) => idOf(item) === name);
  return group?.items ?? (own ? [own] : session.settings.row(name) ? [name] : []);
}

export function fields(session: Session, all: readonly ControlItem[], wording: Wording): unknown {
  const unique = new Map(all.map((item) => [idOf(item), item]));
  return repeat(unique.values(), idOf, (item) =>
    typeof item === 'string' ? controlFor(session, item, wording) : item.content,
  );
}

/**
 * Any group may be the only one open, so each explains its own terms. While the dock is not `shown`
 * the groups stay, open or shut as the reader left them, but their many controls are not made.
 */
export function foldedGroups(
  session: Session,
  groups: readonly ControlGroup[],
  shown: boolean,
): unknown {
  const group = ({ id, title, items, open }: ControlGroup): TemplateResult =>
    html`<details class="group" data-group=${id} ?open=${open}>
      <summary>${title}</summary>
      <div class="fields">${shown ? fields(session, items, { help: explainer() }) : nothing}</div>
    </details>`;
  return repeat(groups, ({ id }) => id, group);
}
