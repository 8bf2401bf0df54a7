/** Reads and writes one setting, as text or as JSON. */

import type { Parameter, RangedParameter, Setting } from '../parameters.ts';

/** How an unset option is spelt in links and attributes. */
const UNSET = 'auto';
const DECIMAL = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;
const MAX_LIST = 1000;
const FLAGS = new Map<unknown, boolean>([
  [true, true],
  ['true', true],
  ['1', true],
  [false, false],
  ['false', false],
  ['0', false],
]);

/** The value that `raw` stands for, or `undefined` if the row does not take it. */
export function readValue(row: Parameter, raw: unknown): Setting | undefined {
  const given = typeof raw === 'string' ? raw.trim() : raw;
  if (row.optional && (given === null || given === UNSET)) return null;
  switch (row.kind) {
    case 'flag':
      return FLAGS.get(given);
    case 'choice':
      return row.choices.find(({ value }) => value === given)?.value;
    case 'list': {
      const items = typeof given === 'string' ? given.split(',').filter(Boolean) : given;
      if (!Array.isArray(items) || items.length > MAX_LIST) return undefined;
      const numbers = items.map((item) => readNumber(row, item));
      return numbers.every((item) => item !== undefined) ? numbers : undefined;
    }
    default:
      return readNumber(row, given);
  }
}

function readNumber(row: RangedParameter, raw: unknown): number | undefined {
  const value = typeof raw === 'string' && DECIMAL.test(raw.trim()) ? Number(raw) : raw;
  if (typeof value !== 'number' || !(value >= row.min && value <= row.max)) return undefined;
  // Adding zero turns −0 into 0, as writing it would.
  return row.kind === 'integer' && !Number.isInteger(value) ? undefined : value + 0;
}

export function writeValue(value: Setting): string {
  return value === null ? UNSET : String(value);
}

/** What a row takes, to complete "Give …". */
export function takes(row: Parameter): string {
  const or = row.optional ? `, or ${UNSET}` : '';
  if (row.kind === 'flag') return `true or false${or}`;
  if (row.kind === 'choice') return `one of ${row.choices.map((c) => c.value).join(', ')}${or}`;
  const noun = { number: 'a number', integer: 'a whole number', list: 'a list of numbers' };
  return `${noun[row.kind]} from ${row.min} to ${row.max}${or}`;
}

/** Someone else's value, shortened for a message. */
export function quote(raw: unknown): string {
  const isObject = typeof raw === 'object' && raw !== null;
  if (isObject) return Array.isArray(raw) ? 'that list' : 'an object';
  const text = String(raw);
  return `“${text.length > 40 ? `${text.slice(0, 40)}…` : text}”`;
}
