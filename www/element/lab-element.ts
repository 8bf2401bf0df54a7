/** `<cortexture-lab>`: turns attributes into a session, and the session into a figure. */

import { html, LitElement, nothing, type PropertyDeclarations } from 'lit';
import type { Lab } from '../lab/index.ts';
import { same } from '../state/same.ts';
import type { Entries, Flat } from '../state/settings.ts';
import { type Fields, readParams, readSettingsFile } from '../state/stored.ts';
import { quote } from '../state/values.ts';
import { figureStyles } from '../ui/styles/index.ts';
import { onThemeChange, resolveTheme } from '../ui/theme.ts';
import { VIEWS } from '../views/index.ts';
import { Announcer, type Messages } from './announcer.ts';
import { attributeProblems, namesIn } from './attributes.ts';
import { listenForFiles } from './files.ts';
import { keepInput } from './input.ts';
import { layout } from './layout.ts';
import { Session } from './session.ts';
import { Sharing } from './sharing.ts';
import { absolute, Source } from './source.ts';

const MAX_SETTINGS_BYTES = 1e6;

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
  declare src?: string | null;
  declare params?: string | null;
  declare theme?: string | null;
  declare controls?: string | null;
  declare panels?: string | null;

  private session: Session | undefined;
  /** The attributes that the settings were last read from. */
  private readFrom: unknown[] = [];
  private readonly sharing = new Sharing(this);
  private readonly announcer = new Announcer(this);
  private readonly source = new Source();
  /** Values that were passed over. The rest of the figure works. */
  private problems: string[] = [];
  /** An error that is not a job's. */
  private failure: unknown;
  private connection = new AbortController();
  private seen = false;
  private hovering = false;

  /** Every setting of the view, by key. */
  get settings(): Flat {
    return this.current().settings.flat();
  }

  /** Changes some settings. Returns a message for each one that was passed over. */
  set(values: Record<string, unknown>): string[] {
    return this.report(this.current().settings.apply(Object.entries(values)));
  }

  /** The lab that the page's figures share, for a page's own calls. */
  lab(): Promise<Lab> {
    return this.current().lab();
  }

  /** Shows an image file, or loads a settings file. */
  open(file: File): void {
    const { view } = this.current();
    if (/\.json$/i.test(file.name)) void this.loadSettings(file);
    else if (view.open) view.open(file);
    else this.fail(new Error('This view takes no image. Try the depth or the boundaries view.'));
    this.requestUpdate();
  }

  async loadSettings(file: File): Promise<void> {
    try {
      const bytes = new Uint8Array(await file.slice(0, MAX_SETTINGS_BYTES).arrayBuffer());
      const { fields, entries, problems } = readSettingsFile(bytes);
      if (!VIEWS.has(fields.view ?? '')) {
        throw new Error(`The file is for the view ${quote(fields.view)}, which is not here.`);
      }
      if (fields.view !== this.current().name) {
        this.setAttribute('view', fields.view ?? '');
        this.stimulus = this.params = this.panels = this.controls = this.src = null;
      }
      this.report([...problems, ...this.current().settings.replace(entries)]);
    } catch (error) {
      this.fail(error);
    }
  }

  /** What a link or embed code says besides the settings. */
  fields(): Fields {
    const { theme, controls, panels } = this;
    // Once the user has chosen another image, a link should not bring this one back.
    const inUse = !this.source.file || this.source.file === this.current().view.file?.();
    const src = inUse && this.src ? absolute(this.src) : undefined;
    const all = { view: this.current().name, src, theme, controls, panels };
    return Object.fromEntries(Object.entries(all).filter(([, value]) => value));
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.connection = new AbortController();
    const { signal } = this.connection;
    onThemeChange(() => this.requestUpdate(), signal);
    keepInput(this, signal);
    const watcher = new IntersectionObserver((changes) => {
      if (!changes.some(({ isIntersecting }) => isIntersecting)) return;
      watcher.disconnect();
      this.seen = true;
      this.requestUpdate();
    });
    watcher.observe(this);
    signal.addEventListener('abort', () => watcher.disconnect());
    const hover = (over: boolean): void => {
      if (over !== this.hovering) this.requestUpdate();
      this.hovering = over;
    };
    const empty = (): void =>
      this.fail(new Error('That was a link, not a file. Save the image and drop the file.'));
    listenForFiles(this, { file: (file) => this.open(file), hover, empty }, signal);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.connection.abort();
    this.seen = false;
    this.session?.pause();
  }

  /** The session that the attributes ask for. A change of them resets the settings. */
  private current(): Session {
    const name = VIEWS.has(this.view ?? '') ? String(this.view) : 'depth';
    const definition = VIEWS.get(name);
    if (definition && (this.session?.name !== name || (this.source.url && !this.src))) {
      this.session?.pause();
      this.readFrom = [];
      this.source.forget();
      this.failure = undefined;
      this.session = new Session(name, definition, {
        wantedPanels: () => namesIn(this.panels),
        refresh: () => this.requestUpdate(),
        settingsChanged: () => this.onSettingsChanged(),
        fail: (error) => this.fail(error),
      });
    }
    const session = this.session as Session;
    const attributes = [this.view, this.stimulus, this.params];
    if (!same(attributes, this.readFrom)) {
      this.readFrom = attributes;
      const { stimuli } = session.definition;
      const known = this.stimulus && Object.hasOwn(stimuli, this.stimulus);
      const { entries, problems } = readParams(this.params ?? '');
      const all: Entries = [
        ...Object.entries(known ? stimuli[String(this.stimulus)] : {}),
        ...entries,
      ];
      this.report([...problems, ...session.settings.replace(all)]);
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
    // After the update, so that listeners never see a session that is half set up.
    void this.updateComplete.then(() => this.announcer.emit('change', this.current()));
  }

  private messages(session: Session): Messages {
    const thrown = [this.failure, ...session.errors].filter((error) => error !== undefined);
    const texts = thrown.map((error) => (error instanceof Error ? error.message : String(error)));
    const warnings = [...attributeProblems(this, session), ...this.problems];
    return { errors: [...new Set(texts)], warnings };
  }

  protected override willUpdate(): void {
    const session = this.current();
    if (!this.seen) return;
    this.source.follow(this.src, (got) => (got instanceof File ? this.open(got) : this.fail(got)));
    if (!this.source.busy) session.update();
  }

  protected override render(): unknown {
    const session = this.current();
    const { errors, warnings } = this.messages(session);
    const controls = namesIn(this.controls === 'all' ? undefined : this.controls);
    const notices = html`<div class="notices" role="alert">
      ${errors.map((text) => html`<p class="error">${text}</p>`)}
      ${warnings.slice(0, 8).map((text) => html`<p class="warning">${text}</p>`)}
      ${warnings.length > 8 ? html`<p class="warning">${warnings.length - 8} more.</p>` : nothing}
    </div>`;
    const save = (event: CustomEvent<File>): void => void this.sharing.save(event.detail);
    return html`<div class="spread"></div><div class="figure ${this.hovering ? 'dropping' : ''}" part="figure"
      data-theme=${resolveTheme(this.theme)} @cortexture-save=${save}>
      <div class="progress ${session.busy || this.source.busy ? 'busy' : ''}"
        .style=${`--done: ${Math.max(0.08, session.progress)}`}></div>
      ${layout(session, controls, notices)}
      ${!controls || controls.includes('share') ? this.sharing.render(session) : nothing}
    </div>`;
  }

  protected override async updated(): Promise<void> {
    // The drawings inside update after their figure; `ready` means that they have.
    const inside = [...this.renderRoot.querySelectorAll<LitElement>('.panel *')];
    await Promise.all(inside.map((element) => element.updateComplete).filter(Boolean));
    if (this.isUpdatePending) return;
    const session = this.current();
    const waiting = !this.seen || session.busy || this.source.busy;
    this.announcer.announce(session, waiting, this.messages(session));
  }
}
