/** Reads a table, and its cells, in the forms that spreadsheets save them in. */

import { dsvFormat } from 'd3-dsv';

const DELIMITERS = [',', ';', '\t', '|'];
const NUMBER = /^\+?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;
/** A spreadsheet writes these in its own language. */
const YES = /^(true|yes|wahr|vrai|verdadero|verdadeiro|vero|waar|sant|sann|sand|tosi|prawda)$/;
const NO = /^(false|no|falsch|faux|falso|onwaar|falskt|usann|falsk|epätosi|fałsz)$/;

/** UTF-8 or UTF-16, with or without a byte-order mark. */
export function textOf(bytes: Uint8Array): string {
  const [first, second] = bytes;
  const little = first === 0xff || (first !== 0 && second === 0);
  const big = first === 0xfe || first === 0;
  return new TextDecoder(little ? 'utf-16le' : big ? 'utf-16be' : 'utf-8').decode(bytes);
}

/**
 * Every way in which the text may be a table. A spreadsheet that expects semicolons puts each of our
 * lines in one cell, so the first column is tried as a table too.
 */
export function readings(text: string): string[][][] {
  const tables = DELIMITERS.map((delimiter) => dsvFormat(delimiter).parseRows(text));
  const firstColumns = tables.map((rows) => rows.map(([first]) => first).join('\n'));
  return [...tables, ...firstColumns.map((lines) => dsvFormat(',').parseRows(lines))];
}

/** A cell's words, without the case, spaces and quotes that may have changed. */
export function words(cell = ''): string {
  return cell
    .toLowerCase()
    .replace(/^[\s='"]+|[\s'"]+$/g, '')
    .replace(/\s+/g, ' ');
}

/** A number that is not negative, with a decimal point or a decimal comma. Otherwise NaN. */
export function decimalIn(cell: string): number {
  const text = words(cell).replace(',', '.');
  return NUMBER.test(text) ? Number(text) : Number.NaN;
}

/** A number that was saved whole, so that a mark before three digits parts thousands. */
export function wholeIn(cell: string): number {
  const grouped = /^([1-9]\d{0,2}(?:([ ,.'’])\d{3})(?:\2\d{3})*)([.,]\d+)?$/.exec(words(cell));
  return decimalIn(grouped ? grouped[1].replace(/\D/g, '') + (grouped[3] ?? '') : cell);
}

export function flagIn(cell: string): boolean | undefined {
  if (YES.test(words(cell)) || decimalIn(cell) === 1) return true;
  return NO.test(words(cell)) || decimalIn(cell) === 0 ? false : undefined;
}
