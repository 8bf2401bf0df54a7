/** One claim as a row of the table, with a small gauge for each check. */

import { html, nothing, type TemplateResult } from 'lit';
import { styleMap } from 'lit/directives/style-map.js';
import type { Check, Reproduction } from '../../lab/index.ts';
import { neededText, valueText } from '../../lab/methods/studies.ts';

/** The verdicts as the page tells them apart, with the rule for each. */
export const OUTCOMES = {
  yes: ['Yes', 'Every value meets its bound, and no control does.'],
  partly: ['Partly', 'Only some do, or loosely, or only with something that we added.'],
  no: ['No', 'None does. A check that its control also passes has failed.'],
  fit: ['Fit', 'We tuned something to get this result, so it is no test.'],
  untested: ['Untested', 'We cannot measure it, and the row says why.'],
} as const;

export type Outcome = keyof typeof OUTCOMES;

export function outcomeOf({ verdict, fitted }: Reproduction): Outcome {
  return fitted && verdict === 'untested' ? 'fit' : verdict;
}

export function badge(outcome: Outcome): TemplateResult {
  return html`<span class="badge ${outcome}">${OUTCOMES[outcome][0]}</span>`;
}

/** Whether two rows read the same. */
export function agree(a: Reproduction, b: Reproduction | undefined): boolean {
  return a.verdict === b?.verdict && a.found === b.found && a.control === b.control;
}

/** The values on a line, with the range that the claim needs shaded. The text says the same. */
function gauge({ found, control, without, bound, loose }: Check): TemplateResult {
  const ends = [bound.least, bound.most, loose?.least, loose?.most];
  const shown = [found, control.value, without?.value, ...ends].filter((v) => v !== undefined);
  const [low, high] = [Math.min(...shown), Math.max(...shown)];
  const at = (value: number): number => 8 + (84 * (value - low)) / (high - low || 1);
  const zone = (kind: string, { least, most }: Check['bound']): TemplateResult => {
    const left = `${least === undefined ? 0 : at(least)}%`;
    const right = `${most === undefined ? 0 : 100 - at(most)}%`;
    return html`<span class="zone ${kind}" style=${styleMap({ left, right })}></span>`;
  };
  const mark = (kind: string, value: number): TemplateResult =>
    html`<span class="mark ${kind}" style=${styleMap({ left: `${at(value)}%` })}></span>`;
  return html`<div class="gauge" aria-hidden="true">
    ${loose && zone('partly', loose)}${zone('yes', bound)}${mark('control', control.value)}
    ${without && mark('without', without.value)}${mark('ours', found)}
  </div>`;
}

function evidence(check: Check): TemplateResult {
  const { measure, found, control, without } = check;
  const value = (kind: string, name: string, number: number): TemplateResult =>
    html`<li><span class="mark ${kind}"></span><b>${valueText(check, number)}</b> ${name}</li>`;
  return html`<div class="check ${check.verdict}">
    <p>${measure} <span class="needed">needs ${neededText(check)}</span></p>
    ${gauge(check)}
    <ul>
      ${value('ours', 'ours', found)}
      ${without && value('without', `without ${without.name}`, without.value)}
      ${value('control', `control: ${control.name}`, control.value)}
    </ul>
  </div>`;
}

/** `stored` is the row that a rerun has replaced, if it reads otherwise. */
export function claimRow(id: string, row: Reproduction, stored?: Reproduction): TemplateResult {
  const outcome = outcomeOf(row);
  return html`<tr>
    <th scope="row">
      <p class="kicker">${row.figure}</p>
      <p class="claim">${row.claim}</p>
      <p class="aside">The paper: ${row.published}</p>
    </th>
    <td>
      ${row.checks.map(evidence)}
      ${row.note ? html`<p class="aside">${row.note}</p>` : nothing}
      ${stored && html`<p class="differs">Stored as “${stored.verdict}”. ${stored.found}</p>`}
    </td>
    <td class="verdict">
      ${badge(outcome)}${row.fitted && outcome !== 'fit' ? badge('fit') : nothing}
      <a id=${id} href=${row.link} aria-label="Open figure for ${row.figure}: ${row.claim}">Open figure</a>
    </td>
  </tr>`;
}
