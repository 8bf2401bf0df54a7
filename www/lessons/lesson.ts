/** The form that every lesson takes. */

import { html, nothing, type TemplateResult } from 'lit';

/** The attributes of a live figure. */
export interface Figure {
  stimulus?: string;
  params?: string;
  panels: string;
  controls: string;
}

export interface Section {
  heading: string;
  text: TemplateResult;
  figure?: Figure;
  /** Something to do with the figure. */
  task?: string;
}

export interface Lesson {
  question: string;
  paper: string;
  /** The view that its figures come from. */
  view: string;
  opening: string;
  sections: readonly Section[];
  /** The heading over the citation, for a lesson that is not a paper's. */
  sources?: string;
  citation: TemplateResult;
}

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

/** `name` is the lesson's in links, and its paper's in the table of claims. */
export function lessonPage(lesson: Lesson, theme: string, name: string): TemplateResult {
  const section = ({ heading, text, figure, task }: Section): TemplateResult => html`
    <h2>${heading}</h2>
    ${text}
    ${task ? html`<p class="try"><b>Try it.</b> ${task}</p>` : nothing}
    ${
      figure
        ? html`<cortexture-lab view=${lesson.view} stimulus=${figure.stimulus ?? nothing}
            params=${figure.params ?? nothing} panels=${figure.panels} controls=${figure.controls}
            theme=${theme}></cortexture-lab>`
        : nothing
    }`;
  return html`
    <p class="kicker">Lesson · ${lesson.paper} <button class="print" @click=${printWhole}>Print</button></p>
    <h1>${lesson.question}</h1>
    <p class="lede">${lesson.opening}</p>
    ${lesson.sections.map(section)}
    <h2>${lesson.sources ?? 'The paper'}</h2>
    <p class="citation">${lesson.citation}</p>
    <p class="onward">
      ${lesson.sources ? nothing : html`<a href="#page=reproductions&paper=${name}">See which claims reproduce</a>.`}
      <a href="#view=${lesson.view}">Open the full lab</a>, or go back to
      <a href="#page=lessons">the lessons</a>.
    </p>`;
}
