/** The settings that silence and cut a circuit. One that is not at its default is a lesion. */

import type { RangedParameter } from '../../parameters.ts';
import { same } from '../../state/same.ts';
import type { Settings } from '../../state/settings.ts';
import type { Arrow, Stage, Switch } from './spec.ts';

interface Parts {
  group: string;
  stages: readonly Stage[];
  arrows: readonly Arrow[];
}

export class Lesion {
  private readonly settings: Settings<Record<string, unknown>>;
  private readonly parts: Parts;

  constructor(settings: Settings<Record<string, unknown>>, parts: Parts) {
    this.settings = settings;
    this.parts = parts;
  }

  /** The keys of the settings that are in force. */
  get keys(): string[] {
    const { group, stages } = this.parts;
    const all = [...stages.flatMap(({ silence }) => silence ?? []), ...this.settings.keys(group)];
    return [...new Set(all)].filter((key) => this.has({ key }));
  }

  has(part: Switch): boolean {
    const value = this.settings.value(part.key);
    if (part.member === undefined) return !same(value, this.settings.row(part.key)?.default);
    return (value as number[]).some((listed) => names(listed, part));
  }

  toggle(part: Switch): void {
    const { key, member } = part;
    const value = this.settings.value(key);
    if (member === undefined) this.settings.apply([[key, !value]]);
    else {
      const others = (value as number[]).filter((listed) => !names(listed, part));
      this.settings.apply([
        [key, this.has(part) ? others : [...others, member].sort((a, b) => a - b)],
      ]);
    }
  }

  restore(): void {
    this.settings.apply(this.keys.map((key) => [key, this.settings.row(key)?.default]));
  }

  /** As “Grouping to Filters”. */
  nameOf({ from, to }: Arrow): string {
    const name = (id: string): string | undefined =>
      this.parts.stages.find((stage) => stage.id === id)?.name;
    return from === to ? `links within ${name(from)}` : `${name(from)} to ${name(to)}`;
  }

  /** What has been done, in words. */
  describe(): string {
    const [cut, silenced]: string[][] = [[], []];
    for (const key of this.keys) {
      const stage = this.parts.stages.find(({ silence }) => silence === key);
      const arrow = this.parts.arrows.find((one) => one.cut === key);
      const [value, row] = [this.settings.value(key), this.settings.row(key)];
      if (stage)
        silenced.push(stage.area === 'Ours' ? `our ${stage.name.toLowerCase()}` : stage.name);
      else if (arrow) cut.push(this.nameOf(arrow));
      else if (!Array.isArray(value)) silenced.push(row?.label.replace('Silence ', '') ?? key);
      else
        silenced.push(
          ...value.map((one) =>
            row?.unit
              ? `cells for ${one}${row.unit}`
              : `scale ${one} of ${(row as RangedParameter).max}`,
          ),
        );
    }
    const lists = Object.entries({ Cut: cut, Silenced: silenced }).filter(
      ([, all]) => all.length > 0,
    );
    return lists.map(([verb, all]) => `${verb}: ${all.join(', ')}.`).join(' ');
  }
}

/** The models round a listed number in the same way. An orientation of 180° is one of 0°. */
function names(listed: number, { member, step = 1 }: Switch): boolean {
  return (step * Math.round(listed / step)) % 180 === member;
}
