/** A lesson's page for its teacher. */

import { html, type TemplateResult } from 'lit';
import { packageButton } from '../scorm/button.ts';
import { CATALOGUE } from './catalogue.ts';
import { type Lesson, minutesOf, questionsOf } from './lesson.ts';
import { aimsOf, printButton } from './lesson-page.ts';

export function notesPage(lesson: Lesson): TemplateResult {
  const { title, paper } = CATALOGUE[lesson.name];
  const questions = questionsOf(lesson);
  return html`
    <p class="kicker">Teacher's notes · ${paper} ${printButton}</p>
    <h1>${title}</h1>
    <p class="onward">
      <a href="#page=${lesson.name}">The lesson</a> ·
      <a href="#page=${lesson.name}&answers=1">The lesson with its answers</a>, to project or print
    </p>
    <div class="onward">${packageButton(lesson.name)}</div>
    <div class="aims"><p><b>Students will learn</b></p>${aimsOf(lesson)}</div>

    <h2>Time</h2>
    <p>
      About ${minutesOf(lesson)} minutes for the lesson and its ${questions.length} predictions, and 5
      for each question that you discuss. It assumes no reading. The times and the mistakes below are
      what we expect: we have not tried them on a class.
    </p>

    <h2>Answers</h2>
    <ol>${questions.map(({ ask, choices, right }) => html`<li>${ask} <b>${choices[right].text}</b></li>`)}</ol>

    <h2>Common mistakes</h2>
    <ol>
      ${questions.map(({ choices, tempting }) => html`<li><b>“${choices[tempting].text}”</b> ${choices[tempting].why}</li>`)}
    </ol>

    <h2>To discuss</h2>
    <ul>${lesson.discussion.map(({ ask, lead }) => html`<li><b>${ask}</b> ${lead}</li>`)}</ul>`;
}
