/** Tables of numbers, on the page and as files. */

import { html, nothing, type TemplateResult } from 'lit';
import { type Cell, csvBlob, formatNumber } from './format.ts';
import { requestSave } from './save.ts';

type Rows = readonly (readonly Cell[])[];

const MAX_ROWS = 500;

/** A table that scrolls. The first row is its header, and the first column names each row. */
export function table(label: string, [header, ...body]: Rows): TemplateResult {
  const text = (cell: Cell): string => (typeof cell === 'number' ? formatNumber(cell, 4) : cell);
  const row = ([name, ...cells]: readonly Cell[]): TemplateResult =>
    html`<tr><th scope="row">${text(name)}</th>${cells.map((cell) => html`<td>${text(cell)}</td>`)}</tr>`;
  return html`
    <div class="table" tabindex="0" role="group" aria-label=${label}>
      <table>
        <thead><tr>${header.map((cell) => html`<th scope="col">${cell}</th>`)}</tr></thead>
        <tbody>${body.slice(0, MAX_ROWS).map(row)}</tbody>
      </table>
    </div>
    ${
      body.length > MAX_ROWS
        ? html`<p class="caption">The first ${MAX_ROWS} of ${body.length} rows. The CSV has all.</p>`
        : nothing
    }`;
}

export function csvButton(label: string, rows: Rows): TemplateResult {
  const save = (event: Event): void => requestSave(event.target, label, 'csv', csvBlob(rows));
  return html`<button class="small" @click=${save}>Save as CSV</button>`;
}
