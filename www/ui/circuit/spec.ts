/** How a view describes its model to the circuit panel. */

import type { TemplateResult } from 'lit';
import type { Work } from '../../element/job.ts';
import type { Content } from '../../element/view.ts';
import type { Plane } from '../../lab/index.ts';
import type { Palette } from '../../render/palettes.ts';
import type { MapSpec, Place } from '../map.ts';

/** A job's lab, and the options that its calls take. */
export type Calls = Pick<Work<unknown>, 'lab' | 'run'>;

/** A column and a row of the diagram. */
export type Cell = readonly [column: number, row: number];

export interface Stage {
  id: string;
  name: string;
  /** What it does, in three or four words. */
  role: string;
  /** Where the paper puts it in the brain, or that it is not the paper's. */
  area?: 'V1' | 'V2' | 'V4' | 'V4, IT' | 'Beyond V1' | 'Ours';
  /** The key of the setting that silences it. An image or a result has none, and does not open. */
  silence?: string;
  wide: Cell;
  narrow: Cell;
}

export type ArrowKind = 'feedforward' | 'feedback' | 'sideways';

export interface Arrow {
  from: string;
  to: string;
  kind?: ArrowKind;
  inhibits?: boolean;
  /** The key of the setting that cuts it. */
  cut?: string;
}

/** A flag, or one member of a list whose members are rounded to multiples of `step`. */
export interface Switch {
  key: string;
  member?: number;
  step?: number;
}

/** A row or a column of channels. */
export interface Heading {
  label: string;
  /** The orientation that its cells prefer, anticlockwise from the horizontal. */
  deg?: number;
  silence?: Switch;
}

export interface Channels {
  rows: readonly Heading[];
  columns: readonly Heading[];
  /** Row after row. */
  planes: readonly Plane[];
  /** The same of the intact model, which sets the scale of the pictures. */
  intact: readonly Plane[];
  /** Kinds of cell that are neither a row nor a column. */
  others?: readonly Heading[];
  palette?: Palette;
  /** Each pixel is a cell, and not a place in the image. */
  blocky?: boolean;
}

/** What a stage is doing. Places are shares of the image's sides. */
export interface Activity {
  map: MapSpec;
  /** Stands in the diagram in place of the map. */
  instead?: Content;
  /** Whether its map is something other than a picture of the image. */
  abstract?: boolean;
  silent?: boolean;
  channels?: Channels;
  /** A few words on its response to a place. */
  reading(place: Place): string;
}

/** What is said of a stage once it is opened. */
export interface Explanation<Run> {
  text: string;
  equations: readonly TemplateResult[];
  /** What the equations' symbols stand for. */
  symbols: string;
  source?: string;
  /** What its channels are. */
  channels?: string;
  field?: {
    caption: string;
    /** The channel that is picked at first, if not the first. */
    first?: number;
    of(picked: number, run: Run, calls: Calls): readonly Plane[] | Promise<readonly Plane[]>;
  };
}

export interface CircuitModel<Input, Lesion, Run> {
  title: string;
  /** What must be known to read the diagram, if anything. */
  caveat?: string;
  source: string;
  stages: readonly Stage[];
  arrows: readonly Arrow[];
  /** The group of settings that holds the lesion. */
  group: string;
  /** The lesion, if it is more than that group's values. */
  lesion?(): Lesion;
  run(input: Input, lesion: Lesion | undefined, calls: Calls): Promise<Run>;
  /** Whether `run` goes to a side worker, where it holds up nothing else. */
  isSlow?: boolean;
  /** What the lesion has cost, in a sentence or two. */
  loss(intact: Run, lesioned: Run, calls: Calls): Promise<string>;
  /** By the id of each stage. The last stage is the percept. */
  activity(run: Run, intact: Run): Record<string, Activity>;
  /** Whether the model's options leave an arrow unused. */
  isIdle?(arrow: Arrow): boolean;
  /** For a model that looks at one place only. */
  lookAt?(place: Place | undefined): void;
  /** Downloaded when the first stage is opened. */
  explanations(): Promise<Record<string, Explanation<Run>>>;
}
