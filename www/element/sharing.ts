/** The foot of a figure: links, embed code and exports, with ways round a sandbox that blocks them. */

import { html, nothing, type TemplateResult } from 'lit';
import { type Fields, writeSettingsFile } from '../state/stored.ts';
import { chooseFile, download, namedFile } from '../ui/save.ts';
import type { Session } from './session.ts';
import { iframeCode, linkTo, reachWarning, scriptCode } from './snippets.ts';
import type { Content, Export } from './view.ts';

export interface SharingOwner extends HTMLElement {
  fields(): Fields;
  requestUpdate(): void;
  loadSettings(file: File): Promise<void>;
}

type Sheet = { kind: 'link' | 'embed' | 'export' } | { kind: 'blocked'; file: File; text?: string };

const PRIVATE = 'Your own image and painted mask stay on your machine: they are not in the link.';
const MAX_SHOWN_BYTES = 200_000;

export class Sharing {
  private sheet: Sheet | undefined;
  private status = '';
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
    const values = session.settings.flat();
    const fields = this.owner.fields();
    const link = linkTo(fields, values);
    const { title, credit } = session.definition;
    const frame = (): string =>
      iframeCode(fields, values, `Cortexture: ${title}`, this.owner.offsetHeight);
    const button = (
      kind: 'link' | 'embed' | 'export',
      label: string,
      text?: () => string,
    ): unknown =>
      html`<button aria-expanded=${this.sheet?.kind === kind} @click=${() => {
        this.show(!text && this.sheet?.kind === kind ? undefined : { kind });
        if (text) void this.copy(text());
      }}>${label}</button>`;
    const contents = (sheet: Sheet): Content => {
      if (sheet.kind === 'export') return this.exports(session);
      if (sheet.kind === 'blocked') return this.otherWays(sheet.file, sheet.text, link);
      const script = scriptCode(fields, values);
      return html`${
        sheet.kind === 'link'
          ? this.copyable('Link to this figure', link)
          : html`${this.copyable('As an iframe, for any course page', frame())}
            ${script ? this.copyable('As a script tag, which fits its own height', script) : nothing}`
      }
        <p class=${session.view.isPrivate?.() && !fields.src ? 'warning' : 'caption'}>${PRIVATE}</p>
        ${reachWarning() ? html`<p class="caption">${reachWarning()}</p>` : nothing}`;
    };
    return html`
      <div class="foot">
        <span class="credit">
          <a href=${link} target="_blank" rel="noopener">Cortexture</a> · ${credit}
        </span>
        <output>${this.status}</output>
        <span class="actions">
          ${button('link', 'Copy link', () => link)} ${button('embed', 'Copy embed code', frame)}
          ${button('export', 'Export')}
        </span>
      </div>
      ${
        this.sheet
          ? html`<div class="sheet">
              ${contents(this.sheet)}
              <button class="small close" @click=${() => this.show(undefined)}>Close</button>
            </div>`
          : nothing
      }`;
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
      make: async () => writeSettingsFile(session.name, session.settings.flat()),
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
    const load = (): void => chooseFile('.json', (file) => this.owner.loadSettings(file));
    return html`
      <div class="actions">
        ${[...(session.view.exports?.() ?? []), settings].map(
          (item) => html`<button @click=${() => save(item)}>${item.label}</button>`,
        )}
        <button @click=${load}>Load settings…</button>
      </div>
      <p class="caption">
        Each panel saves itself as a PNG. A plot's CSV is under its “Numbers”.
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
