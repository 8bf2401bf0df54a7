/** The pages of text, by the value of `page` in the address. */

import { html, type TemplateResult } from 'lit';
import { gomezNeumann } from '../lessons/gomez-neumann.ts';
import { greenwaldKnill } from '../lessons/greenwald-knill.ts';
import { lee } from '../lessons/lee.ts';
import { lessonPage } from '../lessons/lesson.ts';
import { malikPerona } from '../lessons/malik-perona.ts';
import { twoEyes } from '../lessons/two-eyes.ts';
import { reproductionsPage } from './reproductions/page.ts';
import { teachersPage } from './teachers.ts';

export interface Page {
  title: string;
  /** The entry of the navigation that it belongs to. */
  section: 'lessons' | 'reproductions' | 'teachers';
  /** `params` is the rest of the address. */
  render(theme: string, params: string): TemplateResult;
}

const LESSONS = Object.entries({
  'gomez-neumann': gomezNeumann,
  'malik-perona': malikPerona,
  lee,
  'greenwald-knill': greenwaldKnill,
  'two-eyes': twoEyes,
});

function contents(): TemplateResult {
  return html`
    <h1>Lessons</h1>
    <p class="lede">
      One question for each paper, and one that joins them, answered with figures that you can
      change. Each takes about ten minutes, and assumes no reading.
    </p>
    <div class="cards">
      ${LESSONS.map(
        ([name, { paper, question, opening }]) => html`<a href="#page=${name}">
          <p class="kicker">${paper}</p>
          <h2>${question}</h2>
          <p>${opening}</p>
        </a>`,
      )}
    </div>`;
}

export const PAGES: ReadonlyMap<string, Page> = new Map<string, Page>([
  ['lessons', { title: 'Lessons', section: 'lessons', render: contents }],
  [
    'reproductions',
    { title: 'Does it reproduce?', section: 'reproductions', render: reproductionsPage },
  ],
  ['teachers', { title: 'For teachers', section: 'teachers', render: teachersPage }],
  ...LESSONS.map(([name, lesson]): [string, Page] => [
    name,
    {
      title: lesson.question,
      section: 'lessons',
      render: (theme) => lessonPage(lesson, theme, name),
    },
  ]),
]);
