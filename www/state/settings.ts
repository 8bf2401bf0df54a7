/** A figure's state: groups of values, each checked against its table. */

import type { Parameter, Setting, Table } from '../parameters.ts';
import { same } from './same.ts';
import { quote, readValue, takes } from './values.ts';

/** One table for each group of a view's state. */
export type Tables<State> = { readonly [Group in keyof State]: Table<State[Group]> };

/** Values by key. A key is `group.name`, as in `scene.seed`. */
export type Flat = Record<string, Setting>;

/** Keys with values that have not been checked. */
export type Entries = Iterable<readonly [key: string, raw: unknown]>;

/** The keys of a group such as `lesion` or `gradientLesion`. */
const LESION = /^\w*lesion\./i;

export class Settings<State = unknown> {
  private readonly rows = new Map<string, Parameter>();
  private readonly values = new Map<string, Setting>();
  /** Each group's values, until one changes. A view asks for them hundreds of times a render. */
  private readonly groups = new Map<string, object>();
  private readonly onChange: () => void;

  constructor(tables: Tables<State>, onChange: () => void = () => {}) {
    this.onChange = onChange;
    for (const [group, table] of Object.entries<Record<string, Parameter>>(tables)) {
      for (const [name, row] of Object.entries(table)) this.rows.set(`${group}.${name}`, row);
    }
  }

  row(key: string): Parameter | undefined {
    return this.rows.get(key);
  }

  value(key: string): Setting {
    return (this.values.has(key) ? this.values.get(key) : this.row(key)?.default) ?? null;
  }

  /** Every key, or those of one group. */
  keys(group?: keyof State & string): string[] {
    return [...this.rows.keys()].filter((key) => !group || key.startsWith(`${group}.`));
  }

  /** One group's values, ready to pass as options. */
  get<Group extends keyof State & string>(group: Group): Required<State[Group]> {
    const named = (key: string): unknown[] => [key.slice(group.length + 1), this.value(key)];
    const values = this.groups.get(group) ?? Object.fromEntries(this.keys(group).map(named));
    this.groups.set(group, values);
    return { ...values };
  }

  /** Changes some of one group's values. One that is out of range is left as it was. */
  set<Group extends keyof State & string>(group: Group, patch: Partial<State[Group]>): void {
    this.apply(Object.entries(patch).map(([name, value]) => [`${group}.${name}`, value]));
  }

  /** Takes every good entry, and returns a message that names each bad one. */
  apply(entries: Entries): string[] {
    const before = this.flat();
    const problems = [...entries].flatMap(([key, raw]) => this.take(key, raw) ?? []);
    if (!same(before, this.flat())) this.onChange();
    return problems;
  }

  /** As `apply`, starting from the defaults. */
  replace(entries: Entries): string[] {
    const defaults = [...this.rows].map(([key, row]) => [key, row.default] as const);
    return this.apply([...defaults, ...entries]);
  }

  /** The whole state, defaults included, so that a link does not depend on them. */
  flat(): Flat {
    return Object.fromEntries(this.keys().map((key) => [key, this.value(key)]));
  }

  /**
   * As `flat`, with what differs from the defaults first: a link that is cut short loses least. The
   * parts of a model that are intact are left out, since no release can default to a lesion.
   */
  changedFirst(): Flat {
    const all = Object.entries(this.flat());
    const changed = all.filter(([key, value]) => !same(value, this.row(key)?.default ?? null));
    return Object.fromEntries([...changed, ...all.filter(([key]) => !LESION.test(key))]);
  }

  private take(key: string, raw: unknown): string | undefined {
    const row = this.row(key);
    if (!row) {
      const name = key.slice(key.indexOf('.') + 1).toLowerCase();
      const near = this.keys().find((known) => known.toLowerCase().endsWith(`.${name}`));
      const cure = near ? `Did you mean ${near}?` : '“Copy link” lists the settings.';
      return `This view has no setting ${quote(key)}. ${cure}`;
    }
    const value = readValue(row, raw);
    if (value === undefined) return `${key} cannot be ${quote(raw)}. Give ${takes(row)}.`;
    this.values.set(key, value);
    this.groups.clear();
    return undefined;
  }
}
