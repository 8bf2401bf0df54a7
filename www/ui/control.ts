/** The control for one setting, made from its row of the table. */

import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import type { ChoiceParameter, Parameter, RangedParameter, Setting } from '../parameters.ts';
import type { Settings } from '../state/settings.ts';
import { readValue, takes, writeValue } from '../state/values.ts';
import { type Explain, inPaper } from './prose.ts';
import { isUndecided, sliderTouch } from './slider-touch.ts';

type Store = Pick<Settings, 'row' | 'value' | 'apply'>;
type Change = (value: unknown) => void;

/** Where a control explains its terms: in its help if that is on show, and otherwise in its name. */
export type Wording = Partial<Record<'name' | 'help', Explain>>;

/** The values of a row's `source` that cite nothing. */
const UNCITED = ['', 'ours', 'fitted'];
const SLIDER_STEPS = 200;
/** Choices whose labels together are no longer than this stand side by side. */
const SEGMENTED_LETTERS = 30;

/**
 * The control for `key`. It changes the setting as it is dragged. While the setting is left to the
 * model, a slider stands at `automatic`, the value that the model chose.
 */
export function control(
  settings: Store,
  key: string,
  automatic?: number,
  wording: Wording = {},
): TemplateResult | typeof nothing {
  const row = settings.row(key);
  if (!row) return nothing;
  const value = settings.value(key);
  const change: Change = (next) => settings.apply([[key, next]]);
  // A press on a checkbox's name must tick it.
  const name = nameOf(row, row.kind === 'flag' ? undefined : wording.name);
  return html`<div class="control ${row.kind}" data-key=${key} title=${row.help || nothing}>
    ${
      row.kind === 'flag'
        ? toggle(name, value, change)
        : row.kind === 'choice'
          ? chooser(row, name, value, change)
          : slider(row, name, value, change, automatic)
    }
    ${row.help ? html`<p class="help">${helpOf(row, wording.help)}</p>` : nothing}
  </div>`;
}

function nameOf({ label, symbol }: Parameter, explain?: Explain): TemplateResult {
  return html`<span class="name">${explain?.(label) ?? label}${symbol ? html` <var>${symbol}</var>` : nothing}</span>`;
}

function helpOf({ help, source }: Parameter, explain?: Explain): unknown {
  if (!explain) return help;
  return html`${explain(help)} ${UNCITED.includes(source) ? nothing : inPaper(source)}`;
}

function inputOf(event: Event): HTMLInputElement {
  return event.target as HTMLInputElement;
}

function toggle(name: TemplateResult, value: Setting, change: Change): TemplateResult {
  return html`<label>
    <input type="checkbox" .checked=${live(value === true)}
      @change=${(event: Event) => change(inputOf(event).checked)}>${name}
  </label>`;
}

function chooser(
  row: ChoiceParameter,
  name: TemplateResult,
  value: Setting,
  change: Change,
): TemplateResult {
  const unset = row.optional ? [{ value: writeValue(null), label: 'Automatic' }] : [];
  const [choices, current] = [[...unset, ...row.choices], writeValue(value)];
  if (choices.map(({ label }) => label).join('').length <= SEGMENTED_LETTERS) {
    return html`${name}
      <div class="segments" role="group" aria-label=${row.label}>
        ${choices.map(
          (choice) =>
            html`<button aria-pressed=${choice.value === current}
              @click=${() => change(choice.value)}>${choice.label}</button>`,
        )}
      </div>`;
  }
  return html`<label>${name}
    <select aria-label=${row.label} @change=${(event: Event) => change(inputOf(event).value)}>
      ${choices.map(
        (choice) =>
          html`<option value=${choice.value} .selected=${live(choice.value === current)}>${choice.label}</option>`,
      )}
    </select>
  </label>`;
}

function slider(
  row: RangedParameter,
  name: TemplateResult,
  value: Setting,
  change: Change,
  automatic?: number,
): TemplateResult {
  const chosen = automatic === undefined ? undefined : Number(automatic.toPrecision(3));
  const inUse = typeof value === 'number' ? value : (chosen ?? row.min);
  const shown = writeValue(value ?? chosen ?? null);
  const typed = (event: Event): void => {
    const input = inputOf(event);
    const text = input.value.trim().replace('−', '-');
    const decimal = row.kind === 'list' ? text : text.replace(',', '.');
    const parsed = readValue(row, row.optional && !text ? null : decimal);
    input.setCustomValidity(parsed === undefined ? `Give ${takes(row)}.` : '');
    if (parsed === undefined) input.reportValidity();
    else change(parsed);
  };
  const restore = (event: Event): void => {
    inputOf(event).setCustomValidity('');
    inputOf(event).value = shown;
  };
  const field = html`<label>${name}
    <input type="text" size="5" autocomplete="off" spellcheck="false"
      .value=${shown} @change=${typed} @blur=${restore}>
    ${row.unit ? html`<span class="unit">${row.unit}</span>` : nothing}
  </label>`;
  if (row.kind === 'list') return field;
  if (row.max >= 2 ** 31 - 1) {
    const next = (): void => change((Number(value) + 1) % row.max);
    return html`<div class="row">${field}
      <button class="small" aria-label="Next ${row.label}" @click=${next}>Next</button></div>`;
  }

  const [warp, unwarp] = row.log ? [Math.log, Math.exp] : [Number, Number];
  const [min, max] = [warp(row.min), warp(row.max)];
  const step = row.log ? (max - min) / SLIDER_STEPS : linearStep(row);
  const slide = (event: Event): void => {
    if (isUndecided(event.target)) return;
    const raw = unwarp(inputOf(event).valueAsNumber);
    const tidy = Number(raw.toPrecision(row.log ? 3 : 6));
    change(Math.max(row.min, Math.min(row.max, row.kind === 'integer' ? Math.round(raw) : tidy)));
  };
  return html`${field}
    <div class="row">
      <input type="range" class=${shown === writeValue(null) ? 'unset' : ''} min=${min} max=${max} step=${step}
        aria-label="${row.label}, slider" aria-valuetext="${shown} ${row.unit}"
        .value=${String(warp(inUse))} @input=${slide}
        @touchstart=${sliderTouch} @touchmove=${sliderTouch}
        @touchend=${sliderTouch} @touchcancel=${sliderTouch}>
      ${
        row.optional
          ? html`<button class="small" aria-label="Auto: ${row.label}" aria-pressed=${value === null}
              @click=${() => change(value === null ? inUse : null)}>Auto</button>`
          : nothing
      }
    </div>`;
}

/** The power of ten that gives at least 40 steps. */
function linearStep({ kind, min, max }: RangedParameter): number {
  const step = 10 ** Math.floor(Math.log10((max - min) / 40));
  return kind === 'integer' ? 1 : Number(step.toPrecision(1));
}
