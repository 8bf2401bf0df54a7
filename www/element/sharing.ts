/** The foot of a figure: links, embed code and exports, with ways round a sandbox that blocks them. */

import { html, nothing, type TemplateResult } from 'lit';
import type { Flat } from '../state/settings.ts';
import { type Fields, type Omitted, writeSettingsFile } from '../state/stored.ts';
import { chooseFile, download, namedFile } from '../ui/save.ts';
import { EmbedChoice } from './embed-choice.ts';
import type { Session } from './session.ts';
import { embedAddress, iframeCode, linkTo, reachWarning, scriptCode } from './snippets.ts';
import type { Content, Export } from './view.ts';

export interface SharingOwner extends HTMLElement {
  fields(): Fields;
  stored(): Flat;
  omitted(): Omitted | undefined;
  requestUpdate(): void;
  loadSettings(file: File): Promise<void>;
}

type Menu = 'link' | 'embed' | 'export';
type Sheet = { kind: Menu } | { kind: 'blocked'; file: File; text?: string };

const PRIVATE = 'Your own image and painted mask stay on your machine: they are not in the link.';
const MAX_SHOWN_BYTES = 200_000;

export class Sharing {
  private sheet: Sheet | undefined;
  private status = '';
  /** The figure's height before a sheet opened under it. */
  private heightPx = 0;
  private readonly choice = new EmbedChoice(() => this.show(this.sheet));
  private readonly owner: SharingOwner;

  constructor(owner: SharingOwner) {
    this.owner = owner;
  }

  /** Saves a file. A frame may forbid that without a word, so there it offers other ways too. */
  async save(file: File): Promise<void> {
    download(file);
    if (window.parent === window) return this.show(this.sheet, `Saved ${file.name}.`);
    const readable = /^text\/|json/.test(file.type) && file.size < MAX_SHOWN_BYTES;
    this.show({ kind: 'blocked', file, text: readable ? await file.text() : undefined });
  }

  render(session: Session): TemplateResult {
    const link = linkTo(this.owner.fields(), this.owner.stored());
    const button = (kind: Menu, label: string, text?: () => string): TemplateResult =>
      html`<button aria-expanded=${this.sheet?.kind === kind} @click=${() => {
        if (!this.sheet) this.heightPx = this.owner.offsetHeight;
        this.show(!text && this.sheet?.kind === kind ? undefined : { kind });
        if (text) void this.copy(text());
      }}>${label}</button>`;
    return html`
      <div class="foot">
        <span class="credit">
          <a href=${link} target="_blank" rel="noopener">Cortexture</a> · ${session.definition.credit}
        </span>
        <output>${this.status}</output>
        <span class="actions">
          ${button('link', 'Copy link', () => link)}
          ${button('embed', 'Copy embed code', () => this.codes(session).iframe)}
          ${button('export', 'Export')}
        </span>
      </div>
      ${
        this.sheet
          ? html`<div class="sheet">
              ${this.contents(this.sheet, session, link)}
              <button class="small" @click=${() => this.show(undefined)}>Close</button>
            </div>`
          : nothing
      }`;
  }

  private codes(session: Session): { iframe: string; script: string | undefined; address: string } {
    const { fields, heightPx } = this.choice.applyTo(this.owner.fields(), session, this.heightPx);
    const [values, title] = [this.owner.stored(), `Cortexture: ${session.definition.title}`];
    return {
      iframe: iframeCode(fields, values, title, heightPx),
      script: scriptCode(fields, values),
      address: embedAddress(fields, values),
    };
  }

  private contents(sheet: Sheet, session: Session, link: string): Content {
    if (sheet.kind === 'export') return this.exports(session);
    if (sheet.kind === 'blocked') return this.otherWays(sheet.file, sheet.text, link);
    const remarks = html`${
      this.owner.omitted()
        ? html`<p class="warning">${PRIVATE} Whoever opens it is told so.</p>`
        : html`<p class="caption">${PRIVATE}</p>`
    }
      <p class="caption">${reachWarning()}</p>`;
    if (sheet.kind === 'link') return html`${this.copyable('Link to this figure', link)}${remarks}`;
    const { iframe, script, address } = this.codes(session);
    return html`${this.choice.render(this.owner.fields(), session)}
      ${this.copyable('As an iframe, for most course pages', iframe)}
      ${script ? this.copyable('As a script tag, which fits its own height', script) : nothing}
      ${this.copyable('As an address, where iframes are removed: in Moodle, add a URL set to Embed', address)}
      ${remarks}`;
  }

  private show(sheet: Sheet | undefined, status = ''): void {
    this.sheet = sheet;
    this.status = status;
    this.owner.requestUpdate();
  }

  private async copy(content: string | File): Promise<void> {
    try {
      if (typeof content === 'string') await navigator.clipboard.writeText(content);
      else await navigator.clipboard.write([new ClipboardItem({ [content.type]: content })]);
      this.show(this.sheet, 'Copied.');
    } catch {
      this.show(this.sheet, 'This page may not use the clipboard. Copy it by hand from below.');
    }
  }

  private copyable(label: string, text: string): TemplateResult {
    const select = (event: Event): void => (event.target as HTMLTextAreaElement).select();
    return html`<div class="copyable">
      <label>${label}<textarea readonly rows="3" .value=${text} @focus=${select}></textarea></label>
      <button class="small" aria-label="Copy: ${label}" @click=${() => this.copy(text)}>Copy</button>
    </div>`;
  }

  private exports(session: Session): TemplateResult {
    const settings: Export = {
      label: 'Settings, JSON',
      name: `${session.name} settings`,
      extension: 'json',
      make: async () =>
        writeSettingsFile(session.name, session.settings.flat(), this.owner.omitted()),
    };
    const save = async ({ name, extension, make }: Export): Promise<void> => {
      try {
        const content = await make(await session.lab());
        const binary = extension === 'png' ? 'image/png' : 'application/octet-stream';
        const type = typeof content === 'string' ? 'text/plain' : binary;
        await this.save(namedFile(name, extension, new Blob([content as BlobPart], { type })));
      } catch (error) {
        session.fail(error);
      }
    };
    const load = (): void => chooseFile('.json,.txt', (file) => this.owner.loadSettings(file));
    return html`
      <div class="actions">
        ${[...(session.view.exports?.() ?? []), settings].map(
          (item) => html`<button @click=${() => save(item)}>${item.label}</button>`,
        )}
        <button @click=${load}>Load settings…</button>
      </div>
      <p class="caption">
        Each panel saves itself as a PNG, by the button beside its title. A plot's CSV is under its “Numbers”.
      </p>`;
  }

  private otherWays(file: File, text: string | undefined, link: string): TemplateResult {
    return html`
      <p>
        If ${file.name} did not download, this page blocks downloads.
        <a href=${link} target="_blank" rel="noopener">Open the figure in a window of its own</a>
        and save it there.
      </p>
      ${text ? this.copyable('Or copy its contents', text) : this.copyable('Its address', link)}
      ${
        file.type === 'image/png'
          ? html`<button class="small" @click=${() => this.copy(file)}>Copy the picture</button>`
          : nothing
      }`;
  }
}
