/** Which panels and controls the embed code asks for. */

import { html, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import type { Fields } from '../state/stored.ts';
import type { Session } from './session.ts';

const CONTROLS = [
  ['', 'As here'],
  ['main', 'Top row only'],
  ['none', 'None'],
] as const;

/** A generous height for a row of panels, and for the rest of a figure, in a course page. */
const ROW_PX = 460;
const FRAME_PX = 130;

export class EmbedChoice {
  private readonly omitted = new Set<string>();
  private controls = '';
  private readonly onChange: () => void;

  constructor(onChange: () => void) {
    this.onChange = onChange;
  }

  /** The fields of the embedded figure, and its height if it will differ from this one's. */
  applyTo(fields: Fields, session: Session): { fields: Fields; heightPx?: number } {
    const kept = session.panels.filter((id) => !this.omitted.has(id));
    const narrowed = kept.length > 0 && kept.length < session.panels.length;
    return {
      fields: {
        ...fields,
        panels: narrowed ? kept.join(',') : fields.panels,
        controls: this.controls || fields.controls,
      },
      heightPx:
        narrowed && this.controls ? FRAME_PX + ROW_PX * Math.ceil(kept.length / 3) : undefined,
    };
  }

  render(session: Session): TemplateResult {
    const panels = session.view.panels();
    const toggle = (id: string): void => {
      const others = session.panels.some((other) => other !== id && !this.omitted.has(other));
      if (!this.omitted.delete(id) && others) this.omitted.add(id);
      this.onChange();
    };
    const choose = (controls: string): void => {
      this.controls = controls;
      this.onChange();
    };
    return html`
      <div class="tools" role="group" aria-label="Panels to embed">
        <b>Panels</b>
        ${session.panels.map(
          (id) => html`<div class="control flag"><label>
            <input type="checkbox" .checked=${live(!this.omitted.has(id))} @change=${() => toggle(id)}>
            ${panels[id].title}
          </label></div>`,
        )}
      </div>
      <div class="tools" role="group" aria-label="Controls to embed">
        <b>Controls</b>
        <div class="segments">
          ${CONTROLS.map(
            ([value, label]) =>
              html`<button aria-pressed=${value === this.controls} @click=${() => choose(value)}>${label}</button>`,
          )}
        </div>
      </div>`;
  }
}
