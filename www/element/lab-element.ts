/** `<cortexture-lab>`: turns attributes into a session, and the session into a figure. */

import { html, LitElement, nothing, type PropertyDeclarations } from 'lit';
import type { Lab } from '../lab/index.ts';
import { ageWarning } from '../lab/support.ts';
import { same } from '../state/same.ts';
import type { Entries, Flat } from '../state/settings.ts';
import {
  entriesOf,
  type Fields,
  type Omitted,
  readParams,
  readSettingsFile,
  withOmitted,
} from '../state/stored.ts';
import { quote } from '../state/values.ts';
import { allDrawn } from '../ui/draw-queue.ts';
import { figureStyles } from '../ui/styles/index.ts';
import { isPrinting, onThemeChange, resolveTheme } from '../ui/theme.ts';
import { VIEWS } from '../views/index.ts';
import { Announcer, type Messages } from './announcer.ts';
import { attributeProblems, namesIn } from './attributes.ts';
import { Dock } from './dock.ts';
import { listenForFiles } from './files.ts';
import { keepInput } from './input.ts';
import { layout } from './layout.ts';
import { Pace } from './pace.ts';
import { asText, controlsText, type Names, type Params, paramsText } from './properties.ts';
import { prefetch, Session } from './session.ts';
import { Sharing } from './sharing.ts';
import { absolute, Source } from './source.ts';
import { Turn } from './turns.ts';

const MAX_SETTINGS_BYTES = 1e6;
/** Notepad adds its own extension. */
const SETTINGS_FILE = /\.json(\.txt)?$/i;

const DID_NOT_COME: Record<Omitted, string> = {
  image:
    'This figure was made from someone’s own image, which did not come with it: images stay on their owner’s machine. You are seeing a built-in picture with the same settings. Ask for the image, and open or drop it here.',
  mask: 'This figure was made with a mask that did not come with it: masks stay on their owner’s machine. The result may differ from theirs.',
};

export class LabElement extends LitElement {
  static override styles = figureStyles;
  static override properties: PropertyDeclarations = {
    view: {},
    stimulus: {},
    src: {},
    params: {},
    theme: {},
    controls: {},
    panels: {},
  };
  declare view?: string | null;
  declare stimulus?: string | null;
  declare src?: string | URL | Blob | null;
  declare params?: Params | null;
  declare theme?: string | null;
  declare controls?: Names | boolean | null;
  declare panels?: Names | null;

  private session: Session | undefined;
  /** The attributes that the settings were last read from. */
  private readFrom: unknown[] = [];
  private readonly sharing = new Sharing(this);
  private readonly announcer = new Announcer(this);
  private readonly dock = new Dock(this);
  private readonly source = new Source();
  private readonly turn = new Turn(this);
  private readonly pace = new Pace(this, () => this.compute());
  /** What the link or file that set the figure up says that it lacks. */
  private lacking: Omitted | undefined;
  /** Values that were passed over. The rest of the figure works. */
  private problems: string[] = [];
  /** An error that is not a job's. */
  private failure: unknown;
  private connection = new AbortController();
  private hovering = false;
  /** Whether a setting or an attribute has changed since the figure was last drawn whole. */
  private changed = false;
  private lastAttributes: unknown;
  private updates = 0;

  /** Every setting of the view, by key. */
  get settings(): Flat {
    return this.current().settings.flat();
  }

  /** The same as `set`, for a framework that binds properties. */
  set settings(values: Record<string, unknown> | null | undefined) {
    this.set(values ?? {});
  }

  /** Changes some settings. Returns a message for each one that was passed over. */
  set(values: Record<string, unknown>): string[] {
    return this.report(this.current().settings.apply(entriesOf(values)));
  }

  /** The lab that the page's figures share, for a page's own calls. */
  lab(): Promise<Lab> {
    return this.current().lab();
  }

  /** Shows image files, or loads a settings file. Given both, it loads the settings first. */
  open(...files: File[]): void {
    const settings = files.find(({ name }) => SETTINGS_FILE.test(name));
    const images = files.filter(({ name }) => !SETTINGS_FILE.test(name));
    if (settings) void this.loadSettings(settings).then(() => this.open(...images));
    if (settings || images.length === 0) return;
    this.current().open(images);
    this.requestUpdate();
  }

  async loadSettings(file: File): Promise<void> {
    try {
      const bytes = new Uint8Array(await file.slice(0, MAX_SETTINGS_BYTES).arrayBuffer());
      const { fields, omitted, entries, problems } = readSettingsFile(bytes);
      if (!VIEWS.has(fields.view ?? '')) {
        throw new Error(`The file is for the view ${quote(fields.view)}, which is not here.`);
      }
      if (fields.view !== this.current().name) {
        this.setAttribute('view', fields.view ?? '');
        this.stimulus = this.params = this.panels = this.controls = this.src = null;
      }
      this.report([...problems, ...this.current().settings.replace(entries)]);
      this.failure = undefined;
      this.lacking = omitted;
    } catch (error) {
      this.fail(error);
    }
  }

  /** What a link or embed code says besides the settings. */
  fields(): Fields {
    const { src: given, theme, controls, panels } = this.attributesGiven();
    // Once the user has chosen another image, a link should not bring this one back.
    const inUse = !this.source.file || this.source.file === this.current().view.file?.();
    const src = inUse && given && !given.startsWith('blob:') ? absolute(given) : undefined;
    const all = { view: this.current().name, src, theme, controls, panels };
    return Object.fromEntries(Object.entries(all).filter(([, value]) => value));
  }

  /** The settings as a link or embed code holds them. */
  stored(): Flat {
    return withOmitted(this.omitted(), this.current().settings.changedFirst());
  }

  /** What the figure was made from that a link to it cannot hold. */
  omitted(): Omitted | undefined {
    const { view } = this.current();
    if (view.isPrivate?.() && !this.fields().src) return 'image';
    return view.hasOwnMask?.() ? 'mask' : this.lacking;
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.connection = new AbortController();
    const { signal } = this.connection;
    // Printing waits for no timer.
    onThemeChange(() => {
      this.requestUpdate();
      this.pace.release();
    }, signal);
    keepInput(this, signal);
    this.requestUpdate();
    this.turn.join(signal);
    const hover = (over: boolean): void => {
      if (over !== this.hovering) this.requestUpdate();
      this.hovering = over;
    };
    const empty = (): void =>
      this.fail(new Error('That was a link, not a file. Save the image and drop the file.'));
    listenForFiles(this, { file: (...files) => this.open(...files), hover, empty }, signal);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.connection.abort();
    this.session?.pause();
  }

  /** Each property as the text of its attribute. A file given as `src` has none. */
  private attributesGiven(): Fields & { params?: string } {
    return {
      view: asText(this.view),
      stimulus: asText(this.stimulus),
      src: this.src instanceof Blob ? undefined : asText(this.src),
      params: paramsText(this.params),
      theme: asText(this.theme),
      controls: controlsText(this.controls),
      panels: asText(this.panels),
    };
  }

  /** The session that the attributes ask for. A change of them resets the settings. */
  private current(): Session {
    const { view = '', stimulus = '', params = '' } = this.attributesGiven();
    const name = VIEWS.has(view) ? view : 'depth';
    const definition = VIEWS.get(name);
    if (definition && (this.session?.name !== name || (this.source.url && !this.src))) {
      this.session?.pause();
      this.readFrom = [];
      this.source.forget();
      this.failure = undefined;
      this.session = new Session(name, definition, {
        wantedPanels: () => namesIn(asText(this.panels)),
        refresh: () => this.requestUpdate(),
        jobChanged: () => this.pace.changed('jobs'),
        settingsChanged: () => this.onSettingsChanged(),
        fail: (error) => this.fail(error),
      });
    }
    const session = this.session as Session;
    const attributes = [view, stimulus, params];
    if (!same(attributes, this.readFrom)) {
      this.readFrom = attributes;
      const { stimuli } = session.definition;
      const preset = Object.hasOwn(stimuli, stimulus) ? stimuli[stimulus] : {};
      const { omitted, entries, problems } = readParams(params);
      const all: Entries = [...Object.entries(preset), ...entries];
      this.report([...problems, ...session.settings.replace(all)]);
      this.lacking = omitted;
    }
    return session;
  }

  private report(problems: string[]): string[] {
    this.problems = problems;
    this.requestUpdate();
    return problems;
  }

  private fail(error: unknown): void {
    this.failure = error;
    this.requestUpdate();
  }

  private onSettingsChanged(): void {
    this.fail(undefined);
    this.problems = [];
    this.changed = true;
    this.pace.changed('settings');
    // After the update, so that listeners never see a session that is half set up.
    void this.updateComplete.then(() => this.announcer.emit('change', this.current()));
  }

  private messages(session: Session): Messages {
    const thrown = [this.failure, ...session.errors].filter((error) => error !== undefined);
    const texts = thrown.map((error) => (error instanceof Error ? error.message : String(error)));
    const warnings = [
      ageWarning() ?? [],
      this.lacking ? DID_NOT_COME[this.lacking] : [],
      session.hasView ? attributeProblems(this.attributesGiven(), session) : [],
      this.problems,
    ].flat();
    return { errors: [...new Set(texts)], warnings };
  }

  /** An update waits for the view's code, so `updateComplete` means that the panels are there. */
  protected override scheduleUpdate(): ReturnType<LitElement['scheduleUpdate']> {
    const { loading, definition } = this.current();
    if (loading) {
      this.announcer.reflect('state', 'loading');
      if (this.getBoundingClientRect().top < innerHeight) prefetch(definition);
      return loading.then(() => this.scheduleUpdate());
    }
    const results = isPrinting() ? undefined : this.pace.wait();
    if (!results) return super.scheduleUpdate();
    this.announce(true);
    return results.then(() =>
      this.current().loading ? this.scheduleUpdate() : super.scheduleUpdate(),
    );
  }

  protected override willUpdate(): void {
    const { view } = this.current();
    if (this.lacking === 'mask' ? view.hasOwnMask?.() : view.isPrivate?.())
      this.lacking = undefined;
    this.compute();
  }

  /** Starts the jobs that are due. Returns whether the main picture has any still to finish. */
  private compute(): boolean {
    const session = this.current();
    if (!this.turn.mayCompute) {
      session.cancel();
      return false;
    }
    const src = this.src instanceof Blob ? this.src : asText(this.src);
    this.source.follow(src, (got) => (got instanceof File ? this.open(got) : this.fail(got)));
    if (!this.source.busy) session.update();
    return session.mainBusy;
  }

  protected override render(): unknown {
    const session = this.current();
    const { errors, warnings } = this.messages(session);
    const given = this.attributesGiven();
    const controls = namesIn(given.controls === 'all' ? undefined : given.controls);
    const notices = html`<div class="notices" role="alert">
      ${errors.map((text) => html`<p class="error">${text}</p>`)}
      ${warnings.slice(0, 8).map((text) => html`<p class="warning">${text}</p>`)}
      ${warnings.length > 8 ? html`<p class="warning">${warnings.length - 8} more.</p>` : nothing}
    </div>`;
    const save = (event: CustomEvent<File>): void => void this.sharing.save(event.detail);
    return html`<div class="spread"></div><div class="figure ${this.hovering ? 'dropping' : ''}" part="figure"
      data-theme=${resolveTheme(given.theme)} @cortexture-save=${save}>
      <div class="progress ${session.busy || this.source.busy ? 'busy' : ''}"
        .style=${`--done: ${Math.max(0.08, session.progress)}`}></div>
      ${session.hasView ? layout(session, controls, notices, this.dock) : notices}
      ${!controls || controls.includes('share') ? this.sharing.render(session) : nothing}
    </div>`;
  }

  protected override async updated(): Promise<void> {
    const update = ++this.updates;
    const attributes = this.attributesGiven();
    this.changed ||= !same(attributes, this.lastAttributes);
    this.lastAttributes = attributes;
    const busy = this.current().busy || this.source.busy;
    const waiting = busy || !this.turn.mayCompute;
    if (waiting) this.turn.report(busy);
    if (waiting || this.changed) this.announce(true);
    // `ready` means that the drawings in sight show the result.
    await allDrawn();
    if (waiting || update !== this.updates || this.isUpdatePending) return;
    this.changed = false;
    this.turn.report(false);
    this.announce(false);
  }

  private announce(waiting: boolean): void {
    const session = this.current();
    this.announcer.announce(session, waiting, this.messages(session));
  }
}
