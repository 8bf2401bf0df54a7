/** Declares settings that belong to the page, in the form of the tables that come from Rust. */

import type { Parameter, RangedParameter, Table } from '../parameters.ts';

type Details = Partial<Pick<RangedParameter, 'help' | 'symbol' | 'unit' | 'log' | 'optional'>>;
type Range = readonly [min: number, max: number];

const PLAIN = { name: '', help: '', symbol: '', unit: '', source: 'ours', optional: false };

export function flag(label: string, initial: boolean, details: Details = {}): Parameter {
  return { ...PLAIN, ...details, kind: 'flag', label, default: initial };
}

export function number(
  label: string,
  initial: number | null,
  [min, max]: Range,
  details: Details = {},
): RangedParameter {
  return { ...PLAIN, log: false, ...details, kind: 'number', label, default: initial, min, max };
}

export function integer(...row: Parameters<typeof number>): RangedParameter {
  return { ...number(...row), kind: 'integer' };
}

/** Numbers that a view keeps in its state, such as the strokes of a drawing. It may be empty. */
export function list(label: string, initial: readonly number[], range: Range): RangedParameter {
  return { ...number(label, 0, range), kind: 'list', default: initial };
}

/** `labels` maps each value to its label, in order. */
export function choice<Value extends string>(
  label: string,
  initial: NoInfer<Value>,
  labels: Record<Value, string>,
  details: Details = {},
): Parameter {
  const choices = Object.entries<string>(labels).map(([value, text]) => ({ value, label: text }));
  return { ...PLAIN, ...details, kind: 'choice', label, default: initial, choices };
}

/** A table with other defaults, for a view that opens on something other than the API's. */
export function withDefaults<Options>(
  table: Table<Options>,
  defaults: NoInfer<Partial<Options>>,
): Table<Options> {
  const changed = Object.entries(defaults).map(([name, value]) => [
    name,
    { ...table[name as keyof Options], default: value },
  ]);
  return { ...table, ...Object.fromEntries(changed) };
}
