/** What a view gives the figure, and what it is given. */

import type { nothing, TemplateResult } from 'lit';
import type { Lab } from '../lab/index.ts';
import type { Flat, Settings, Tables } from '../state/settings.ts';
import type { Prose } from '../ui/prose.ts';
import type { Job, JobOwner } from './job.ts';

export type Content = TemplateResult | Prose | string | typeof nothing | undefined;

/** One card of a figure. Any can be embedded alone, by its id. */
export interface Panel {
  title: string;
  /** Its width on a wide figure; a third by default. */
  size?: 'quarter' | 'third' | 'half' | 'twoThirds' | 'full';
  /** Keeps half the width on a phone, where other panels take all of it. */
  compact?: boolean;
  /**
   * Called only while the panel shows. Without a result yet, return `undefined`.
   * `withTools` is whether the figure allows the panel's own controls.
   */
  body(withTools: boolean): Content;
  /** Small controls that belong to this panel: setting keys, which a phone docks, or buttons. */
  tools?: readonly Content[];
  /** A line or two under the panel, in plain words. Its terms, and the title's, get explained. */
  caption?: Content;
  /** The figure or equation that the panel follows, as "Lee 1995, Fig 9". It folds away. */
  source?: string;
}

/** A remark on a result. */
export interface Note {
  text: string | Prose;
  /** It stands under the first of these that is on show, or else under the figure's first panel. */
  panels: readonly string[];
  /** As a panel's. */
  source?: string;
}

/** A setting's key, or a control of the view's own with an id for the `controls` attribute. */
export type ControlItem = string | { id: string; content: Content };

export interface ControlGroup {
  /** The group `main` stands above the panels where there is room; the others are in the dock. */
  id: string;
  title: string;
  items: readonly ControlItem[];
  open?: boolean;
}

export interface Export {
  /** The menu's text, such as "Depth, 16-bit PNG". */
  label: string;
  name: string;
  extension: string;
  make(lab: Lab): Promise<Uint8Array | string>;
}

export interface View {
  /**
   * Calls `run` on every job that the visible panels need. It is called after each change of a
   * setting or a job, so one job can take another's value. A job that is not run is cancelled.
   */
  update(): void;
  /** Every panel, by id. */
  panels(): Record<string, Panel>;
  /** The panels that their tab leaves out for now. A figure that names one still gets it. */
  absent?(): readonly string[];
  /** The controls that make sense now. */
  controls(): readonly ControlGroup[];
  /** What the model chose for settings that are left to it, by key. */
  automatic?(): Record<string, number | undefined>;
  /** What must be read with the result, shown right above the panels. */
  headline?(): Content;
  /** Remarks on the result. Bare text concerns the figure's first panel. */
  notes?(): readonly (Note | string)[];
  exports?(): readonly Export[];
  /** The `result` of the element's result event. */
  result(): unknown;
  /** Takes the images that were dropped, pasted or named by `src`: one, or several at once. */
  open?(...files: File[]): void;
  /** The opened file that is on show, if one is. */
  file?(): File | undefined;
  /** Whether the view shows a picture of the user's, which a link cannot hold. */
  isPrivate?(): boolean;
  /** Whether it shows a mask that the user painted or loaded. */
  hasOwnMask?(): boolean;
  /** Stops timers and cameras: the figure has left the page or changed view. */
  pause?(): void;
}

export interface SideJobOptions {
  patienceMs?: number;
  /** Two slow jobs that one change sets off should each have their own. */
  worker?: 'first' | 'second';
}

/** The figure, as a view sees it. */
export interface Host<State> extends JobOwner {
  readonly settings: Settings<State>;
  /** Makes a job. Give a patience of 0 to one that is long or publishes as it goes. */
  job<Value>(patienceMs?: number): Job<Value>;
  /** Makes a job that runs in another worker, where it cannot hold up the main picture. */
  sideJob<Value>(options?: SideJobOptions): Job<Value>;
  /** Starts the first side worker, for a job that has yet to get its inputs. */
  prepareSide(firstCall: keyof Lab): void;
  /** The panels that the figure is limited to, if it is. */
  readonly chosenPanels: readonly string[] | undefined;
  /** Whether any of these panels is on show. */
  shows(...panels: string[]): boolean;
  /** Shows an error that is not a job's, until the next change; `undefined` clears it. */
  fail(error: unknown): void;
}

export interface Tab {
  title: string;
  panels: readonly string[];
}

export interface ViewDefinition<State = unknown> {
  title: string;
  /** One sentence on what the view shows. */
  summary: string;
  /** The paper or papers, as "Lee 1995". */
  credit: string;
  tables: Tables<State>;
  /** The panels, in sets, by id. The setting `view.tab` holds the one on show. */
  tabs: Readonly<Record<string, Tab>>;
  /** The tab of a figure that names none; the first by default. */
  defaultTab?: string;
  /** What each value of the `stimulus` attribute sets. */
  stimuli: Readonly<Record<string, Flat>>;
  /** A call of the lab that it makes at the start, which says what models to download for it. */
  firstCall: keyof Lab;
  /** Downloads its code. All else here is part of every page's first script. */
  load(): Promise<ViewCode<State>>;
}

export interface ViewCode<State = unknown> {
  create(host: Host<State>): View;
}
