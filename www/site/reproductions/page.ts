/** The page of every claim: the stored table at once, and the reader's own rerun on request. */

import { html, LitElement, nothing, type TemplateResult } from 'lit';
import type { Paper, Reproduction } from '../../lab/index.ts';
import { type Rerun, Reruns } from './reruns.ts';
import { agree, badge, claimRow, OUTCOMES, type Outcome, outcomeOf } from './row.ts';
import { loadStored, type PaperTable } from './stored.ts';

/** Both outlive the page, for a reader who opens a figure and comes back. */
const reruns = new Reruns();
let openedId: string | undefined;

const ORDER = Object.keys(OUTCOMES) as Outcome[];

function rowsOf({ paper, rows }: PaperTable): Reproduction[] {
  const rerun = reruns.byPaper.get(paper);
  return rerun?.state === 'done' ? rerun.rows : rows;
}

/** Scrolls to an element, and takes the keyboard there. */
function goTo(id: string, block: ScrollLogicalPosition): void {
  const target = document.getElementById(id);
  target?.scrollIntoView({ block });
  target?.focus({ preventScroll: true });
}

function summary(table: PaperTable): TemplateResult {
  const outcomes = rowsOf(table).map(outcomeOf);
  const groups = ORDER.map((outcome) => outcomes.filter((one) => one === outcome));
  const counts = groups.flatMap((all, at) => (all.length ? `${all.length}\u00a0${ORDER[at]}` : []));
  const jump = (event: Event): void => {
    event.preventDefault();
    goTo(table.paper, 'start');
  };
  const rerun = reruns.byPaper.get(table.paper);
  return html`<a href="#page=reproductions&paper=${table.paper}" @click=${jump}>
    <span class="kicker">${table.title}</span>
    <span class="topic">${table.topic}</span>
    <span class="tally" aria-hidden="true">${groups.flat().map((one) => html`<span class=${one}></span>`)}</span>
    <span class="aside">${counts.join(', ')}${rerun && html`<br>${status(table, rerun)}`}</span>
  </a>`;
}

function status({ rows }: PaperTable, rerun: Rerun | undefined): TemplateResult | string {
  if (!rerun) return 'These are stored results.';
  if (rerun.state === 'failed') return html`<span class="differs">${rerun.message}</span>`;
  if (rerun.state === 'running') {
    return html`<progress value=${rerun.fraction} aria-label="Progress"></progress> ${rerun.stage}…`;
  }
  const differing = rerun.rows.filter((row, at) => !agree(row, rows[at])).length;
  const outcome = differing
    ? `differs in ${differing} of ${rows.length} rows`
    : 'matches in every row';
  return `Rerun here in ${Math.ceil(rerun.seconds)} s. The stored table ${outcome}.`;
}

/** One button both starts and stops, so that it keeps the keyboard's focus. */
function button(label: string, papers: Paper[]): TemplateResult {
  const press = (): unknown => (reruns.busy ? reruns.stop() : reruns.start(papers));
  return html`<button @click=${press}>${reruns.busy ? 'Stop the rerun' : label}</button>`;
}

function section(table: PaperTable): TemplateResult {
  const { paper, title, preface } = table;
  const line = (row: Reproduction, at: number): TemplateResult => {
    const stored = table.rows[at];
    return claimRow(`${paper}-${at}`, row, agree(row, stored) ? undefined : stored);
  };
  const remember = ({ target }: Event): void => {
    openedId = (target as Element).closest('a')?.id;
  };
  return html`<section>
    <h2 id=${paper} tabindex="-1">${title}</h2>
    <p class="preface">${preface} <a href="#page=${paper}">Read the lesson</a>.</p>
    <div class="rerun">
      ${button('Rerun this paper', [paper])}
      <p role="status">${status(table, reruns.byPaper.get(paper))}</p>
    </div>
    <table aria-labelledby=${paper}>
      <thead>
        <tr><th scope="col">Claim</th><th scope="col">Ours, beside its control</th><th scope="col">Verdict</th></tr>
      </thead>
      <tbody @click=${remember}>${rowsOf(table).map(line)}</tbody>
    </table>
  </section>`;
}

class ClaimsElement extends LitElement {
  /** `null` once loading has failed. */
  private tables: PaperTable[] | null | undefined;

  protected override createRenderRoot(): HTMLElement {
    return this;
  }

  override connectedCallback(): void {
    super.connectedCallback();
    reruns.onChange = () => this.requestUpdate();
    void this.load();
  }

  /** A figure that the reader has opened needs the processor. */
  override disconnectedCallback(): void {
    super.disconnectedCallback();
    reruns.stop();
  }

  private async load(): Promise<void> {
    this.tables = (await loadStored()) ?? null;
    this.requestUpdate();
    await this.updateComplete;
    if (!this.isConnected) return;
    if (openedId) goTo(openedId, 'center');
    else goTo(this.getAttribute('paper') ?? '', 'start');
    openedId = undefined;
  }

  protected override render(): unknown {
    if (this.tables === undefined) return nothing;
    if (!this.tables) {
      return html`<p class="differs" role="alert">
        The table, reproductions.js, did not load. Check the connection, and reload.
      </p>`;
    }
    return html`<div class="rerun">
        ${button(
          'Rerun everything in this browser',
          this.tables.map(({ paper }) => paper),
        )}
        <p>It takes a minute or two, and nothing is sent anywhere.</p>
      </div>
      <div class="papers">${this.tables.map(summary)}</div>
      <dl>
        ${ORDER.map((outcome) => html`<div><dt>${badge(outcome)}</dt><dd>${OUTCOMES[outcome][1]}</dd></div>`)}
      </dl>
      <p class="preface aside">
        Each line below is green where a claim holds, and yellow where it holds in part.
        A bound is the paper’s where it gives a number, and otherwise our reading of its words.
      </p>
      ${this.tables.map(section)}`;
  }
}

customElements.define('cortexture-claims', ClaimsElement);

/** `params` may name a `paper` to scroll to. */
export function reproductionsPage(_theme: string, params: string): TemplateResult {
  return html`<div class="claims">
    <h1>Does it reproduce?</h1>
    <p class="lede">
      Every figure, table and prediction of the four papers, measured on our models. Each stands
      beside a <i>control</i>: the same measure where the claim should not hold. The verdicts follow
      from the numbers, and you can compute them again here.
    </p>
    <cortexture-claims paper=${new URLSearchParams(params).get('paper') ?? nothing}></cortexture-claims>
  </div>`;
}
