/** Numbers and tables as text. */

/** A number for reading: three significant figures, a real minus, and a dash for no value. */
export function formatNumber(value: number, figures = 3): string {
  if (!Number.isFinite(value)) return '–';
  const size = Math.abs(value);
  const rounded = size >= 10 ** figures ? Math.round(value) : Number(value.toPrecision(figures));
  const text = size > 0 && size < 1e-4 ? rounded.toExponential() : String(rounded);
  return text.replaceAll('-', '−');
}

/** A number with its unit. Degrees and per cent stand close; other units after a space. */
export function withUnit(value: number, unit = '', figures = 3): string {
  if (!unit || !Number.isFinite(value)) return formatNumber(value, figures);
  return `${formatNumber(value, figures)}${/^[°%×]$/.test(unit) ? '' : '\u00a0'}${unit}`;
}

/** A share from 0 to 1, in whole per cent. */
export function percent(share: number): string {
  return withUnit(Math.round(100 * share), '%');
}

export type Cell = string | number;

/** A table as CSV. A missing number is an empty cell, and text can never act as a formula. */
export function toCsv(rows: readonly (readonly Cell[])[]): string {
  const cell = (value: Cell): string => {
    if (typeof value === 'number') return Number.isFinite(value) ? String(value) : '';
    const text = /^[=+\-@\t\r]/.test(value) ? `'${value}` : value;
    return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  };
  return rows.map((row) => `${row.map(cell).join(',')}\r\n`).join('');
}

/** The file of a table. Its byte-order mark makes spreadsheets read it as UTF-8. */
export function csvBlob(rows: readonly (readonly Cell[])[]): Blob {
  return new Blob(['\ufeff', toCsv(rows)], { type: 'text/csv' });
}
