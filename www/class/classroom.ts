/** The files that a teacher has dropped, and the class that they make. */

import {
  css,
  html,
  LitElement,
  nothing,
  type PropertyDeclarations,
  type TemplateResult,
} from 'lit';
import { createLab, type PublishedPair } from '../lab/index.ts';
import { define } from '../ui/drawing.ts';
import { type Cell, csvBlob } from '../ui/format.ts';
import { download, namedFile } from '../ui/save.ts';
import { figureStyles } from '../ui/styles/index.ts';
import { resolveTheme } from '../ui/theme.ts';
import { measuredPairs } from '../views/experiment/trials.ts';
import { classPanels, settingOf } from './panels.ts';
import { type Handed, readFile } from './read.ts';
import { type Roll, type Student, takeRoll } from './roll.ts';
import { hasSalience, summaryTable, trialsTable } from './summary.ts';

const classStyles = css`
  .files { margin: 0; padding: 0 16px 12px; list-style: none; }
  .files li { display: flex; gap: 12px; justify-content: space-between; align-items: baseline; padding-block: 4px; overflow-wrap: anywhere; }
  .files b { unicode-bidi: isolate; }
  .left-out { margin: 12px 16px 0; padding-top: 8px; border-radius: 6px; background: var(--alertWell); }
  .left-out > p { padding-inline: 16px; color: var(--alert); font-weight: 600; }
  .settings { display: grid; gap: 4px; margin: 0; padding: 12px 16px; border: 0; border-bottom: 1px solid var(--line); }
  .settings legend { float: left; padding: 0; }
  .settings label { display: flex; gap: 8px; align-items: center; min-height: 28px; }
  .lead { padding: 12px 16px 0; }
  .counted > summary { padding: 8px 16px; cursor: pointer; }
`;

/** Gives its content a figure's style, which the plots rely on. */
class ClassElement extends LitElement {
  static override styles = [figureStyles, classStyles];
  static override properties: PropertyDeclarations = { content: { attribute: false } };
  declare content: TemplateResult;

  protected override render(): TemplateResult {
    return this.content;
  }
}

define('cortexture-class', ClassElement);

const some = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

async function loadPairs(): Promise<PublishedPair[]> {
  const lab = await createLab({ threads: 1 });
  return measuredPairs(lab).finally(() => lab.dispose());
}

function saveButton(label: string, name: string, rows: () => Cell[][]): TemplateResult {
  const save = (): void => download(namedFile(name, 'csv', csvBlob(rows())));
  return html`<button @click=${save}>${label}</button>`;
}

export class Classroom {
  files: Handed[] = [];
  private pairs: PublishedPair[] = [];
  private roll: Roll = takeRoll([]);
  /** The setting that the teacher chose to see. */
  private chosen: string | undefined;

  get tally(): string {
    const { groups, leftOut } = this.roll;
    if (this.files.length === 0) return '';
    const counted = `${some(this.files.length, 'file')} read: ${some(groups.flat().length, 'student')}`;
    return `${counted}${leftOut.length > 0 ? `, and ${leftOut.length} left out` : ''}.`;
  }

  async add(files: readonly File[]): Promise<void> {
    if (this.pairs.length === 0) this.pairs = await loadPairs();
    const read = await Promise.all(files.map((file) => readFile(file, this.pairs)));
    this.keep([...this.files, ...read]);
  }

  private keep(files: Handed[]): void {
    this.files = files;
    this.roll = takeRoll(files);
  }

  render(theme: string, changed: () => void, removed: () => void): unknown {
    if (this.files.length === 0) return nothing;
    const { pairs } = this;
    const { groups, leftOut } = this.roll;
    const all = groups.flat();
    const students = groups.find(([{ shown }]) => shown === this.chosen) ?? groups.at(0);
    const keep = (files: Handed[]): void => {
      this.keep(files);
      removed();
    };
    const entry = (file: Handed, text: string): TemplateResult =>
      html`<li><span><b>${file.name}</b>: ${text}</span>
        <button class="small" aria-label="Remove ${file.name}"
          @click=${() => keep(this.files.filter((other) => other !== file))}>Remove</button></li>`;
    const content = html`<div class="figure" data-theme=${resolveTheme(theme)}
      @cortexture-save=${({ detail }: CustomEvent<File>) => download(detail)}>
      ${groups.length > 1 ? this.settings(students, changed) : nothing}
      ${
        leftOut.length > 0
          ? html`<div class="left-out"><p>Left out</p>
              <ul class="files">${leftOut.map(({ file, reason }) => entry(file, reason))}</ul></div>`
          : nothing
      }
      ${
        students
          ? html`<p class="lead"><b>${some(students.length, 'student')}.</b> ${settingOf(students[0].shown)}.
              ${students[0].shown ? '' : 'These files do not say whether the pictures flashed, or for how long. Trust the plots only if all of these students used one setting.'}
              ${all.filter((one) => !hasSalience(one)).map(({ file }) => html` A spreadsheet has spoilt the saliences in “${file.name}”, so only its answers count.`)}</p>
            <div class="results"><div class="panels">${classPanels(students, pairs)}</div></div>
            <details class="counted"><summary>The files that count</summary>
              <ul class="files">${all.map(({ file, answers, shown }) => entry(file, `${answers.length} trials. ${settingOf(shown)}.`))}</ul>
            </details>`
          : nothing
      }
      <div class="foot"><span class="actions">
        ${students ? saveButton('The class, CSV', 'class', () => summaryTable(groups, pairs)) : nothing}
        ${students ? saveButton('Every trial, CSV', 'class trials', () => trialsTable(all, pairs)) : nothing}
        <button @click=${() => keep([])}>Clear</button>
      </span></div>
    </div>`;
    return html`<cortexture-class class="pooled" .content=${content}></cortexture-class>`;
  }

  private settings(current: Student[] | undefined, changed: () => void): TemplateResult {
    const option = (group: Student[]): TemplateResult => {
      const choose = (): void => {
        this.chosen = group[0].shown;
        changed();
      };
      return html`<label><input type="radio" name="setting" .checked=${group === current} @change=${choose}>
        ${settingOf(group[0].shown)}: ${some(group.length, 'student')}</label>`;
    };
    return html`<fieldset class="settings">
      <legend><b>These runs had different settings, so they are not pooled.</b> Show:</legend>
      ${this.roll.groups.map(option)}
    </fieldset>`;
  }
}
