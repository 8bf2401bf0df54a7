/** The pages of text, by the value of `page` in the address. */

import { html, type TemplateResult } from 'lit';
import { CATALOGUE } from '../lessons/catalogue.ts';
import { LESSONS } from '../lessons/index.ts';
import { type Lesson, minutesOf } from '../lessons/lesson.ts';
import { lessonPage } from '../lessons/lesson-page.ts';
import { notesPage } from '../lessons/notes-page.ts';
import { tabReader } from '../lessons/reader.ts';
import { lessonStyles } from '../lessons/styles.ts';
import { reproductionsPage } from './reproductions/page.ts';
import { teachersPage } from './teachers.ts';

export interface Page {
  title: string;
  /** The entry of the navigation that it belongs to. */
  section: 'lessons' | 'reproductions' | 'teachers';
  /** `params` is the rest of the address. */
  render(theme: string, params: string): TemplateResult;
}

document.adoptedStyleSheets = [
  ...document.adoptedStyleSheets,
  lessonStyles.styleSheet ?? [],
].flat();

function contents(): TemplateResult {
  return html`
    <h1>Lessons</h1>
    <p class="lede">
      One question for each paper, and one that joins them. You predict, and a live model answers.
      None assumes any reading.
    </p>
    <div class="cards">
      ${LESSONS.map(
        (lesson) => html`<a href="#page=${lesson.name}">
          <p class="kicker">${CATALOGUE[lesson.name].paper} · ${minutesOf(lesson)} minutes</p>
          <h2>${CATALOGUE[lesson.name].title}</h2>
          <p>${lesson.opening}</p>
        </a>`,
      )}
    </div>`;
}

function pagesOf(lesson: Lesson): [string, Page][] {
  const { title } = CATALOGUE[lesson.name];
  const render: Page['render'] = (theme, params) => {
    const answered = new URLSearchParams(params).get('answers') === '1';
    return lessonPage(lesson, theme, answered ? undefined : tabReader(lesson));
  };
  return [
    [lesson.name, { title, section: 'lessons', render }],
    [
      `${lesson.name}-notes`,
      { title: `Teacher’s notes: ${title}`, section: 'teachers', render: () => notesPage(lesson) },
    ],
  ];
}

export const PAGES: ReadonlyMap<string, Page> = new Map<string, Page>([
  ['lessons', { title: 'Lessons', section: 'lessons', render: contents }],
  [
    'reproductions',
    { title: 'Does it reproduce?', section: 'reproductions', render: reproductionsPage },
  ],
  ['teachers', { title: 'For teachers', section: 'teachers', render: teachersPage }],
  ...LESSONS.flatMap(pagesOf),
]);
