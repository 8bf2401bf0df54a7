/** A package's page: one lesson, which reports to a course system if it finds one. */

import { html, nothing, render, type TemplateResult } from 'lit';
import '../element/index.ts';
import { type Lesson, type Question, questionsOf } from '../lessons/lesson.ts';
import { headingId, lessonPage } from '../lessons/lesson-page.ts';
import { type Reader, tabReader } from '../lessons/reader.ts';
import { lessonStyles } from '../lessons/styles.ts';
import { siteStyles } from '../site/styles.ts';
import { onThemeChange, resolveTheme, themeStyles } from '../ui/theme.ts';
import { findApi } from './api.ts';
import { Attempt } from './attempt.ts';

const SETTLING_MS = 4000;

const STATES: Record<Attempt['state'], string> = {
  refused:
    'Your course system did not start this lesson, so nothing is recorded. Close it, and open it again from the course.',
  review: 'You are reviewing this lesson, so your record does not change.',
  saved: 'Your course system has your predictions. You can leave, and carry on later.',
  unsaved: 'Your course system has not saved your predictions. Check your connection.',
  ended: 'The lesson is recorded as complete. You can close it.',
};

/** Trouble stays in sight, since a student who misses it loses the credit. */
function banner(attempt: Attempt | undefined, show: () => void): unknown {
  if (attempt?.state === 'refused') return html`<p class="trouble">${STATES.refused}</p>`;
  if (attempt?.state !== 'unsaved') return nothing;
  const retry = (): void => {
    attempt.save();
    show();
  };
  return html`<p class="trouble">${STATES.unsaved}
    <button class="action" @click=${retry}>Try again</button></p>`;
}

function courseReader(attempt: Attempt, show: () => void): Reader {
  const { predictions } = attempt;
  const finish = (): void => {
    attempt.finish();
    show();
    document.querySelector<HTMLElement>('.score [role="status"]')?.focus();
  };
  const closing = (): TemplateResult => {
    const done = attempt.state === 'saved' && predictions.open.length === 0;
    return html`<p role="status" tabindex="-1">${done ? 'Your course system has your result.' : STATES[attempt.state]}</p>
      ${done ? html`<button class="action" @click=${finish}>Finish</button>` : nothing}`;
  };
  const keep: Reader['keep'] = (question) => {
    attempt.record(question);
    show();
  };
  return { predictions, keep, closing };
}

/** A link to the rest of the lab opens beside the lesson, whose visit would otherwise end. */
function openBeside(event: Event): void {
  const link = event.composedPath().find((node) => node instanceof HTMLAnchorElement);
  if (link?.getAttribute('href')?.startsWith('#')) link.target = '_blank';
}

/** Scrolls to a question's section, and stays there while the figures above it take their size. */
function resumeAt(question: Question): void {
  const watcher = new ResizeObserver(() =>
    document.getElementById(headingId(question))?.scrollIntoView(),
  );
  const release = (): void => watcher.disconnect();
  watcher.observe(document.body);
  setTimeout(release, SETTLING_MS);
  for (const type of ['wheel', 'pointerdown', 'keydown'])
    addEventListener(type, release, { once: true, capture: true });
}

export function play(lesson: Lesson): void {
  const api = findApi();
  const attempt = api && new Attempt(api, questionsOf(lesson));
  const reader = attempt ? courseReader(attempt, show) : tabReader(lesson);
  function show(): void {
    document.documentElement.dataset.theme = resolveTheme('auto');
    const page = html`<div class="banner" role="alert">${banner(attempt, show)}</div>
      <main class="wide"><article>${lessonPage(lesson, 'auto', reader)}</article></main>
      <footer class="wide">Cortexture computes every figure in your browser.</footer>`;
    render(page, document.body);
  }
  document.adoptedStyleSheets = [themeStyles, siteStyles, lessonStyles].flatMap(
    ({ styleSheet }) => styleSheet ?? [],
  );
  onThemeChange(show, new AbortController().signal);
  addEventListener('click', openBeside, { capture: true });
  // A file dropped beside a figure would replace the page.
  for (const type of ['dragover', 'drop'])
    addEventListener(type, (event) => event.preventDefault());
  if (attempt) {
    addEventListener('pagehide', () => attempt.finish());
    // A page that comes back from the browser's history has ended its visit, and needs a new one.
    addEventListener('pageshow', ({ persisted }) => persisted && location.reload());
  }
  show();
  const { count, open } = reader.predictions;
  if (count > 0 && open.length > 0) resumeAt(open[0]);
}
