/** A question: its choices, and once one is made, the reasons. */

import { html, nothing, type TemplateResult } from 'lit';
import type { Explain } from '../ui/prose.ts';
import type { Question } from './lesson.ts';

export const cardId = ({ id }: Question): string => `question-${id}`;

/** Shows a question with its figure, and takes the keyboard there. */
export function goTo(question: Question): void {
  const card = document.getElementById(cardId(question));
  const reasons = card?.querySelector<HTMLElement>('.reasons');
  // The figure stands above an open question, and below a settled one.
  card?.scrollIntoView({ block: reasons ? 'start' : 'end' });
  (reasons ?? card?.querySelector('input'))?.focus({ preventScroll: true });
}

export function openCard(
  question: Question,
  label: string,
  predict: (key: string) => void,
): TemplateResult {
  const submit = (event: SubmitEvent): void => {
    event.preventDefault();
    predict(String(new FormData(event.target as HTMLFormElement).get('choice')));
  };
  return html`<form class="question" id=${cardId(question)} @submit=${submit}>
    <fieldset>
      <legend><span class="kicker">${label}</span> ${question.ask}</legend>
      ${Object.entries(question.choices).map(
        ([key, { text }]) =>
          html`<label><input type="radio" name="choice" value=${key} required> ${text}</label>`,
      )}
    </fieldset>
    <button class="action">Ask the model</button>
  </form>`;
}

/** `chosen` is the reader's choice, if there is one. */
export function settledCard(
  question: Question,
  label: string,
  explain: Explain,
  chosen?: string,
): TemplateResult {
  const { ask, choices, right } = question;
  const line = (kind: string, lead: string, key: string): TemplateResult =>
    html`<p class=${kind}><b>${lead} ${choices[key].text}</b> ${explain(choices[key].why)}</p>`;
  const missed = chosen !== undefined && chosen !== right;
  return html`<div class="question" id=${cardId(question)}>
    <p class="ask"><span class="kicker">${label}</span> ${ask}</p>
    <div class="reasons" tabindex="-1">
      ${missed ? line('wrong', 'You predicted:', chosen) : nothing}
      ${line('right', chosen === right ? 'Right:' : 'The figure shows:', right)}
    </div>
  </div>`;
}
