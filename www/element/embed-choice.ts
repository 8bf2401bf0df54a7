/** Which panels and controls the embed code asks for. */

import { html, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import type { Fields } from '../state/stored.ts';
import type { Session } from './session.ts';

const CONTROLS = [
  ['main,tools', 'The main ones'],
  ['all', 'All'],
  ['none', 'None'],
] as const;

/** A generous height for a row of panels, and for the rest of a figure, in a course page. */
const ROW_PX = 460;
const FRAME_PX = 190;

export class EmbedChoice {
  private readonly omitted = new Set<string>();
  /** Until one is picked, a figure that limits its controls keeps its own. */
  private controls: string | undefined;
  private readonly onChange: () => void;

  constructor(onChange: () => void) {
    this.onChange = onChange;
  }

  private controlsFor(fields: Fields): string {
    return this.controls ?? fields.controls ?? CONTROLS[0][0];
  }

  /** The fields of the embedded figure, and a height that holds it, given this one's. */
  applyTo(fields: Fields, session: Session, herePx: number): { fields: Fields; heightPx: number } {
    const kept = session.panels.filter((id) => !this.omitted.has(id));
    const narrowed = kept.length > 0 && kept.length < session.panels.length;
    const [panels, controls] = [
      narrowed ? kept.join(',') : fields.panels,
      this.controlsFor(fields),
    ];
    const heightPx = narrowed ? FRAME_PX + ROW_PX * Math.ceil(kept.length / 3) : herePx;
    return { fields: { ...fields, panels, controls }, heightPx };
  }

  render(fields: Fields, session: Session): TemplateResult {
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
              html`<button aria-pressed=${value === this.controlsFor(fields)} @click=${() => choose(value)}>${label}</button>`,
          )}
        </div>
      </div>`;
  }
}
