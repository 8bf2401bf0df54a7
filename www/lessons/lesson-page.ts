/** A lesson, as its reader sees it. */

import { html, nothing, type TemplateResult } from 'lit';
import { type Explain, explainer } from '../ui/prose.ts';
import { redrawn } from '../ui/redrawn.ts';
import { CATALOGUE } from './catalogue.ts';
import { type Lesson, minutesOf, type Question, questionsOf, type Section } from './lesson.ts';
import { goTo, openCard, settledCard } from './question-card.ts';
import type { Reader } from './reader.ts';

/** Printing cannot wait for a result, so the button waits for the figures. */
async function printWhole({ currentTarget }: Event): Promise<void> {
  const button = currentTarget as HTMLButtonElement;
  const unfinished = 'cortexture-lab:not([state="ready"], [state="error"])';
  if (button.classList.contains('waits')) return;
  button.classList.add('waits');
  while (button.isConnected && document.querySelector(unfinished)) {
    await new Promise((resolve) => setTimeout(resolve, 200));
  }
  button.classList.remove('waits');
  if (button.isConnected) print();
}

export const printButton = html`<button class="print" @click=${printWhole}>Print</button>`;

export const headingId = ({ id }: Question): string => `section-${id}`;

export function aimsOf({ aims }: Lesson): TemplateResult {
  return html`<ul>${aims.map((aim) => html`<li>${aim}</li>`)}</ul>`;
}

function figureOf(
  view: string,
  { figure, question }: Section,
  waiting: boolean,
  theme: string,
): unknown {
  if (!figure) return nothing;
  const settings = new URLSearchParams(
    `${figure.params ?? ''}&${(!waiting && question?.change) || ''}`,
  );
  const params = `${new URLSearchParams(Object.fromEntries(settings))}`;
  const before = waiting ? question?.before : undefined;
  return html`<cortexture-lab class=${before ? 'before' : nothing} view=${view} stimulus=${figure.stimulus ?? nothing}
    params=${params || nothing} panels=${before ?? figure.panels}
    controls=${waiting ? 'none' : figure.controls} theme=${theme}></cortexture-lab>`;
}

function sequel({ task, remark }: Section, explain: Explain = (text) => text): TemplateResult {
  return html`${task ? html`<p class="try"><b>Try it.</b> ${explain(task)}</p>` : nothing}
    ${remark ? html`<p>${explain(remark)}</p>` : nothing}`;
}

/** On paper nothing can be revealed, so what is still held back follows on a page of its own. */
function printedAnswers(lesson: Lesson, open: readonly Question[]): unknown {
  if (open.length === 0) return nothing;
  return html`<div class="on-paper">
    <h2>Answers</h2>
    ${lesson.sections.map((section) => {
      if (!section.question || !open.includes(section.question)) return nothing;
      const { text, why } = section.question.choices[section.question.right];
      return html`<h3>${section.heading}</h3><p><b>${text}</b> ${why}</p>${sequel(section)}`;
    })}
  </div>`;
}

function score(reader: Reader, redraw: () => void): TemplateResult {
  const { questions, open, count, right } = reader.predictions;
  const restart = (): void => {
    reader.restart?.();
    redraw();
    goTo(questions[0]);
  };
  return html`<div class="score">
    <h2>Your predictions</h2>
    <p>${
      open.length > 0
        ? `You have made ${count} of the ${questions.length}.`
        : `The model did what you predicted ${right} ${right === 1 ? 'time' : 'times'} out of ${count}.${right < count ? ' The surprises are the parts worth a second look.' : ''}`
    }</p>
    <p class="actions">
      ${open.length > 0 ? html`<button class="action" @click=${() => goTo(open[0])}>Go to the next</button>` : nothing}
      ${reader.restart && count > 0 ? html`<button class="action plain" @click=${restart}>Start again</button>` : nothing}
    </p>
    ${reader.closing?.()}
  </div>`;
}

/** Without a reader every answer shows, for a teacher to project or print. */
export function lessonPage(lesson: Lesson, theme: string, reader?: Reader): TemplateResult {
  const { name, view, sources } = lesson;
  const { title, paper } = CATALOGUE[name];
  const questions = questionsOf(lesson);
  const body = (redraw: () => void): TemplateResult => {
    const open = reader?.predictions.open ?? [];
    const explain = explainer();
    const card = (question: Question): TemplateResult => {
      const label = `Predict, ${questions.indexOf(question) + 1} of ${questions.length}`;
      if (!open.includes(question)) {
        return settledCard(question, label, explain, reader?.predictions.of(question));
      }
      return openCard(question, label, (key) => {
        reader?.predictions.make(question, key);
        reader?.keep(question);
        redraw();
        goTo(question);
      });
    };
    const section = (one: Section): TemplateResult => {
      const waiting = one.question !== undefined && open.includes(one.question);
      const text = one.text.map((paragraph) => html`<p>${explain(paragraph)}</p>`);
      const asked = one.question ? card(one.question) : nothing;
      const figure = figureOf(view, one, waiting, theme);
      // The reader only moves down: from the picture to the question, and from there to the result.
      return html`<h2 id=${one.question ? headingId(one.question) : nothing}>${one.heading}</h2>${text}
        ${waiting ? [figure, asked] : html`${asked}${figure}${sequel(one, explain)}`}`;
    };
    return html`${lesson.sections.map(section)} ${reader ? score(reader, redraw) : nothing}
      <h2>${sources ?? 'The paper'}</h2>
      <p class="citation">${lesson.citation}</p>
      <p class="onward">
        ${sources ? nothing : html`<a href="#page=reproductions&paper=${name}">See which claims reproduce</a>.`}
        <a href="#view=${view}">Open the full lab</a>, or see
        <a href="#page=lessons">the other lessons</a>.
      </p>
      ${printedAnswers(lesson, open)}`;
  };
  return html`
    <p class="kicker">Lesson${reader ? '' : ', with its answers'} · ${paper} ${printButton}</p>
    <h1>${title}</h1>
    <p class="lede">${lesson.opening}</p>
    <div class="aims">
      <p><b>In about ${minutesOf(lesson)} minutes you will learn</b></p>
      ${aimsOf(lesson)}
      <p>At each step you predict what the model will do, and then it runs. A wrong prediction is
        worth making: you are told why.</p>
    </div>
    ${redrawn(body)}`;
}
